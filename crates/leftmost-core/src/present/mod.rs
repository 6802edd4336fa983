//! Results as documents, and one renderer for each format.
//!
//! What is shown here was computed by the modules above. A worked solution only calls their jobs.

mod ambiguity;
mod audience;
mod check;
pub(crate) mod click;
mod compare;
mod diagram;
mod document;
mod explain;
mod faults;
mod fix;
mod lookahead;
mod lr;
mod parse;
mod pieces;
mod places;
mod profile;
mod railroad;
mod render;
mod rewrite;
mod sample;
mod search;
mod trace;
mod tree;

pub(crate) use check::names::{Names, cell_question};
pub use document::Document;
pub(crate) use document::{Block, Drawing, DrawnKind, DrawnNode, Table};
pub use explain::{ExplainOptions, Explanation, Part, Why};
pub use parse::ParseView;
pub use railroad::Railroads;
pub use render::RenderOptions;
pub(crate) use render::STYLE_SHEET;
pub(crate) use trace::ShownTrace;
