//! Which engine `parse` will use. Planning is done once, and only for a grammar that is not LL(1).

use super::Check;
use super::prediction::PredictedChoices;
use crate::diagnostic::Diagnostic;
use crate::grammar::Resolution;
use crate::limits;
use crate::parse::Engine;
use crate::plan::{Approach, Need, Obstacle};
use crate::wording::prediction as say;

impl Check<'_> {
    /// The engine that a [`Parser`](crate::Parser) with the same budget runs on.
    pub fn engine(&self) -> Engine {
        self.approach().map_or(Engine::Ll1, Engine::of)
    }

    /// Whether the engine is not the general one, or `None` if the budget ran out first.
    pub fn is_deterministic(&self) -> Option<bool> {
        match self.approach().and_then(Approach::obstacle) {
            Some(Obstacle::Exhausted) => None,
            _ => Some(self.engine() != Engine::General),
        }
    }

    /// Why the general engine is needed, or what a deterministic one decides on the author's behalf.
    pub fn engine_diagnostics(&self) -> Vec<Diagnostic> {
        let grammar = self.grammar;
        let Some(approach) = self.approach() else {
            return Vec::new();
        };
        let mut diagnostics = Vec::from_iter(approach.obstacle().map(|it| it.note(grammar)));
        diagnostics.extend(approach.warnings(grammar));
        diagnostics.extend(approach.greed(grammar));
        let choices = (grammar.resolution == Resolution::Order)
            .then(|| self.predicted_choices())
            .flatten();
        for &(nonterminal, rule) in choices
            .iter()
            .flat_map(|choices| &choices.never_taken)
            .take(limits::DIAGNOSTICS)
        {
            let (message, span) = rule.map_or_else(
                || (say::never_taken_in_group(), grammar[nonterminal].span),
                |rule| (say::never_taken(), grammar.span(rule)),
            );
            diagnostics.push(Diagnostic::warning("never-taken", message).at(&grammar.source, span));
        }
        diagnostics
    }

    /// `None` unless the parser predicts.
    pub(crate) fn predicted_choices(&self) -> Option<&PredictedChoices> {
        let search = || match self.approach()? {
            Approach::Predicting { plan, .. } => PredictedChoices::new(self.grammar, plan),
            Approach::Deterministic(_) | Approach::Earley { .. } => None,
        };
        self.predicted.get_or_init(search).as_ref()
    }

    /// `None` if the grammar's own table serves.
    pub(crate) fn approach(&self) -> Option<&Approach> {
        let decide = || Approach::new(self.grammar, Need::OneTree, &self.options.budget);
        (!self.is_ll1()).then(|| self.approach.get_or_init(decide))
    }
}
