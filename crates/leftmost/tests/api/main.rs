//! The library, through its public interface.

mod ambiguity;
mod contract;
mod decision;
mod engines;
mod examples;
mod json;
mod layers;
mod levels;
mod lexer;
mod limits;
mod notation;
mod prediction;
mod reading;
mod signatures;
mod stored;
mod tokens;
mod values;

use leftmost::{EngineChoice, Grammar, Parser, ParserOptions};

fn grammar(text: &str) -> Grammar {
    text.parse().unwrap()
}

fn parser(grammar: &Grammar, engine: EngineChoice) -> Parser<'_> {
    let mut options = ParserOptions::default();
    options.engine = Some(engine);
    Parser::new(grammar, &options).unwrap()
}
