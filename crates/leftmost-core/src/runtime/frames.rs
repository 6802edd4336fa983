//! The stack of a parser that can go back.
//!
//! Each frame names the one under it, so the whole stack is three numbers, and a point of retry keeps them. A slot
//! is used again as soon as neither the parser nor such a point can reach it.

use super::moves::State;

#[derive(Clone, Copy, Default)]
pub(crate) struct Stack {
    pub(crate) chain: State,
    /// The index in the tree of that chain's first token.
    pub(crate) base: u32,
    /// The slot of the frame under it.
    pub(crate) below: u32,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Frame {
    pub(crate) stack: Stack,
    /// How many calls have more to read, in it and under it.
    pub(crate) depth: u32,
    /// The index of the next token when it was put away.
    pub(crate) position: u32,
}

/// All that changes as the parser moves.
#[derive(Clone, Copy)]
pub(crate) struct Progress {
    pub(crate) stack: Stack,
    /// The index of the next token.
    pub(crate) position: u32,
    /// The entries of the tree so far.
    pub(crate) written: u32,
}
