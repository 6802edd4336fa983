//! Results as documents, and one renderer for each format.

mod ambiguity;
mod audience;
mod check;
mod compare;
mod document;
mod explain;
mod faults;
mod fix;
mod lookahead;
mod parse;
mod render;
mod rewrite;
mod sample;
mod search;
mod spell;
mod trace;
mod tree;

pub use ambiguity::Ambiguity;
pub(crate) use check::cell_question;
pub(crate) use check::names::Names;
pub use check::{Cells, Check, CheckOptions};
pub use compare::Comparison;
pub use document::Document;
pub(crate) use document::{Block, Drawing, DrawnKind, DrawnNode, Table};
pub use explain::{Epsilon, ExplainOptions, Explanation, Part, Why};
pub use fix::Fix;
pub use lookahead::{Lookahead, LookaheadOptions};
pub use parse::ParseView;
pub use render::{RenderOptions, printable};
pub(crate) use render::{STYLE_SHEET, code_span};
pub use sample::{Sample, SampleOptions};
pub(crate) use spell::{EMPTY, END_MARKER, Speller, end_last, spaced};
pub(crate) use trace::ShownTrace;
