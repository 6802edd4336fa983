//! Rewrites the self-embedding nonterminals that derive only one terminal, repeated.
//!
//! Over one letter, a word is just its length. If `A ⇒* aⁱ A aʲ` with `q = i + j > 0`, then `A` has the
//! length `n + q` whenever it has `n`. So it is known by its least length in each class modulo `q`, and
//! needs no self-embedding: `A → a A a | ε` has the lengths `0 + 2k`, and becomes `A → a a A | ε`.

use rustc_hash::FxHashMap;

use super::journal::Change;
use super::scheme::Alternative;
use super::strategy::Form;
use crate::analysis::components;
use crate::budget::{Exhausted, Meter};
use crate::grammar::{Bnf, NonterminalId, SymbolId, TerminalId};

/// For each class of lengths, the least that is derived.
type Least = Vec<Option<usize>>;

/// The terminals in all that a nonterminal derives.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Letters {
    None,
    One(TerminalId),
    Several,
}

/// How lengths are put in classes. The class of a sum depends only on those of its terms.
#[derive(Clone, Copy)]
enum Classes {
    EmptyOrNot,
    Modulo(usize),
}

/// `form`, which is reduced, with those nonterminals rewritten. `None` if it has none.
pub(super) fn with_periodic_sets(
    form: &Form,
    meter: &mut Meter,
) -> Result<Option<Form>, Exhausted> {
    let bnf = form.scheme.bnf();
    let mut used = vec![Vec::new(); bnf.nonterminal_count()];
    for (_, rule) in bnf.rules() {
        let inner = rule.rhs.iter().filter_map(|symbol| symbol.nonterminal());
        used[rule.lhs.index()].extend(inner.map(NonterminalId::index));
    }
    let mut letters = vec![Letters::None; used.len()];
    let mut rewritten: Option<Form> = None;
    // Each group comes after those that it uses.
    for group in components(&used) {
        let mut group = Vec::from_iter(group.into_iter().map(NonterminalId::new));
        group.sort_unstable();
        let rules = group.iter().flat_map(|&id| bnf.alternatives(id));
        let own = rules
            .flat_map(|&rule| &bnf[rule].rhs)
            .fold(Letters::None, |all, symbol| {
                all.with(match *symbol {
                    SymbolId::Terminal(TerminalId::END) => Letters::Several,
                    SymbolId::Terminal(terminal) => Letters::One(terminal),
                    SymbolId::Nonterminal(id) => letters[id.index()],
                })
            });
        group.iter().for_each(|id| letters[id.index()] = own);
        let Letters::One(terminal) = own else {
            continue;
        };
        if !embeds_itself(&bnf, &group, &letters) {
            continue;
        }
        let form = rewritten.get_or_insert_with(|| form.clone());
        for &id in &group {
            let (offsets, period) = lengths(&bnf, id, meter)?;
            meter.spend(period + offsets.iter().sum::<usize>())?;
            let repeated = |count| std::iter::repeat_n(SymbolId::Terminal(terminal), count);
            let again: Alternative = repeated(period)
                .chain([SymbolId::Nonterminal(id)])
                .collect();
            let ends = offsets
                .iter()
                .rev()
                .map(|&offset| repeated(offset).collect());
            form.scheme[id].alternatives = [again].into_iter().chain(ends).collect();
            let change = Change::Periodic {
                terminal,
                offsets,
                period,
            };
            form.journal.record(change, id, &[id], &form.scheme);
        }
    }
    if let Some(form) = &mut rewritten {
        form.journal.reduce(&mut form.scheme);
    }
    Ok(rewritten)
}

impl Letters {
    fn with(self, other: Self) -> Self {
        match (self, other) {
            (Self::None, letters) | (letters, Self::None) => letters,
            _ if self == other => self,
            _ => Self::Several,
        }
    }
}

/// Whether the members of `group`, which use one another, can have letters on both sides of themselves.
fn embeds_itself(bnf: &Bnf, group: &[NonterminalId], letters: &[Letters]) -> bool {
    let (mut grows_left, mut grows_right) = (false, false);
    for &rule in group.iter().flat_map(|&id| bnf.alternatives(id)) {
        let has_letters = |symbol: &&SymbolId| {
            symbol
                .nonterminal()
                .is_none_or(|id| letters[id.index()] != Letters::None)
        };
        let is_member = |symbol: &&SymbolId| {
            symbol
                .nonterminal()
                .is_some_and(|id| group.binary_search(&id).is_ok())
        };
        let solid = bnf[rule].rhs.iter().filter(has_letters);
        grows_left |= solid.clone().skip(1).any(|symbol| is_member(&symbol));
        grows_right |= solid.rev().skip(1).any(|symbol| is_member(&symbol));
    }
    grows_left && grows_right
}

