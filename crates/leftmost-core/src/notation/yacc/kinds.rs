//! What each word of a yacc file is, from the words around it alone.

use super::words::{YaccWord, split};
use crate::grammar::{Literal, Reference};
use crate::notation::word::{Word, WordKind};
use crate::source::Source;

/// `None` if the text is not made of yacc's words, as Menhir's often is not.
pub(in crate::notation) fn words_of(source: &Source) -> Option<Vec<Word>> {
    let (mut directive, mut found) = ("", Vec::new());
    for (word, span) in split(source).ok()? {
        let plain = |kind| Word::new(span, kind);
        found.push(match word {
            YaccWord::Name(name) => Word::naming(
                span,
                Reference::Name(name.to_owned()),
                directive.ends_with("token"),
            ),
            YaccWord::Character(text) | YaccWord::String(text) => {
                Word::naming(span, Reference::Literal(Literal::exact(text)), false)
            }
            YaccWord::Number { .. } => plain(WordKind::Number),
            YaccWord::Directive(name) => {
                directive = name;
                plain(WordKind::Keyword)
            }
            YaccWord::Divider => {
                directive = "";
                plain(if span.range().len() == 2 {
                    WordKind::Keyword
                } else {
                    WordKind::Comment
                })
            }
            YaccWord::Tag | YaccWord::Field(_) => plain(WordKind::Label),
            YaccWord::Code | YaccWord::Predicate => plain(WordKind::Comment),
            YaccWord::Sign(_) => plain(WordKind::Sign),
            YaccWord::End => break,
        });
    }
    Some(found)
}
