//! The moves that have been learnt, laid out for the parser's inner loop.

use super::chain::Template;

/// A chain, or a chain and what has been seen and tried since.
pub(crate) type State = u32;
/// The empty chain.
pub(crate) const NO_CHAIN: State = 0;
/// The entries of a move are copied this many at a time.
pub(crate) const BLOCK: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Effect {
    /// Only what the other fields say.
    Plain,
    /// Then a group starts. `next` is the number of its entrance.
    Enters,
    /// Then a group has ended.
    Leaves,
    Accepts,
    /// From here on, nothing moves. This one looks up `next` with one more token.
    Asks,
    /// `next` is the number of a fork.
    Scouts,
    Fails,
}

/// In [`Move::flags`]: it reads the token.
pub(crate) const READS: u8 = 1;
/// The token is the base of `next`.
pub(crate) const OPENS: u8 = 2;
/// Another move may be right, so it leaves a point of retry.
pub(crate) const HAS_RIVAL: u8 = 4;

#[derive(Clone, Copy)]
#[repr(align(32))]
pub(crate) struct Move {
    key: u64,
    /// The chain on top afterwards, or [`NO_CHAIN`] for the one that was under it.
    pub(crate) next: State,
    /// The chain to leave under that one, if any.
    pub(crate) kept: State,
    /// What it writes: its first block, how many entries, and which of them is the token.
    pub(crate) block: u32,
    pub(crate) entry_count: u32,
    pub(crate) token_at: u32,
    /// How many calls of `kept` have more to read.
    pub(crate) depth: u16,
    pub(crate) effect: Effect,
    pub(crate) flags: u8,
}

/// Some entries of a move. Each mask is all ones if the size of its node lacks the entries since the chain's base.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(crate) struct Block {
    pub(crate) entries: [u64; BLOCK],
    pub(crate) masks: [u64; BLOCK],
}

pub(crate) struct MoveTable {
    /// Open addressing. A free slot has the key 0.
    slots: Vec<Move>,
    /// In the order in which they came. The first are the most used, so they get the first pick of the slots.
    keys: Vec<u64>,
    /// The first is for the moves that write nothing.
    pub(crate) blocks: Vec<Block>,
}

impl Move {
    /// A move that writes nothing and leaves no frame.
    pub(crate) const fn only(effect: Effect, next: u32) -> Self {
        Self {
            key: 0,
            next,
            kept: NO_CHAIN,
            block: 0,
            entry_count: 0,
            token_at: 0,
            depth: 0,
            effect,
            flags: 0,
        }
    }
}

const FREE: Move = Move::only(Effect::Fails, NO_CHAIN);

impl Default for MoveTable {
    fn default() -> Self {
        Self {
            slots: vec![FREE; 256],
            keys: Vec::new(),
            blocks: vec![Block::default()],
        }
    }
}

impl MoveTable {
    #[inline(always)]
    pub(crate) fn find(&self, state: State, kind: u16) -> Option<&Move> {
        let key = cell_key(state, kind);
        let mask = self.slots.len().wrapping_sub(1);
        let mut index = first_slot(key);
        loop {
            let slot = &self.slots[index & mask];
            if slot.key == key {
                return Some(slot);
            }
            if slot.key == 0 {
                return None;
            }
            index += 1;
        }
    }

    pub(crate) fn set(&mut self, state: State, kind: u16, new: Move) {
        let key = cell_key(state, kind);
        let index = place(&self.slots, key);
        if self.slots[index].key == 0 {
            self.keys.push(key);
        }
        self.slots[index] = Move { key, ..new };
        if 2 * self.keys.len() > self.slots.len() {
            let factor = if self.slots.len() < 1 << 16 { 4 } else { 2 };
            let mut larger = vec![FREE; factor * self.slots.len()];
            for &key in &self.keys {
                let index = place(&larger, key);
                larger[index] = self.slots[place(&self.slots, key)];
            }
            self.slots = larger;
        }
    }

    /// Adds the blocks of a move, and gives the index of the first.
    pub(crate) fn add_blocks(&mut self, template: &Template) -> u32 {
        let first = self.blocks.len() as u32;
        for entries in template.chunks(BLOCK) {
            let mut block = Block::default();
            for (index, &(entry, is_from_base)) in entries.iter().enumerate() {
                block.entries[index] = entry;
                block.masks[index] = if is_from_base { u64::MAX } else { 0 };
            }
            self.blocks.push(block);
        }
        if template.is_empty() { 0 } else { first }
    }
}

#[inline(always)]
pub(crate) fn cell_key(state: State, kind: u16) -> u64 {
    (u64::from(kind) + 1) << 32 | u64::from(state)
}

#[inline(always)]
fn first_slot(key: u64) -> usize {
    (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 36) as usize
}

/// The slot that has the key, or else the free one where it belongs.
fn place(slots: &[Move], key: u64) -> usize {
    let mut index = first_slot(key) & (slots.len() - 1);
    while slots[index].key != key && slots[index].key != 0 {
        index = (index + 1) & (slots.len() - 1);
    }
    index
}