/// The lengths of `goal`: the offsets in order, each plus any multiple of the least period that will do.
fn lengths(
    bnf: &Bnf,
    goal: NonterminalId,
    meter: &mut Meter,
) -> Result<(Vec<usize>, usize), Exhausted> {
    let pump = pump(bnf, goal, meter)?;
    let least = &least_lengths(bnf, goal, Classes::Modulo(pump), meter)?[&goal];
    let has = |length: usize| least[length % pump].is_some_and(|least| least <= length);
    meter.spend(pump.saturating_mul(pump))?;
    let is_period = |&period: &usize| least.iter().flatten().all(|&length| has(length + period));
    let period = (1..pump).find(is_period).unwrap_or(pump);
    let mut offsets = vec![None; period];
    // Any length is one of `least` plus a multiple of `pump`, which `period` need not divide.
    for &length in least.iter().flatten() {
        (0..period).for_each(|turns| {
            _ = lower(&mut offsets, Classes::Modulo(period), length + turns * pump)
        });
    }
    let mut offsets = Vec::from_iter(offsets.into_iter().flatten());
    offsets.sort_unstable();
    Ok((offsets, period))
}

/// The least `i + j > 0` such that `goal ⇒* aⁱ goal aʲ`.
fn pump(bnf: &Bnf, goal: NonterminalId, meter: &mut Meter) -> Result<usize, Exhausted> {
    let classes = Classes::EmptyOrNot;
    let derived = least_lengths(bnf, goal, classes, meter)?;
    // For each nonterminal `B`, the lengths `i + j` such that `goal ⇒* aⁱ B aʲ`.
    let mut around = FxHashMap::from_iter([(goal, vec![Some(0), None])]);
    let mut pending = vec![goal];
    while let Some(id) = pending.pop() {
        for rhs in bnf.alternatives(id).iter().map(|&rule| &bnf[rule].rhs) {
            for (position, symbol) in rhs.iter().enumerate() {
                let Some(inner) = symbol.nonterminal() else {
                    continue;
                };
                let others = rhs[..position].iter().chain(&rhs[position + 1..]);
                let found = extended(around[&id].clone(), others, &derived, classes, meter)?;
                let known = around.entry(inner).or_insert_with(|| vec![None; 2]);
                if lower_all(known, classes, &found) {
                    pending.push(inner);
                }
            }
        }
    }
    around[&goal][1].ok_or(Exhausted)
}

/// The least lengths of `goal` and of all the nonterminals that it uses.
fn least_lengths(
    bnf: &Bnf,
    goal: NonterminalId,
    classes: Classes,
    meter: &mut Meter,
) -> Result<FxHashMap<NonterminalId, Least>, Exhausted> {
    let (mut order, mut least) = (vec![goal], FxHashMap::default());
    let mut next = 0;
    while let Some(&id) = order.get(next) {
        next += 1;
        if let std::collections::hash_map::Entry::Vacant(unseen) = least.entry(id) {
            meter.spend(classes.count())?;
            unseen.insert(vec![None; classes.count()]);
            let symbols = bnf.alternatives(id).iter().flat_map(|&rule| &bnf[rule].rhs);
            order.extend(symbols.filter_map(|symbol| symbol.nonterminal()));
        }
    }
    let mut nothing = vec![None; classes.count()];
    nothing[0] = Some(0);
    loop {
        let mut has_changed = false;
        for &rule in order.iter().rev().flat_map(|&id| bnf.alternatives(id)) {
            let found = extended(
                nothing.clone(),
                bnf[rule].rhs.iter(),
                &least,
                classes,
                meter,
            )?;
            has_changed |= lower_all(least.entry(bnf[rule].lhs).or_default(), classes, &found);
        }
        if !has_changed {
            return Ok(least);
        }
    }
}

/// The least lengths of a word with the lengths `so_far`, followed by `symbols`.
fn extended<'a>(
    mut so_far: Least,
    symbols: impl Iterator<Item = &'a SymbolId>,
    derived: &FxHashMap<NonterminalId, Least>,
    classes: Classes,
    meter: &mut Meter,
) -> Result<Least, Exhausted> {
    for symbol in symbols {
        let own = symbol
            .nonterminal()
            .map_or(&[Some(1)][..], |id| &derived[&id]);
        meter.spend(classes.count())?;
        let mut sums = vec![None; classes.count()];
        for &before in so_far.iter().flatten() {
            meter.spend(1 + own.len() / 4)?;
            for &length in own.iter().flatten() {
                // No repair could spell out a length that comes near to overflowing.
                let sum = before
                    .checked_add(length)
                    .filter(|&sum| sum < usize::MAX >> 8);
                lower(&mut sums, classes, sum.ok_or(Exhausted)?);
            }
        }
        so_far = sums;
    }
    Ok(so_far)
}

impl Classes {
    fn count(self) -> usize {
        match self {
            Self::EmptyOrNot => 2,
            Self::Modulo(modulus) => modulus,
        }
    }

    fn of(self, length: usize) -> usize {
        match self {
            Self::EmptyOrNot => length.min(1),
            Self::Modulo(modulus) => length % modulus,
        }
    }
}

/// Returns whether `length` is the least of its class so far.
fn lower(least: &mut Least, classes: Classes, length: usize) -> bool {
    let known = &mut least[classes.of(length)];
    let is_less = known.is_none_or(|known| length < known);
    if is_less {
        *known = Some(length);
    }
    is_less
}

fn lower_all(least: &mut Least, classes: Classes, found: &Least) -> bool {
    let lowered = found
        .iter()
        .flatten()
        .filter(|&&length| lower(least, classes, length));
    lowered.count() > 0
}
