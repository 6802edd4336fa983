//! The report of `check`: the sets, the table, the verdict and the conflicts of a grammar.

pub(super) mod conflicts;
mod json;
mod live;
pub(super) mod names;
pub(super) mod reasons;
pub(super) mod tables;

use super::document::{Block, Document};
use crate::advice;
use crate::check::Check;
use crate::diagnostic::Error;
use crate::grammar::NonterminalId;
use crate::grammar::Notation;
use crate::limits;
use crate::text::Text;
use crate::wording;
use crate::wording::{check as say, parse};
use names::Names;

/// Above this many written rules, a document leaves out the sets and the table unless asked.
const LARGE_GRAMMAR: usize = 300;

impl Check<'_> {
    /// The report for people. It fails only if it would be over a limit.
    pub fn document(&self) -> Result<Document, Error> {
        let shows_tables = self.options.all_tables || self.grammar.written.len() <= LARGE_GRAMMAR;
        if shows_tables || self.has_conflict {
            self.ensure_showable(shows_tables)?;
        }
        let names = Names::new(self.grammar, &self.options.end_marker);
        let mut document = Document::default();
        // Reading a textbook grammar takes guesses, so its rules are always shown.
        let lists_rules = shows_tables || self.grammar.notation == Notation::Textbook;
        tables::grammar(&mut document, self, &names, lists_rules);
        tables::reduction(&mut document, self, &names);
        if !lists_rules {
            document.paragraph(advice::rules_left_out(LARGE_GRAMMAR));
        } else if !shows_tables {
            document.paragraph(advice::tables_left_out(LARGE_GRAMMAR));
        } else if self.analysed().next().is_some() {
            tables::sets(&mut document, self, &names);
            tables::predict(&mut document, self, &names);
            tables::table(&mut document, self, &names);
        }
        self.write_verdict(&mut document, &names);
        document.paragraph(self.with_predictions(self.engine_name()));
        Ok(document)
    }

    /// The report for programs: one JSON object on one line. It fails only if it would be over a limit.
    pub fn to_json(&self) -> Result<String, Error> {
        self.ensure_listable(true, limits::REPORT_ENTRIES)?;
        Ok(json::write(self))
    }

    /// The conflicts, if there are any, and the verdict.
    pub(super) fn write_verdict(&self, document: &mut Document, names: &Names<'_>) {
        let mut verdict = say::is_ll1();
        if self.has_conflict {
            verdict = conflicts::section(document, self, names);
        }
        if !self.reduction.has_sentence() {
            verdict = say::no_sentence_verdict(names.nonterminal(self.bnf().start()));
        }
        document.push(Block::Verdict(self.is_ll1(), verdict));
    }

    /// `sentence`, and then the choices that the parser predicts, if there are any.
    pub(crate) fn with_predictions(&self, mut sentence: Text) -> Text {
        let grammar = self.grammar;
        let Some(choices) = self
            .predicted_choices()
            .filter(|choices| !choices.predicted.is_empty())
        else {
            return sentence;
        };
        let list = |ids: &[NonterminalId]| {
            let named = |&id: &NonterminalId| {
                wording::prediction::at_line(
                    &grammar[grammar.written_head(id)].name,
                    grammar.source.line(grammar[id].span.start as usize),
                )
            };
            let most = if self.options.all_conflicts {
                usize::MAX
            } else {
                12
            };
            Text::list(
                wording::abridged(ids.iter().map(named), most),
                wording::and(),
            )
        };
        sentence = sentence.then(" ").then(wording::prediction::predicts(
            choices.predicted.len(),
            list(&choices.predicted),
        ));
        let by_order = Vec::from_iter(
            choices
                .predicted
                .iter()
                .copied()
                .filter(|id| choices.by_order.contains(id)),
        );
        if by_order.is_empty() {
            return sentence;
        }
        sentence
            .then(" ")
            .then(wording::prediction::settled_by_order(list(&by_order)))
    }

    fn engine_name(&self) -> Text {
        let Some(approach) = self.approach() else {
            return parse::engine_ll1();
        };
        let name = match (approach.findings(), approach.obstacle()) {
            (_, Some(it)) => parse::engine_general(it.reason(self.grammar)),
            (None, _) => parse::engine_in_order(),
            (Some(findings), _) if findings.is_ll1 => parse::engine_ll1(),
            (Some(_), _) => parse::engine_rewritten(),
        };
        self.with_method(name)
    }

    /// `sentence`, and then what the engine's name does not tell of how the parser works.
    fn with_method(&self, sentence: Text) -> Text {
        let Some(approach) = self.approach() else {
            return sentence;
        };
        let method = match approach.findings() {
            Some(findings) if findings.lookahead > 1 => {
                parse::engine_looks_ahead(findings.lookahead)
            }
            _ if approach.is_earley() && self.reduction.has_sentence() => {
                wording::prediction::runs_earley()
            }
            _ if approach.defers_to_bison() => wording::prediction::defers_to_bison(),
            _ => return sentence,
        };
        sentence.then(" ").then(method)
    }

    fn ensure_showable(&self, with_tables: bool) -> Result<(), Error> {
        let limit = if with_tables {
            limits::TABLE_ENTRIES
        } else {
            limits::REPORT_ENTRIES
        };
        self.ensure_listable(with_tables, limit)
    }
}
