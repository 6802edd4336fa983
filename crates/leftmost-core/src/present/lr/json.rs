//! The report of `lr` as JSON.

use serde_json::{Map, Value, json};

use super::report::LrReport;
use crate::analysis::lr::{Action, ActionCell, LrExample, LrMethod, LrStep};
use crate::grammar::spell::end_last;
use crate::grammar::{RuleId, SymbolId};
use crate::present::trace::token_name;
use crate::search::{LrRun, names};

impl LrReport<'_> {
    pub(super) fn json(&self) -> String {
        let lr = self.lr;
        let classes = LrMethod::ALL
            .iter()
            .map(|&method| (method.name().to_owned(), lr.is_in_class(method).into()));
        let rules = lr.automaton.bnf.rules().map(|(id, rule)| json!({ "id": self.id(id), "lhs": self.head(id), "rhs": self.symbols(&rule.rhs) }));
        let conflicts = lr.conflicts.iter().zip(lr.examples());
        let mut json = json!({
            "method": lr.options.method.name(),
            "classes": Map::from_iter(classes),
            "rules": Value::from_iter(rules),
            "conflicts": Value::from_iter(conflicts.map(|((state, cell), example)| self.conflict(*state, cell, example))),
        });
        if let Some(run) = &lr.run {
            json["accepted"] = lr.is_accepted().into();
            json["trace"] = self.steps(run);
        }
        // The states are by far the most, so each becomes text at once.
        let states =
            Vec::from_iter((0..lr.state_count()).map(|number| self.state(number).to_string()));
        let mut json = json.to_string();
        json.pop();
        format!("{json},\"states\":[{}]}}", states.join(","))
    }

    fn state(&self, number: usize) -> Value {
        let (grammar, automaton) = (self.lr.grammar, &self.lr.automaton);
        let state = &automaton.states[number];
        let items = state.items.iter().enumerate().map(|(index, item)| {
            let mut json = json!({ "rule": self.id(item.rule), "dot": item.dot, "kernel": index < state.kernel_size, "text": self.item(*item) });
            if let Some(set) = state.lookaheads.get(index) {
                json["lookaheads"] = names(grammar, &end_last(set.iter())).into();
            }
            json
        });
        let cells = automaton
            .row(number, Some(grammar))
            .into_iter()
            .filter(|cell| !cell.actions.is_empty());
        let actions = cells.map(|cell| {
            (
                grammar[cell.terminal].name.clone(),
                self.actions(&cell.actions),
            )
        });
        let gotos = state.transitions.iter().filter_map(|&(symbol, target)| {
            Some((grammar[symbol.nonterminal()?].name.clone(), target.into()))
        });
        json!({ "id": number, "items": Value::from_iter(items), "actions": Map::from_iter(actions), "gotos": Map::from_iter(gotos) })
    }

    fn conflict(&self, state: usize, cell: &ActionCell, example: &LrExample) -> Value {
        let grammar = self.lr.grammar;
        let sentences = example.sentences.iter().map(|halves| {
            json!(halves.as_ref().map(|halves| json!({ "input": names(grammar, &halves.concat()), "position": halves[0].len() })))
        });
        json!({
            "state": state,
            "terminal": grammar[cell.terminal].name,
            "kind": if matches!(cell.actions[0], Action::Reduce(_)) { "reduce/reduce" } else { "shift/reduce" },
            "actions": self.actions(&cell.actions),
            "example": { "stack": self.symbols(&example.stack), "sentences": Value::from_iter(sentences) },
        })
    }

    fn steps(&self, run: &LrRun) -> Value {
        let grammar = self.lr.grammar;
        let input = Vec::from_iter(
            run.tokens
                .iter()
                .map(|&token| token_name(grammar, &run.text, token)),
        );
        let step = |step: &LrStep| {
            json!({
                "stack": Vec::from_iter(step.stack.iter().map(|&(symbol, _)| grammar.name(symbol))),
                "states": Vec::from_iter([0].into_iter().chain(step.stack.iter().map(|&(_, state)| state))),
                "input": input[step.position..],
                "actions": self.actions(&step.actions),
            })
        };
        run.steps.iter().map(step).collect()
    }

    fn actions(&self, actions: &[Action]) -> Value {
        let action = |action: &Action| match *action {
            Action::Shift(state) => json!({ "kind": "shift", "state": state }),
            Action::Accept => json!({ "kind": "accept" }),
            Action::Reduce(rule) => json!({ "kind": "reduce", "rule": self.id(rule) }),
        };
        actions.iter().map(action).collect()
    }

    /// The added rule is number 0.
    fn id(&self, rule: RuleId) -> usize {
        if self.is_added(rule) {
            0
        } else {
            rule.number()
        }
    }

    fn head(&self, rule: RuleId) -> &str {
        let grammar = self.lr.grammar;
        if self.is_added(rule) {
            &self.new_start
        } else {
            &grammar[grammar.bnf[rule].lhs].name
        }
    }

    fn symbols(&self, symbols: &[SymbolId]) -> Vec<&str> {
        symbols
            .iter()
            .map(|&symbol| self.lr.grammar.name(symbol))
            .collect()
    }
}
