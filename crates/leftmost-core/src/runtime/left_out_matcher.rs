//! The longest match among the patterns that are left out of a lexer's DFA.
//!
//! A DFA that is made on demand does nearly all of it. Once its runs have gone far in vain, the prospects are found,
//! and stop them. A recursive pattern that has too many threads, or that still runs in vain, is left to a search.

use super::left_out::OPENING;
use super::longest::{Found, MOST_ENDS, Matcher, byte_at};
use super::on_demand::OnDemand;
use super::prospects::Prospects;
use super::scanned::Flaw;
use super::scanner::OVERSHOOT;
use super::state_rules::StateRules;
use super::token_search::TokenSearch;

/// Where a match is looked for.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    /// The index of the start state.
    pub(crate) situation: usize,
    pub(crate) start: usize,
    pub(crate) is_first: bool,
    pub(crate) allows_empty: bool,
}

pub(crate) struct LeftOutMatcher<'a> {
    rules: &'a StateRules,
    text: &'a [u8],
    dfa: OnDemand<'a>,
    prospects: Option<Prospects>,
    search: TokenSearch,
    /// The bytes that runs have read in vain, beyond those that any run may.
    wasted: usize,
}

impl<'a> LeftOutMatcher<'a> {
    pub(crate) fn new(rules: &'a StateRules, text: &'a str) -> Self {
        Self {
            rules,
            text: text.as_bytes(),
            dfa: OnDemand::new(&rules.left_out),
            prospects: None,
            search: TokenSearch::default(),
            wasted: 0,
        }
    }

    /// Replaces what the DFA has `found` if there is a better match.
    pub(crate) fn improve(
        &mut self,
        found: &mut Found,
        place: Place,
        matcher: &mut Matcher<'_>,
    ) -> Result<(), Flaw> {
        let (left_out, text, start) = (&self.rules.left_out, self.text, place.start);
        let agreeing =
            |bits, offset| bits & left_out.openings_with(offset, byte_at(text, start + offset));
        let openings = (0..OPENING).fold(left_out.openings_of[place.situation], agreeing);
        if !left_out.is_all && (openings == 0 || start == text.len()) {
            return Ok(());
        }
        let mut crowded = Vec::new();
        let stop = self.run(found, place, matcher, &mut crowded);
        if found.accept == 0 && left_out.is_all {
            found.end = stop.min(text.len());
        }
        let allowed = self
            .prospects
            .as_ref()
            .map_or(OVERSHOOT, |known| known.spacing);
        self.wasted += stop.saturating_sub(found.end + allowed);
        if self.wasted > 4 * text.len() {
            self.dfa.stop_following_calls();
        }
        if self.wasted <= text.len() && crowded.is_empty() {
            return Ok(());
        }
        let rules = self.rules;
        let prospects = self
            .prospects
            .get_or_insert_with(|| Prospects::new(rules, text, matcher));
        for pattern in crowded {
            let entry = left_out.patterns[pattern].entry;
            let end = self
                .search
                .longest(&left_out.nfa, prospects, text, entry, start)?;
            if end > start {
                offer(rules, found, left_out.accepts[pattern], end);
            }
        }
        Ok(())
    }

    /// Runs the DFA that is made on demand, and gives the offset where it stops.
    fn run(
        &mut self,
        found: &mut Found,
        place: Place,
        matcher: &mut Matcher<'_>,
        crowded: &mut Vec<usize>,
    ) -> usize {
        let (left_out, length) = (&self.rules.left_out, self.text.len());
        let mut state = self.dfa.start(place.situation, place.is_first);
        let mut position = place.start;
        loop {
            let subset = self.dfa.subset(state);
            crowded.extend(subset.crowded.iter().map(|&pattern| pattern as usize));
            if !subset.matched.is_empty() && (place.allows_empty || position > place.start) {
                let accepts = subset
                    .matched
                    .iter()
                    .map(|&it| left_out.accepts[it as usize]);
                let mut passing =
                    accepts.filter(|&it| matcher.passing(it, position.min(length)) != 0);
                if let Some(accept) = passing.next() {
                    offer(self.rules, found, accept, position.min(length + 1));
                    if position > length {
                        return position;
                    }
                }
            }
            // Each call that is open at the end of the input may read it.
            let calls = length - place.start;
            if subset.readers.is_empty() || position == length + MOST_ENDS + calls {
                return position;
            }
            // With no match at all, the invalid text reaches as far as a whole DFA would run.
            let prospects = self.prospects.as_ref();
            let mut far = length;
            if let Some(prospects) = prospects.filter(|_| found.accept != 0 || !left_out.is_all) {
                if subset
                    .readers
                    .iter()
                    .all(|it| prospects.rule_out(it.1.step, position))
                {
                    return position;
                }
                far = far.min(position | (prospects.spacing - 1));
            }
            if subset.matched.is_empty() && position < far {
                position += self.dfa.stays(state, &self.text[position..far]);
            }
            state = self.dfa.next(state, byte_at(self.text, position));
            let next = self.dfa.subset(state);
            if next.readers.is_empty() && next.matched.is_empty() && next.crowded.is_empty() {
                return position;
            }
            position += 1;
        }
    }
}

/// Keeps the longer match, or on a tie the one of the earlier pattern.
fn offer(rules: &StateRules, found: &mut Found, accept: u16, end: usize) {
    let rank = |accept| rules.accepted(accept).rank;
    if found.accept == 0 || (end, rank(found.accept)) > (found.end, rank(accept)) {
        *found = Found { accept, end };
    }
}
