//! Chooses the repair for one error.
//!
//! Every repair of one token is tried, at the error and at some places before it, and so is supplying the end of what
//! was being typed. The one that gets furthest is kept. If none gets far, tokens are skipped and open rules are closed
//! until parsing can go on.

use super::reader::{FURTHEST_BACK, NEAR_PLACES, Place, Reader};
use super::recogniser::State;
use super::scanner::END;

/// A repair must let this many tokens be read.
const PROGRESS: usize = 3;
/// Repairs are tried at the last few tokens, and then at the edges of earlier subtrees: so many places in all.
const PLACES: usize = 16;
/// After `CROWDED` tokens, only the cheapest few repairs stay in the race.
const CROWDED: usize = 64;
const FINALISTS: usize = 8;
/// How many missing tokens one repair may supply.
const MOST_SUPPLIED: usize = 32;
/// A wildcard takes a token this many times in a row, and few other rules do.
const REPETITIONS: usize = 6;
/// What a repair costs. Of those that get equally far, the cheapest is kept.
const INSERTION_COST: usize = 0;
const DELETION_COST: usize = 1;
const COMPLETION_COST: usize = 1;
const REPLACEMENT_COST: usize = 3;
/// What it costs more for each token that it lies before the error. A completion loses nothing that was typed, and
/// costs half as much more.
const COST_A_TOKEN_BACK: usize = 2;

/// From a place, some tokens are skipped and then some are supplied.
pub(crate) struct Mending {
    pub(crate) from: Place,
    pub(crate) skipped: usize,
    pub(crate) supplied: Vec<u16>,
}

/// A repair, and the state that it has got to.
struct Attempt {
    mending: Mending,
    cost: usize,
    state: State,
}

