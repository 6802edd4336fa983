//! The longest match from any start state, where a pattern may test what follows it or read the end of the input.

use std::collections::HashMap;

use super::scanner::{FINAL, Lexicon, OVERSHOOT, Scanner};
use super::state_rules::StateRules;

/// The byte that the DFA reads at the end of the input. No UTF-8 text holds it.
pub(crate) const END_BYTE: u8 = 0xFF;
/// How many times in a row a pattern may read the end.
pub(crate) const MOST_ENDS: usize = 4;

pub(crate) struct Matcher<'a> {
    lexicon: &'a Lexicon,
    rules: &'a StateRules,
    plain: Scanner<'a>,
    text: &'a str,
    /// Matches that start before this offset are careful. It is the furthest that one has run in vain.
    pub(crate) frontier: usize,
    /// For some states and offsets, whether anything is accepted from there. This keeps scanning linear.
    known: HashMap<(u16, usize), bool>,
}

/// What a state accepts, and where. If that is 0, `end` is where the DFA stopped.
#[derive(Clone, Copy)]
pub(crate) struct Found {
    pub(crate) accept: u16,
    /// One more than the length of the text if the end of the input was read.
    pub(crate) end: usize,
}

#[inline(always)]
pub(crate) fn byte_at(text: &[u8], position: usize) -> u8 {
    text.get(position).copied().unwrap_or(END_BYTE)
}

impl<'a> Matcher<'a> {
    pub(crate) fn new(lexicon: &'a Lexicon, rules: &'a StateRules, text: &'a str) -> Self {
        Self {
            lexicon,
            rules,
            plain: Scanner::at(lexicon, text, 0),
            text,
            frontier: 0,
            known: HashMap::new(),
        }
    }

    pub(crate) fn longest(&mut self, state: u16, start: usize, allows_empty: bool) -> Found {
        self.quickly(state, start)
            .unwrap_or_else(|| self.careful(state, start, allows_empty))
    }

    /// The longest match, if it is where the DFA stops, before the end of the input.
    #[inline(always)]
    fn quickly(&mut self, state: u16, start: usize) -> Option<Found> {
        if start < self.frontier || state == 0 {
            return None;
        }
        let (accept, end) = self.plain.plain_match(state, start);
        let is_match = accept != 0
            && end < self.text.len()
            && (self.rules.accepted(accept).follower == 0 || self.passing(accept, end) == accept);
        is_match.then_some(Found { accept, end })
    }

    fn next(&self, state: u16, position: usize) -> u16 {
        self.lexicon
            .next(state, byte_at(self.text.as_bytes(), position))
    }

    fn accept_of(&self, state: u16) -> u16 {
        self.lexicon.accepts[usize::from(state)] & !FINAL
    }

    #[cold]
    fn careful(&mut self, mut state: u16, start: usize, allows_empty: bool) -> Found {
        let length = self.text.len();
        let mut found = Found {
            accept: 0,
            end: start,
        };
        let mut trail = Vec::new();
        let mut position = start;
        loop {
            let end = position.min(length);
            let mut accept = self.accept_of(state);
            if accept != 0 {
                let may_end = (allows_empty || position > start) && self.text.is_char_boundary(end);
                accept = if may_end {
                    self.passing(accept, end)
                } else {
                    0
                };
            }
            if accept != 0 {
                found = Found {
                    accept,
                    end: position.min(length + 1),
                };
                trail.clear();
            } else if found.accept != 0 && position & (OVERSHOOT - 1) == 0 {
                if self.known.get(&(state, position)) == Some(&false) {
                    break;
                }
                trail.push(((state, position), false));
            }
            state = self.next(state, position);
            if state == 0 || found.end > length || position == length + MOST_ENDS {
                break;
            }
            position += 1;
        }
        if found.accept == 0 {
            found.end = position.min(length);
        } else if position > found.end + OVERSHOOT {
            self.frontier = self.frontier.max(position);
            self.known.extend(trail);
        }
        found
    }

    /// The first of `accept` and its fallbacks that allows what follows `end`, or 0.
    #[inline]
    pub(crate) fn passing(&mut self, mut accept: u16, end: usize) -> u16 {
        while accept != 0 {
            let matched = *self.rules.accepted(accept);
            if matched.follower == 0
                || self.starts_match(matched.follower, end) != matched.is_follower_forbidden
            {
                break;
            }
            accept = matched.otherwise;
        }
        accept
    }

    /// Whether the DFA accepts any text at `start`, from `state`.
    fn starts_match(&mut self, mut state: u16, start: usize) -> bool {
        let mut trail = Vec::new();
        let mut position = start;
        let verdict = loop {
            if state == 0 || self.accept_of(state) != 0 || position > self.text.len() {
                break self.accept_of(state) != 0;
            }
            if position & (OVERSHOOT - 1) == 0 && position >= start + OVERSHOOT {
                if let Some(&known) = self.known.get(&(state, position)) {
                    break known;
                }
                trail.push((state, position));
            }
            state = self.next(state, position);
            position += 1;
        };
        self.known
            .extend(trail.into_iter().map(|place| (place, verdict)));
        verdict
    }
}
