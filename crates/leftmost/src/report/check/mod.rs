//! `check`: the sets, the table, the verdict and the conflicts of a grammar.
//!
//! [`Check::new`] does only what the verdict needs. The rest is computed when a report is asked for.

pub(super) mod conflicts;
mod engine;
mod json;
mod live;
pub(super) mod names;
pub(super) mod reasons;
pub(super) mod tables;

use std::sync::OnceLock;

use super::Document;
use super::document::Block;
use super::spell::{END_MARKER, end_last};
use crate::analysis::{Reduction, Sets, TerminalSet, ensure_within_limits, is_ll1};
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Error};
use crate::grammar::{Bnf, Grammar, NonterminalId, Notation};
use crate::limits;
use crate::plan::{Findings, Obstacle};
use crate::wording::{Text, check as say};
use names::Names;

pub(crate) use live::cell_question;

/// Above this many written rules, a document leaves out the sets and the table unless asked.
const LARGE_GRAMMAR: usize = 300;

/// What to analyse and how to show it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CheckOptions {
    /// Analyse all the rules, instead of the reduced grammar.
    pub keep_useless: bool,
    /// How a document shows the end of the input. JSON always has `$`.
    pub end_marker: String,
    /// What a document shows in the cells of the table.
    pub cells: Cells,
    /// Show every cause of conflict, however many there are.
    pub all_conflicts: bool,
    /// Show the sets and the table even for a large grammar.
    pub all_tables: bool,
    /// For the search for a deterministic parser, if the grammar is not LL(1).
    pub budget: Budget,
}

/// What the cells of a parsing table show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cells {
    /// The numbers of the rules.
    #[default]
    Numbers,
    /// The rules themselves.
    Rules,
}

/// The LL(1) analysis of a grammar.
///
/// ```
/// use leftmost::{Check, CheckOptions, Grammar};
///
/// let grammar: Grammar = "S -> a S b | ε".parse()?;
/// let check = Check::new(&grammar, &CheckOptions::default())?;
/// assert!(check.is_ll1());
/// assert_eq!(check.is_nullable("S"), Some(true));
/// assert_eq!(check.first("S"), Some(vec!["a"]));
/// assert_eq!(check.follow("S"), Some(vec!["b", "$"]));
/// assert_eq!(check.first("T"), None);
/// # Ok::<(), leftmost::Error>(())
/// ```
#[derive(Debug)]
pub struct Check<'a> {
    pub(super) grammar: &'a Grammar,
    options: CheckOptions,
    pub(crate) reduction: Reduction,
    pub(crate) sets: Sets,
    pub(super) has_conflict: bool,
    /// Its sections go into a handout, which speaks of no command and no source line.
    pub(super) is_handout: bool,
    diagnostics: Vec<Diagnostic>,
    findings: OnceLock<Result<Findings, Obstacle>>,
}

impl Default for CheckOptions {
    fn default() -> Self {
        Self {
            keep_useless: false,
            end_marker: END_MARKER.to_owned(),
            cells: Cells::default(),
            all_conflicts: false,
            all_tables: false,
            budget: Budget::default(),
        }
    }
}

impl<'a> Check<'a> {
    /// Analyses the grammar. It fails only if the grammar is over a limit.
    pub fn new(grammar: &'a Grammar, options: &CheckOptions) -> Result<Self, Error> {
        ensure_within_limits(&grammar.bnf)?;
        let reduction = Reduction::new(&grammar.bnf);
        let bnf = if options.keep_useless {
            &grammar.bnf
        } else {
            &reduction.bnf
        };
        let sets = Sets::new(bnf);
        Ok(Self {
            grammar,
            options: options.clone(),
            has_conflict: !is_ll1(bnf, &sets),
            diagnostics: useless_symbols(grammar, &reduction),
            reduction,
            sets,
            is_handout: false,
            findings: OnceLock::new(),
        })
    }

    /// Whether the grammar has a sentence, and no cell of its table holds two rules.
    pub fn is_ll1(&self) -> bool {
        self.reduction.has_sentence() && !self.has_conflict
    }

    /// Whether a nonterminal derives ε. `None` if none of that name is analysed.
    pub fn is_nullable(&self, nonterminal: &str) -> Option<bool> {
        Some(self.sets.nullable(self.named(nonterminal)?))
    }

