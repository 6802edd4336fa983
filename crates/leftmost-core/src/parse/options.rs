//! How to make a parser, and the engines that it can run on.

use crate::budget::Budget;
use crate::plan::{Approach, Cause, Need};

/// How to make a [`Parser`](crate::Parser).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ParserOptions {
    /// The engine to use, instead of the fastest that can run the grammar.
    pub engine: Option<EngineChoice>,
    /// Whether an input is the names of terminals, with white space between them. The terminals then need no patterns,
    /// which also suits [`Parser::parse_tokens`](crate::Parser::parse_tokens).
    pub tokens: bool,
    /// How many trees of an ambiguous input the general engine builds, at most. 1 by default.
    pub trees: usize,
    /// For the search for a deterministic parser. The general engine's work on an input is bounded
    /// in proportion to it.
    pub budget: Budget,
}

/// An engine to insist on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EngineChoice {
    /// [`Engine::Ll1`] or [`Engine::Rewritten`]: linear time, and recovery from errors.
    Deterministic,
    /// [`Engine::General`].
    General,
}

/// What runs a parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The grammar's own LL(1) table.
    Ll1,
    /// A deterministic parser made by repair, precedence or more lookahead.
    Rewritten,
    /// Any context-free grammar, with no promise of linear time: by prediction, or by Earley's algorithm if this
    /// engine or several trees are asked for.
    General,
}

impl Default for ParserOptions {
    fn default() -> Self {
        Self {
            engine: None,
            tokens: false,
            trees: 1,
            budget: Budget::default(),
        }
    }
}

impl ParserOptions {
    pub(super) fn need(&self) -> Need {
        match self.engine {
            Some(EngineChoice::General) => Need::Earley,
            _ if self.trees > 1 => Need::SeveralTrees,
            _ => Need::OneTree,
        }
    }
}

impl Engine {
    /// Its name in JSON: `ll1`, `rewritten` or `general`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ll1 => "ll1",
            Self::Rewritten => "rewritten",
            Self::General => "general",
        }
    }

    pub(crate) fn of(approach: &Approach) -> Self {
        match approach.cause() {
            None if approach.findings().is_some_and(|it| it.is_ll1) => Self::Ll1,
            None | Some(Cause::BreaksOrder) => Self::Rewritten,
            Some(Cause::NotSought | Cause::NotFound(_)) => Self::General,
        }
    }
}
