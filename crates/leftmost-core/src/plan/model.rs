//! The plan of a deterministic parser: functions that choose an alternative and run its steps.

use crate::analysis::TerminalSet;
use crate::grammar::{NonterminalId, RuleId, TerminalId};
use crate::rewrite::Purpose;
use crate::runtime::replay::Replay;
use crate::runtime::stacks::Derivable;

/// What every deterministic engine and every target runs. Function 0 parses a whole sentence.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub(crate) functions: Vec<Function>,
    /// Present when nodes cannot be built as the input is read. The functions then have no checkpoints and
    /// build no nodes: each alternative starts with a [`Step::Log`].
    pub(crate) replay: Option<Replay>,
    /// Present when the parser predicts. It then stands for the choices of the functions.
    pub(crate) lookaheads: Option<Lookaheads>,
}

/// What a parser that predicts knows of each function.
#[derive(Clone, Debug)]
pub(crate) struct Lookaheads {
    /// For each alternative, the terminals on which it may be right.
    pub(crate) predict: Vec<Vec<TerminalSet>>,
    pub(crate) follow: Vec<TerminalSet>,
    pub(crate) derivable: Vec<Derivable>,
    /// An input may have several trees although no choice is tied, because the rewriting left some out.
    pub(crate) drops_trees: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Function {
    /// The nonterminal of the grammar that it is, or was made for. It may be a helper.
    pub(crate) origin: NonterminalId,
    pub(crate) purpose: Purpose,
    /// How many checkpoints it is given. They are numbered first, and those that it makes come after.
    pub(crate) parameters: usize,
    pub(crate) alternatives: Vec<Vec<Step>>,
    pub(crate) choice: Choice,
    /// The alternative with the shortest sentence.
    pub(crate) shortest: usize,
}

/// A checkpoint is a place in the tree being built, where a node will start.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Step {
    /// Takes a token of this terminal, or fails.
    Token(TerminalId),
    /// Fails unless the input has ended.
    End,
    Call {
        function: usize,
        checkpoints: Vec<usize>,
    },
    /// Gives this number, the next free one, to the present place.
    Checkpoint(usize),
    /// Builds a node over all that came since the checkpoint.
    Node {
        rule: RuleId,
        checkpoint: usize,
    },
    Log(u32),
}

/// A decision on one token.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Choice {
    /// In order of terminal.
    pub(crate) cases: Vec<(TerminalId, Decision)>,
    /// The alternative for any other token. If that token is wrong, a later step fails.
    pub(crate) otherwise: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Decision {
    Take(usize),
    Fail,
    /// The token after this one decides.
    Peek(Choice),
}

impl Plan {
    /// How many tokens a choice looks at, at most.
    pub(crate) fn lookahead(&self) -> usize {
        let depths = self
            .functions
            .iter()
            .map(|function| function.choice.depth());
        depths.max().unwrap_or(1)
    }
}

impl Choice {
    /// How many tokens it looks at, at most.
    pub(crate) fn depth(&self) -> usize {
        let further = self.cases.iter().map(|(_, decision)| match decision {
            Decision::Peek(next) => next.depth(),
            _ => 0,
        });
        1 + further.max().unwrap_or(0)
    }

    /// The alternatives that it can lead to, in order.
    pub(crate) fn outcomes(&self) -> Vec<usize> {
        let mut outcomes = Vec::from_iter(self.otherwise);
        for (_, decision) in &self.cases {
            match decision {
                Decision::Take(alternative) => outcomes.push(*alternative),
                Decision::Peek(next) => outcomes.extend(next.outcomes()),
                Decision::Fail => {}
            }
        }
        outcomes.sort_unstable();
        outcomes.dedup();
        outcomes
    }
}

impl Step {
    pub(super) fn reading(terminal: TerminalId) -> Self {
        if terminal == TerminalId::END {
            Self::End
        } else {
            Self::Token(terminal)
        }
    }
}
