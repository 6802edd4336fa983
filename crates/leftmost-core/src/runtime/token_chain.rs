//! The tables of a DFA that goes from one token straight into the next.
//!
//! Where the lexer's DFA accepts and has no way on, the chain has the edge that the next token's start state has.
//! That edge leads to a copy of its target, whose number tells that a match has just ended:
//!
//! ```text
//! byte     i         f       ␣           (          x
//! state    I    →    IF  →   SPACE″  →   OPEN′  →   NAME″       ″ after a token, ′ after skipped text
//! ```
//!
//! So a run takes no branch that depends on where tokens end. A state also knows the mode and the class of the last
//! token. What no table can do, such as backing up or nesting modes, is left to the scanners.

use std::sync::Arc;

/// A cell for a match that a scanner must find again.
pub(crate) const UNSURE: u16 = 0;
/// A cell for a match that ends before this byte, and that a scanner must obey.
pub(crate) const MATCHED: u16 = 1;
/// The first state. Those that have a leap come first.
pub(crate) const FIRST_STATE: u16 = 2;

#[derive(Clone, Debug)]
pub(crate) struct Chain {
    /// For each byte, a cell for each state. The next state then waits for only one load, and for no arithmetic.
    pub(crate) columns: Box<[Arc<[u16]>; 256]>,
    /// For each state, the kind of a token that ends there.
    pub(crate) kinds: Vec<u16>,
    // if stateful
    /// For each kind of token, whether all its patterns push or pop. The last such token made the push that is owed.
    pub(crate) uses_stack: Vec<bool>,
    // end if
    pub(crate) links: Vec<Link>,
    /// For each mode, a row with the start state for each class of last token.
    pub(crate) starts: Vec<u16>,
    /// For the states from [`FIRST_STATE`] on.
    pub(crate) leaps: Vec<Leap>,
    /// From this state on, the byte that was just read is the first of a match.
    pub(crate) after_match: u16,
    /// From this one on, the match before it is also kept.
    pub(crate) after_token: u16,
}

/// What a state is to the scanners.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Link {
    pub(crate) situation: Situation,
    /// What the lexer's DFA accepts there.
    pub(crate) accept: u16,
}

/// What a state knows of the matches before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Situation {
    pub(crate) mode: u16,
    pub(crate) last_class: u16,
    /// The main mode was left by a push that is on no stack yet. So a tag or a string is entered and left by table.
    pub(crate) owes_push: bool,
}

/// The few bytes that matter in a state, as in a string or a comment. After a run of any others, the last one alone
/// decides the next state.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Leap {
    /// Each is repeated, to be compared with a block of the text.
    pub(crate) stops: [[u8; 16]; 4],
    /// 0x80 in each byte if all that is beyond ASCII matters too, and else 0.
    pub(crate) high_bits: [u8; 16],
}
