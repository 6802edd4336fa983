//! The tables for the patterns that are left out of the DFA.

use super::nfa::NfaBuilder;
use super::patterns::Candidate;
use crate::limits;
use crate::runtime::left_out::{LeftOut, OPENING};
use crate::runtime::subsets::NfaPattern;
use crate::runtime::threads::{Follower, Nfa, Thread};

/// The recursive patterns, or all of them. `situations` has the patterns of each start state. `None` past the limits.
pub(super) fn left_out(
    all: &[Candidate],
    situations: &[Vec<usize>],
    is_all: bool,
) -> Option<LeftOut> {
    let indices =
        Vec::from_iter((0..all.len()).filter(|&index| is_all || all[index].parsed.is_recursive()));
    let (nfa, patterns) = nfa_of(indices.iter().map(|&index| &all[index]))?;
    let bit = |pattern: usize| 1 << (pattern % 64);

    let mut follower = Follower::new(limits::LEXER_CALL_STEPS);
    let mut openings = vec![0; OPENING * 256];
    for (index, pattern) in patterns.iter().enumerate() {
        let opening = opening(&nfa, pattern.entry, &mut follower)?;
        for (cell, _) in openings.iter_mut().zip(opening).filter(|(_, is_in)| *is_in) {
            *cell |= bit(index);
        }
    }

    let (mut members, mut member_ranges, mut openings_of) = (Vec::new(), Vec::new(), Vec::new());
    for situation in situations {
        let own = situation
            .iter()
            .filter_map(|index| indices.binary_search(index).ok());
        let first = members.len() as u32;
        members.extend(own.clone().map(|pattern| pattern as u16));
        member_ranges.push((first, members.len() as u32));
        openings_of.push(own.fold(0, |bits, pattern| bits | bit(pattern)));
    }
    Some(LeftOut {
        is_all,
        classes: Vec::from(byte_classes(&nfa).map(|class| class as u8)).into(),
        nfa,
        patterns: patterns.into(),
        accepts: indices.iter().map(|&index| index as u16 + 1).collect(),
        members: members.into(),
        member_ranges: member_ranges.into(),
        openings: openings.into(),
        openings_of: openings_of.into(),
    })
}

/// `None` past the limits.
pub(super) fn nfa_of<'c>(
    candidates: impl Iterator<Item = &'c Candidate>,
) -> Option<(Nfa, Vec<NfaPattern>)> {
    let mut builder = NfaBuilder::default();
    let pattern = |candidate: &Candidate| {
        let (entry, end) = builder.add(&candidate.parsed)?;
        let is_recursive = candidate.parsed.is_recursive();
        Some(NfaPattern {
            entry,
            end,
            is_ordered: candidate.is_ordered || is_recursive,
            may_be_empty: candidate.may_be_empty && !is_recursive,
            is_literal: candidate.is_literal,
            is_opener: candidate.delimited.is_some(),
        })
    };
    let patterns = candidates.map(pattern).collect::<Option<_>>()?;
    Some((builder.finish(), patterns))
}

/// Numbers the runs of bytes that no edge tells apart.
pub(super) fn byte_classes(nfa: &Nfa) -> [usize; 256] {
    let mut starts_class = [false; 257];
    for &(least, greatest, _) in nfa.edges.iter() {
        starts_class[usize::from(least)] = true;
        starts_class[usize::from(greatest) + 1] = true;
    }
    let mut class = 0;
    std::array::from_fn(|byte| {
        class += usize::from(byte > 0 && starts_class[byte]);
        class
    })
}

/// For each of the first offsets in a match and each byte, whether it may be there. Any byte may be after a match.
/// `None` for a pattern that calls itself before it reads.
fn opening(nfa: &Nfa, entry: u32, follower: &mut Follower) -> Option<Vec<bool>> {
    let mut opening = vec![true; OPENING * 256];
    let mut seeds = vec![Thread::new(entry)];
    for (offset, bytes) in opening.chunks_mut(256).enumerate() {
        let mut readers = Vec::new();
        match follower.follow(nfa, seeds.drain(..), offset == 0, &mut readers) {
            None if offset == 0 => return None,
            None | Some(true) => break,
            Some(false) => bytes.fill(false),
        }
        for reader in readers {
            for &(least, greatest, step) in nfa.edges_of(reader.step) {
                bytes[usize::from(least)..=usize::from(greatest)].fill(true);
                seeds.push(reader.at(step));
            }
        }
    }
    Some(opening)
}
