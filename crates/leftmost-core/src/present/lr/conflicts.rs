//! The conflicts of an LR table, each with its items and an example.

use rustc_hash::FxHashMap;

use super::report::LrReport;
use crate::advice;
use crate::analysis::lr::{Action, ActionCell, LrExample};
use crate::grammar::TerminalId;
use crate::grammar::spell::end_last;
use crate::present::document::{Block, Document};
use crate::text::Text;
use crate::wording::{abridged, check, listed, lr as say, parse};

/// Conflicts that a report explains, unless all are asked for.
const SHOWN_CONFLICTS: usize = 30;
/// Terminals that a heading names, and items or symbols that one conflict shows.
const SHOWN: usize = 20;

impl LrReport<'_> {
    /// Cells of one state that hold the same reductions are one conflict, with the example of the first.
    pub(crate) fn conflicts(&self, document: &mut Document) {
        let conflicts = &self.lr.conflicts;
        let (mut places, mut groups) = (FxHashMap::default(), Vec::<Vec<usize>>::new());
        for (index, (state, cell)) in conflicts.iter().enumerate() {
            let reduced = cell.actions.iter().map(|action| match action {
                Action::Reduce(rule) => Some(*rule),
                _ => None,
            });
            let is_real = self.lr.examples()[index]
                .sentences
                .iter()
                .all(Option::is_some);
            let place = *places
                .entry((state, Vec::from_iter(reduced), is_real))
                .or_insert(groups.len());
            groups.resize_with(groups.len().max(place + 1), Vec::new);
            groups[place].push(index);
        }
        if !groups.is_empty() {
            document.section(check::conflicts_title());
        }
        let most = if self.lr.options.all_tables {
            usize::MAX
        } else {
            SHOWN_CONFLICTS
        };
        for (number, group) in (1_usize..).zip(groups.iter().take(most)) {
            let (state, cell) = &conflicts[group[0]];
            let terminals = end_last(group.iter().map(|&index| conflicts[index].1.terminal));
            let terminals = terminals
                .into_iter()
                .map(|id| Text::code(self.names.terminal(id)));
            let kind = match cell.actions[0] {
                Action::Reduce(_) => say::reduce_reduce(),
                _ => say::shift_reduce(),
            };
            document.push(Block::Heading(
                2,
                say::conflict(number, kind, *state, listed(terminals, SHOWN)),
            ));
            self.explain(document, *state, cell, &self.lr.examples()[group[0]]);
        }
        if groups.len() > most {
            let more = say::more_conflicts(groups[most..].iter().map(Vec::len).sum::<usize>());
            document.paragraph(self.audience.advised(more, advice::all_tables_shows_all()));
        }
    }

    fn explain(
        &self,
        document: &mut Document,
        state: usize,
        cell: &ActionCell,
        example: &LrExample,
    ) {
        document.paragraph(say::example(
            self.names.quotation(&example.stack),
            self.names.terminal(cell.terminal),
        ));
        let mut lines = Vec::new();
        for (index, &action) in cell.actions.iter().enumerate().take(SHOWN) {
            let mut name = match action {
                Action::Shift(_) => say::to_shift(),
                Action::Accept => parse::accepts(),
                Action::Reduce(rule) => say::to_reduce(self.number(rule)),
            };
            let mut sentence = match example.sentences.get(index) {
                Some(Some(halves)) => say::as_in(Text::formula(self.halves(halves))),
                Some(None) => say::never_right(),
                None => Text::default(),
            };
            for item in self
                .lr
                .automaton
                .items_behind(state, cell.terminal, action)
                .take(SHOWN)
            {
                lines.push(vec![
                    std::mem::take(&mut name),
                    Text::formula(format!(" {} ", self.item(item))),
                    std::mem::take(&mut sentence),
                ]);
            }
        }
        document.push(Block::Aligned(lines));
        let sentences = &example.sentences;
        if sentences.contains(&None) {
            document.paragraph(say::too_coarse());
        } else if sentences.windows(2).any(|pair| pair[0] == pair[1]) {
            document.paragraph(say::ambiguous());
        }
    }

    /// The end of what is read, a dot, and the start of what is left.
    fn halves(&self, [read, left]: &[Vec<TerminalId>; 2]) -> String {
        let spell = |&id: &TerminalId| self.names.terminal(id);
        let mut words = Vec::from_iter(abridged(read.iter().rev().map(spell), 2 * SHOWN));
        words.reverse();
        words.push("•".to_owned());
        words.extend(abridged(left.iter().map(spell), 2 * SHOWN));
        words.join(" ")
    }
}
