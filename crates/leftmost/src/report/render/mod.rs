//! One renderer for each format. In all of them a user's text stays text.

mod columns;
mod dot;
mod html;
mod latex;
mod latex_text;
mod line;
mod markdown;
mod svg;
mod text;
mod text_table;
mod text_tree;

#[cfg(test)]
mod tests;

pub(crate) use html::STYLE_SHEET;
pub use line::printable;
pub(crate) use markdown::code_span;

use crate::wording::Language;

/// How to render a [`Document`](super::Document).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RenderOptions {
    /// English by default.
    pub language: Language,
    /// The columns that plain text may take, 100 by default.
    pub width: usize,
    /// Whether plain text carries a terminal's colour codes. Off by default.
    pub colour: bool,
    /// Whether LaTeX and HTML are just the content, to go inside another document. Off by default.
    pub fragment: bool,
}

impl Default for RenderOptions {
    fn default() -> Self {
        Self {
            language: Language::default(),
            width: 100,
            colour: false,
            fragment: false,
        }
    }
}
