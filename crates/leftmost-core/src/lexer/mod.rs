//! Compiles a grammar's tokens to one DFA over bytes.
//!
//! The longest match wins; on a tie a literal beats a regex, and an earlier regex a later one. The
//! result may depend on the lexer's own state, and never on what the parser expects. Recursive patterns are left
//! out of the DFA, and so are all the patterns if it would be too large.

mod automaton;
mod determinise;
mod dfa;
mod left_out;
mod lint;
mod nfa;
mod patterns;
#[cfg(feature = "full")]
mod respell;
mod simplify;
mod stateless;
mod tables;
#[cfg(test)]
mod tests;

pub(crate) use lint::lint;
pub(crate) use stateless::compile_stateless;
#[cfg(feature = "full")]
pub(crate) use {automaton::modes, lint::findings, respell::in_lm_terms};

use crate::advice;
use crate::diagnostic::{Diagnostic, Error};
use crate::grammar::Grammar;
use crate::runtime::scanner::Lexicon;
use crate::text::Text;
use crate::wording;
use automaton::Automaton;

/// The tables that the scanner runs.
pub(crate) fn compile(grammar: &Grammar) -> Result<Lexicon, Error> {
    ensure_patterns(grammar)?;
    let automaton = Automaton::new(grammar)?;
    if grammar.indentation.is_some()
        || automaton.is_too_large
        || automaton
            .patterns()
            .iter()
            .any(|pattern| pattern.need().is_some())
    {
        tables::stateful(grammar, automaton)
    } else {
        Ok(tables::plain(grammar, automaton))
    }
}

/// Tables that match nothing, for a parser that is given its tokens.
pub(crate) fn without_patterns(grammar: &Grammar) -> Result<Lexicon, Error> {
    patterns::within_limit(grammar.terminals.len())?;
    Ok(tables::plain(grammar, Automaton::of(grammar, Vec::new())?))
}

/// Fails unless it is known what text each terminal of the rules is.
pub(crate) fn ensure_patterns(grammar: &Grammar) -> Result<(), Error> {
    grammar.missing.ensure_lexer()?;
    let (used, patterned) = (lint::used(grammar), lint::patterned(grammar));
    let mut bare = grammar
        .bnf
        .terminals()
        .filter(|terminal| used[terminal.index()] && !patterned[terminal.index()])
        .peekable();
    let Some(&first) = bare.peek() else {
        return Ok(());
    };
    let names = Text::join(
        bare.take(5)
            .map(|terminal| Text::code(&grammar[terminal].name)),
        ", ",
    );
    let error = Diagnostic::error("no-pattern", wording::parse::no_pattern(names))
        .with_help(advice::no_pattern_help());
    Err(error.at(&grammar.source, grammar[first].span).into())
}