impl Reader<'_> {
    /// The best repair that skips at most one token, if one gets far enough. `terminals` is one more than the last
    /// kind. The search stops when the recogniser has done `most_work`.
    pub(crate) fn small_repair(&mut self, terminals: u16, most_work: usize) -> Option<Mending> {
        let mut attempts = Vec::new();
        for place in self.places() {
            if self.recogniser.work() < most_work {
                self.add_attempts(place, terminals, &mut attempts);
            }
        }
        attempts.sort_by_key(|attempt| attempt.cost);
        let winner = self.race(&attempts, terminals)?;
        Some(attempts.swap_remove(winner).mending)
    }

    fn places(&self) -> Vec<Place> {
        let mut places = Vec::new();
        let mut shallowest = usize::MAX;
        for (back, &place) in self.trail.iter().rev().enumerate().take(FURTHEST_BACK) {
            let depth = self.recogniser.depth(place.1);
            if back < NEAR_PLACES || depth <= shallowest {
                places.push(place);
            }
            if places.len() == PLACES {
                break;
            }
            // The token before the error may have closed the subtree that is at fault.
            if back > 0 {
                shallowest = shallowest.min(depth);
            }
        }
        places
    }

    /// Adds the repairs at a place that get past the error, each having read the token at fault.
    fn add_attempts(&mut self, from: Place, terminals: u16, attempts: &mut Vec<Attempt>) {
        let (error, (index, before)) = (self.place().0, from);
        let can_drop = self.tokens[index].kind != END;
        let (first, distance) = (attempts.len(), COST_A_TOKEN_BACK * (error - index));
        let mut attempt = |reader: &mut Self, cost, skipped, supplied: &[u16], state| {
            let state = reader.after((index + skipped, state), error + 1)?;
            attempts.push(Attempt {
                mending: Mending {
                    from,
                    skipped,
                    supplied: supplied.to_vec(),
                },
                cost: cost
                    + if supplied.len() > 1 {
                        distance / 2
                    } else {
                        distance
                    },
                state,
            });
            Some(())
        };
        if can_drop {
            attempt(self, DELETION_COST, 1, &[], before);
        }
        for kind in 1..terminals {
            let Some(state) = self.recogniser.advance(before, kind) else {
                continue;
            };
            attempt(self, INSERTION_COST, 0, &[kind], state);
            if can_drop {
                attempt(self, REPLACEMENT_COST, 1, &[kind], state);
            }
        }
        // What was being typed is completed by as few tokens as will do.
        let (ending, closings) = self.closings(before);
        for (count, &state) in closings.iter().enumerate().skip(2) {
            if attempt(self, COMPLETION_COST, 0, &ending[..count], state).is_some() {
                break;
            }
        }
        // A missing token is the likeliest slip, unless it could be any of several.
        let inserts = |it: &&mut Attempt| it.mending.skipped == 0 && it.mending.supplied.len() == 1;
        if attempts[first..].iter_mut().filter(inserts).count() > 2 {
            attempts[first..]
                .iter_mut()
                .filter(inserts)
                .for_each(|attempt| attempt.cost += 2);
        }
    }

    /// The start of a shortest way to end the sentence, and the state before each of its tokens and after the last.
    fn closings(&mut self, state: State) -> (Vec<u16>, Vec<State>) {
        let ending = self.recogniser.ending(state, MOST_SUPPLIED);
        let mut closings = vec![state];
        for &kind in &ending {
            let Some(state) = self.recogniser.advance(closings[closings.len() - 1], kind) else {
                break;
            };
            closings.push(state);
        }
        (ending, closings)
    }

    /// The index of the attempt that gets furthest over the tokens that follow. They are in order of cost.
    fn race(&mut self, attempts: &[Attempt], terminals: u16) -> Option<usize> {
        let start = self.place().0 + 1;
        let mut racing: Vec<(usize, State)> =
            attempts.iter().map(|it| it.state).enumerate().collect();
        for index in start..self.tokens.len().min(start + CROWDED) {
            let (leader, has_progress) = (*racing.first()?, index + 1 - start >= PROGRESS);
            if has_progress && racing.len() == 1 {
                return Some(leader.0);
            }
            let mut left: Vec<(usize, State)> = Vec::new();
            for &(number, state) in &racing {
                let state = self.recogniser.advance(state, self.tokens[index].kind);
                let is_new = |state: &State| left.iter().all(|cheaper| cheaper.1 != *state);
                let racer = state.filter(is_new).map(|state| (number, state));
                left.extend(racer);
            }
            // A leader that has come far enough is not beaten by one that takes whatever comes.
            while has_progress
                && left.first().is_some_and(|&(number, state)| {
                    number != leader.0 && self.is_wildcard(state, terminals)
                })
            {
                left.remove(0);
            }
            if left.is_empty() {
                return has_progress.then_some(leader.0);
            }
            racing = left;
        }
        // The last few go on one at a time, as the first usually gets to the end.
        let (from, end) = (self.tokens.len().min(start + CROWDED), self.tokens.len());
        let mut best = (0, racing.first()?.0);
        for (rank, &(number, state)) in racing.iter().enumerate().take(FINALISTS) {
            if racing.len() > 1
                && best.0 < end
                && (rank == 0 || !self.is_wildcard(state, terminals))
            {
                let reached = self.reach((from, state), end).0;
                best = if reached > best.0 {
                    (reached, number)
                } else {
                    best
                };
            }
        }
        Some(best.1)
    }

    /// Whether nearly every kind of token can be read again and again from this state.
    fn is_wildcard(&mut self, state: State, terminals: u16) -> bool {
        let repeats = |&kind: &u16| {
            let mut times = 0..REPETITIONS;
            times
                .try_fold(state, |state, _| self.recogniser.advance(state, kind))
                .is_some()
        };
        let count = (1..terminals).filter(repeats).count();
        // A list of names takes most keywords too, but no sign.
        count > 2 && usize::from(terminals) - count <= 3 + usize::from(terminals) / 16
    }

    /// Skips and supplies as few tokens as lets parsing go on. Its work is in proportion to what it skips.
    pub(crate) fn resynchronisation(&mut self) -> Option<Mending> {
        let from = self.place();
        let (mut supplied, closings) = self.closings(from.1);
        let mut best: Option<(usize, usize, usize)> = None;
        for skipped in 0..self.tokens.len() - 1 - from.0 {
            if best.is_some_and(|(cost, ..)| cost <= 2 * skipped) {
                break;
            }
            let next = from.0 + skipped;
            let last = self.tokens.len().min(next + PROGRESS);
            let goes_on = |&state: &State| self.after((next, state), last).is_some();
            if let Some(count) = closings.iter().position(goes_on) {
                let found = (2 * skipped + count, skipped, count);
                best = Some(best.map_or(found, |best| best.min(found)));
            }
        }
        let (_, skipped, count) = best?;
        supplied.truncate(count);
        Some(Mending {
            from,
            skipped,
            supplied,
        })
    }
}
