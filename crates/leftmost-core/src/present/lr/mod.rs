//! The report of `lr`: the item sets, the automaton, the table, the conflicts and a trace.

mod conflicts;
mod drawing;
mod json;
mod live;
mod report;
mod sections;

pub(crate) use report::LrReport;

use super::audience::Audience;
use super::document::Document;
use crate::advice;
use crate::conventions::Conventions;
use crate::diagnostic::{Diagnostic, Error};
use crate::limits;
use crate::search::Lr;
use crate::wording::lr as say;

impl Lr<'_> {
    /// The report for people. It fails only if it would be over a limit.
    pub fn document(&self) -> Result<Document, Error> {
        self.document_in(&Conventions::default())
    }

    /// The same in a course's conventions.
    pub fn document_in(&self, conventions: &Conventions) -> Result<Document, Error> {
        let report = LrReport::new(self, Audience::User(&conventions.end_marker));
        let mut document = Document::default();
        let is_small = self.state_count() <= limits::DRAWN_STATES;
        if is_small || self.options.all_tables {
            self.ensure_listable()?;
            report.grammar(&mut document);
            report.items(&mut document);
            if is_small {
                report.automaton(&mut document);
            }
            report.table(&mut document);
        } else {
            document.paragraph(advice::states_left_out(limits::DRAWN_STATES));
        }
        report.conflicts(&mut document);
        report.trace(&mut document);
        report.verdict(&mut document);
        Ok(document)
    }

    /// One JSON object. It fails only if it would be over a limit.
    pub fn to_json(&self) -> Result<String, Error> {
        self.ensure_listable()?;
        Ok(LrReport::new(self, Audience::PROGRAM).json())
    }

    /// The automaton as a picture. It fails if there are too many states to draw.
    pub fn to_svg(&self, conventions: &Conventions) -> Result<String, Error> {
        self.ensure_drawable()
            .map_err(|error| error.with_help(advice::drawing_too_large_help()))?;
        Ok(LrReport::new(self, Audience::User(&conventions.end_marker))
            .diagram()
            .to_svg())
    }

    /// The automaton in the language of Graphviz.
    pub fn to_dot(&self, conventions: &Conventions) -> Result<String, Error> {
        self.ensure_listable()?;
        Ok(LrReport::new(self, Audience::User(&conventions.end_marker)).dot())
    }

    pub(crate) fn ensure_drawable(&self) -> Result<(), Diagnostic> {
        if self.state_count() > limits::DRAWN_STATES {
            return Err(Diagnostic::error(
                "limit",
                say::too_many_states(self.state_count(), limits::DRAWN_STATES),
            ));
        }
        self.ensure_listable()
    }

    /// Counts the symbols of every item with its lookaheads, the cells of the table and the conflicts.
    fn ensure_listable(&self) -> Result<(), Diagnostic> {
        let (bnf, states) = (&self.automaton.bnf, &self.automaton.states);
        let items = states.iter().flat_map(|state| &state.items);
        let lookaheads = states.iter().flat_map(|state| &state.lookaheads);
        let entries = items
            .map(|item| 4 + bnf[item.rule].rhs.len())
            .sum::<usize>()
            + lookaheads.map(|set| set.len()).sum::<usize>()
            + states.len() * (bnf.terminal_count() + bnf.nonterminal_count())
            + self
                .conflicts
                .iter()
                .map(|(_, cell)| 40 * cell.actions.len())
                .sum::<usize>();
        let limit = self.grammar.spellable(limits::REPORT_ENTRIES);
        if entries > limit {
            let error = Diagnostic::error(
                "limit",
                crate::wording::check::too_large_to_report(entries, limit),
            );
            return Err(error.with_help(advice::use_quiet()));
        }
        Ok(())
    }
}
