//! Keeps the trees of groups when the parser goes back over them.
//!
//! A *group* is what follows an opening bracket, up to the bracket that closes it. Where the grammar's brackets always
//! pair, that end depends on the tokens alone. So a group has one outcome for each function that reads it, and
//! `( big ) "x" | ( big ) "y"` need not parse `big` twice.

use super::memo::Memo;
use super::move_table::State;

/// A group of fewer tokens is as quick to parse again.
const FEWEST_TOKENS: u32 = 4;

#[derive(Clone, Copy)]
pub(crate) struct Group {
    /// The ladder at the start of its function.
    pub(crate) ladder: State,
    /// Its tokens and its entries, as ranges.
    pub(crate) tokens: (u32, u32),
    pub(crate) entries: (u32, u32),
}

#[derive(Default)]
pub(crate) struct Groups {
    /// Those in the tree, in the order of their ends.
    built: Vec<Group>,
    /// Those that were taken out of it. Their entries are in `entries`.
    undone: Vec<Group>,
    /// The index in `undone`, by ladder and first token.
    indices: Option<Memo>,
    entries: Vec<u64>,
    /// No undone group has a token from here on.
    undone_before: u32,
}

impl Groups {
    #[inline]
    pub(crate) fn note(&mut self, group: Group) {
        if group.tokens.1 - group.tokens.0 >= FEWEST_TOKENS {
            self.built.push(group);
        }
    }

    /// The parser will never go back over those so far.
    #[inline]
    pub(crate) fn forget_built(&mut self) {
        self.built.clear();
    }

    /// Takes out the groups that start after the token of this index. `tree` is `None` if none is being built.
    /// Gives how many entries were copied.
    #[inline]
    pub(crate) fn undo(&mut self, position: u32, tree: Option<&[u64]>) -> usize {
        match self.built.last() {
            Some(last) if last.tokens.0 > position => self.take_out(position, tree),
            _ => 0,
        }
    }

    fn take_out(&mut self, position: u32, tree: Option<&[u64]>) -> usize {
        if position >= self.undone_before {
            self.undone.clear();
            self.entries.clear();
            self.indices = None;
        }
        let indices = self.indices.get_or_insert_with(Memo::default);
        let held = self.entries.len();
        // The last group whose entries were copied, as where it was in the tree and where it is now.
        let mut outer = (u32::MAX, 0);
        while let Some(mut group) = self.built.pop_if(|group| group.tokens.0 > position) {
            if let Some(tree) = tree {
                let (start, end) = group.entries;
                if start < outer.0 {
                    outer = (start, self.entries.len() as u32);
                    self.entries.extend(&tree[start as usize..end as usize]);
                }
                group.entries = (start - outer.0 + outer.1, end - outer.0 + outer.1);
            }
            self.undone_before = self.undone_before.max(group.tokens.1);
            indices.insert(key(group.ladder, group.tokens.0), self.undone.len() as u32);
            self.undone.push(group);
        }
        self.entries.len() - held
    }

    /// The undone group that this ladder read from this token on.
    #[inline]
    pub(crate) fn find(&self, ladder: State, position: u32) -> Option<Group> {
        if position >= self.undone_before {
            return None;
        }
        let index = self.indices.as_ref()?.get(key(ladder, position))?;
        Some(self.undone[index as usize])
    }

    pub(crate) fn entries_of(&self, undone: Group) -> &[u64] {
        &self.entries[undone.entries.0 as usize..undone.entries.1 as usize]
    }
}

fn key(ladder: State, position: u32) -> u64 {
    u64::from(ladder) << 32 | u64::from(position)
}
