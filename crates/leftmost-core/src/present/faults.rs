//! The syntax errors of a parse, as diagnostics and as JSON.

use serde_json::{Value, json};

use super::trace::token_name;
use crate::advice;
use crate::diagnostic::{Diagnostic, Location};
use crate::grammar::spell::end_last;
use crate::grammar::{Reference, Resolution, TerminalId};
use crate::parse::Parse;
use crate::runtime::abridging::abridged;
use crate::runtime::fault::{Fault, MAX_ERRORS, Repair};
use crate::runtime::scanned::Flaw;
use crate::runtime::scanner::{END, RawToken};
use crate::runtime::stateful::MOST_MODES;
use crate::source::Span;
use crate::text::{Language, Text};
use crate::wording::{self, clipped, parse as say};

impl Parse<'_> {
    /// Its syntax errors, with the warnings and notes about this input.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.diagnostics.get_or_init(|| self.remarks())
    }

    /// One for each of [`Self::errors`], without the notes and warnings, which can take a second parse to find.
    pub fn error_diagnostics(&self) -> Vec<Diagnostic> {
        self.faults
            .iter()
            .map(|fault| self.diagnostic(fault))
            .collect()
    }

    fn remarks(&self) -> Vec<Diagnostic> {
        let mut diagnostics = Vec::from_iter(self.source().encoding_note());
        diagnostics.extend(self.error_diagnostics());
        if self.faults.len() == MAX_ERRORS {
            diagnostics.push(Diagnostic::note(
                "too-many-errors",
                say::too_many_errors(MAX_ERRORS),
            ));
        }
        diagnostics.extend(self.greed_note());
        // Where the order of alternatives counts, the tree is no guess.
        let is_ordered =
            self.parser.grammar.resolution == Resolution::Order && self.trees().len() == 1;
        if !is_ordered && self.is_ambiguous() {
            let warning = Diagnostic::warning("ambiguous", say::several_trees())
                .at(self.source(), Span::default());
            diagnostics.push(if self.trees().len() > 1 {
                warning
            } else {
                warning.with_help(advice::several_trees_help())
            });
        }
        diagnostics
    }

    /// An error at the end of the input lies just after the last token, and not on a blank line.
    fn span(&self, token: RawToken) -> Span {
        let end = self.source().text()[..token.end as usize].trim_end().len();
        if token.kind == END {
            Span::new(end, end)
        } else {
            Span {
                start: token.start,
                end: token.end,
            }
        }
    }

    pub(super) fn error_json(&self, fault: &Fault) -> Value {
        let (grammar, source, found) = (self.parser.grammar, self.source(), fault.found);
        let place = Location::new(
            source,
            Span {
                start: fault.place().start,
                end: fault.place().end,
            },
        );
        let expected: Vec<&str> = fault
            .expected
            .iter()
            .map(|&kind| &*grammar.terminals[usize::from(kind)].name)
            .collect();
        json!({
            "line": place.line(),
            "column": place.column(),
            "offset": source.file_offset(place.range().start),
            "found": clipped(token_name(grammar, source.text(), found)),
            "expected": expected,
            "text": clipped(&source.text()[place.range()]),
            "repair": self.repair(fault).map(|repair| repair.in_language(Language::English)),
        })
    }

    fn diagnostic(&self, fault: &Fault) -> Diagnostic {
        let nameable = self.parser.nameable();
        let (rules, kinds) = abridged(
            &nameable.firsts,
            self.parser.grammar.terminals.len(),
            &fault.expected,
        );
        let terminals = end_last(
            kinds
                .into_iter()
                .map(|kind| TerminalId::new(usize::from(kind))),
        );
        let rules = rules.into_iter().map(|index| nameable.names[index].clone());
        let expected = if fault.expected.is_empty() {
            say::nothing()
        } else {
            Text::list(
                rules.chain(terminals.into_iter().map(|id| self.terminal(id))),
                wording::or(),
            )
        };
        let message = if let Some(flaw) = fault.flaw {
            flaw_message(flaw, self.source().text())
        } else if usize::from(fault.found.kind) < self.parser.grammar.terminals.len() {
            say::expected_found(expected, self.token(fault.found))
        } else {
            say::not_a_token(self.token(fault.found), expected)
        };
        let error =
            Diagnostic::error("syntax", message).at(self.source(), self.span(fault.place()));
        match self.repair(fault) {
            Some(repair) => error.with_help(repair),
            None => error,
        }
    }

    fn repair(&self, fault: &Fault) -> Option<Text> {
        if fault.flaw.is_some() {
            return None;
        }
        let place = |token| Location::new(self.source(), self.span(token));
        let supplied = |kind| self.terminal(TerminalId::new(usize::from(kind)));
        Some(match fault.repair {
            Repair::Insert { kind, before } if before == fault.found => {
                say::missing(supplied(kind))
            }
            Repair::Insert { kind, before } => say::missing_before(
                supplied(kind),
                self.token(before),
                place(before).line(),
                place(before).column(),
            ),
            Repair::Delete(token) if token == fault.found => say::unexpected(self.token(token)),
            Repair::Delete(token) => say::unexpected_at(
                self.token(token),
                place(token).line(),
                place(token).column(),
            ),
            Repair::Replace { token, kind } => say::replaced(
                self.token(token),
                place(token).line(),
                place(token).column(),
                supplied(kind),
            ),
            Repair::Skip | Repair::TooDeep => return None,
        })
    }

    fn terminal(&self, id: TerminalId) -> Text {
        match &self.parser.grammar[id].reference {
            Reference::End => say::end_of_input(),
            Reference::Literal(literal) => Text::code(&literal.text),
            Reference::Name(name) => Text::formula(name),
        }
    }

    /// Whether it is a named token with nothing to see, such as a line end or an indent.
    fn has_only_a_name(&self, token: RawToken) -> bool {
        let terminal = self.parser.grammar.terminals.get(usize::from(token.kind));
        terminal.is_some_and(|it| matches!(it.reference, Reference::Name(_)))
            && token.text(self.source().text()).trim().is_empty()
    }

    fn token(&self, token: RawToken) -> Text {
        if token.kind == END {
            say::end_of_input()
        } else if self.has_only_a_name(token) {
            self.terminal(TerminalId::new(usize::from(token.kind)))
        } else {
            Text::code(clipped(&self.source().text()[self.span(token).range()]))
        }
    }
}

pub(super) fn flaw_message(flaw: Flaw, text: &str) -> Text {
    match flaw {
        Flaw::Unclosed(opener) => {
            wording::tokens::never_closed(Text::code(clipped(opener.text(text))))
        }
        Flaw::TooManyModes => wording::tokens::modes_too_deep(MOST_MODES),
        Flaw::TooAmbiguous => wording::tokens::too_ambiguous(),
        Flaw::UnknownLevel => wording::tokens::unknown_level(),
        Flaw::MixedIndentation => wording::tokens::mixed_indentation(),
    }
}
