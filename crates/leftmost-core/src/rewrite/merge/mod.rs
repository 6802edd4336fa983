//! Makes a grammar without left recursion deterministic, by merging what one token cannot tell apart.
//!
//! This is the subset construction with nonterminals kept whole wherever that is safe. A state is a
//! set of remainders: sequences of symbols, one of which is still to be read. Each set is named once,
//! which closes loops. A state with no conflict is its nonterminal unchanged, so only the rules in
//! conflict are touched. It ends on every grammar that does not embed a nonterminal in itself, which
//! includes the finite and the right-linear ones.
//!
//! A nonterminal is not safe when a terminal could either continue it or follow it. What continues a
//! nonterminal is known only once it is merged, so the construction is repeated until nothing is new.

mod continuations;
mod exposure;
#[cfg(feature = "full")]
mod narration;
mod states;

use rustc_hash::FxHashSet;

use super::journal::Change;
use super::scheme::Scheme;
use crate::analysis::{Sets, TerminalSet, components};
use crate::budget::{Exhausted, Meter};
use crate::grammar::{Bnf, NonterminalId, SymbolId};
pub(crate) use continuations::Greedy;
use continuations::continuations;
use states::Builder;

/// The deterministic grammar, and how each of its alternatives comes from the grammar before.
pub(crate) struct Merged {
    /// Without tree ops. A nonterminal of the grammar before keeps its id, and new states come after.
    pub(crate) scheme: Scheme,
    /// Indexed like the nonterminals of `scheme`.
    pub(crate) states: Vec<State>,
}

#[derive(Clone, Debug)]
pub(crate) struct State {
    pub(crate) remainders: Vec<Vec<SymbolId>>,
    /// The nonterminal whose merging first needed this state.
    pub(crate) root: NonterminalId,
    /// For each alternative, one source for each remainder of the state that it ends in, or just one.
    pub(crate) sources: Vec<Vec<Origin>>,
    pub(crate) changes: Vec<Change>,
}

/// A remainder, and the alternatives that replaced its first symbol, one after the other.
#[derive(Clone, Debug)]
pub(crate) struct Origin {
    pub(crate) remainder: usize,
    pub(crate) expansions: Vec<(NonterminalId, usize)>,
}

/// How hard merging tries on a nonterminal. Each is tried when the one before does not end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Effort {
    Merge,
    /// Also takes out an ending that all remainders share, so that they stop growing.
    ShareEndings,
    /// Only factors what is plainly shared, and leaves the conflicts.
    FactorOnly,
}

/// Holds what is learnt from one construction to the next.
pub(crate) struct Merger<'a> {
    base: &'a Scheme,
    greedy: &'a Greedy,
    sets: Sets,
    /// Greater for a nonterminal than for any that can come first in it.
    heights: Vec<usize>,
    /// How often each symbol stands in the rules: terminals, then nonterminals.
    occurrences: Vec<usize>,
    /// For each nonterminal, the terminals that can continue one of its whole sentences.
    continuations: Vec<TerminalSet>,
    efforts: Vec<Effort>,
    /// Sets of remainders and lengths of ending that may not be taken out of them.
    unsafe_endings: FxHashSet<(Vec<Vec<SymbolId>>, usize)>,
    /// See [`Self::keeping_whole`].
    keeps_whole: bool,
    /// Some nonterminal was given up for lack of steps.
    pub(crate) ran_short: bool,
}

impl<'a> Merger<'a> {
    /// `base` must be reduced and free of left recursion.
    pub(crate) fn new(base: &'a Scheme, greedy: &'a Greedy) -> Self {
        let bnf = base.bnf();
        let sets = Sets::new(&bnf);
        let mut occurrences = vec![0; bnf.terminal_count() + bnf.nonterminal_count()];
        for &symbol in bnf.rules().flat_map(|(_, rule)| &rule.rhs) {
            occurrences[symbol_index(base, symbol)] += 1;
        }
        Self {
            base,
            greedy,
            continuations: continuations(base, &sets, greedy),
            heights: corner_heights(&bnf, &sets),
            sets,
            occurrences,
            efforts: vec![Effort::Merge; bnf.nonterminal_count()],
            unsafe_endings: FxHashSet::default(),
            keeps_whole: false,
            ran_short: false,
        }
    }

    /// Has it keep a nonterminal whole even where that is not safe. Whether that goes on or ends is then a conflict.
    pub(crate) fn keeping_whole(self) -> Self {
        Self {
            keeps_whole: true,
            ..self
        }
    }

    /// Leaves the conflicts of `root` as they are from now on. False if that was already so.
    pub(crate) fn give_up(&mut self, root: NonterminalId) -> bool {
        std::mem::replace(&mut self.efforts[root.index()], Effort::FactorOnly) != Effort::FactorOnly
    }

    /// Conflicts are left only in nonterminals that were given up or kept whole, and where they are greedy.
    pub(crate) fn merge(&mut self, meter: &mut Meter) -> Result<Merged, Exhausted> {
        loop {
            let (merged, endings) = Builder::build(self, meter)?;
            meter.spend(merged.scheme.size() * self.cost_of_a_set())?;
            let sets = Sets::new(&merged.scheme.bnf());
            let found = continuations(&merged.scheme, &sets, self.greedy);
            let mut learnt = false;
            for ending in endings {
                if found[ending.state.index()]
                    .intersects(&self.sets.first_of(&ending.symbols).terminals)
                {
                    learnt |= self
                        .unsafe_endings
                        .insert((ending.whole, ending.symbols.len()));
                }
            }
            for (index, (known, found)) in self.continuations.iter_mut().zip(&found).enumerate() {
                let new = found.difference(known);
                learnt |= new.intersects(sets.follow(NonterminalId::new(index)));
                known.union_with(&new);
            }
            if !learnt {
                return Ok(merged);
            }
        }
    }

    /// The steps that one operation on a set of terminals counts for.
    fn cost_of_a_set(&self) -> usize {
        2 + self.base.terminal_count / 512
    }
}

/// For each nonterminal of a grammar with no left recursion, a number that is greater than for any that can come first in it.
pub(crate) fn corner_heights(bnf: &Bnf, sets: &Sets) -> Vec<usize> {
    let mut corners = vec![Vec::new(); bnf.nonterminal_count()];
    for (_, rule) in bnf.rules() {
        for corner in rule.rhs.iter().map_while(|symbol| symbol.nonterminal()) {
            corners[rule.lhs.index()].push(corner.index());
            if !sets.nullable(corner) {
                break;
            }
        }
    }
    let mut heights = vec![0; corners.len()];
    for nonterminal in components(&corners).into_iter().flatten() {
        heights[nonterminal] = 1 + corners[nonterminal]
            .iter()
            .map(|&corner| heights[corner])
            .max()
            .unwrap_or(0);
    }
    heights
}

fn symbol_index(scheme: &Scheme, symbol: SymbolId) -> usize {
    match symbol {
        SymbolId::Terminal(terminal) => terminal.index(),
        SymbolId::Nonterminal(nonterminal) => scheme.terminal_count + nonterminal.index(),
    }
}
