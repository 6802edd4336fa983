//! A DFA whose states are made when a text reaches them, and are all forgotten when they fill their room.

use std::collections::HashMap;
use std::rc::Rc;

use super::left_out::LeftOut;
use super::mixer::Mixing;
use super::subsets::{Moment, Subset};
use super::threads::{Follower, Thread};

/// About the most bytes that the states take.
const ROOM: usize = 8 << 20;
const UNKNOWN: u32 = u32::MAX;

/// Only the state that it gave last is sure to keep its number.
pub(crate) struct OnDemand<'a> {
    left_out: &'a LeftOut,
    follower: Follower,
    states: Vec<Rc<Subset>>,
    numbers: HashMap<Rc<Subset>, u32, Mixing>,
    /// A row for each state, with a cell for each class of bytes.
    cells: Vec<u32>,
    /// By situation, and whether it is the start of the input.
    starts: HashMap<(usize, bool), u32, Mixing>,
    bytes_taken: usize,
}

impl<'a> OnDemand<'a> {
    /// A pattern is crowded once it takes more than `most_in_calls` steps inside calls between two bytes.
    pub(crate) fn new(left_out: &'a LeftOut, most_in_calls: usize) -> Self {
        Self {
            left_out,
            follower: Follower::new(most_in_calls),
            states: Vec::new(),
            numbers: HashMap::default(),
            cells: Vec::new(),
            starts: HashMap::default(),
            bytes_taken: 0,
        }
    }

    /// From now on, a pattern is crowded as soon as it makes a call.
    pub(crate) fn stop_following_calls(&mut self) {
        if std::mem::take(&mut self.follower.most_in_calls) > 0 {
            self.forget();
        }
    }

    /// The steps that making its states has taken.
    pub(crate) fn work(&self) -> usize {
        self.follower.work
    }

    pub(crate) fn subset(&self, state: u32) -> &Subset {
        &self.states[state as usize]
    }

    pub(crate) fn start(&mut self, situation: usize, is_first: bool) -> u32 {
        if self.follower.stack_count() > ROOM / 32 {
            self.follower.forget_stacks();
            self.forget();
        }
        if let Some(&state) = self.starts.get(&(situation, is_first)) {
            return state;
        }
        let (first, end) = self.left_out.member_ranges[situation];
        let seed = |&member: &u16| {
            let entry = self.left_out.patterns[usize::from(member)].entry;
            (u32::from(member), Thread::new(entry))
        };
        let members = &self.left_out.members[first as usize..end as usize];
        let seeds = members.iter().map(seed).collect::<Vec<_>>();
        let moment = if is_first {
            Moment::StartOfInput
        } else {
            Moment::StartOfToken
        };
        if self.bytes_taken > ROOM {
            self.forget();
        }
        let state = self.state(&seeds, moment);
        self.starts.insert((situation, is_first), state);
        state
    }

    #[inline(always)]
    pub(crate) fn next(&mut self, state: u32, byte: u8) -> u32 {
        let cell = state as usize * self.left_out.class_count() + self.left_out.class(byte);
        match self.cells[cell] {
            UNKNOWN => self.fill(cell, state, byte),
            next => next,
        }
    }

    /// How many of the first `bytes` are known to lead from `state` to itself.
    #[inline(always)]
    pub(crate) fn stays(&self, state: u32, bytes: &[u8]) -> usize {
        let row = &self.cells[state as usize * self.left_out.class_count()..];
        let stays = |byte: &&u8| row[self.left_out.class(**byte)] == state;
        bytes.iter().take_while(stays).count()
    }

    #[inline(never)]
    fn fill(&mut self, cell: usize, state: u32, byte: u8) -> u32 {
        let readers = &self.subset(state).readers;
        let mut seeds = Vec::with_capacity(readers.len());
        seeds.extend(readers.iter().filter_map(|&(pattern, reader)| {
            let step = self.left_out.nfa.after(reader.step, byte)?;
            Some((pattern, reader.at(step)))
        }));
        if self.bytes_taken > ROOM {
            self.forget();
            return self.state(&seeds, Moment::InsideToken);
        }
        self.cells[cell] = self.state(&seeds, Moment::InsideToken);
        self.cells[cell]
    }

    fn state(&mut self, seeds: &[(u32, Thread)], moment: Moment) -> u32 {
        let LeftOut { nfa, patterns, .. } = self.left_out;
        let subset = Rc::new(self.follower.subset(nfa, patterns, seeds, moment));
        let number = self.states.len() as u32;
        let known = *self.numbers.entry(subset.clone()).or_insert(number);
        if known == number {
            let width = self.left_out.class_count();
            self.bytes_taken += 160 + 4 * width + 16 * subset.readers.capacity();
            self.cells.resize(self.cells.len() + width, UNKNOWN);
            self.states.push(subset);
        }
        known
    }

    fn forget(&mut self) {
        self.states.clear();
        self.numbers.clear();
        self.cells.clear();
        self.starts.clear();
        self.bytes_taken = 0;
    }
}
