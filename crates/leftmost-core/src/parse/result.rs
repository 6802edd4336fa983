//! What parsing one input gives.

use std::sync::OnceLock;

use super::Parser;
use super::running::OtherTrees;
use super::syntax_error::SyntaxError;
use super::token::Token;
use super::trace::Trace;
use super::tree::Tree;
use crate::diagnostic::{Diagnostic, Error};
use crate::runtime::fault::Fault;
use crate::runtime::scanner::RawToken;
use crate::source::Source;

/// The result of parsing one input: always a tree, and its errors.
#[derive(Clone, Debug)]
pub struct Parse<'p> {
    pub(crate) parser: &'p Parser<'p>,
    pub(super) trees: Vec<Tree<'p>>,
    pub(crate) faults: Vec<Fault>,
    pub(super) others: OtherTrees,
    /// Found when it is first asked for. It is `None` if that is not decided.
    pub(super) is_ambiguous: OnceLock<Option<bool>>,
    /// The tokens, if they came from the user's own lexer.
    pub(super) given_tokens: Option<Vec<RawToken>>,
    /// Worded when they are first asked for.
    pub(crate) diagnostics: OnceLock<Vec<Diagnostic>>,
}

impl<'p> Parse<'p> {
    /// Whether the input is a sentence.
    pub fn is_accepted(&self) -> bool {
        self.faults.is_empty()
    }

    /// The tree. After an error it still holds every token, and those that recovery supplied.
    pub fn tree(&self) -> &Tree<'p> {
        &self.trees[0]
    }

    /// The tree, then the others that [`ParserOptions::trees`](crate::ParserOptions::trees) asked for.
    pub fn trees(&self) -> &[Tree<'p>] {
        &self.trees
    }

    /// Whether the general engine found that the input has several trees. Where prediction may have chosen by order,
    /// this runs Earley's algorithm, within a small part of [`ParserOptions::budget`](crate::ParserOptions::budget).
    pub fn is_ambiguous(&self) -> bool {
        self.ambiguity() == Some(true)
    }

    /// Whether [`Self::is_ambiguous`] is the answer for this input. If not, that is false, and there may be other trees:
    /// the budget ran out, or the engine is [`Rewritten`](crate::Engine::Rewritten), which does not look for them.
    ///
    /// ```
    /// use leftmost::{Grammar, Parser, ParserOptions, Source};
    ///
    /// let grammar: Grammar = "S -> a S a | b S b | a".parse()?;
    /// let parser = Parser::new(&grammar, &ParserOptions::default())?;
    /// let parse = parser.parse(&Source::new("input", "a"))?;
    /// assert!(!parse.is_ambiguous() && parse.is_ambiguity_decided());
    /// # Ok::<(), leftmost::Error>(())
    /// ```
    pub fn is_ambiguity_decided(&self) -> bool {
        self.ambiguity().is_some()
    }

    fn ambiguity(&self) -> Option<bool> {
        let text = self.source().text();
        let decide = || {
            self.parser
                .is_ambiguous(self.others, text, || self.tokens())
        };
        *self.is_ambiguous.get_or_init(decide)
    }

    /// A note, if the first error may be one only because of a greedy choice. This parses the input again.
    pub(crate) fn greed_note(&self) -> Option<Diagnostic> {
        let found = self.faults.first()?.found;
        self.parser
            .greed_note(self.source().text(), || self.tokens(), found)
    }

    fn tokens(&self) -> Vec<RawToken> {
        self.given_tokens
            .clone()
            .unwrap_or_else(|| self.parser.scan(self.source().text()).tokens)
    }

    /// The syntax errors, in order.
    pub fn errors(&self) -> impl ExactSizeIterator<Item = SyntaxError<'_>> {
        let (grammar, source) = (self.parser.grammar, self.source());
        self.faults.iter().map(move |fault| SyntaxError {
            found: Token {
                grammar,
                source,
                raw: fault.found,
            },
            place: Token {
                grammar,
                source,
                raw: fault.place(),
            },
            expected: &fault.expected,
        })
    }

    /// Runs the textbook's stack automaton on the same input. It fails if the trace would be over a limit.
    pub fn trace(&self) -> Result<Trace<'p>, Error> {
        self.parser.trace(self.source(), self.given_tokens.clone())
    }

    pub(crate) fn source(&self) -> &Source {
        &self.tree().source
    }
}
