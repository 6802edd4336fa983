//! Runs a program one token at a time without building anything, for errors and their repair.
//!
//! Stacks are shared and never changed, so a state is one number: it can be kept, compared and
//! resumed for free. Where the driver would look further ahead, the recogniser follows every
//! candidate instead. It thus fails at exactly the first token with which no sentence goes on.

use std::collections::HashMap;
use std::ops::Range;

use super::bounds::STEPS_A_NODE;
use super::program::{ENTRY, FAIL, Op, Program};
use super::scanner::{END, RawToken};
use super::skimming::STRETCH;

/// A set of stacks. Equal sets have equal numbers.
pub(crate) type State = u32;

/// Set in the address of a frame that is a cell in a list of stacks.
const LIST: u32 = 1 << 31;
/// How many of the frames on one frame are kept in its list. A long rule has one for each symbol.
const LISTED: usize = 32;

/// What error recovery asks of a recogniser.
pub(crate) trait Recognise {
    /// The state after a token, if a sentence goes on with it. Nothing follows [`END`].
    fn advance(&mut self, state: State, kind: u16) -> Option<State>;
    /// Reads many tokens at once, where that is quicker and they hold no error. It is given the index of the next token
    /// and the state before it, and gives those at which it lands, with an index of at most `last`.
    fn leap(&mut self, from: (usize, State), last: usize) -> Option<(usize, State)>;
    /// From now on, its states may come from other tokens than those of the text.
    fn leave_the_text(&mut self) {}
    /// If it has grown large, forgets every state but this one, and gives its new number.
    fn renewed(&mut self, _state: State) -> Option<State> {
        None
    }
    /// Whether it has outgrown a run of this size.
    fn exceeds(&self, size: usize) -> bool;
    /// The operations run so far.
    fn work(&self) -> usize;
    /// How many calls are waiting to read more.
    fn depth(&self, state: State) -> usize;
    /// The first `most` tokens of a shortest way to end the sentence.
    fn ending(&mut self, state: State, most: usize) -> Vec<u16>;
}

pub(crate) struct Recogniser<'a> {
    program: &'a Program,
    tokens: &'a [RawToken],
    nesting: usize,
    /// The tokens from which it does not leap, as an error may be near.
    no_leaps: Range<usize>,
    /// Frame 0 is the empty stack.
    frames: Vec<Frame>,
    /// The frames that found the list full, by their address and what is below them.
    unlisted: HashMap<(u32, State), State>,
    pending: Vec<(u32, State)>,
    reached: Vec<State>,
    /// The operations run so far.
    work: usize,
}

#[derive(Clone, Copy, Default)]
struct Frame {
    address: u32,
    below: State,
    depth: u32,
    /// The frames that lie on this one, as a linked list.
    first_above: State,
    next_beside: State,
}

impl<'a> Recogniser<'a> {
    /// The recogniser, and its state before any token.
    pub(crate) fn new(
        program: &'a Program,
        tokens: &'a [RawToken],
        nesting: usize,
    ) -> (Self, State) {
        let mut recogniser = Self {
            program,
            tokens,
            nesting,
            no_leaps: 0..0,
            frames: vec![Frame::default()],
            unlisted: HashMap::new(),
            pending: Vec::new(),
            reached: Vec::new(),
            work: 0,
        };
        let start = recogniser.frame(ENTRY, 0);
        (recogniser, start)
    }

    fn some_stack(&self, state: State) -> Frame {
        let frame = self.frames[state as usize];
        if frame.address & LIST == 0 {
            frame
        } else {
            self.frames[(frame.address & !LIST) as usize]
        }
    }

    fn resume(&mut self, stack: State) {
        let frame = self.frames[stack as usize];
        self.pending.push((frame.address, frame.below));
    }

    /// The stack after the token is taken.
    fn run(&mut self, mut address: u32, mut below: State, kind: u16) -> Option<State> {
        loop {
            self.work += 1;
            match self.program.code[address as usize] {
                Op::Fail => return None,
                Op::Accept => return (kind == END).then_some(0),
                Op::AtEnd if kind != END => return None,
                Op::Expect(wanted) => {
                    return (kind == wanted).then(|| self.waiting_at(address + 1, below));
                }
                Op::Leaf { kind: wanted, .. } => return (kind == wanted).then_some(below),
                // if lookahead
                Op::Candidate(candidate) => {
                    self.pending.push((candidate, below));
                    address += 1;
                }
                // end if
                op => (address, below) = self.step(op, address, below, usize::from(kind)),
            }
        }
    }

