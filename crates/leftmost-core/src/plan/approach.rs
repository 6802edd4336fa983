//! The one decision on how a grammar is parsed. `parse` runs it, `generate` writes it, and `check` describes it.
//!
//! The first of these that can serve is taken: a deterministic plan, a plan that predicts, and Earley's algorithm.

use super::findings::{Findings, Obstacle};
use super::model::Plan;
use super::predicted::predicted_plan;
use super::search::{Planned, deterministic_plan};
use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Resolution};
use crate::rewrite::lost_levels;

/// What is asked of the parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Need {
    /// The tree that the grammar asks for, as fast as can be.
    OneTree,
    /// The same where there is a deterministic plan, and otherwise the other trees too.
    SeveralTrees,
    /// A deterministic plan, even one that may not build the first tree in order.
    NoPrediction,
    /// Earley's algorithm, with no search for anything faster.
    Earley,
}

#[derive(Clone, Debug)]
pub(crate) enum Approach {
    Deterministic(Planned),
    Predicting {
        plan: Plan,
        cause: Cause,
        /// A text that Bison's parser accepts should get its tree from Bison's table, and not from the plan.
        defers_to_bison: bool,
    },
    /// Nothing can be generated from it, and it stops at the first error.
    Earley {
        cause: Cause,
        /// Why no plan predicts, if one was wanted.
        obstacle: Option<Obstacle>,
        first_tree: FirstTree,
    },
}

/// Why no deterministic plan is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    NotSought,
    /// There is one, but it may not build the first tree in order.
    BreaksOrder,
    NotFound(Obstacle),
}

/// Which of the trees that Earley's algorithm finds comes first.
#[derive(Clone, Debug)]
pub(crate) enum FirstTree {
    ItsOwn,
    Bisons,
    /// The one that this plan predicts.
    InOrder(Plan),
}

impl Approach {
    pub(crate) fn new(grammar: &Grammar, need: Need, budget: &Budget) -> Self {
        let search = || deterministic_plan(grammar, budget);
        let cause = match (need != Need::Earley).then(search) {
            None => Cause::NotSought,
            Some(Err(obstacle)) => Cause::NotFound(obstacle),
            Some(Ok(planned))
                if need != Need::NoPrediction && planned.findings.breaks_order(grammar) =>
            {
                Cause::BreaksOrder
            }
            Some(Ok(planned)) => return Self::Deterministic(planned),
        };
        let predict = || predicted_plan(grammar, &mut budget.meter());
        let is_yacc = grammar.resolution == Resolution::Yacc;
        let predicts = need == Need::OneTree || cause == Cause::BreaksOrder;
        let obstacle = match predicts.then(predict) {
            Some(Ok(plan)) => {
                return Self::Predicting {
                    plan,
                    cause,
                    defers_to_bison: is_yacc,
                };
            }
            outcome => outcome.and_then(Result::err),
        };
        let first_tree = match need {
            _ if is_yacc => FirstTree::Bisons,
            Need::SeveralTrees | Need::Earley
                if grammar.resolution == Resolution::Order && !predicts =>
            {
                predict().map_or(FirstTree::ItsOwn, FirstTree::InOrder)
            }
            _ => FirstTree::ItsOwn,
        };
        Self::Earley {
            cause,
            obstacle,
            first_tree,
        }
    }

    /// What the search found, if its plan is used.
    pub(crate) fn findings(&self) -> Option<&Findings> {
        match self {
            Self::Deterministic(planned) => Some(&planned.findings),
            _ => None,
        }
    }

    /// `None` if a deterministic plan is used.
    pub(crate) fn cause(&self) -> Option<Cause> {
        match self {
            Self::Deterministic(_) => None,
            Self::Predicting { cause, .. } | Self::Earley { cause, .. } => Some(*cause),
        }
    }

    /// Why the search for a deterministic plan failed, if it did.
    pub(crate) fn obstacle(&self) -> Option<Obstacle> {
        match self.cause()? {
            Cause::NotFound(obstacle) => Some(obstacle),
            Cause::NotSought | Cause::BreaksOrder => None,
        }
    }

    pub(crate) fn is_earley(&self) -> bool {
        matches!(self, Self::Earley { .. })
    }

    /// Whether it predicts, but not for the tree of a text that Bison's parser accepts.
    pub(crate) fn defers_to_bison(&self) -> bool {
        matches!(self, Self::Predicting { defers_to_bison, .. } if *defers_to_bison)
    }

    /// Where the trees are not those that the grammar declares, or it declares none.
    pub(crate) fn warnings(&self, grammar: &Grammar) -> Vec<Diagnostic> {
        match self {
            Self::Deterministic(planned) => planned.findings.choices_made(grammar),
            Self::Predicting { .. } | Self::Earley { .. } => lost_levels(grammar),
        }
    }

    /// Says that a greedy choice may reject sentences of the rules, if one may.
    pub(crate) fn greed(&self, grammar: &Grammar) -> Option<Diagnostic> {
        self.findings()?.greed(grammar)
    }
}
