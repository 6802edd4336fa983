//! The report as the workbench shows it, where members, cells and conflicts can be clicked.

use super::names::Names;
use super::{LARGE_GRAMMAR, tables};
use crate::check::Check;
use crate::diagnostic::Error;
use crate::grammar::{NonterminalId, RuleId};
use crate::present::document::{Block, Document};
use crate::text::{Style, Text};
use crate::wording::workbench as say;

/// With more rules times terminals than this, the report is not made of buttons.
const MOST_CELLS: usize = 60_000;
/// A table with more columns than this is listed, as it would run off the side.
const WIDEST_MATRIX: usize = 32;

impl Check<'_> {
    /// The verdict, and the sections with the most useful first. Nothing is searched for.
    ///
    /// With `chosen`, they speak only of these nonterminals, which are sorted.
    pub(crate) fn live_sections(
        &self,
        chosen: Option<&[NonterminalId]>,
    ) -> Result<(Block, Vec<Block>), Error> {
        let grammar = self.grammar;
        let mut names = Names::new(grammar, &self.options.end_marker);
        names.shown = chosen.map(|chosen| {
            let is_chosen = |id| chosen.binary_search(&grammar.written_head(id)).is_ok();
            grammar.bnf.nonterminals().map(is_chosen).collect()
        });
        let shown_among = |count| {
            (0..count)
                .filter(|&index| names.shows_rule(RuleId::new(index)))
                .count()
        };
        let shows_tables = shown_among(grammar.written.len()) <= LARGE_GRAMMAR;
        self.ensure_showable(shows_tables && chosen.is_none())?;
        names.is_live =
            shown_among(grammar.bnf.rule_count()) * grammar.terminals.len() <= MOST_CELLS;

        let mut document = Document::default();
        let has_tables = shows_tables && self.analysed().any(|id| names.shows(id));
        if has_tables {
            tables::sets(&mut document, self, &names);
            tables::table_within(&mut document, self, &names, WIDEST_MATRIX);
            if names.is_live {
                document.paragraph(say::click_to_ask().styled(Style::FAINT));
            }
        } else if !shows_tables {
            document.paragraph(say::filter_to_see(LARGE_GRAMMAR));
        }
        self.write_verdict(&mut document, &names);
        let verdict = document.blocks.remove(document.blocks.len() - 1);
        if has_tables {
            tables::predict(&mut document, self, &names);
        }
        tables::grammar(&mut document, self, &names, shows_tables);
        tables::reduction(&mut document, self, &names);
        Ok((verdict, document.blocks))
    }

    /// What parser the grammar gets, in words that name no command.
    pub(crate) fn parser_sentence(&self) -> Text {
        let Some(approach) = self.approach() else {
            return say::own_table();
        };
        let name = match (approach.findings(), approach.obstacle()) {
            _ if self.predicted_choices().is_some() => say::predicting(),
            (_, Some(obstacle)) => say::general(obstacle.reason(self.grammar)),
            (None, _) => say::in_order(),
            (Some(findings), _) if findings.is_ll1 => say::own_table(),
            (Some(_), _) => say::deterministic(),
        };
        self.with_method(name)
    }
}
