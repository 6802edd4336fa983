//! A lexer for the targets whose scanner has no state.

use super::automaton::{Automaton, blame_size};
use super::dfa::Dfa;
use super::patterns::Need;
use super::tables;
use crate::diagnostic::{Diagnostic, Error};
use crate::grammar::{Grammar, Pattern};
use crate::limits;
use crate::runtime::longest::END_BYTE;
use crate::runtime::scanner::Lexicon;
use crate::source::Span;
use crate::text::Text;
use crate::wording::tokens as say;

/// The tables, or an error that names what needs a state. Two forms of ANTLR's are replaced by something close
/// instead, with a word in `warnings`: a comment that nests, and `EOF` after a loop.
pub(crate) fn compile_stateless(
    grammar: &Grammar,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Lexicon, Error> {
    let refuse = |feature: Text, span: Span| {
        let error = Diagnostic::error("target", say::only_in_rust(feature));
        Err(error.at(&grammar.source, span).into())
    };
    if let Some(indentation) = &grammar.indentation {
        return refuse(say::indentation(), indentation.span);
    }
    let mut grammar = grammar.clone();
    for token in &mut grammar.tokens {
        if let Pattern::Antlr(pattern) = &token.pattern
            && let Some(nested) = pattern.nested.clone()
        {
            token.pattern = nested;
            warnings.push(
                Diagnostic::warning("recursive-token", say::must_balance())
                    .at(&grammar.source, token.span),
            );
        }
    }
    let mut automaton = Automaton::new(&grammar)?;
    if automaton.is_too_large {
        let feature = say::large_lexer(limits::LEXER_STATES);
        let error = Diagnostic::error("target", say::only_in_rust(feature));
        return Err(blame_size(error, &grammar, automaton.patterns()));
    }
    let mut end_reader = None;
    for pattern in automaton.patterns() {
        match pattern.need() {
            Some(Need::End) if grammar.has_antlr_lexer => {
                end_reader = end_reader.or(Some(pattern.span))
            }
            Some(need) => return refuse(need.name(), pattern.span),
            None => {}
        }
    }
    if let Some(span) = end_reader {
        if !end_anywhere(&mut automaton.determinised.dfa) {
            return refuse(Need::End.name(), span);
        }
        warnings
            .push(Diagnostic::note("loop-to-eof", say::loop_to_end()).at(&grammar.source, span));
    }
    Ok(tables::plain(&grammar, automaton))
}

/// Lets a token end wherever the end of the input could end it, so that `'#' ~[\n]* EOF` is read without its `EOF`.
/// It gives false if some state can read nothing but that end, as the token would then match too much.
fn end_anywhere(dfa: &mut Dfa) -> bool {
    for state in 1..dfa.rows.len() {
        let ended = usize::from(std::mem::take(&mut dfa.rows[state][usize::from(END_BYTE)]));
        if ended != 0 && dfa.rows[state] == [0; 256] {
            return false;
        }
        if dfa.accepts[state] == 0 && !dfa.starts.contains(&(state as u16)) {
            dfa.accepts[state] = dfa.accepts[ended];
        }
    }
    true
}
