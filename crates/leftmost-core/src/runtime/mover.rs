//! The inner loop of a parser that tries: it looks up moves and makes them.
//!
//! Each frame of its stack names the one under it, so the whole stack is a few numbers, and a point of retry keeps
//! them. A slot is used again as soon as neither the parser nor such a point can reach it.

use std::hint::select_unpredictable as select;

use super::move_table::{ASKS, BLOCK, Effect, MoveTable, NO_LADDER, State};
use super::scanner::RawToken;
use super::tape::{LONG, token_entry};

/// The tree is made longer by this many entries at a time.
const GROWTH: usize = 1 << 11;

/// Set in the ladder of the frame under a group's, which only says where the group started. The rest is the ladder that
/// the group began with, and its base is the index of the group's first token.
pub(crate) const GROUP_START: State = 1 << 31;

#[derive(Clone, Copy, Default)]
pub(crate) struct Stack {
    pub(crate) ladder: State,
    /// The index in the tree of that ladder's first token.
    pub(crate) base: u32,
    /// The slot of the stack under it.
    pub(crate) below: u32,
    /// How many calls down there have more to read.
    pub(crate) depth: u32,
}

/// Where a parser is, between two moves.
#[derive(Clone, Copy, Default)]
pub(crate) struct Progress {
    pub(crate) stack: Stack,
    /// The index of the next token.
    pub(crate) position: u32,
    /// The entries of the tree so far.
    pub(crate) written: u32,
}

/// A cell of the table of moves: a state, and the index of the token to look it up with.
#[derive(Clone, Copy, Default)]
pub(crate) struct Cell {
    pub(crate) state: State,
    pub(crate) token: u32,
}

