//! How far a run may go.

/// The steps that a run may take for each node of its [`Bounds::size`].
pub(crate) const STEPS_A_NODE: usize = 8;

// if prediction
/// Looking ahead may take two budgets, and another for so many bytes of the input.
const BYTES_A_BUDGET: u64 = 4 << 20;
// end if

/// How far a run may go.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    /// The rules that may be unfinished at once. Deeper input is a syntax error.
    pub(crate) nesting: usize,
    /// The entries of the tree and the calls under way. A grammar decides how many a token makes.
    pub(crate) size: usize,
    // if prediction
    /// The steps that looking ahead may take.
    pub(crate) work: usize,
    // end if
}

// if prediction
impl Bounds {
    /// The work that a budget of so many steps allows on a text of this length.
    pub(crate) fn work_for(budget: u64, bytes: usize) -> usize {
        let work = budget.saturating_mul(2 + bytes as u64 / BYTES_A_BUDGET);
        work.min(usize::MAX as u64 / 2) as usize
    }
}
// end if

/// A run went past its bounds on size or work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TooLarge;
