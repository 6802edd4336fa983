//! What each word of a `.lm` file is, from the words around it alone.

use super::words::{LmWord, split};
use crate::grammar::{Literal, Reference};
use crate::notation::word::{Word, WordKind};
use crate::source::Source;

pub(in crate::notation) fn words_of(source: &Source) -> Vec<Word> {
    let words = split(source).0;
    let at = |index: usize| words.get(index).map(|(word, _)| word);
    // The directive before a run of names.
    let mut directive = "";
    let mut found = Vec::new();
    for (index, (word, span)) in words.iter().enumerate() {
        let is_followed_by = |sign| at(index + 1) == Some(&LmWord::Sign(sign));
        let plain = |kind| Word::new(*span, kind);
        found.push(match word {
            LmWord::Name(name) if is_followed_by('=') => {
                Word::naming(*span, Reference::Name(name.clone()), true)
            }
            LmWord::Name(_) if matches!(directive, "resolve" | "not") => plain(WordKind::Keyword),
            LmWord::Name(name) if name == "nested" && at(index + 2) == Some(&LmWord::Ellipsis) => {
                plain(WordKind::Keyword)
            }
            LmWord::Name(_)
                if is_followed_by(':') || matches!(directive, "mode" | "push" | "switch") =>
            {
                plain(WordKind::Label)
            }
            LmWord::Name(name) => Word::naming(
                *span,
                Reference::Name(name.clone()),
                matches!(directive, "token" | "indent"),
            ),
            LmWord::Literal { .. } if directive == "import" => plain(WordKind::String),
            LmWord::Literal {
                text, ignore_case, ..
            } => {
                let literal = Literal {
                    text: text.clone(),
                    ignore_case: *ignore_case,
                };
                Word::naming(*span, Reference::Literal(literal), false)
            }
            LmWord::Regex(_) => plain(WordKind::Pattern),
            LmWord::Directive(_) => plain(WordKind::Keyword),
            LmWord::Label(_) => plain(WordKind::Label),
            LmWord::Sign(_) | LmWord::Ellipsis => plain(WordKind::Sign),
            LmWord::Broken => plain(WordKind::Invalid),
            LmWord::End => break,
        });
        directive = match word {
            LmWord::Directive(name) => name,
            LmWord::Name(_) | LmWord::Literal { .. }
                if matches!(directive, "mode" | "token" | "indent") =>
            {
                directive
            }
            _ => "",
        };
    }
    found
}
