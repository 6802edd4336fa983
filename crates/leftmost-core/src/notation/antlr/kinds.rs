//! What each word of a `.g4` file is, from the words around it alone.

use super::words::G4Words;
use crate::grammar::{Literal, Reference};
use crate::notation::word::{Word, WordKind};
use crate::source::Source;

const KEYWORDS: [&str; 12] = [
    "grammar", "lexer", "parser", "import", "fragment", "options", "tokens", "channels", "mode",
    "returns", "locals", "EOF",
];

pub(in crate::notation) fn words_of(source: &Source) -> Vec<Word> {
    let (mut words, mut found) = (G4Words::new(source), Vec::new());
    // From `->` to the end of its alternative.
    let mut in_commands = false;
    while let Some(first) = words.rest().chars().next() {
        let start = words.offset();
        if let Some((name, span)) = (!words.word().is_empty())
            .then(|| words.name().ok())
            .flatten()
        {
            let is_label = words.sees("=")
                || words.sees("+=")
                || source.text()[..start].trim_end().ends_with('#');
            found.push(if in_commands || KEYWORDS.contains(&&*name) {
                Word::new(span, WordKind::Keyword)
            } else if is_label {
                Word::new(span, WordKind::Label)
            } else {
                Word::naming(span, Reference::Name(name), words.sees(":"))
            });
            continue;
        }
        in_commands = words.sees("->") || in_commands && !matches!(first, ';' | '|');
        let word = match first {
            '\'' => words.literal().map(|points| {
                let text = String::from_iter(points.into_iter().filter_map(char::from_u32));
                Word::naming(
                    words.since(start),
                    Reference::Literal(Literal::exact(&text)),
                    false,
                )
            }),
            '[' => words
                .set()
                .map(|_| Word::new(words.since(start), WordKind::Pattern)),
            '{' => words
                .code(b'{', b'}')
                .map(|_| Word::new(words.since(start), WordKind::Comment)),
            _ => words
                .expect(&first.to_string())
                .map(|()| Word::new(words.since(start), WordKind::Sign)),
        };
        found.push(word.unwrap_or_else(|_| {
            words.eat(words.rest().lines().next().unwrap_or_default());
            Word::new(words.since(start), WordKind::Invalid)
        }));
    }
    found
}
