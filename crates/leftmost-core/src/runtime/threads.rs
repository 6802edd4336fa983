//! Follows all the ways through a pattern at once, in their order of preference.
//!
//! This is how a DFA is made, whether whole or as a text needs it.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::mixer::Mixing;

/// Patterns over bytes, in which 0xFF stands for the end of the input.
#[derive(Clone, Debug, Default)]
pub(crate) struct Nfa {
    pub(crate) steps: Cow<'static, [NfaStep]>,
    /// The least byte, the greatest, and the step that they lead to.
    pub(crate) edges: Cow<'static, [(u8, u8, u32)]>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum NfaStep {
    /// Takes a byte along one of the edges from the first to just before the second.
    Read(u32, u32),
    /// Goes both ways, and prefers the first.
    Fork(u32, u32),
    /// From here on, the thread dies as soon as one that is preferred to it has matched.
    Lazy(u32),
    /// Goes on only at the start of the input.
    AtStart(u32),
    Call {
        entry: u32,
        next: u32,
        /// The step that ends the call.
        exit: u32,
    },
    /// Ends a call, or else the match.
    Return,
}

/// One way through a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Thread {
    pub(crate) step: u32,
    pub(crate) is_lazy: bool,
    /// 0 outside any call, or else an index into [`Follower::frames`] plus one.
    stack: u32,
}

/// The memory for following threads.
#[derive(Default)]
pub(crate) struct Follower {
    /// For each step, eager and then lazy, the last round that met it outside any call.
    seen: Vec<usize>,
    seen_in_calls: HashSet<Thread, Mixing>,
    round: usize,
    /// The step to go back to and the stack under it. Equal stacks have one number.
    frames: Vec<(u32, u32)>,
    stacks: HashMap<(u32, u32), u32, Mixing>,
    pending: Vec<Thread>,
    /// The steps that may be taken inside calls between two bytes.
    pub(crate) most_in_calls: usize,
    /// The steps taken so far.
    pub(crate) work: usize,
}

impl Thread {
    pub(crate) fn new(step: u32) -> Self {
        Self {
            step,
            is_lazy: false,
            stack: 0,
        }
    }

    pub(crate) fn at(self, step: u32) -> Self {
        Self { step, ..self }
    }
}

impl Nfa {
    pub(crate) fn edges_of(&self, step: u32) -> &[(u8, u8, u32)] {
        match self.steps[step as usize] {
            NfaStep::Read(first, end) => &self.edges[first as usize..end as usize],
            _ => &[],
        }
    }

    /// Where this byte leads from a step.
    pub(crate) fn after(&self, step: u32, byte: u8) -> Option<u32> {
        let mut edges = self.edges_of(step).iter();
        edges
            .find(|edge| (edge.0..=edge.1).contains(&byte))
            .map(|edge| edge.2)
    }
}

impl Follower {
    pub(crate) fn new(most_in_calls: usize) -> Self {
        Self {
            most_in_calls,
            ..Self::default()
        }
    }

    /// How many different stacks its threads have had.
    pub(crate) fn stack_count(&self) -> usize {
        self.frames.len()
    }

    pub(crate) fn forget_stacks(&mut self) {
        (self.frames, self.stacks) = Default::default();
    }

    /// Adds to `readers` the threads that `seeds` become without reading, in order. The seeds are of one
    /// pattern. Gives whether that has matched, or `None` if the calls make too many threads.
    pub(crate) fn follow(
        &mut self,
        nfa: &Nfa,
        seeds: impl DoubleEndedIterator<Item = Thread>,
        is_at_start: bool,
        readers: &mut Vec<Thread>,
    ) -> Option<bool> {
        self.seen.resize(2 * nfa.steps.len(), 0);
        self.seen_in_calls.clear();
        self.round += 1;
        self.pending.clear();
        self.pending.extend(seeds.rev());
        let mut has_matched = false;
        while let Some(thread) = self.pending.pop() {
            let is_new = if thread.stack == 0 {
                let seen = &mut self.seen[2 * thread.step as usize + usize::from(thread.is_lazy)];
                std::mem::replace(seen, self.round) != self.round
            } else {
                self.seen_in_calls.insert(thread)
            };
            if !is_new || has_matched && thread.is_lazy {
                continue;
            }
            if self.seen_in_calls.len() > self.most_in_calls {
                return None;
            }
            self.work += 1;
            match nfa.steps[thread.step as usize] {
                NfaStep::Read(..) => readers.push(thread),
                NfaStep::Fork(first, second) => {
                    self.pending.extend([thread.at(second), thread.at(first)])
                }
                NfaStep::Lazy(step) => self.pending.push(Thread {
                    is_lazy: true,
                    ..thread.at(step)
                }),
                NfaStep::AtStart(step) => {
                    self.pending.extend(is_at_start.then_some(thread.at(step)))
                }
                NfaStep::Call { entry, next, .. } => {
                    let frames = &mut self.frames;
                    let stack = *self.stacks.entry((next, thread.stack)).or_insert_with(|| {
                        frames.push((next, thread.stack));
                        frames.len() as u32
                    });
                    self.pending.push(Thread {
                        stack,
                        ..thread.at(entry)
                    });
                }
                NfaStep::Return if thread.stack == 0 => has_matched = true,
                NfaStep::Return => {
                    let (step, stack) = self.frames[thread.stack as usize - 1];
                    self.pending.push(Thread {
                        stack,
                        ..thread.at(step)
                    });
                }
            }
        }
        Some(has_matched)
    }
}
