//! Writes a grammar as text, so that reading the text back gives the same grammar.

mod convert;
mod leftmost;
#[cfg(test)]
mod tests;
mod textbook;
mod yacc;

pub use convert::Conversion;

use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;

use super::size::Size;
use crate::diagnostic::{Diagnostic, Error, Location, Severity};
use crate::grammar::{
    Associativity, Grammar, NonterminalId, Notation, Reference, RuleId, WrittenRule,
};
use crate::wording::{Language, foreign::too_large_to_write};

/// The alternatives of a nonterminal share a line when they fit in this many columns.
const LINE_WIDTH: usize = 80;
/// A longer left side does not push the other arrows to the right.
const WIDEST_ALIGNED: usize = 24;

impl Grammar {
    /// The grammar as text: in the textbook notation if it was read in it, and otherwise as `.lm`.
    /// Reading it back gives the same rules, in the same order. It fails if the text would be too large
    /// to read.
    pub fn to_text(&self) -> Result<String, Error> {
        readable(match self.notation {
            Notation::Textbook => textbook::write(self),
            Notation::Leftmost => leftmost::write(self),
            _ => self.to_readable_lm(),
        })
    }

    /// Other notations allow patterns that `.lm` refuses, such as one that matches the empty string.
    /// Those are left out, with the reason in a comment, so that the text still reads back.
    fn to_readable_lm(&self) -> String {
        const ROUNDS: usize = 3;
        let mut grammar = Cow::Borrowed(self);
        let comment = |label: &str, fault: &Diagnostic| {
            let reason = fault.message().in_language(Language::English);
            format!("// {label}: {}.\n", reason.replace(char::is_control, " "))
        };
        let doubt = self.missing.parser.iter();
        let mut comments: String = doubt.map(|fault| comment("Warning", fault)).collect();
        for round in 1..=ROUNDS {
            let Err(error) = crate::lexer::lint(&grammar) else {
                break;
            };
            let mut at_fault = Vec::new();
            for fault in error
                .diagnostics()
                .iter()
                .filter(|fault| fault.severity() == Severity::Error)
            {
                comments += &comment("A pattern is left out", fault);
                at_fault.extend(fault.location().map(Location::range));
            }
            grammar
                .to_mut()
                .tokens
                .retain(|token| round < ROUNDS && !at_fault.contains(&token.span.range()));
        }
        comments + &leftmost::write(&grammar)
    }
}

/// The text, unless it is past the limits on reading a grammar.
fn readable(text: String) -> Result<String, Error> {
    match Size::default().add(&text) {
        Ok(()) => Ok(text),
        Err(cause) => {
            Err(Diagnostic::error("limit", too_large_to_write(cause.message().clone())).into())
        }
    }
}

/// The written rules with their left sides.
fn written_rules(grammar: &Grammar) -> impl Iterator<Item = (NonterminalId, &WrittenRule)> {
    grammar
        .written
        .iter()
        .enumerate()
        .map(|(index, rule)| (grammar.bnf[RuleId::new(index)].lhs, rule))
}

fn directive(associativity: Associativity) -> &'static str {
    match associativity {
        Associativity::Left => "%left",
        Associativity::Right => "%right",
        Associativity::None => "%nonassoc",
    }
}

/// The `%start`, precedence and `%greedy` lines, each ended by `close`.
fn directives(grammar: &Grammar, spell: &impl Fn(&Reference) -> String, close: &str) -> String {
    let mut text = String::new();
    let mut line = |name: &str, operands: Vec<String>| {
        if !operands.is_empty() {
            text += &format!("{name} {}{close}\n", operands.join(" "));
        }
    };
    let start = grammar.bnf.start();
    if written_rules(grammar)
        .next()
        .is_some_and(|(first, _)| first != start)
    {
        line(
            "%start",
            vec![spell(&Reference::Name(grammar[start].name.clone()))],
        );
    }
    for level in &grammar.levels {
        line(
            directive(level.associativity),
            level.members.iter().map(spell).collect(),
        );
    }
    let greedy = grammar.terminals.iter().filter(|terminal| terminal.greedy);
    line(
        "%greedy",
        greedy.map(|terminal| spell(&terminal.reference)).collect(),
    );
    text
}

/// Lays out `(left side, alternative)` pairs, with neighbours of one left side as one definition.
fn definitions(rules: &[(String, String)], arrow: &str, close: &str) -> String {
    let widths = rules.iter().map(|(head, _)| head.width());
    let column = widths
        .filter(|&width| width <= WIDEST_ALIGNED)
        .max()
        .unwrap_or(0);
    let mut text = String::new();
    for group in rules.chunk_by(|one, next| one.0 == next.0) {
        let head = &group[0].0;
        let alternatives: Vec<&str> = group.iter().map(|(_, body)| &**body).collect();
        let width: usize = alternatives.iter().map(|body| body.width() + 3).sum();
        let separator = if column + width <= LINE_WIDTH {
            " | ".to_owned()
        } else {
            format!("\n{}| ", " ".repeat(column + arrow.width()))
        };
        let padding = " ".repeat(column.saturating_sub(head.width()));
        text += &format!(
            "{head}{padding} {arrow} {}{close}\n",
            alternatives.join(&separator)
        );
    }
    text
}

/// The parts that are not empty, with a blank line between them.
fn paragraphs(parts: &[String]) -> String {
    let parts: Vec<&str> = parts
        .iter()
        .map(|part| &**part)
        .filter(|part| !part.is_empty())
        .collect();
    parts.join("\n")
}

/// `text` between double quotes. `control` spells the characters that cannot be shown.
fn quoted(text: &str, control: impl Fn(char) -> String) -> String {
    let escaped = crate::grammar::quoted(text);
    let is_hidden =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    escaped
        .chars()
        .map(|c| {
            if is_hidden(c) {
                control(c)
            } else {
                c.to_string()
            }
        })
        .collect()
}
