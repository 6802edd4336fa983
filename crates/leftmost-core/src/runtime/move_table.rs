//! The moves that have been learnt, laid out for the parser's inner loop.
//!
//! Rows and moves are added as they are first needed, so the most used ones lie together.

use std::collections::HashMap;

use super::ladder::Template;
use super::mixer::Mixing;

/// A ladder, or a ladder and what has been seen and tried since. It is where its row starts: a state plus a kind of
/// token is the index of a cell.
pub(crate) type State = u32;
/// The empty ladder.
pub(crate) const NO_LADDER: State = 0;
/// A cell is the index of a move, or this plus the state to look up with one more token.
pub(crate) const ASKS: u32 = 1 << 31;
/// The entries of a move are copied this many at a time.
pub(crate) const BLOCK: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Effect {
    /// Only what the other fields say.
    Plain,
    /// Then a group starts. `next` is the number of its entrance.
    Enters,
    /// Then a group has ended.
    Leaves,
    Accepts,
    /// From here on, nothing moves. For this one, `next` is the number of a fork.
    Scouts,
    Fails,
    /// The cell has not been filled yet.
    Unknown,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(align(32))]
pub(crate) struct Move {
    /// The ladder on top afterwards, or [`NO_LADDER`] for the one that was under it.
    pub(crate) next: State,
    /// The ladder to leave under that one, if any.
    pub(crate) kept: State,
    /// How many calls of `kept` have more to read.
    pub(crate) depth: u32,
    /// What it writes: its first block, how many entries, and which of them is the token.
    pub(crate) block: u32,
    pub(crate) entry_count: u32,
    pub(crate) token_at: u32,
    pub(crate) effect: Effect,
    pub(crate) reads_token: bool,
    /// The token is the base of `next`.
    pub(crate) opens: bool,
    /// Another move may be right, so it leaves a point of retry.
    pub(crate) has_rival: bool,
}

/// Some entries of a move. Each mask is all ones if the size of its node lacks the entries since the ladder's base.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(crate) struct Block {
    pub(crate) entries: [u64; BLOCK],
    pub(crate) masks: [u64; BLOCK],
}

pub(crate) struct MoveTable {
    /// The cells of a row.
    width: usize,
    pub(crate) cells: Vec<u32>,
    /// The first is that of a new cell.
    pub(crate) moves: Vec<Move>,
    move_numbers: HashMap<Move, u32, Mixing>,
    /// The first is for the moves that write nothing.
    pub(crate) blocks: Vec<Block>,
    first_blocks: HashMap<Template, u32, Mixing>,
}

impl Move {
    /// A move that writes nothing and leaves no frame.
    pub(crate) const fn only(effect: Effect, next: u32) -> Self {
        Self {
            next,
            kept: NO_LADDER,
            depth: 0,
            block: 0,
            entry_count: 0,
            token_at: 0,
            effect,
            reads_token: false,
            opens: false,
            has_rival: false,
        }
    }
}

impl MoveTable {
    pub(crate) fn new(width: usize) -> Self {
        Self {
            width,
            cells: Vec::new(),
            moves: vec![Move::only(Effect::Unknown, NO_LADDER)],
            move_numbers: HashMap::default(),
            blocks: vec![Block::default()],
            first_blocks: HashMap::default(),
        }
    }

    pub(crate) fn add_row(&mut self) -> State {
        self.cells.resize(self.cells.len() + self.width, 0);
        (self.cells.len() - self.width) as State
    }

    /// A state that is only ever looked up with this kind of token, and so needs one cell. There must be a row.
    pub(crate) fn add_cell(&mut self, kind: u16) -> State {
        self.cells.push(0);
        (self.cells.len() - 1 - usize::from(kind)) as State
    }

    /// The cell that holds a move.
    pub(crate) fn holding(&mut self, made: Move) -> u32 {
        let moves = &mut self.moves;
        *self.move_numbers.entry(made).or_insert_with(|| {
            moves.push(made);
            moves.len() as u32 - 1
        })
    }

    /// Whether the cell of this index holds a move that has a rival.
    pub(crate) fn is_open(&self, index: u32) -> bool {
        let found = self.moves.get(self.cells[index as usize] as usize);
        found.is_some_and(|found| found.has_rival)
    }

    /// The index of the first of the blocks that hold these entries.
    pub(crate) fn first_block(&mut self, template: Template) -> u32 {
        if template.is_empty() {
            return 0;
        }
        let blocks = &mut self.blocks;
        *self
            .first_blocks
            .entry(template)
            .or_insert_with_key(|template| {
                let first = blocks.len() as u32;
                for entries in template.chunks(BLOCK) {
                    let mut block = Block::default();
                    for (index, &(entry, is_from_base)) in entries.iter().enumerate() {
                        block.entries[index] = entry;
                        block.masks[index] = if is_from_base { u64::MAX } else { 0 };
                    }
                    blocks.push(block);
                }
                first
            })
    }

    /// Its memory, in units of 64 bytes.
    pub(crate) fn size(&self) -> usize {
        self.cells.len() / 16 + 2 * (self.moves.len() + self.blocks.len())
    }
}
