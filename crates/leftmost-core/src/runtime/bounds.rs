//! How far a run may go.

/// The steps that a run may take for each node of its [`Bounds::size`].
pub(crate) const STEPS_A_NODE: usize = 8;

/// How far a run may go.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    /// The rules that may be unfinished at once. Deeper input is a syntax error.
    pub(crate) nesting: usize,
    /// The entries of the tree and the calls under way. A grammar decides how many a token makes.
    pub(crate) size: usize,
    /// The steps that looking ahead may take.
    pub(crate) work: usize,
}

/// A run went past [`Bounds::size`] or [`Bounds::work`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TooLarge;
