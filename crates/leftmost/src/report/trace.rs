//! The trace of the pushdown automaton, as a table and as JSON.

use serde_json::{Value, json};

use super::document::{Block, Document, Table};
use super::spell::Speller;
use crate::grammar::{Grammar, TerminalId};
use crate::parse::{Action, Trace, TraceStep};
use crate::runtime::scanner::{END, Token};
use crate::wording::{self, Language, Style, Text, clipped, parse as say};

/// A trace, and what it takes to show it.
pub(crate) struct ShownTrace<'a> {
    pub(crate) trace: &'a Trace,
    pub(crate) grammar: &'a Grammar,
    pub(crate) text: &'a str,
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
        let row = |step: &TraceStep| {
            let mut stack = step.stack.clone();
            if !self.top_on_right {
                stack.reverse();
            }
            if let Action::Expand(rule) = step.action
                && self.grammar.is_written(rule)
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

        if let Some(TraceStep {
            stack,
            position,
            action: Action::Conflict(rules),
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
            .map(|&token| token_name(self.grammar, self.text, token))
            .collect();
        let row = |step: &TraceStep| {
            let stack: Vec<&str> = step
                .stack
                .iter()
                .rev()
                .map(|&symbol| self.grammar.name(symbol))
                .collect();
            let action = self.action(&step.action).in_language(Language::English);
            let mut row =
                json!({ "stack": stack, "input": names[step.position..], "action": action });
            match &step.action {
                Action::Expand(rule) => row["rule"] = rule.number().into(),
                Action::Conflict(rules) => {
                    row["rules"] = rules.iter().map(|rule| rule.number()).collect()
                }
                _ => {}
            }
            row
        };
        self.trace.steps.iter().map(row).collect()
    }

    pub(crate) fn action(&self, action: &Action) -> Text {
        match action {
            Action::Expand(rule) => Text::formula(self.speller.rule(*rule)),
            Action::Match(terminal) => {
                say::matches(Text::formula(self.speller.terminal(*terminal)))
            }
            Action::Accept => say::accepts().styled(Style::GOOD),
            Action::Fail => say::fails().styled(Style::BAD),
            Action::Conflict(_) => say::conflict_mark().styled(Style::BAD),
        }
    }

    pub(crate) fn word(&self, token: Token) -> String {
        if token.kind == END {
            self.speller.terminal(TerminalId::END)
        } else {
            clipped(token.text(self.text))
        }
    }
}

/// The name of a token's terminal, or its text if it is no token.
pub(super) fn token_name<'a>(grammar: &'a Grammar, text: &'a str, token: Token) -> &'a str {
    grammar
        .terminals
        .get(usize::from(token.kind))
        .map_or(token.text(text), |terminal| &terminal.name)
}
