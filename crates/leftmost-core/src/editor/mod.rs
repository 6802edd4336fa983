//! What an editor shows of a file and does to it, for `leftmost lsp` and `leftmost fmt`. Places are in bytes.
//!
//! A [`GrammarFile`] is a grammar that is being written, and a [`TextFile`] is a text in a grammar's language.
//! This module is not stable: `leftmost` does not export it.

mod actions;
mod format;
mod grammar_file;
mod hints;
mod hover;
mod items;
mod names;
mod operators;
mod remark;
#[cfg(test)]
mod tests;
mod text_file;
mod values;

pub use crate::notation::WordKind;
pub use format::format;
pub use grammar_file::GrammarFile;
pub use items::imports;
pub use remark::{Level, Remark};
pub use text_file::TextFile;
pub use values::{Action, Edit, Heading, HeadingKind};
