//! A whole input as tokens, from any lexer.

use std::ops::Range;

use super::scanner::{END, RawToken};

#[derive(Clone, Debug, Default)]
pub(crate) struct Scanned {
    /// The last is [`END`].
    pub(crate) tokens: Vec<RawToken>,
    // if prediction
    /// How many of the first tokens a parse has shown to start a sentence.
    pub(crate) viable: usize,
    // end if
    // if stateful
    /// The invalid tokens whose cause is known, in order.
    pub(crate) flaws: Vec<(RawToken, Flaw)>,
    /// The first token that entered a mode which is never left, or else the first bracket of a layout with no closer.
    pub(crate) first_opener: Option<RawToken>,
    /// The token that entered the mode in which the input ends.
    pub(crate) last_opener: Option<RawToken>,
    /// An error at the end is put on `last_opener` only if one of these would do there. Empty for always.
    pub(crate) closers: Vec<u16>,
    // end if
}

// if stateful
/// Why a lexer found no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    /// What this token opens has no end.
    Unclosed(RawToken),
    TooManyModes,
    /// A recursive token takes more work than is allowed.
    TooAmbiguous,
    /// A line is less indented than the one before, but like no line around it.
    UnknownLevel,
    /// Which of two lines is more indented depends on the width of a tab.
    MixedIndentation,
}
// end if

impl Scanned {
    #[allow(
        clippy::needless_update,
        reason = "only some lexers have the other fields"
    )]
    pub(crate) fn new(tokens: Vec<RawToken>) -> Self {
        Self {
            tokens,
            ..Self::default()
        }
    }

    /// The tokens of another lexer, up to the first [`END`]. It fails with the index of one that is out of
    /// order, or is not a part of `text`.
    pub(crate) fn given(
        text: &str,
        given: &mut dyn Iterator<Item = (u16, Range<usize>)>,
    ) -> Result<Self, usize> {
        let mut tokens = Vec::with_capacity(given.size_hint().0.min(text.len()) + 1);
        let mut last_end = 0;
        for (kind, span) in given.take_while(|(kind, _)| *kind != END) {
            if span.start < last_end || text.get(span.clone()).is_none() {
                return Err(tokens.len());
            }
            last_end = span.end;
            tokens.push(RawToken::new(kind, span.start, span.end));
        }
        tokens.push(RawToken::new(END, text.len(), text.len()));
        Ok(Self::new(tokens))
    }

    // if stateful
    /// What the lexer knows of an error at `found`, where one of `expected` should have been.
    pub(crate) fn flaw_at(&self, found: RawToken, expected: &[u16]) -> Option<Flaw> {
        let is_at_end = self
            .tokens
            .last()
            .is_some_and(|end| end.start == found.start);
        if is_at_end && self.last_opener.is_some() {
            let would_close =
                self.closers.is_empty() || self.closers.iter().any(|kind| expected.contains(kind));
            return self.last_opener.filter(|_| would_close).map(Flaw::Unclosed);
        }
        let first = self
            .flaws
            .partition_point(|(token, _)| token.start < found.start);
        let here = self.flaws[first..]
            .iter()
            .take_while(|(token, _)| token.start == found.start);
        here.filter(|(token, _)| *token == found)
            .map(|(_, flaw)| *flaw)
            .next()
    }
    // end if
}
