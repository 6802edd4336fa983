//! Reads ANTLR 4 grammars, with those that they import and the lexer that `tokenVocab` names.
//!
//! What cannot be carried over never stops the reading: it is a [`gaps::Gap`].

mod files;
mod gaps;
#[cfg(feature = "full")]
mod kinds;
mod parser;
mod patterns;
mod properties;
mod rules;
mod syntax;
#[cfg(test)]
mod tests;
mod vocabulary;
mod words;

#[cfg(feature = "full")]
pub(super) use kinds::words_of;

use super::ReadOptions;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Draft, Resolution};
use crate::source::Source;
use words::G4Words;

pub(super) fn read(source: &Source, options: &ReadOptions) -> Draft {
    let mut draft = Draft::default();
    if let Err(error) = fill(&mut draft, source, options) {
        draft.diagnostics.push(error);
    }
    draft
}

/// Whether the text opens with `grammar Name;`, after any comments.
pub(super) fn looks_like(source: &Source) -> bool {
    parser::heading(&mut G4Words::new(source)).is_ok()
}

fn fill(draft: &mut Draft, source: &Source, options: &ReadOptions) -> Result<(), Diagnostic> {
    let files = files::load(source, options.loader.as_ref(), draft)?;
    let definitions = files::definitions(&files)?;
    for definition in &definitions {
        for (gap, span) in &definition.rule.gaps {
            gap.report(draft, &definition.file.source, *span);
        }
    }
    (draft.has_antlr_lexer, draft.resolution) = (true, Resolution::Order);
    let vocabulary = vocabulary::declare(&files, &definitions, draft)?;
    rules::convert(&definitions, &vocabulary, draft)?;
    if options.start.is_none() {
        draft.diagnostics.extend(rules::other_entry(&definitions));
    }
    Ok(())
}
