//! Lexers that have a state, ANTLR's lexers, and the user's own.

mod antlr;
mod files;
mod indentation;
mod large;
mod modes;
mod reference;
mod toml;

use leftmost::{EngineChoice, Grammar, PieceKind, Pieces, Source};

use crate::parser;

const LETTER: &str = include_str!("../../../../../examples/letter.lm");

/// The names of the tokens, with `!` for invalid text.
#[track_caller]
fn kinds(grammar: &Grammar, text: &str) -> String {
    let source = Source::new("input", text);
    let pieces = Pieces::new(grammar, &source).unwrap();
    assert_eq!(
        String::from_iter(pieces.iter().map(|piece| piece.text())),
        text
    );
    let names = pieces.iter().filter_map(|piece| match piece.kind() {
        PieceKind::Token(terminal) => Some(terminal.name()),
        PieceKind::Invalid => Some("!"),
        _ => None,
    });
    Vec::from_iter(names).join(" ")
}

/// Each syntax error as `input:line:column: …`. Both engines must give the same first one.
#[track_caller]
fn errors(grammar: &Grammar, text: &str) -> Vec<String> {
    let [all, first] = [EngineChoice::Deterministic, EngineChoice::General].map(|engine| {
        let parser = parser(grammar, engine);
        let parse = parser.parse(&Source::new("input", text)).unwrap();
        let errors = parse
            .diagnostics()
            .iter()
            .filter(|found| found.code() == "syntax");
        Vec::from_iter(errors.map(|error| {
            let place = error.location().unwrap();
            format!(
                "{}:{} {}",
                place.line(),
                place.column(),
                error.message().in_language(leftmost::Language::English)
            )
        }))
    });
    assert_eq!(all.first(), first.first(), "{text}");
    all
}

#[track_caller]
fn refusal(text: &str) -> String {
    let mut options = leftmost::ReadOptions::default();
    options.notation = Some(leftmost::Notation::Leftmost);
    Grammar::read(&Source::new("g.lm", text), &options)
        .unwrap_err()
        .to_string()
}
