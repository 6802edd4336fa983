//! Chomsky's and Greibach's normal forms, by the steps that courses teach.
//!
//! Both start from a *proper* grammar: reduced, with no unit rule, and with no ε-rule but that of a start
//! symbol that no rule uses. They work on a scheme without tree ops.

use rustc_hash::{FxHashMap, FxHashSet};

use super::journal::{Change, Journal};
use super::left_recursion::without_left_recursion;
use super::scheme::{Alternative, Instruction, Purpose, Scheme, Scope};
use super::simplify::{remove_empty_rules, remove_unit_rules};
use crate::analysis::{Nullable, components};
use crate::budget::{Exhausted, Meter};
use crate::grammar::{NonterminalId, SymbolId};

/// Removing ε writes a rule twice over for each nullable symbol in it. With more of them than this in
/// one rule, the rules are cut into pairs first.
const MOST_NULLABLE_SYMBOLS: usize = 5;

/// Every rule becomes `A → B C` or `A → a`.
pub(super) fn chomsky(
    scheme: &mut Scheme,
    journal: &mut Journal,
    meter: &mut Meter,
) -> Result<(), Exhausted> {
    make_proper(scheme, journal, meter)?;
    wrap_terminals(scheme, 0, journal);
    cut_into_pairs(scheme, journal, meter)
}

/// Every rule becomes `A → a B₁ … Bₙ`.
pub(super) fn greibach(
    scheme: &mut Scheme,
    journal: &mut Journal,
    meter: &mut Meter,
) -> Result<(), Exhausted> {
    make_proper(scheme, journal, meter)?;
    without_left_recursion(scheme, Scope::All, journal, meter)?;
    remove_empty_rules(scheme, Scope::All, journal, meter)?;
    journal.reduce(scheme);
    bring_terminals_first(scheme, journal, meter)?;
    journal.reduce(scheme);
    wrap_terminals(scheme, 1, journal);
    Ok(())
}

fn make_proper(
    scheme: &mut Scheme,
    journal: &mut Journal,
    meter: &mut Meter,
) -> Result<(), Exhausted> {
    journal.reduce(scheme);
    let bnf = scheme.bnf();
    let nullable = Nullable::new(&bnf);
    let would_grow = bnf.rules().any(|(_, rule)| {
        rule.rhs
            .iter()
            .filter(|&&symbol| nullable.vanishes(symbol))
            .count()
            > MOST_NULLABLE_SYMBOLS
    });
    if would_grow {
        cut_into_pairs(scheme, journal, meter)?;
    }
    remove_empty_rules(scheme, Scope::All, journal, meter)?;
    remove_unit_rules(scheme, Scope::All, journal, meter)?;
    journal.reduce(scheme);
    Ok(())
}

/// In each right side of several symbols, replaces the terminals past the first `kept` symbols by
/// nonterminals that derive them.
fn wrap_terminals(scheme: &mut Scheme, kept: usize, journal: &mut Journal) {
    let before = scheme.clone();
    let mut wrappers = FxHashMap::default();
    for id in before.nonterminals() {
        let mut alternatives = std::mem::take(&mut scheme[id].alternatives);
        let long = alternatives
            .iter_mut()
            .filter(|alternative| alternative.items.len() > 1);
        for item in long.flat_map(|alternative| &mut alternative.items[kept..]) {
            if let Instruction::Symbol(SymbolId::Terminal(terminal)) = *item {
                let wrapper = *wrappers.entry(terminal).or_insert_with(|| {
                    let wrapper = scheme.add(scheme.start, Purpose::Terminal(terminal));
                    scheme[wrapper].alternatives.push(vec![*item].into());
                    wrapper
                });
                *item = Instruction::call(wrapper);
            }
        }
        scheme[id].alternatives = alternatives;
    }
    journal.record_everywhere(&Change::WrapTerminals, &before, scheme);
}

/// `A → X Y Z` becomes `A → X A1` and `A1 → Y Z`. Right sides that end alike share those pairs.
fn cut_into_pairs(
    scheme: &mut Scheme,
    journal: &mut Journal,
    meter: &mut Meter,
) -> Result<(), Exhausted> {
    let before = scheme.clone();
    let mut pairs = FxHashMap::default();
    for id in before.nonterminals() {
        let mut alternatives = std::mem::take(&mut scheme[id].alternatives);
        for Alternative { items, .. } in &mut alternatives {
            while items.len() > 2 {
                meter.spend(8)?;
                let pair = items.split_off(items.len() - 2);
                let name = *pairs.entry(pair).or_insert_with_key(|pair| {
                    let name = scheme.add(id, Purpose::Pair);
                    scheme[name].alternatives.push(pair.clone().into());
                    name
                });
                items.push(Instruction::call(name));
            }
        }
        scheme[id].alternatives = alternatives;
    }
    journal.record_everywhere(&Change::Pairs, &before, scheme);
    Ok(())
}

/// Replaces each nonterminal at the front of a rule by its alternatives. With no left recursion, there
/// is an order in which those already start with a terminal.
fn bring_terminals_first(
    scheme: &mut Scheme,
    journal: &mut Journal,
    meter: &mut Meter,
) -> Result<(), Exhausted> {
    let fronts = |scheme: &Scheme, id: NonterminalId| {
        let mut seen = FxHashSet::default();
        let fronts = scheme[id]
            .alternatives
            .iter()
            .filter_map(Alternative::first_nonterminal);
        Vec::from_iter(fronts.filter(|&front| seen.insert(front)))
    };
    let successors = |id| {
        fronts(scheme, id)
            .into_iter()
            .map(NonterminalId::index)
            .collect()
    };
    let order = components(&Vec::from_iter(scheme.nonterminals().map(successors)));
    for id in order.into_iter().flatten().map(NonterminalId::new) {
        let replaced = fronts(scheme, id);
        if replaced.is_empty() {
            continue;
        }
        let (mut alternatives, mut seen) = (Vec::new(), FxHashSet::default());
        for alternative in &scheme[id].alternatives {
            let (starts, rest) = match alternative.first_nonterminal() {
                Some(front) => (&scheme[front].alternatives[..], &alternative.items[1..]),
                None => (std::slice::from_ref(alternative), &[][..]),
            };
            for start in starts {
                meter.spend(8 + 2 * (start.items.len() + rest.len()))?;
                let items = [&start.items, rest].concat();
                if seen.insert(items.clone()) {
                    alternatives.push(items.into());
                }
            }
        }
        scheme[id].alternatives = alternatives;
        journal.record(Change::TerminalFirst(replaced), id, &[id], scheme);
    }
    Ok(())
}
