//! One renderer for each format. In all of them a user's text stays text.

mod columns;
mod diagram;
mod dot;
mod html;
mod latex;
mod latex_layout;
mod latex_table;
mod latex_text;
mod latex_tree;
mod line;
mod markdown;
mod options;
mod svg;
mod text;
mod text_page;
mod text_table;
mod text_tree;
mod xml;

#[cfg(test)]
mod tests;

pub(super) use dot::escape_label;
pub(crate) use html::STYLE_SHEET;
pub use options::RenderOptions;
