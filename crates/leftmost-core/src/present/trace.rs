//! The trace of the pushdown automaton, as a table and as JSON.

use serde_json::{Value, json};

use super::document::{Block, Document, Table};
use crate::analysis::automaton::Configuration;
use crate::analysis::automaton::Move;
use crate::grammar::spell::Speller;
use crate::grammar::{Grammar, TerminalId};
use crate::parse::Trace;
use crate::runtime::scanner::{END, RawToken};
use crate::text::{Language, Style, Text};
use crate::wording::{self, clipped, parse as say};

/// A trace, and what it takes to show it.
pub(crate) struct ShownTrace<'a> {
    pub(crate) trace: &'a Trace<'a>,
    pub(crate) speller: Speller<'a>,
    pub(crate) top_on_right: bool,
}

impl ShownTrace<'_> {
    pub(crate) fn write(&self, document: &mut Document) {
        let words: Vec<String> = self
            .trace
            .tokens
            .iter()
            .map(|&token| self.word(token))
            .collect();
        let mut output: Vec<String> = Vec::new();
        let row = |step: &Configuration| {
            let mut stack = step.stack.clone();
            if !self.top_on_right {
                stack.reverse();
            }
            if let Move::Expand(rule) = step.action
                && self.trace.grammar.is_written(rule)
            {
                output.push(rule.number().to_string());
            }
            let (stack, input) = (
                self.speller.sequence(&stack),
                words[step.position..].join(" "),
            );
            vec![
                Text::formula(stack),
                Text::formula(input),
                self.action(&step.action),
                output.join(", ").into(),
            ]
        };
        let header = vec![say::stack(), say::input(), say::action(), say::output()];
        document.push(Block::Table(Table {
            header,
            rows: self.trace.steps.iter().map(row).collect(),
            ..Table::default()
        }));

        if let Some(Configuration {
            stack,
            position,
            action: Move::Conflict(rules),
        }) = self.trace.steps.last()
        {
            let next = TerminalId::new(usize::from(self.trace.tokens[*position].kind));
            let cell = format!(
                "M[{}, {}]",
                self.speller.symbol(stack[stack.len() - 1]),
                self.speller.member(next)
            );
            let rules = rules
                .iter()
                .map(|&rule| Text::code(self.speller.rule(rule)));
            document.paragraph(say::trace_conflict(cell, Text::list(rules, wording::and())));
        }
    }

    /// The stack has its top first, and the input is the names of its terminals.
    pub(crate) fn to_json(&self) -> Value {
        let names: Vec<&str> = self
            .trace
            .tokens
            .iter()
            .map(|&token| token_name(self.trace.grammar, self.trace.source.text(), token))
            .collect();
        let row = |step: &Configuration| {
            let stack: Vec<&str> = step
                .stack
                .iter()
                .rev()
                .map(|&symbol| self.trace.grammar.name(symbol))
                .collect();
            let action = self.action(&step.action).in_language(Language::English);
            let mut row =
                json!({ "stack": stack, "input": names[step.position..], "action": action });
            match &step.action {
                Move::Expand(rule) => row["rule"] = rule.number().into(),
                Move::Conflict(rules) => {
                    row["rules"] = rules.iter().map(|rule| rule.number()).collect()
                }
                _ => {}
            }
            row
        };
        self.trace.steps.iter().map(row).collect()
    }

    pub(crate) fn action(&self, action: &Move) -> Text {
        match action {
            Move::Expand(rule) => Text::formula(self.speller.rule(*rule)),
            Move::Match(terminal) => say::matches(Text::formula(self.speller.terminal(*terminal))),
            Move::Accept => say::accepts().styled(Style::GOOD),
            Move::Fail => say::fails().styled(Style::BAD),
            Move::Conflict(_) => say::conflict_label().styled(Style::BAD),
        }
    }

    pub(crate) fn word(&self, token: RawToken) -> String {
        word(self.speller, self.trace.source.text(), token)
    }
}

/// The name of a token's terminal, or its text if it is no token.
pub(super) fn token_name<'a>(grammar: &'a Grammar, text: &'a str, token: RawToken) -> &'a str {
    grammar
        .terminals
        .get(usize::from(token.kind))
        .map_or(token.text(text), |terminal| &terminal.name)
}

/// A token of `text` as a trace shows it.
pub(crate) fn word(speller: Speller, text: &str, token: RawToken) -> String {
    if token.kind == END {
        speller.terminal(TerminalId::END)
    } else {
        clipped(token.text(text))
    }
}
