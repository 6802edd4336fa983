//! What a parser runs: the compiled form of its [`Approach`].

use std::sync::OnceLock;

use super::General;
use super::bounds::gives_up;
use crate::analysis::Lalr;
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Error};
use crate::grammar::{Grammar, NonterminalId};
use crate::plan::{Approach, FirstTree};
use crate::runtime::program::Program;
use crate::runtime::scanner::Lexicon;
use crate::{limits, wording};

#[derive(Clone, Debug)]
pub(super) enum Machine {
    Deterministic(Deterministic),
    Predicting(Predicting),
    Earley(Earley),
}

#[derive(Clone, Debug)]
pub(super) struct Deterministic {
    pub(super) program: Program,
    /// An input may have other trees than the one that it builds.
    pub(super) drops_trees: bool,
    /// The note for an input that may fail only because of a greedy choice.
    pub(super) greed: Option<Diagnostic>,
    /// A program that predicts, to tell whether it does.
    pub(super) without_greed: OnceLock<Option<Box<Program>>>,
}

#[derive(Clone, Debug)]
pub(super) struct Predicting {
    pub(super) program: Program,
    /// The nonterminal of each function.
    pub(super) origins: Vec<NonterminalId>,
    /// An input may have several trees although no choice of the program is tied.
    pub(super) drops_trees: bool,
    pub(super) sentences: Sentences,
    /// It counts trees, and takes an input that is too much work to predict.
    pub(super) earley: OnceLock<Option<General>>,
}

/// What gives a sentence its tree, beside a program that predicts.
#[derive(Clone, Debug)]
pub(super) enum Sentences {
    ByProgram,
    /// Bison's table, unless it is over a limit. Earley's algorithm takes the sentences that it does not.
    ByBison(Option<Lalr>),
}

#[derive(Clone, Debug)]
pub(super) struct Earley {
    pub(super) lexicon: Lexicon,
    pub(super) general: General,
    pub(super) referee: Option<Referee>,
}

/// What builds the one tree that the grammar asks for.
#[derive(Clone, Debug)]
pub(super) enum Referee {
    Bison(Lalr),
    InOrder(Box<Program>),
}

impl Machine {
    /// Adds to `diagnostics` if Bison's table is over a limit.
    pub(super) fn new(
        grammar: &Grammar,
        approach: &Approach,
        lexicon: Lexicon,
        budget: &Budget,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<Self, Error> {
        let mut bison = || {
            let table = Lalr::new(grammar, &mut budget.times(limits::GENERAL_BUDGETS).meter());
            if table.is_err() {
                diagnostics.push(Diagnostic::warning("bison", wording::yacc::no_automaton()));
            }
            table.ok()
        };
        let referee = match approach {
            Approach::Deterministic(planned) => {
                return Ok(Self::Deterministic(Deterministic {
                    program: planned.plan.program(lexicon)?,
                    drops_trees: planned.findings.drops_trees(grammar),
                    greed: approach.greed(grammar),
                    without_greed: OnceLock::new(),
                }));
            }
            Approach::Predicting {
                plan,
                defers_to_bison,
                ..
            } => {
                let table = defers_to_bison.then(bison);
                match plan.program(lexicon.clone()) {
                    Ok(program) => {
                        return Ok(Self::Predicting(Predicting {
                            program,
                            origins: plan.functions.iter().map(|it| it.origin).collect(),
                            drops_trees: plan.lookaheads.iter().any(|it| it.drops_trees),
                            sentences: table.map_or(Sentences::ByProgram, Sentences::ByBison),
                            earley: OnceLock::new(),
                        }));
                    }
                    // Its table is over a limit, and Earley's algorithm needs none.
                    Err(_) => table.flatten().map(Referee::Bison),
                }
            }
            Approach::Earley { first_tree, .. } => match first_tree {
                FirstTree::ItsOwn => None,
                FirstTree::Bisons => bison().map(Referee::Bison),
                FirstTree::InOrder(plan) => {
                    let program = plan.program(lexicon.clone()).ok();
                    program.map(Box::new).map(Referee::InOrder)
                }
            },
        };
        Ok(Self::Earley(Earley {
            general: General::new(grammar, &mut budget.meter()).map_err(gives_up)?,
            lexicon,
            referee,
        }))
    }

    pub(super) fn lexicon(&self) -> &Lexicon {
        match self {
            Self::Deterministic(Deterministic { program, .. })
            | Self::Predicting(Predicting { program, .. }) => &program.lexicon,
            Self::Earley(earley) => &earley.lexicon,
        }
    }
}
