//! A word of a grammar's text or of an input, as an editor colours it.

use crate::grammar::Reference;
use crate::source::Span;

#[derive(Clone, Debug)]
pub(crate) struct Word {
    pub(crate) span: Span,
    pub(crate) kind: WordKind,
    /// The symbol that it names.
    pub(crate) symbol: Option<Reference>,
    /// Whether the symbol is defined here.
    pub(crate) defines: bool,
}

/// What an editor colours a word as.
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordKind {
    Nonterminal,
    /// Any other name.
    Token,
    Keyword,
    String,
    Number,
    Pattern,
    Comment,
    /// Also the name of a field or of a mode.
    Label,
    Sign,
    Invalid,
}

impl Word {
    pub(crate) fn new(span: Span, kind: WordKind) -> Self {
        Self {
            span,
            kind,
            symbol: None,
            defines: false,
        }
    }

    /// A name counts as a token until it is found to have a rule.
    pub(super) fn naming(span: Span, symbol: Reference, defines: bool) -> Self {
        let kind = if let Reference::Name(_) = symbol {
            WordKind::Token
        } else {
            WordKind::String
        };
        Self {
            span,
            kind,
            symbol: Some(symbol),
            defines,
        }
    }
}

impl WordKind {
    /// Its name in the page's style sheet.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Nonterminal => "nonterminal",
            Self::Token => "token",
            Self::Keyword => "keyword",
            Self::String => "string",
            Self::Number => "number",
            Self::Pattern => "pattern",
            Self::Comment => "comment",
            Self::Label => "label",
            Self::Sign => "sign",
            Self::Invalid => "invalid",
        }
    }
}
