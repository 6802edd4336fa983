//! Tidies what merging made, so that the result reads well. An LL(1) grammar stays LL(1).

use rustc_hash::{FxHashMap, FxHashSet};

use super::journal::{Change, Journal};
use super::scheme::{Instruction, Scheme};
use crate::budget::{Exhausted, Meter};
use crate::grammar::{NonterminalId, SymbolId};

/// Only nonterminals from `first_new` on are removed. `scheme` must have no tree ops.
pub(super) fn tidy(
    scheme: &mut Scheme,
    first_new: usize,
    journal: &mut Journal,
    meter: &mut Meter,
) -> Result<(), Exhausted> {
    journal.reduce(scheme);
    loop {
        let mut is_tidy = true;
        for pass in [inline_singles, merge_twins] {
            let before = scheme.clone();
            let steps = pass(scheme, first_new, meter)?;
            is_tidy &= steps.is_empty();
            journal.record_together(steps, &scheme.changed_since(&before), scheme);
        }
        if is_tidy {
            return Ok(());
        }
        journal.reduce(scheme);
    }
}

/// What a pass did, and to which nonterminal.
type Steps = Vec<(Change, NonterminalId)>;

/// Replaces each new nonterminal that has one alternative, if it is short or is used once.
fn inline_singles(
    scheme: &mut Scheme,
    first_new: usize,
    meter: &mut Meter,
) -> Result<Steps, Exhausted> {
    meter.spend(scheme.size())?;
    let mut uses = vec![0; scheme.definitions.len()];
    let alternatives = scheme
        .definitions
        .iter()
        .flat_map(|definition| &definition.alternatives);
    alternatives
        .flat_map(|alternative| alternative.symbols())
        .filter_map(SymbolId::nonterminal)
        .for_each(|used| uses[used.index()] += 1);
    let mut singles: FxHashMap<Instruction, Vec<Instruction>> = FxHashMap::default();
    let mut steps = Vec::new();
    for id in scheme.nonterminals().skip(first_new) {
        if let [only] = &scheme[id].alternatives[..]
            && (only.items.len() <= 1 || uses[id.index()] == 1)
        {
            steps.push((Change::OnlyRule, id));
            singles.insert(
                Instruction::call(id),
                scheme[id].alternatives.remove(0).items,
            );
        }
    }
    for alternative in scheme
        .definitions
        .iter_mut()
        .flat_map(|definition| &mut definition.alternatives)
    {
        let mut pending: Vec<Instruction> = alternative.items.drain(..).rev().collect();
        while let Some(item) = pending.pop() {
            meter.spend(1)?;
            match singles.get(&item) {
                Some(items) => pending.extend(items.iter().rev()),
                None => alternative.items.push(item),
            }
        }
    }
    Ok(steps)
}

/// Replaces each new nonterminal by the first that has the same rules, up to such replacements.
fn merge_twins(
    scheme: &mut Scheme,
    first_new: usize,
    meter: &mut Meter,
) -> Result<Steps, Exhausted> {
    let mut classes = vec![0; scheme.definitions.len()];
    loop {
        meter.spend(2 * scheme.size())?;
        let class = |symbol| match symbol {
            SymbolId::Nonterminal(id) => {
                SymbolId::Nonterminal(NonterminalId::new(classes[id.index()]))
            }
            terminal => terminal,
        };
        let mut firsts = FxHashMap::default();
        let refine = |id: NonterminalId| {
            let mut rules: Vec<Vec<SymbolId>> = scheme[id]
                .alternatives
                .iter()
                .map(|alternative| alternative.symbols().map(class).collect())
                .collect();
            rules.sort_unstable();
            *firsts
                .entry((classes[id.index()], rules))
                .or_insert(id.index())
        };
        let refined: Vec<usize> = scheme.nonterminals().map(refine).collect();
        if std::mem::replace(&mut classes, refined) == classes {
            break;
        }
    }
    let mut steps = Vec::new();
    let mut seen = FxHashSet::default();
    let alternatives = scheme
        .definitions
        .iter_mut()
        .flat_map(|definition| &mut definition.alternatives);
    for item in alternatives.flat_map(|alternative| &mut alternative.items) {
        if let Instruction::Symbol(SymbolId::Nonterminal(id)) = item
            && id.index() >= first_new
        {
            let twin = NonterminalId::new(classes[id.index()]);
            if twin != *id && seen.insert(*id) {
                steps.push((Change::Twin(twin), *id));
            }
            *id = twin;
        }
    }
    for &(_, replaced) in &steps {
        scheme[replaced].alternatives.clear();
    }
    Ok(steps)
}
