//! What takes the planner to tell: the choices that it makes for the author, and those that cost prediction.

use std::collections::BTreeMap;

use super::grammar_file::GrammarFile;
use super::remark::{Level, Remark};
use crate::analysis::{ConflictCell, Example};
use crate::budget::Budget;
use crate::check::{Check, CheckOptions};
use crate::grammar::spell::Speller;
use crate::grammar::{Grammar, NonterminalId, TerminalId};
use crate::wording::editor as say;

/// The terminals of an example that are shown on each side of its dot.
const LONGEST_STRETCH: usize = 16;

impl GrammarFile {
    /// The remarks that take a search. A conflict that the planner settles has none.
    pub fn hints(&self, budget: &Budget) -> Vec<Remark> {
        let options = CheckOptions {
            budget: budget.clone(),
            ..CheckOptions::default()
        };
        let Some(check) = self
            .whole_grammar()
            .and_then(|grammar| Check::new(grammar, &options).ok())
        else {
            return Vec::new();
        };
        let (grammar, mut remarks) = (check.grammar, self.worded(&check.engine_diagnostics()));
        let Some(choices) = check.predicted_choices() else {
            return remarks;
        };
        remarks.retain(|remark| remark.code != "general-engine");

        // One hint for each written rule, about a choice that order settles if it has one.
        let mut chosen: BTreeMap<NonterminalId, NonterminalId> = BTreeMap::new();
        for &id in &choices.predicted {
            let known = chosen.entry(grammar.written_head(id)).or_insert(id);
            if choices.by_order.contains(&id) && !choices.by_order.contains(known) {
                *known = id;
            }
        }
        let conflicts = if check.conflicts().is_ok() {
            check.conflict_cells()
        } else {
            &[]
        };
        let cell_of = |id: NonterminalId| {
            let own = conflicts.iter().find(|cell| cell.nonterminal == id);
            own.or_else(|| {
                conflicts
                    .iter()
                    .find(|cell| grammar.written_head(cell.nonterminal) == grammar.written_head(id))
            })
        };
        let cells: Vec<Option<&ConflictCell>> = chosen.values().map(|&id| cell_of(id)).collect();
        let mut examples = check
            .examples(&Vec::from_iter(cells.iter().flatten().copied()))
            .into_iter();
        for ((head, id), cell) in chosen.into_iter().zip(cells) {
            let name = &grammar[head].name;
            let (code, mut message) = if choices.by_order.contains(&id) {
                ("by-order", say::by_order(name))
            } else {
                ("predicted", say::predicts(name))
            };
            if let Some(example) = cell.and_then(|_| examples.next()?) {
                message = message
                    .then(" ")
                    .then(say::example(dotted(grammar, &example)));
            }
            remarks.push(Remark {
                range: grammar[head].span.range(),
                level: Level::Hint,
                code,
                message: message.in_language(self.language),
            });
        }
        remarks
    }
}

/// The example's shortest sentence, with a dot where the choice is made.
fn dotted(grammar: &Grammar, Example { prefix, endings }: &Example) -> String {
    let ending = endings
        .iter()
        .map(|(_, ending)| &ending[..])
        .min_by_key(|ending| ending.len())
        .unwrap_or_default();
    let spell = |terminals: &[TerminalId]| {
        Vec::from_iter(
            terminals
                .iter()
                .map(|&id| Speller::plain(grammar).terminal(id)),
        )
    };
    let ellipsis = |terminals: &[TerminalId]| {
        Vec::from_iter((terminals.len() > LONGEST_STRETCH).then(|| "…".to_owned()))
    };
    let (before, after) = (
        &prefix[prefix.len().saturating_sub(LONGEST_STRETCH)..],
        &ending[..ending.len().min(LONGEST_STRETCH)],
    );
    [
        ellipsis(prefix),
        spell(before),
        vec!["•".to_owned()],
        spell(after),
        ellipsis(ending),
    ]
    .concat()
    .join(" ")
}
