//! A state of a lexer's DFA, as the threads that all its patterns have there.

use super::threads::{Follower, Nfa, Thread};

/// A pattern in an NFA.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NfaPattern {
    pub(crate) entry: u32,
    /// The step that ends a match.
    pub(crate) end: u32,
    /// The order of the ways through it may matter.
    pub(crate) is_ordered: bool,
    pub(crate) may_be_empty: bool,
    pub(crate) is_literal: bool,
    /// It starts a delimited token.
    pub(crate) is_opener: bool,
}

/// Each list is in the order of the patterns.
#[derive(Default, PartialEq, Eq, Hash)]
pub(crate) struct Subset {
    pub(crate) readers: Vec<(u32, Thread)>,
    pub(crate) matched: Vec<u32>,
    /// The patterns that are dropped here, because their calls make too many threads.
    pub(crate) crowded: Vec<u32>,
}

/// When the lexer is in a state.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Moment {
    /// Before the first token, where `\A` holds.
    StartOfInput,
    /// Before any other token. A match here is empty, and counts only for a pattern that may be so.
    StartOfToken,
    InsideToken,
}

impl Follower {
    /// What `seeds` become without reading. Each seed is the index of a pattern with a thread of it.
    pub(crate) fn subset(
        &mut self,
        nfa: &Nfa,
        patterns: &[NfaPattern],
        seeds: &[(u32, Thread)],
        moment: Moment,
    ) -> Subset {
        let mut subset = Subset::default();
        let mut readers = Vec::with_capacity(seeds.len() + 4);
        for own in seeds.chunk_by(|one, next| one.0 == next.0) {
            let (index, threads) = (own[0].0, own.iter().map(|seed| seed.1));
            let pattern = &patterns[index as usize];
            readers.clear();
            let is_at_start = moment == Moment::StartOfInput;
            let Some(has_matched) = self.follow(nfa, threads, is_at_start, &mut readers) else {
                subset.crowded.push(index);
                continue;
            };
            if has_matched && (moment == Moment::InsideToken || pattern.may_be_empty) {
                subset.matched.push(index);
            }
            if !pattern.is_ordered {
                readers.sort_unstable();
            }
            subset
                .readers
                .extend(readers.iter().map(|&reader| (index, reader)));
        }
        let is_opener = |&index: &u32| patterns[index as usize].is_opener;
        if subset.matched.iter().any(is_opener) {
            // Once an opener has matched, no plain regex can take its text.
            let survives = |index: &u32| patterns[*index as usize].is_literal || is_opener(index);
            subset.readers.retain(|(index, _)| survives(index));
            subset.matched.retain(survives);
        }
        subset
    }
}
