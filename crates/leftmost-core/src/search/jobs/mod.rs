//! The public face of each search: it is run by `new`, and its findings are then values.

mod ambiguity;
mod comparison;
mod fix;
mod lookahead;
mod lr;
mod sample;

pub use ambiguity::Ambiguity;
pub use comparison::Comparison;
pub(crate) use fix::Failure;
pub use fix::Fix;
pub use lookahead::{Lookahead, LookaheadOptions};
pub(crate) use lr::LrRun;
pub use lr::{Lr, LrOptions};
pub use sample::{Sample, SampleOptions};

use super::has_declarations;
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::wording::search as say;

/// The note that an answer leaves the declarations aside, if there are any.
fn rules_alone(grammars: &[&Grammar]) -> Vec<Diagnostic> {
    let note =
        || Diagnostic::note("rules-alone", say::rules_alone()).with_help(say::rules_alone_help());
    if grammars.iter().copied().any(has_declarations) {
        vec![note()]
    } else {
        Vec::new()
    }
}