    /// Goes past an operation, choosing by `column`.
    fn step(&mut self, op: Op, address: u32, below: State, column: usize) -> (u32, State) {
        let choose = |row: u32| self.program.choices[row as usize + column];
        match op {
            Op::Call(row) => (choose(row), self.waiting_at(address + 1, below)),
            Op::CallLast(row) | Op::Jump(row) => (choose(row), below),
            Op::Return | Op::Finish(_) | Op::Leaf { .. } if below == 0 => (FAIL, 0),
            Op::Return | Op::Finish(_) | Op::Leaf { .. } => (
                self.frames[below as usize].address,
                self.frames[below as usize].below,
            ),
            _ => (address + 1, below),
        }
    }

    /// The stack that goes on at `address`. Code with nothing left to read gets no frame.
    fn waiting_at(&mut self, mut address: u32, below: State) -> State {
        loop {
            match self.program.code[address as usize] {
                Op::Return | Op::Finish(_) => return below,
                Op::Checkpoint
                | Op::CopyCheckpoint(_)
                | Op::DropCheckpoints { .. }
                | Op::Node { .. } => address += 1,
                _ => return self.frame(address, below),
            }
        }
    }

    fn frame(&mut self, address: u32, below: State) -> State {
        let under = self.frames[below as usize];
        let (mut known, mut listed) = (under.first_above, 0);
        while known != 0 {
            if self.frames[known as usize].address == address {
                return known;
            }
            known = self.frames[known as usize].next_beside;
            listed += 1;
        }
        // The frame of the final `Accept` lies under all the others and does not count.
        let depth = under.depth + u32::from(below != 0);
        let new = self.frames.len() as State;
        if listed < LISTED {
            self.frames[below as usize].first_above = new;
        } else {
            let known = *self.unlisted.entry((address, below)).or_insert(new);
            if known != new {
                return known;
            }
        }
        self.frames.push(Frame {
            address,
            below,
            depth,
            first_above: 0,
            next_beside: under.first_above,
        });
        new
    }
}

impl Recognise for Recogniser<'_> {
    fn advance(&mut self, state: State, kind: u16) -> Option<State> {
        let mut rest = state;
        while self.frames[rest as usize].address & LIST != 0 {
            let cell = self.frames[rest as usize];
            self.resume(cell.address & !LIST);
            rest = cell.below;
        }
        self.resume(rest);
        self.reached.clear();
        while let Some((address, below)) = self.pending.pop() {
            let stack = self.run(address, below, kind);
            self.reached.extend(stack);
        }
        self.reached.sort_unstable();
        self.reached.dedup();
        let mut set = self.reached.pop()?;
        while let Some(stack) = self.reached.pop() {
            set = self.frame(stack | LIST, set);
        }
        Some(set)
    }

    fn leap(&mut self, (index, state): (usize, State), last: usize) -> Option<(usize, State)> {
        let top = self.frames[state as usize];
        if self.no_leaps.contains(&index) || last < index + 2 * STRETCH || top.address & LIST != 0 {
            return None;
        }
        let (mut stack, mut below) = (Vec::new(), state);
        while below != 0 {
            stack.push(self.frames[below as usize].address);
            below = self.frames[below as usize].below;
        }
        stack.reverse();
        // The tokens that are read one by one after a leap pay for the copies of the stack.
        let pause = 3 * STRETCH + stack.len();
        let (count, stack) = self
            .program
            .skim(stack, &self.tokens[index..last], self.nesting);
        self.no_leaps = index + count..index + count + pause;
        let state = stack
            .into_iter()
            .fold(0, |below, address| self.waiting_at(address, below));
        (count > 0).then_some((index + count, state))
    }

    /// A frame takes the room of a few entries of a tree.
    fn exceeds(&self, size: usize) -> bool {
        self.work / STEPS_A_NODE > size || self.frames.len() > size / 4
    }

    fn work(&self) -> usize {
        self.work
    }

    fn depth(&self, state: State) -> usize {
        self.frames[self.some_stack(state).below as usize].depth as usize
    }

    fn ending(&mut self, state: State, most: usize) -> Vec<u16> {
        let shortest = usize::from(self.program.lexicon.invalid) + 1;
        let Frame {
            mut address,
            mut below,
            ..
        } = self.some_stack(state);
        let mut kinds = Vec::new();
        // Long runs of empty rules count too, as a shortest sentence can have a huge tree.
        for _ in 0..most.saturating_mul(64) {
            self.work += 1;
            let op = self.program.code[address as usize];
            match op {
                Op::Accept | Op::Fail => break,
                Op::Expect(_) | Op::Leaf { .. } if kinds.len() == most => break,
                Op::Expect(kind) | Op::Leaf { kind, .. } => kinds.push(kind),
                _ => {}
            }
            (address, below) = self.step(op, address, below, shortest);
        }
        kinds
    }
}
