//! The tokens of an input.

use std::fmt;
use std::ops::Range;

use crate::diagnostic::Location;
use crate::grammar::{Grammar, Terminal, TerminalId};
use crate::runtime::scanner::RawToken;
use crate::source::{Source, Span};

/// A token of an input. The end of the input is one too, with no text.
///
/// ```
/// use leftmost::{Grammar, Parser, ParserOptions, Source};
///
/// let grammar: Grammar = "E -> E + nb | nb".parse()?;
/// let parser = Parser::new(&grammar, &ParserOptions::default())?;
/// let source = Source::new("input", "12 + ?");
/// let tokens = parser.tokens(&source)?;
/// let named = tokens.iter().map(|token| (token.terminal().map(|it| it.name()), token.text()));
/// assert!(named.eq([(Some("nb"), "12"), (Some("+"), "+"), (None, "?"), (Some("$"), "")]));
/// # Ok::<(), leftmost::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) source: &'a Source,
    pub(super) raw: RawToken,
}

impl<'a> Token<'a> {
    /// Its terminal, or `None` for text that is no token.
    pub fn terminal(&self) -> Option<Terminal<'a>> {
        Some(Terminal::new(
            self.grammar,
            terminal_of(self.grammar, self.raw)?,
        ))
    }

    /// Its bytes in [`Source::text`].
    pub fn span(&self) -> Range<usize> {
        self.raw.start as usize..self.raw.end as usize
    }

    /// Its text.
    pub fn text(&self) -> &'a str {
        self.raw.text(self.source.text())
    }

    /// Its line and column.
    pub fn location(&self) -> Location {
        Location::new(
            self.source,
            Span {
                start: self.raw.start,
                end: self.raw.end,
            },
        )
    }
}

impl fmt::Debug for Token<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:?}@{:?}", self.text(), self.span())
    }
}

pub(crate) fn terminal_of(grammar: &Grammar, token: RawToken) -> Option<TerminalId> {
    let kind = usize::from(token.kind);
    (kind < grammar.terminals.len()).then(|| TerminalId::new(kind))
}
