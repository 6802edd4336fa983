//! Whom a document is for.

use crate::grammar::Grammar;
use crate::grammar::spell::{END_MARKER, Speller};
use crate::text::Text;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Audience<'a> {
    /// Whoever ran the job, and can run it again with other options. They write this end marker.
    User(&'a str),
    /// The reader of a worked solution, which has this end marker and speaks of no command.
    Handout(&'a str),
}

impl<'a> Audience<'a> {
    /// JSON follows no convention.
    pub(super) const PROGRAM: Self = Self::User(END_MARKER);

    pub(super) fn speller(self, grammar: &'a Grammar) -> Speller<'a> {
        Speller::new(grammar, self.end_marker())
    }

    pub(super) fn end_marker(self) -> &'a str {
        let (Self::User(end_marker) | Self::Handout(end_marker)) = self;
        end_marker
    }

    /// `fact`, and then `advice` if the reader can follow it.
    pub(super) fn advised(self, fact: Text, advice: Text) -> Text {
        match self {
            Self::User(_) => fact.then(" ").then(advice),
            Self::Handout(_) => fact,
        }
    }
}
