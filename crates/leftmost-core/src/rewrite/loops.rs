//! Drops a loop that follows a symbol which already ends with that loop.
//!
//! With `L → α L | ε`, `L L` derives just what `L` does. Removing the left recursion of an ambiguous
//! rule such as `A → A A` leaves such pairs, which merging would pile up without end.

use super::journal::{Change, Journal};
use super::scheme::{Instruction, Scheme};
use crate::grammar::{NonterminalId, SymbolId};

/// How many nonterminals are followed to see whether they all end with a loop.
const MOST_FOLLOWED: usize = 32;

/// `scheme` must be free of left recursion: its rules then still have only one solution.
pub(crate) fn drop_repeated_loops(scheme: &mut Scheme, journal: &mut Journal) {
    let before = scheme.clone();
    let is_loop: Vec<bool> = scheme
        .nonterminals()
        .map(|id| scheme.way_out_of_loop(id).is_some())
        .collect();
    for id in before.nonterminals() {
        for alternative in &mut scheme[id].alternatives {
            let mut last = None;
            for item in std::mem::take(&mut alternative.items) {
                if let (
                    Some(SymbolId::Nonterminal(last)),
                    Instruction::Symbol(SymbolId::Nonterminal(next)),
                ) = (last, item)
                    && is_loop[next.index()]
                    && ends_with(&before, last, next)
                    && let Some(empty) = before.way_out_of_loop(next)
                {
                    alternative
                        .items
                        .extend(&before[next].alternatives[empty].items);
                    continue;
                }
                last = item.symbol().or(last);
                alternative.items.push(item);
            }
        }
        if scheme[id].alternatives != before[id].alternatives {
            journal.record(Change::RepeatedLoop, id, &[id], scheme);
        }
    }
}

impl Scheme {
    /// If the nonterminal is a loop, `L → α L | ε`, the index of its empty alternative.
    pub(crate) fn way_out_of_loop(&self, id: NonterminalId) -> Option<usize> {
        let alternatives = &self[id].alternatives;
        let last_symbols = || {
            alternatives
                .iter()
                .map(|alternative| alternative.symbols().next_back())
        };
        let empty = last_symbols()
            .position(|last| last.is_none())
            .filter(|&empty| alternatives[empty].unless.is_empty())?;
        last_symbols()
            .flatten()
            .all(|last| last == SymbolId::Nonterminal(id))
            .then_some(empty)
    }
}

/// Whether every derivation from `nonterminal` comes to end with `wanted`.
fn ends_with(scheme: &Scheme, nonterminal: NonterminalId, wanted: NonterminalId) -> bool {
    let mut followed = vec![wanted, nonterminal];
    followed.dedup();
    let mut next = 1;
    while let Some(&current) = followed.get(next) {
        for alternative in &scheme[current].alternatives {
            match alternative.symbols().next_back() {
                Some(SymbolId::Nonterminal(last)) if followed.contains(&last) => {}
                Some(SymbolId::Nonterminal(last)) if followed.len() < MOST_FOLLOWED => {
                    followed.push(last)
                }
                _ => return false,
            }
        }
        next += 1;
    }
    true
}
