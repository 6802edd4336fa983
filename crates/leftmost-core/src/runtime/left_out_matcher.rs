//! The longest match among the patterns that are left out of a lexer's DFA.
//!
//! A DFA that is made on demand does nearly all of it. Once its runs have gone far in vain, the prospects are found,
//! and stop them. A recursive pattern that has many threads, or that still runs in vain, is left to a search.
//!
//! The search is cubic at worst, and a DFA with all the threads is exponential. But on `/* src/*.c */` written many
//! times over, the first is cubic and the second only quadratic. So a search that is not soon over gives way to that
//! DFA, and goes on only if the DFA fails too.

use super::left_out::OPENING;
use super::longest::{Found, MOST_ENDS, Matcher, byte_at};
use super::on_demand::OnDemand;
use super::prospects::Prospects;
use super::scanned::Flaw;
use super::scanner::OVERSHOOT;
use super::state_rules::StateRules;
use super::token_search::TokenSearch;

/// The steps inside calls that a pattern may take between two bytes, in the usual DFA and in that with all the threads.
const MOST_IN_CALLS: [usize; 2] = [128, 100_000];
/// The steps that the searches in a text may take, and again the DFA with all the threads.
const MOST_STEPS: usize = 100_000_000;
/// The steps of a search before it gives way.
const FEW_STEPS: usize = 100_000;
/// How many more each byte allows, in both cases.
const STEPS_A_BYTE: usize = 64;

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
    /// The usual one, and that with all the threads.
    dfas: [OnDemand<'a>; 2],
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
            dfas: MOST_IN_CALLS.map(|most| OnDemand::new(&rules.left_out, most)),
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
        let stop = self
            .run::<0>(found, place, matcher, &mut crowded)
            .unwrap_or(start);
        if found.accept == 0 && left_out.is_all {
            found.end = stop.min(text.len());
        }
        let allowed = self
            .prospects
            .as_ref()
            .map_or(OVERSHOOT, |known| known.spacing);
        self.wasted += stop.saturating_sub(found.end + allowed);
        if self.wasted > 4 * text.len() {
            self.dfas[0].stop_following_calls();
        }
        if self.prospects.is_none() && (self.wasted > text.len() || !crowded.is_empty()) {
            self.prospects = Some(Prospects::new(self.rules, text, matcher));
        }
        let few = self
            .search
            .steps
            .saturating_add(steps(FEW_STEPS, &text[start..]));
        let most = steps(MOST_STEPS, text);
        if self.search(found, &crowded, start, few.min(most)).is_ok() {
            return Ok(());
        }
        let mut still_crowded = Vec::new();
        if self
            .run::<1>(found, place, matcher, &mut still_crowded)
            .is_some()
        {
            crowded = still_crowded;
        }
        self.search(found, &crowded, start, most)
    }

    fn search(
        &mut self,
        found: &mut Found,
        patterns: &[usize],
        start: usize,
        most_steps: usize,
    ) -> Result<(), Flaw> {
        let (left_out, Some(prospects)) = (&self.rules.left_out, &self.prospects) else {
            return Ok(());
        };
        self.search.most_steps = most_steps;
        for &pattern in patterns {
            let entry = left_out.patterns[pattern].entry;
            let end = (self.search).longest(&left_out.nfa, prospects, self.text, entry, start)?;
            if end > start {
                offer(self.rules, found, left_out.accepts[pattern], end);
            }
        }
        Ok(())
    }

    /// Runs one of the DFAs, and gives the offset where it stops. The second may run out of steps.
    fn run<const DFA: usize>(
        &mut self,
        found: &mut Found,
        place: Place,
        matcher: &mut Matcher<'_>,
        crowded: &mut Vec<usize>,
    ) -> Option<usize> {
        let (left_out, length) = (&self.rules.left_out, self.text.len());
        let dfa = &mut self.dfas[DFA];
        let mut state = dfa.start(place.situation, place.is_first);
        let mut position = place.start;
        while DFA == 0 || dfa.work() < steps(MOST_STEPS, self.text) {
            let subset = dfa.subset(state);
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
                        return Some(position);
                    }
                }
            }
            // Each call that is open at the end of the input may read it.
            let calls = length - place.start;
            if subset.readers.is_empty() || position == length + MOST_ENDS + calls {
                return Some(position);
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
                    return Some(position);
                }
                far = far.min(position | (prospects.spacing - 1));
            }
            if subset.matched.is_empty() && position < far {
                position += dfa.stays(state, &self.text[position..far]);
            }
            state = dfa.next(state, byte_at(self.text, position));
            let next = dfa.subset(state);
            if next.readers.is_empty() && next.matched.is_empty() && next.crowded.is_empty() {
                return Some(position);
            }
            position += 1;
        }
        None
    }
}

fn steps(least: usize, text: &[u8]) -> usize {
    least.saturating_add(text.len().saturating_mul(STEPS_A_BYTE))
}

/// Keeps the longer match, or on a tie the one of the earlier pattern.
fn offer(rules: &StateRules, found: &mut Found, accept: u16, end: usize) {
    let rank = |accept| rules.accepted(accept).rank;
    if found.accept == 0 || (end, rank(found.accept)) > (found.end, rank(accept)) {
        *found = Found { accept, end };
    }
}