impl Cell {
    #[inline(always)]
    pub(crate) fn index(self, tokens: &[RawToken]) -> u32 {
        self.state + u32::from(tokens[self.token as usize].kind)
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Retry {
    pub(crate) at: Progress,
    /// That of the move that was made.
    pub(crate) cell: Cell,
    /// The slots before this one are in use, by it or by an earlier point.
    pub(crate) floor: u32,
    /// The furthest token at which that move has led to a failure.
    pub(crate) reach: u32,
}

/// Why the loop stopped.
#[derive(Clone, Copy)]
pub(crate) enum Pause {
    /// It has come to a move with this effect and this `next`, from a ladder with this base.
    Made(Effect, u32, u32),
    /// The next move needs more room, and would leave the tree with this many entries.
    Cramped(usize),
    TooDeep,
    /// The one cell that it was to look up asks for another token.
    Asked,
}

/// Its vectors are longer than what they hold, so that a move can write first and decide afterwards what to keep.
#[derive(Default)]
pub(crate) struct Mover {
    pub(crate) at: Progress,
    /// The next to look up.
    pub(crate) cell: Cell,
    pub(crate) entries: Vec<u64>,
    pub(crate) frames: Vec<Stack>,
    /// The slots before this one are kept for points of retry.
    pub(crate) floor: u32,
    retries: Vec<Retry>,
    retry_count: usize,
    /// The cells that have been looked up.
    pub(crate) steps: usize,
}

impl Mover {
    /// Makes moves until one needs more than this loop, or with `ONE` until it has looked up one cell.
    #[inline(always)]
    pub(crate) fn run<const BUILD: bool, const ONE: bool>(
        &mut self,
        table: &MoveTable,
        tokens: &[RawToken],
        nesting: u32,
    ) -> Pause {
        let (entries, frames) = (&mut self.entries[..], &mut self.frames[..]);
        let (retries, blocks) = (&mut self.retries[..], &table.blocks[..]);
        let (cells, moves) = (&table.cells[..], &table.moves[..]);
        let (mut at, mut cell, mut floor) = (self.at, self.cell, self.floor);
        let (mut retry_count, mut steps) = (self.retry_count, self.steps);
        let pause = loop {
            steps += 1;
            let held = cells[cell.index(tokens) as usize];
            let Some(next) = moves.get(held as usize) else {
                (cell.state, cell.token) = (held - ASKS, cell.token + 1);
                if ONE {
                    break Pause::Asked;
                }
                continue;
            };
            if next.effect >= Effect::Scouts {
                break Pause::Made(next.effect, next.next, 0);
            }
            let (written, count) = (at.written as usize, next.entry_count as usize);
            let under = at.stack.below + 1;
            let slot = floor.max(under);
            let (Some(frame), Some(retry)) =
                (frames.get_mut(slot as usize), retries.get_mut(retry_count))
            else {
                break Pause::Cramped(written + count);
            };
            if BUILD {
                let Some(room) = entries.get_mut(written..written + count + BLOCK) else {
                    break Pause::Cramped(written + count);
                };
                let since_base = u64::from(at.written - at.stack.base);
                let (mut index, mut done) = (next.block as usize, 0);
                loop {
                    let block = &blocks[index];
                    let made: [u64; BLOCK] = std::array::from_fn(|at| {
                        block.entries[at] + (block.masks[at] & since_base)
                    });
                    room[done..done + BLOCK].copy_from_slice(&made);
                    (index, done) = (index + 1, done + BLOCK);
                    if done >= count {
                        break;
                    }
                }
                // A move that does not read the token puts it after its entries, where it is written over.
                let token = tokens[at.position as usize];
                let length = LONG.min((token.end - token.start) as usize);
                room[next.token_at as usize] =
                    token_entry(token.kind, token.start as usize, length);
            }
            if next.has_rival {
                floor = slot;
                *retry = Retry {
                    at,
                    cell,
                    floor,
                    reach: 0,
                };
                retry_count += 1;
            }
            *frame = Stack {
                ladder: next.kept,
                ..at.stack
            };
            let (base, token_at) = (at.stack.base, at.written.wrapping_add(next.token_at));
            let pushed = Stack {
                ladder: next.next,
                base: select(next.opens, token_at, base),
                below: select(next.kept != NO_LADDER, slot, at.stack.below),
                depth: at.stack.depth + next.depth,
            };
            let popped = frames[at.stack.below as usize];
            let pops = next.next == NO_LADDER;
            at.stack = Stack {
                ladder: select(pops, popped.ladder, pushed.ladder),
                base: select(pops, popped.base, pushed.base),
                below: select(pops, popped.below, pushed.below),
                depth: select(pops, popped.depth, pushed.depth),
            };
            at.written = at.written.wrapping_add(next.entry_count);
            at.position += u32::from(next.reads_token);
            if pushed.depth > nesting {
                break Pause::TooDeep;
            }
            (cell.state, cell.token) = (at.stack.ladder, at.position);
            if ONE || next.effect != Effect::Plain {
                break Pause::Made(next.effect, next.next, base);
            }
        };
        (self.at, self.cell, self.floor) = (at, cell, floor);
        (self.retry_count, self.steps) = (retry_count, steps);
        pause
    }

    /// Goes on with the ladder on top.
    #[inline(always)]
    pub(crate) fn resume(&mut self) {
        self.cell = Cell {
            state: self.at.stack.ladder,
            token: self.at.position,
        };
    }

    /// Makes room for one more move, after which the tree has this many entries.
    #[cold]
    pub(crate) fn make_room(&mut self, entries: usize) {
        let roomy = (entries + GROWTH).min(self.entries.capacity());
        let length = self.entries.len().max(entries + BLOCK).max(roomy);
        self.entries.resize(length, 0);
        let slots = self.floor.max(self.at.stack.below) as usize + 64;
        self.frames
            .resize(self.frames.len().max(slots), Stack::default());
        let retries = self.retries.len().max(self.retry_count + 64);
        self.retries.resize(retries, Retry::default());
    }

    /// Puts the top of the stack in a frame, and starts another.
    #[inline(always)]
    pub(crate) fn push(&mut self, ladder: State, base: u32) {
        let below = self.floor.max(self.at.stack.below + 1);
        if below as usize >= self.frames.len() {
            self.make_room(0);
        }
        self.frames[below as usize] = self.at.stack;
        self.at.stack = Stack {
            ladder,
            base,
            below,
            depth: self.at.stack.depth,
        };
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self) {
        self.at.stack = self.frames[self.at.stack.below as usize];
    }

    pub(crate) fn leave_retry(&mut self, cell: Cell) {
        self.make_room(0);
        self.floor = self.floor.max(self.at.stack.below + 1);
        self.retries[self.retry_count] = Retry {
            at: self.at,
            cell,
            floor: self.floor,
            reach: 0,
        };
        self.retry_count += 1;
    }

    pub(crate) fn retries(&self) -> &[Retry] {
        &self.retries[..self.retry_count]
    }

    #[inline(always)]
    pub(crate) fn last_retry(&mut self) -> Option<&mut Retry> {
        self.retries.get_mut(self.retry_count.wrapping_sub(1))
    }

    /// Removes the last point of retry. The slots before `kept` stay as they are, whatever the others need.
    #[inline(always)]
    pub(crate) fn pop_retry(&mut self, kept: u32) -> Option<Retry> {
        let retry = *self.last_retry()?;
        self.retry_count -= 1;
        self.floor = kept;
        if let Some(earlier) = self.last_retry() {
            earlier.reach = earlier.reach.max(retry.reach);
            self.floor = kept.max(earlier.floor);
        }
        Some(retry)
    }
}
