//! From which steps of an NFA a match may still come, at regular offsets of one text.
//!
//! It is found in one pass from the end of the text. A call is taken to return to any caller, so a step that has no
//! prospect is sure to fail, and one that has may fail too. With `AT : COMMENT '@'`, a comment that nests can go on past
//! any `*/`, but the steps of `AT` have no prospect after the last `*/@`.

use std::collections::HashMap;

use super::left_out::LeftOut;
use super::longest::{END_BYTE, Matcher};
use super::mixer::Mixing;
use super::scanner::OVERSHOOT;
use super::state_rules::StateRules;
use super::threads::NfaStep;

/// The words that the known sets and their rows may take.
const ROOM: usize = 1 << 19;
const UNKNOWN: u32 = u32::MAX;

pub(crate) struct Prospects {
    /// There is a set at each multiple of this power of two. It grows with the NFA, to keep the sets near the size of
    /// the text.
    pub(crate) spacing: usize,
    /// Those of one set, which has a bit for each step.
    words: usize,
    sets: Vec<u64>,
}

/// A DFA that reads backwards, and is made as the text needs it.
struct Backwards<'a> {
    left_out: &'a LeftOut,
    /// For each step, those that lead to it without reading.
    sources: Vec<Vec<u32>>,
    /// For each step, the least byte, the greatest, and the step from which they lead to it.
    readers: Vec<Vec<(u8, u8, u32)>>,
    /// The steps from which a pattern that tests nothing after it ends without reading.
    ends: Vec<u64>,
    /// The other patterns.
    tested: Vec<usize>,
    sets: Vec<Vec<u64>>,
    numbers: HashMap<Vec<u64>, u32, Mixing>,
    /// A row for each set, with a cell for each class of bytes and then for each of `tested`.
    cells: Vec<u32>,
    width: usize,
}

impl Prospects {
    pub(crate) fn new(rules: &StateRules, text: &[u8], matcher: &mut Matcher<'_>) -> Self {
        let left_out = &rules.left_out;
        let mut dfa = Backwards::new(rules);
        let words = dfa.ends.len();
        let spacing = (2 * words).next_power_of_two().max(OVERSHOOT);
        let mut sets = vec![0; (text.len() / spacing + 1) * words];
        let mut before = |dfa: &mut Backwards<'_>, set: u32, byte: u8, position: usize| {
            let mut set = dfa.next(set, left_out.class(byte));
            for index in 0..dfa.tested.len() {
                if matcher.passing(left_out.accepts[dfa.tested[index]], position) != 0 {
                    set = dfa.next(set, left_out.class_count() + index);
                }
            }
            set
        };
        // The end of the input can be read any number of times.
        let mut last = dfa.ends.clone();
        let mut set = dfa.number(last.clone());
        loop {
            set = before(&mut dfa, set, END_BYTE, text.len());
            if dfa.sets[set as usize] == last {
                break;
            }
            last.clone_from(&dfa.sets[set as usize]);
        }
        for position in (0..=text.len()).rev() {
            if let Some(&byte) = text.get(position) {
                set = before(&mut dfa, set, byte, position);
            }
            if position & (spacing - 1) == 0 {
                sets[position / spacing * words..][..words]
                    .copy_from_slice(&dfa.sets[set as usize]);
            }
        }
        Self {
            spacing,
            words,
            sets,
        }
    }

    /// Whether it is known that no match comes of being at `step` before the byte at `position`.
    #[inline(always)]
    pub(crate) fn rule_out(&self, step: u32, position: usize) -> bool {
        position & (self.spacing - 1) == 0 && {
            let word = position / self.spacing * self.words + step as usize / 64;
            self.sets
                .get(word)
                .is_some_and(|word| word >> (step % 64) & 1 == 0)
        }
    }
}

impl<'a> Backwards<'a> {
    fn new(rules: &'a StateRules) -> Self {
        let left_out = &rules.left_out;
        let count = left_out.nfa.steps.len();
        let (mut sources, mut readers) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        for (step, &kind) in (0..).zip(left_out.nfa.steps.iter()) {
            let mut link = |from: u32, to: u32| sources[to as usize].push(from);
            match kind {
                NfaStep::Fork(first, second) => {
                    link(step, first);
                    link(step, second);
                }
                NfaStep::Lazy(next) | NfaStep::AtStart(next) => link(step, next),
                NfaStep::Call { entry, next, exit } => {
                    link(step, entry);
                    link(exit, next);
                }
                NfaStep::Read(..) | NfaStep::Return => {}
            }
            for &(least, greatest, next) in left_out.nfa.edges_of(step) {
                readers[next as usize].push((least, greatest, step));
            }
        }
        let (tested, plain): (Vec<_>, Vec<_>) = (0..left_out.patterns.len())
            .partition(|&pattern| rules.accepted(left_out.accepts[pattern]).follower != 0);
        let mut dfa = Self {
            left_out,
            sources,
            readers,
            ends: vec![0; count.div_ceil(64)],
            width: left_out.class_count() + tested.len(),
            tested,
            sets: Vec::new(),
            numbers: HashMap::default(),
            cells: Vec::new(),
        };
        let ends = plain.iter().map(|&pattern| left_out.patterns[pattern].end);
        dfa.ends = dfa.with(&dfa.ends, ends.collect());
        dfa
    }

    /// `set` with these steps, and with all that lead to them without reading.
    fn with(&self, set: &[u64], mut steps: Vec<u32>) -> Vec<u64> {
        let mut set = set.to_vec();
        while let Some(step) = steps.pop() {
            let (word, bit) = (&mut set[step as usize / 64], 1 << (step % 64));
            if *word & bit == 0 {
                *word |= bit;
                steps.extend(&self.sources[step as usize]);
            }
        }
        set
    }

    #[inline(always)]
    fn next(&mut self, set: u32, column: usize) -> u32 {
        match self.cells[set as usize * self.width + column] {
            UNKNOWN => self.fill(set as usize, column),
            next => next,
        }
    }

    #[inline(never)]
    fn fill(&mut self, number: usize, column: usize) -> u32 {
        let (left_out, set) = (self.left_out, &self.sets[number]);
        let next = if let Some(index) = column.checked_sub(left_out.class_count()) {
            self.with(set, vec![left_out.patterns[self.tested[index]].end])
        } else {
            let mut steps = Vec::new();
            for (index, mut word) in set.iter().copied().enumerate() {
                while word != 0 {
                    let edges = self.readers[64 * index + word.trailing_zeros() as usize].iter();
                    let reads = |edge: &&(u8, u8, u32)| {
                        (left_out.class(edge.0)..=left_out.class(edge.1)).contains(&column)
                    };
                    steps.extend(edges.filter(reads).map(|edge| edge.2));
                    word &= word - 1;
                }
            }
            self.with(&self.ends, steps)
        };
        if self.sets.len() * (2 * next.len() + self.width) > ROOM {
            self.sets.clear();
            self.numbers.clear();
            self.cells.clear();
            return self.number(next);
        }
        let next = self.number(next);
        self.cells[number * self.width + column] = next;
        next
    }

    fn number(&mut self, set: Vec<u64>) -> u32 {
        let sets = &mut self.sets;
        let number = *self.numbers.entry(set).or_insert_with_key(|set| {
            sets.push(set.clone());
            sets.len() as u32 - 1
        });
        self.cells.resize(self.sets.len() * self.width, UNKNOWN);
        number
    }
}