    /// The terminals that can start a nonterminal, without ε. `None` as for [`Self::is_nullable`].
    pub fn first(&self, nonterminal: &str) -> Option<Vec<&'a str>> {
        Some(self.members(self.sets.first(self.named(nonterminal)?)))
    }

    /// The terminals that can follow a nonterminal, with `$` last. `None` as for [`Self::is_nullable`].
    pub fn follow(&self, nonterminal: &str) -> Option<Vec<&'a str>> {
        Some(self.members(self.sets.follow(self.named(nonterminal)?)))
    }

    /// Warnings about unproductive and unreachable symbols.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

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
            document.paragraph(say::rules_left_out(LARGE_GRAMMAR));
        } else if !shows_tables {
            document.paragraph(say::tables_left_out(LARGE_GRAMMAR));
        } else if self.analysed().next().is_some() {
            tables::sets(&mut document, self, &names);
            tables::predict(&mut document, self, &names);
            tables::table(&mut document, self, &names);
        }
        self.write_verdict(&mut document, &names);
        document.paragraph(self.engine_sentence());
        Ok(document)
    }

    /// The report for programs: one JSON object on one line. It fails only if it would be over a limit.
    pub fn to_json(&self) -> Result<String, Error> {
        self.ensure_reportable(true, limits::REPORT_ENTRIES)?;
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

    /// The rules that are analysed.
    pub(crate) fn bnf(&self) -> &Bnf {
        if self.options.keep_useless {
            &self.grammar.bnf
        } else {
            &self.reduction.bnf
        }
    }

    /// The nonterminals that are analysed.
    pub(super) fn analysed(&self) -> impl Iterator<Item = NonterminalId> {
        self.bnf()
            .nonterminals()
            .filter(|&id| !self.bnf().alternatives(id).is_empty())
    }

    fn named(&self, name: &str) -> Option<NonterminalId> {
        self.analysed().find(|&id| self.grammar[id].name == name)
    }

    fn members(&self, set: &TerminalSet) -> Vec<&'a str> {
        crate::search::names(self.grammar, &end_last(set.iter()))
    }

    /// How many searches over the whole grammar a report can afford.
    fn affordable_searches(&self) -> usize {
        let size: usize = self.bnf().rules().map(|(_, rule)| 1 + rule.rhs.len()).sum();
        (limits::EXPLANATION_STEPS / size.max(1)).max(conflicts::ALWAYS_EXPLAINED)
    }

    fn ensure_showable(&self, with_tables: bool) -> Result<(), Error> {
        let limit = if with_tables {
            limits::TABLE_ENTRIES
        } else {
            limits::REPORT_ENTRIES
        };
        self.ensure_reportable(with_tables, limit)
    }

    fn ensure_reportable(&self, with_sets: bool, limit: usize) -> Result<(), Error> {
        let sum = |measure: &dyn Fn(&TerminalSet) -> usize| {
            let rules = self.bnf().rules();
            let predicted = rules.map(|(_, rule)| measure(&self.sets.predict(rule)));
            let shown = self.analysed().filter(|_| with_sets);
            let in_sets =
                shown.map(|id| measure(self.sets.first(id)) + measure(self.sets.follow(id)));
            predicted.chain(in_sets).sum::<usize>()
        };
        let names = |set: &TerminalSet| set.iter().map(|id| self.grammar[id].name.len()).sum();
        let entries = sum(&TerminalSet::len);
        let message = if entries > limit {
            say::too_large_to_report(entries, limit)
        } else if sum(&names) > limits::OUTPUT_BYTES {
            say::too_long_to_report(limits::OUTPUT_BYTES >> 20)
        } else {
            return Ok(());
        };
        Err(Diagnostic::error("limit", message)
            .with_help(say::use_quiet())
            .into())
    }
}

fn useless_symbols(grammar: &Grammar, reduction: &Reduction) -> Vec<Diagnostic> {
    let start = grammar.bnf.start();
    let name = |id: NonterminalId| Text::from(&grammar[id].name);
    // With no sentence nothing is reachable, which is not worth saying of each symbol.
    let unreachable = reduction
        .unreachable
        .iter()
        .filter(|_| reduction.has_sentence());
    let useless: Vec<_> = (reduction.unproductive.iter().map(|&id| (id, false)))
        .chain(unreachable.map(|&id| (id, true)))
        .filter(|&(id, _)| grammar[id].helper.is_none())
        .collect();
    let warn = |&(id, is_productive): &(NonterminalId, bool)| {
        let warning = if is_productive {
            Diagnostic::warning("unreachable", say::unreachable(name(id), name(start)))
        } else {
            Diagnostic::warning("unproductive", say::unproductive(name(id)))
                .with_help(say::unproductive_help())
        };
        warning.at(&grammar.source, grammar[id].span)
    };
    let mut warnings: Vec<_> = useless.iter().take(limits::DIAGNOSTICS).map(warn).collect();
    if useless.len() > warnings.len() {
        warnings.push(Diagnostic::warning(
            "useless",
            say::more_useless(useless.len() - warnings.len()),
        ));
    }
    warnings
}
