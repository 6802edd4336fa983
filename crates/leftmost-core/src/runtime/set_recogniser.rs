//! The recogniser of a program that predicts. An ambiguous grammar can be in exponentially many stacks at once,
//! so a state is a set of stacks that share their parts.

use super::bounds::Bounds;
use super::memo::Memo;
use super::moves::Moves;
use super::prediction::Prediction;
use super::program::{ENTRY, Program};
use super::recogniser::{Recognise, State};
use super::scanned::Scanned;
use super::scanner::{END, RawToken};
use super::stacks::{DONE, FUNCTIONS, NONE, StackStore};
use super::trying::{Stop, Trying};

/// A store of a greater size is renewed.
const LARGEST_STORE: usize = 3_000_000;
/// What reading one token may take. Sets that need more are growing exponentially.
const OPERATIONS_A_TOKEN: usize = 500_000;
/// An operation on sets takes as long as so many steps of a deterministic recogniser.
const STEPS_AN_OPERATION: usize = 3;
/// How many outcomes of groups are kept, and the tokens that one must have taken to be worth it.
const MOST_OUTCOMES: usize = 1 << 14;
const FEWEST_TOKENS: usize = 32;

pub(crate) struct SetRecogniser<'a> {
    program: &'a Program,
    prediction: &'a Prediction,
    tokens: &'a [RawToken],
    /// How many of them are known to start a sentence, until one is repaired.
    viable: usize,
    nesting: usize,
    /// For each kind of token.
    nesting_changes: Vec<i8>,
    store: StackStore,
    /// Past this size, the store is renewed.
    largest_store: usize,
    steps: usize,
    /// It reads whole groups, whose insides would make new sets without end.
    parser: Trying<'a, false>,
    /// By function and first token: where the group ends, or 0 if that function cannot read it.
    outcomes: Memo,
    /// The first tokens of the groups around the last failure of `parser`, in order. They are not tried again.
    flawed: Vec<usize>,
}

impl<'a> SetRecogniser<'a> {
    /// The recogniser, and its state before any token.
    pub(crate) fn new(
        program: &'a Program,
        prediction: &'a Prediction,
        moves: &'a mut Moves,
        scanned: &'a Scanned,
        bounds: Bounds,
    ) -> (Self, State) {
        let mut store = StackStore::new(prediction.functions.clone(), usize::MAX);
        let start = program.stack_at(&mut store, ENTRY);
        let tokens = &scanned.tokens[..];
        let changes = (0..=program.lexicon.invalid).map(|kind| prediction.nesting_change(kind));
        let recogniser = Self {
            viable: scanned.viable,
            nesting_changes: changes.collect(),
            program,
            prediction,
            tokens,
            nesting: bounds.nesting,
            store,
            largest_store: LARGEST_STORE,
            steps: 0,
            parser: Trying::new(program, moves, tokens, bounds).hasty(),
            outcomes: Memo::default(),
            flawed: Vec::new(),
        };
        (recogniser, start)
    }

    /// Where the group that starts at this token ends, or 0 if the function cannot read it. `None` if that is not
    /// known. It raises `furthest` to any token at which it stops short.
    fn outcome(&mut self, function: u32, start: usize, furthest: &mut usize) -> Option<usize> {
        let key = u64::from(function) << 32 | start as u64;
        if let Some(known) = self.outcomes.get(key) {
            return Some(known as usize);
        }
        let stop = self.parser.run(self.program.group_start(function), start);
        *furthest = (*furthest).max(self.parser.furthest as usize);
        let end = match stop {
            Ok(Stop::Done(end)) => end,
            Ok(Stop::Failed) => 0,
            _ => return None,
        };
        if end.max(self.parser.furthest as usize) >= start + FEWEST_TOKENS {
            if self.outcomes.len() == MOST_OUTCOMES {
                self.outcomes = Memo::default();
            }
            self.outcomes.insert(key, end as u32);
        }
        Some(end)
    }

    /// Where the group that starts at this token ends, if that is among the viable ones.
    fn viable_end(&self, start: usize) -> Option<usize> {
        let mut open = 1;
        let closes = |token: &RawToken| {
            open += i32::from(self.nesting_changes[usize::from(token.kind)]);
            open == 0
        };
        Some(
            start
                + self
                    .tokens
                    .get(start..self.viable)?
                    .iter()
                    .position(closes)?
                + 1,
        )
    }

