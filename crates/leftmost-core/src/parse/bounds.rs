//! The limits on parsing one input, and the errors for passing them.

use crate::advice;
use crate::budget::Exhausted;
use crate::diagnostic::{Diagnostic, Error};
use crate::limits;
use crate::source::Source;
use crate::wording::parse as say;

/// The most nodes and tokens in the tree of a text.
pub(super) fn tree_size(text: &str) -> usize {
    limits::TREE_SIZE + limits::TREE_SIZE_A_BYTE * text.len()
}

pub(super) fn too_large(text: &str) -> Error {
    Diagnostic::error("limit", say::parse_too_large(tree_size(text)))
        .with_help(say::parse_too_large_help())
        .into()
}

pub(crate) fn output_too_large(limit: usize) -> Error {
    Diagnostic::error("limit", say::output_too_large(limit))
        .with_help(advice::output_too_large_help())
        .into()
}

pub(super) fn gives_up(_: Exhausted) -> Error {
    Diagnostic::error("limit", say::general_gives_up())
        .with_help(advice::general_gives_up_help())
        .into()
}

pub(super) fn within_limit(source: &Source) -> Result<&str, Error> {
    if source.text().len() > limits::INPUT_BYTES {
        return Err(
            Diagnostic::error("limit", say::input_too_large(limits::INPUT_BYTES >> 20)).into(),
        );
    }
    Ok(source.text())
}
