//! What the reports of the searches have in common.

use super::audience::Audience;
use super::document::Block;
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::search::has_declarations;
use crate::wording::{Text, search as say};

/// The verdict of a search that could not tell, with how far it looked.
pub(super) fn undecided(verdict: Text, extent: Option<Text>, audience: Audience) -> Block {
    let fact = Text::join([verdict].into_iter().chain(extent), " ");
    Block::Verdict(false, audience.advised(fact, say::raise_budget()))
}

/// The note that an answer leaves the declarations aside, if there are any.
pub(super) fn rules_alone(grammars: &[&Grammar]) -> Vec<Diagnostic> {
    let note =
        || Diagnostic::note("rules-alone", say::rules_alone()).with_help(say::rules_alone_help());
    Vec::from_iter(grammars.iter().copied().any(has_declarations).then(note))
}
