//! Matches a recursive pattern depth first, in polynomial time however many stacks its threads would have.
//!
//! Following all the threads at once, a match kills the less preferred ones that have entered a lazy loop. So the first
//! way that a search finds is one of the matches, and a longer one must keep out of lazy loops up to its end. The search
//! is made again with that condition, until it fails.
//!
//! A call that has been tried in every way is remembered with its ends, in the order found. They do not depend on the
//! caller, nor on where the token starts.

use std::collections::{HashMap, HashSet};

use super::longest::byte_at;
use super::mixer::Mixing;
use super::prospects::Prospects;
use super::scanned::Flaw;
use super::threads::{Nfa, NfaStep};

/// The places that the searches in a text may hold at once: this many, and 8 for each byte.
const MOST_PLACES: usize = 10_000_000;
/// A call that fails within this many steps is tried again, and not remembered.
const FEW_STEPS: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    step: u32,
    /// One more than the length of the text once the end of the input was read.
    position: u32,
    is_lazy: bool,
}

/// Where a call starts, and the first offset where it may enter a lazy loop.
type Call = (Place, u32);

/// A call under way, or the pattern itself.
struct Frame {
    call: Call,
    caller: usize,
    /// The caller's step after the call.
    next: u32,
    /// How many alternatives were waiting when it began.
    waiting: usize,
    steps_before: usize,
    forks: HashSet<Place, Mixing>,
    /// Where it has returned.
    ends: Vec<Place>,
}

#[derive(Default)]
pub(crate) struct TokenSearch {
    ends: HashMap<Call, Vec<Place>, Mixing>,
    /// The steps taken so far, and those at which a search gives up.
    pub(crate) steps: usize,
    pub(crate) most_steps: usize,
    /// The places in `ends`.
    remembered: usize,
}

impl TokenSearch {
    /// The end of the match of the pattern at `entry`, or `start` if there is none.
    pub(crate) fn longest(
        &mut self,
        nfa: &Nfa,
        prospects: &Prospects,
        text: &[u8],
        entry: u32,
        start: usize,
    ) -> Result<usize, Flaw> {
        let place = Place {
            step: entry,
            position: start as u32,
            is_lazy: false,
        };
        let mut least = place.position;
        while let Some(end) = self.first_end(nfa, prospects, text, (place, least))? {
            least = end + 1;
        }
        Ok((least as usize).max(start + 1) - 1)
    }

    /// The end of the first way that neither ends nor enters a lazy loop before the offset in `whole`.
    fn first_end(
        &mut self,
        nfa: &Nfa,
        prospects: &Prospects,
        text: &[u8],
        whole: Call,
    ) -> Result<Option<u32>, Flaw> {
        let least = whole.1;
        let mut frames = vec![Frame::new(whole, 0, 0, 0, 0)];
        // The alternatives that are left, each with its frame.
        let mut waiting = vec![(whole.0, 0)];
        let mut held = 0;
        loop {
            while let Some(frame) = frames.pop_if(|frame| frame.waiting == waiting.len()) {
                held -= frame.forks.len();
                if !frames.is_empty() {
                    self.remember(frame);
                }
            }
            let Some((place, index)) = waiting.pop() else {
                return Ok(None);
            };
            self.steps += 1;
            if self.steps > self.most_steps
                || self.remembered + held > MOST_PLACES.saturating_add(text.len().saturating_mul(8))
            {
                return Err(Flaw::TooAmbiguous);
            }
            let position = place.position as usize;
            if prospects.rule_out(place.step, position) {
                continue;
            }
            let at = |step: u32| (Place { step, ..place }, index);
            let mut is_new = || {
                let is_new = frames[index].forks.insert(place);
                held += usize::from(is_new);
                is_new
            };
            match nfa.steps[place.step as usize] {
                NfaStep::Read(..) => {
                    let after = |step: u32| Place {
                        step,
                        position: position.min(text.len()) as u32 + 1,
                        ..place
                    };
                    let step = nfa.after(place.step, byte_at(text, position));
                    waiting.extend(step.map(|step| (after(step), index)));
                }
                NfaStep::Fork(first, second) => {
                    if is_new() {
                        waiting.extend((second != first).then_some(at(second)));
                        waiting.push(at(first));
                    }
                }
                NfaStep::Lazy(step) if place.position >= least => {
                    let is_lazy = true;
                    waiting.push((
                        Place {
                            is_lazy,
                            ..at(step).0
                        },
                        index,
                    ));
                }
                NfaStep::AtStart(step) if position == 0 => waiting.push(at(step)),
                NfaStep::Call { entry, next, .. } => {
                    let call = (at(entry).0, least.max(place.position));
                    if let Some(ends) = self.ends.get(&call) {
                        self.steps += ends.len();
                        let back = |&end: &Place| (Place { step: next, ..end }, index);
                        waiting.extend(ends.iter().rev().map(back));
                    } else if is_under_way(&frames, index, call) {
                        return Err(Flaw::TooAmbiguous);
                    } else {
                        frames.push(Frame::new(call, index, next, waiting.len(), self.steps));
                        waiting.push((call.0, frames.len() - 1));
                    }
                }
                NfaStep::Return if index == 0 && place.position >= least => {
                    return Ok(Some(place.position));
                }
                NfaStep::Return if index > 0 && is_new() => {
                    let frame = &mut frames[index];
                    frame.ends.push(place);
                    waiting.push((at(frame.next).0, frame.caller));
                }
                NfaStep::Lazy(_) | NfaStep::AtStart(_) | NfaStep::Return => {}
            }
        }
    }

    fn remember(&mut self, frame: Frame) {
        if !frame.ends.is_empty() || self.steps > frame.steps_before + FEW_STEPS {
            self.remembered += 1 + frame.ends.len();
            self.ends.insert(frame.call, frame.ends);
        }
    }
}

impl Frame {
    fn new(call: Call, caller: usize, next: u32, waiting: usize, steps_before: usize) -> Self {
        Self {
            call,
            caller,
            next,
            waiting,
            steps_before,
            forks: HashSet::default(),
            ends: Vec::new(),
        }
    }
}

/// Whether `call` is left-recursive, when the frame at `index` makes it.
fn is_under_way(frames: &[Frame], mut index: usize, call: Call) -> bool {
    while index > 0 && frames[index].call.0.position == call.0.position {
        if frames[index].call == call {
            return true;
        }
        index = frames[index].caller;
    }
    false
}