    /// Notes the groups that are open at `failure`, from the one at `start` inwards.
    fn note_flawed(&mut self, start: usize, failure: usize) {
        self.flawed
            .truncate(self.flawed.partition_point(|&earlier| earlier < start));
        let around = self.flawed.len();
        self.flawed.push(start);
        for index in start..failure {
            match self.nesting_changes[usize::from(self.tokens[index].kind)] {
                1 => self.flawed.push(index + 1),
                -1 if self.flawed.len() > around + 1 => _ = self.flawed.pop(),
                _ => {}
            }
        }
    }
}

impl Recognise for SetRecogniser<'_> {
    fn advance(&mut self, state: State, kind: u16) -> Option<State> {
        self.steps += 1;
        if kind == END {
            return (self.store.node(state).derivable.length == 0).then_some(DONE);
        }
        self.store.allowance = OPERATIONS_A_TOKEN;
        let left = self.program.after(&mut self.store, state, kind);
        self.steps += STEPS_AN_OPERATION * (OPERATIONS_A_TOKEN - self.store.allowance);
        self.store.allowance = usize::MAX;
        (left != NONE && !self.store.is_spent).then_some(left)
    }

    /// After an opening bracket, every stack has a group's function on top.
    fn leap(&mut self, (start, state): (usize, State), last: usize) -> Option<(usize, State)> {
        let top = self.store.node(state).symbol;
        let is_group = state > DONE && top >= FUNCTIONS + self.prediction.first_group;
        if !is_group || self.flawed.binary_search(&start).is_ok() {
            return None;
        }
        let viable_end = self.viable_end(start);
        if viable_end.is_none() && start < self.viable {
            self.note_flawed(start, self.viable);
            return None;
        }
        self.parser.bounds.nesting = self.nesting.saturating_sub(self.depth(state));
        let (mut rest, mut landing, mut furthest) = (state, (0, NONE), start);
        while rest > DONE {
            let node = self.store.node(rest);
            self.steps += 1;
            // Some function reads a viable group, so the last must if no other has.
            let sure = viable_end.filter(|_| node.rest == NONE && landing.1 == NONE);
            match sure.or_else(|| self.outcome(node.symbol - FUNCTIONS, start, &mut furthest)) {
                Some(0) => {}
                Some(end) => landing = (end, self.store.union(landing.1, node.below)),
                None => {
                    landing.1 = NONE;
                    break;
                }
            }
            rest = node.rest;
        }
        if landing.1 == NONE && furthest > start {
            self.note_flawed(start, furthest);
        }
        (landing.1 != NONE && landing.0 <= last).then_some(landing)
    }

    fn leave_the_text(&mut self) {
        self.viable = 0;
    }

    fn renewed(&mut self, state: State) -> Option<State> {
        if self.store.size() <= self.largest_store {
            return None;
        }
        let state = self.store.keep_only(state);
        self.largest_store = LARGEST_STORE.max(2 * self.store.size());
        Some(state)
    }

    fn exceeds(&self, _: usize) -> bool {
        self.store.is_spent
    }

    fn work(&self) -> usize {
        self.steps
    }

    fn depth(&self, state: State) -> usize {
        self.store.node(state).depth as usize
    }

    fn ending(&mut self, mut state: State, most: usize) -> Vec<u16> {
        let (mut kinds, mut symbols) = (Vec::new(), Vec::new());
        while kinds.len() < most {
            self.steps += 1;
            match symbols.pop() {
                Some(symbol) if self.store.derivable(symbol).length == 0 => {}
                Some(symbol) if symbol < FUNCTIONS => kinds.push(symbol as u16),
                Some(symbol) => {
                    let shortest = self.program.choices
                        [(symbol - FUNCTIONS + 1) as usize * self.program.row_width() - 1];
                    symbols.extend(self.program.symbols_at(shortest).into_iter().rev());
                }
                None if state <= DONE || self.store.node(state).derivable.length == 0 => break,
                None => {
                    let node = self.store.node(state);
                    let is_shortest = node.rest == NONE
                        || self.store.node(node.rest).derivable.length > node.derivable.length;
                    symbols.extend(is_shortest.then_some(node.symbol));
                    state = if is_shortest { node.below } else { node.rest };
                }
            }
        }
        kinds
    }
}
