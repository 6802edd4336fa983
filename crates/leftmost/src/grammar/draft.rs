//! A grammar as a reader hands it over: names not yet resolved, shapes not yet lowered.

use super::{Associativity, Element, Literal, Missing, NonterminalId, Shape, Token, WrittenRule};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;
use crate::wording::grammar as say;

/// What a rule or an element counts for in [`limits::EXPANDED_BYTES`], besides its names.
const ITEM_BYTES: usize = 16;

#[derive(Clone, Debug, Default)]
pub(crate) struct Draft {
    /// One for each alternative, in the order written. They come in through [`Self::add_rule`].
    pub(crate) rules: Vec<DraftRule>,
    /// What they count for in [`limits::EXPANDED_BYTES`].
    pub(crate) expanded: usize,
    /// The rules instead, from a reader that has numbered their symbols itself.
    pub(crate) numbered: NumberedRules,
    /// In the order written. A literal needs no entry to match its own text.
    pub(crate) tokens: Vec<Token<Reference>>,
    /// Terminals declared without a pattern. They come first, in this order.
    pub(crate) terminals: Vec<(Reference, Span)>,
    /// Precedence levels, the loosest first.
    pub(crate) levels: Vec<(Associativity, Vec<(Reference, Span)>)>,
    /// Terminals on which a nonterminal that could end goes on.
    pub(crate) greedy: Vec<(Reference, Span)>,
    pub(crate) start: Option<(String, Span)>,
    /// Characters that may end an input as its end marker.
    pub(crate) end_markers: Vec<char>,
    pub(crate) missing: Missing,
    /// What the reader has to say. An error among these stops the build.
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// Rules whose names need no resolving. Terminal `n` is entry `n - 1` of [`Draft::terminals`].
#[derive(Clone, Debug, Default)]
pub(crate) struct NumberedRules {
    /// Each name once, with the place where it first heads a rule.
    pub(crate) nonterminals: Vec<(String, Span)>,
    /// The left side of each rule.
    pub(crate) heads: Vec<NonterminalId>,
    pub(crate) written: Vec<WrittenRule>,
    /// What follows `%prec`, by index of rule.
    pub(crate) precedences: Vec<(usize, (Reference, Span))>,
}

#[derive(Clone, Debug)]
pub(crate) struct DraftRule {
    pub(crate) lhs: String,
    pub(crate) lhs_span: Span,
    pub(crate) rhs: Vec<Element<Reference>>,
    /// The alternative's name in a typed tree.
    pub(crate) label: Option<String>,
    /// What follows `%prec`.
    pub(crate) precedence: Option<(Reference, Span)>,
    /// The alternative's own text.
    pub(crate) span: Span,
}

impl Draft {
    /// Fails as soon as the rules are too many or too large, since each holds copies of its names.
    pub(crate) fn add_rule(&mut self, rule: DraftRule) -> Result<(), Diagnostic> {
        let elements = rule.rhs.iter().map(|element| element.expanded(&rule.lhs));
        let size = ITEM_BYTES + rule.lhs.len() + elements.sum::<usize>();
        self.ensure_room(size)?;
        self.expanded += size;
        self.rules.push(rule);
        Ok(())
    }

    /// Fails unless one more rule of this expanded size can be added.
    pub(crate) fn ensure_room(&self, size: usize) -> Result<(), Diagnostic> {
        let message = if self.rules.len() >= limits::RULES {
            say::too_many_rules(limits::RULES)
        } else if self.expanded + size > limits::EXPANDED_BYTES {
            say::too_large_expanded(limits::EXPANDED_BYTES >> 20)
        } else {
            return Ok(());
        };
        Err(Diagnostic::error("limit", message))
    }
}

impl Element<Reference> {
    /// What it counts for in [`limits::EXPANDED_BYTES`], in a rule of `lhs`.
    pub(crate) fn expanded(&self, lhs: &str) -> usize {
        self.expanded_copies(1, lhs)
    }

    /// Each helper is named after `lhs`, and keeps a copy of the element that it stands for.
    fn expanded_copies(&self, copies: usize, lhs: &str) -> usize {
        let own = copies * (ITEM_BYTES + self.field.as_ref().map_or(0, String::len));
        own + match &self.shape {
            Shape::Symbol(reference) => copies * reference.text().len(),
            Shape::Repeat(item, _) => lhs.len() + item.expanded_copies(copies + 1, lhs),
            Shape::Group(alternatives) => {
                let copies = copies + usize::from(alternatives.len() > 1);
                let items = alternatives.iter().flatten();
                let inner = items.map(|item| item.expanded_copies(copies, lhs));
                lhs.len() + copies * ITEM_BYTES * alternatives.len() + inner.sum::<usize>()
            }
        }
    }
}

impl DraftRule {
    pub(crate) fn new(
        lhs: impl Into<String>,
        lhs_span: Span,
        rhs: Vec<Element<Reference>>,
        span: Span,
    ) -> Self {
        Self {
            lhs: lhs.into(),
            lhs_span,
            rhs,
            label: None,
            precedence: None,
            span,
        }
    }
}

/// How a rule or a declaration refers to a symbol.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Reference {
    /// A nonterminal or a named token.
    Name(String),
    /// The terminal that matches this text. Every terminal of a textbook grammar is one.
    Literal(Literal),
    End,
}

impl Reference {
    pub(crate) fn text(&self) -> &str {
        match self {
            Self::Name(name) => name,
            Self::Literal(literal) => &literal.text,
            Self::End => "$",
        }
    }
}
