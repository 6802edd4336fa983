//! The tables of the patterns that are left out of a lexer's DFA.
//!
//! No DFA holds a pattern that calls itself. And if the DFA of the others is too large, they are all left out.

use std::borrow::Cow;

use super::subsets::NfaPattern;
use super::threads::Nfa;

/// How many bytes are looked at to rule out a match.
pub(crate) const OPENING: usize = 3;

#[derive(Clone, Debug)]
pub(crate) struct LeftOut {
    /// The DFA has only the tests of what follows a pattern.
    pub(crate) is_all: bool,
    pub(crate) nfa: Nfa,
    /// For each byte, in rising order, a class. No edge tells apart the members of one.
    pub(crate) classes: Cow<'static, [u8]>,
    /// The best first.
    pub(crate) patterns: Cow<'static, [NfaPattern]>,
    /// For each pattern, what a state of the DFA would accept.
    pub(crate) accepts: Cow<'static, [u16]>,
    pub(crate) members: Cow<'static, [u16]>,
    /// For each start state, the range of `members` that has its patterns.
    pub(crate) member_ranges: Cow<'static, [(u32, u32)]>,
    /// For each of the first offsets in a match and each byte, a bit for each pattern that may have it there. Patterns
    /// that are 64 apart share a bit.
    pub(crate) openings: Cow<'static, [u64]>,
    /// For each start state, the bits of its patterns.
    pub(crate) openings_of: Cow<'static, [u64]>,
}

impl LeftOut {
    #[inline(always)]
    pub(crate) fn openings_with(&self, offset: usize, byte: u8) -> u64 {
        self.openings[256 * offset + usize::from(byte)]
    }

    #[inline(always)]
    pub(crate) fn class(&self, byte: u8) -> usize {
        usize::from(self.classes[usize::from(byte)])
    }

    pub(crate) fn class_count(&self) -> usize {
        self.class(u8::MAX) + 1
    }
}
