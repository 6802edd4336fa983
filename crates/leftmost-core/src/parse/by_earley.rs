//! What a parser asks of Earley's algorithm: to parse, or to count trees.

use super::bounds::gives_up;
use super::by_program::Run;
use super::machine::{Earley, Machine, Predicting, Referee};
use super::{General, Outcome, Parser, shift_reduce};
use crate::diagnostic::{Diagnostic, Error};
use crate::grammar::Resolution;
use crate::runtime::scanner::RawToken;
use crate::{advice, limits, wording};

impl Parser<'_> {
    /// Runs the machine. If the grammar asks for one tree in particular, that one is put first.
    pub(super) fn run_earley(
        &self,
        machine: &Earley,
        tokens: &[RawToken],
        trees: usize,
    ) -> Result<Outcome, Error> {
        let outcome = self.run_general(&machine.general, tokens, trees)?;
        let required = machine.referee.as_ref().and_then(|referee| match referee {
            Referee::Bison(table) => shift_reduce::tree(table, self.grammar, tokens),
            Referee::InOrder(program) => Run::beside_earley(program, &self.options.budget)
                .build_patiently(tokens)
                .ok()?,
        });
        Ok(match (outcome, required) {
            (
                Outcome::Accepted {
                    mut trees,
                    is_ambiguous,
                },
                Some(first),
            ) => {
                trees.retain(|other| other.entries != first.entries);
                trees.insert(0, first);
                Outcome::Accepted {
                    trees,
                    is_ambiguous,
                }
            }
            (Outcome::Rejected(_), Some(only)) => Outcome::Accepted {
                trees: vec![only],
                is_ambiguous: Some(false),
            },
            (outcome, None) => outcome,
        })
    }

    /// Parses in place of a program that predicts. It cannot where the grammar asks for the first tree in order,
    /// which Earley's algorithm may not give.
    pub(super) fn run_instead(
        &self,
        machine: &Predicting,
        tokens: &[RawToken],
        trees: usize,
    ) -> Result<Outcome, Error> {
        let general = (self.grammar.resolution != Resolution::Order)
            .then(|| self.earley(machine))
            .flatten()
            .ok_or_else(|| {
                Diagnostic::error("limit", wording::prediction::too_much_work())
                    .with_help(advice::profile_help())
            })?;
        self.run_general(general, tokens, trees)
    }

    /// Whether a sentence has several trees, or `None` if a small part of the budget does not tell.
    pub(super) fn has_several_trees(&self, tokens: &[RawToken]) -> Option<bool> {
        let Machine::Predicting(machine) = &self.machine else {
            return None;
        };
        let whole = &self.options.budget;
        let least = (whole.times(limits::GENERAL_BUDGETS).steps()).min(limits::AMBIGUITY_STEPS);
        let budget = whole.with_steps(least.max(whole.steps() / limits::AMBIGUITY_PARTS));
        if tokens.len() as u64 > budget.steps() {
            return None;
        }
        let run = Run::new(&machine.program, "", whole);
        if !machine.drops_trees && run.has_one_way(tokens, budget.steps()) {
            return Some(false);
        }
        self.earley(machine)?.is_ambiguous(tokens, &budget)
    }

    fn earley<'m>(&self, machine: &'m Predicting) -> Option<&'m General> {
        let make = || {
            General::new(
                &self.grammar.starting_at(self.start),
                &mut self.options.budget.meter(),
            )
            .ok()
        };
        machine.earley.get_or_init(make).as_ref()
    }

    fn run_general(
        &self,
        general: &General,
        tokens: &[RawToken],
        trees: usize,
    ) -> Result<Outcome, Error> {
        let mut meter = self.options.budget.times(limits::GENERAL_BUDGETS).meter();
        general.parse(tokens, trees, &mut meter).map_err(gives_up)
    }
}
