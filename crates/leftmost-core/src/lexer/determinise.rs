//! The subset construction: all patterns at once, as one DFA over bytes.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::dfa::Dfa;
use super::left_out::{byte_classes, nfa_of};
use super::patterns::Candidate;
use crate::limits;
use crate::runtime::subsets::{Moment, NfaPattern, Subset};
use crate::runtime::threads::{Follower, Nfa, Thread};

pub(super) struct Determinised {
    /// A state accepts 0 for nothing, or else an index into `winners` plus one.
    pub(super) dfa: Dfa,
    /// The candidates that match in a state, the best first. All but the last test what follows them.
    pub(super) winners: Vec<Vec<usize>>,
    /// For each candidate, another that wins on some text that both match.
    pub(super) beaten_by: Vec<Option<usize>>,
}

/// Makes a start state for each list of candidates, and one before them all for the first list at the start of
/// the input. `None` past the limits.
pub(super) fn determinise(candidates: &[Candidate], starts: &[Vec<usize>]) -> Option<Determinised> {
    let (nfa, patterns) = nfa_of(candidates.iter())?;
    let mut subsets = Subsets {
        patterns: &patterns,
        nfa: &nfa,
        follower: Follower::new(0),
        states: vec![Rc::default()],
        numbers: FxHashMap::from_iter([(Rc::default(), 0)]),
    };
    let mut dfa = Dfa {
        rows: Vec::new(),
        accepts: Vec::new(),
        starts: Vec::new(),
    };
    for (index, members) in starts[..1].iter().chain(starts).enumerate() {
        let in_dfa = members
            .iter()
            .filter(|&&member| !candidates[member].parsed.is_recursive());
        let seeds = Vec::from_iter(
            in_dfa.map(|&member| (member as u32, Thread::new(patterns[member].entry))),
        );
        let moment = if index == 0 {
            Moment::StartOfInput
        } else {
            Moment::StartOfToken
        };
        dfa.starts.push(subsets.state(&seeds, moment)?);
    }

    let classes = byte_classes(&nfa);
    let mut seeds = vec![Vec::new(); classes[255] + 1];
    let (mut winners, mut accepts) = (Vec::new(), FxHashMap::from_iter([(Vec::new(), 0)]));
    let mut beaten_by = vec![None; candidates.len()];
    while let Some(subset) = subsets.states.get(dfa.rows.len()).cloned() {
        let mut matched = Vec::from_iter(subset.matched.iter().map(|&index| index as usize));
        // The first candidate that tests nothing after it is sure to win, so those behind it are dropped.
        if let Some(sure) = matched
            .iter()
            .position(|&candidate| candidates[candidate].context.before.is_none())
        {
            matched[sure + 1..]
                .iter()
                .for_each(|&loser| beaten_by[loser] = Some(matched[sure]));
            matched.truncate(sure + 1);
        }
        dfa.accepts
            .push(*accepts.entry(matched).or_insert_with_key(|matched| {
                winners.push(matched.clone());
                winners.len() as u16
            }));
        seeds.iter_mut().for_each(Vec::clear);
        for &(candidate, reader) in &subset.readers {
            for &(least, greatest, step) in nfa.edges_of(reader.step) {
                let reached =
                    &mut seeds[classes[usize::from(least)]..=classes[usize::from(greatest)]];
                subsets.follower.work += reached.len();
                reached
                    .iter_mut()
                    .for_each(|seeds| seeds.push((candidate, reader.at(step))));
            }
        }
        let mut targets: Vec<u16> = Vec::with_capacity(seeds.len());
        for (class, own) in seeds.iter().enumerate() {
            targets.push(match class.checked_sub(1) {
                _ if own.is_empty() => 0,
                Some(before) if seeds[before] == *own => targets[before],
                _ => subsets.state(own, Moment::InsideToken)?,
            });
        }
        dfa.rows.push(classes.map(|class| targets[class]));
    }
    Some(Determinised {
        dfa,
        winners,
        beaten_by,
    })
}

struct Subsets<'a> {
    patterns: &'a [NfaPattern],
    nfa: &'a Nfa,
    follower: Follower,
    states: Vec<Rc<Subset>>,
    numbers: FxHashMap<Rc<Subset>, u16>,
}

impl Subsets<'_> {
    /// The number of the state that `seeds` reach without reading. Each seed is a candidate with a thread of it.
    fn state(&mut self, seeds: &[(u32, Thread)], moment: Moment) -> Option<u16> {
        let subset = self.follower.subset(self.nfa, self.patterns, seeds, moment);
        if self.states.len() > limits::LEXER_STATES || self.follower.work > limits::LEXER_WORK {
            return None;
        }
        if let Some(&number) = self.numbers.get(&subset) {
            return Some(number);
        }
        let (subset, number) = (Rc::new(subset), self.states.len() as u16);
        self.states.push(subset.clone());
        self.numbers.insert(subset, number);
        Some(number)
    }
}
