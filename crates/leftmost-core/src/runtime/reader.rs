//! Reads the tokens of a wrong input with a recogniser, and keeps the states from which a repair may start.

use super::recogniser::{Recognise, State};
use super::scanner::{END, RawToken};

/// How many places before an error are remembered, at least.
pub(crate) const FURTHEST_BACK: usize = 4096;
/// The places just before an error, none of which may be leapt over.
pub(crate) const NEAR_PLACES: usize = 4;

/// The index of the next token, and the recogniser's state before it.
pub(crate) type Place = (usize, State);

/// Why reading stopped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stoppage {
    /// The sentence is whole.
    End,
    WrongToken,
    TooDeep,
    /// The recogniser has outgrown its bounds.
    TooLarge,
}

pub(crate) struct Reader<'a> {
    pub(crate) recogniser: &'a mut dyn Recognise,
    pub(crate) tokens: &'a [RawToken],
    /// The places since the last repair, or the latest of them. The last is the present one.
    pub(crate) trail: Vec<Place>,
}

impl Reader<'_> {
    pub(crate) fn place(&self) -> Place {
        self.trail[self.trail.len() - 1]
    }

    /// Reads up to the next stoppage.
    pub(crate) fn read(&mut self, nesting: usize, size: usize) -> Stoppage {
        let mut last_landing = self.tokens.len();
        loop {
            if self.recogniser.exceeds(size) {
                return Stoppage::TooLarge;
            }
            let (next, state) = self.place();
            if self.trail.len() >= 2 * FURTHEST_BACK {
                self.trail.drain(..FURTHEST_BACK);
            }
            if let Some(renewed) = self.recogniser.renewed(state) {
                self.trail = vec![(next, renewed)];
                continue;
            }
            if let Some(landing) = self.recogniser.leap((next, state), last_landing) {
                self.trail.push(landing);
                continue;
            }
            let kind = self.tokens[next].kind;
            match self.recogniser.advance(state, kind) {
                Some(_) if kind == END => return Stoppage::End,
                Some(state) if self.recogniser.depth(state) > nesting => return Stoppage::TooDeep,
                Some(state) => self.trail.push((next + 1, state)),
                None if self.recogniser.exceeds(size) => return Stoppage::TooLarge,
                None => {
                    // A leap that landed just before the error is done again in smaller ones.
                    let near = next.saturating_sub(NEAR_PLACES);
                    let kept = self.trail.partition_point(|place| place.0 <= near).max(1);
                    if last_landing == near
                        || self.trail.len() - kept == next - self.trail[kept - 1].0
                    {
                        return Stoppage::WrongToken;
                    }
                    self.trail.truncate(kept);
                    last_landing = near;
                }
            }
        }
    }

    /// The furthest place that can be reached from one, up to the token of index `last`. The end of the input is read
    /// like any token.
    pub(crate) fn reach(&mut self, mut place: Place, last: usize) -> Place {
        while place.0 < last {
            let next = self.recogniser.leap(place, last).or_else(|| {
                let state = self
                    .recogniser
                    .advance(place.1, self.tokens[place.0].kind)?;
                Some((place.0 + 1, state))
            });
            let Some(next) = next else {
                break;
            };
            place = next;
        }
        place
    }

    /// The state before the token of index `last`, if all up to there can be read.
    pub(crate) fn after(&mut self, place: Place, last: usize) -> Option<State> {
        let (reached, state) = self.reach(place, last);
        (reached >= last).then_some(state)
    }
}
