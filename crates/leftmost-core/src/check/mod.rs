//! The LL(1) analysis of a grammar, as typed values.
//!
//! [`Check::new`] does only what the verdict needs. Each other result is computed when it is first
//! asked for, and kept.

mod conflicts;
mod engine;
mod options;
mod prediction;
mod sets;
mod table;
mod useless;

pub(crate) use conflicts::ALWAYS_EXPLAINED;
pub use conflicts::Conflict;
pub use options::CheckOptions;
pub use sets::Terminals;
pub use table::ParsingTable;

use std::sync::OnceLock;

use crate::analysis::{
    Cause, ConflictCell, LeftRecursion, Reduction, Sets, TerminalSet, ensure_within_limits, is_ll1,
};
use crate::diagnostic::{Diagnostic, Error};
use crate::grammar::{Bnf, Grammar, Nonterminal, NonterminalId, Rule};
use crate::plan::Approach;
pub(crate) use useless::useless_symbols;

/// The LL(1) analysis of a grammar.
///
/// ```
/// use leftmost::{Check, CheckOptions, Grammar};
///
/// let grammar: Grammar = "S -> a S b | ε".parse()?;
/// let check = Check::new(&grammar, &CheckOptions::default())?;
/// assert!(check.is_ll1());
///
/// // By name.
/// assert_eq!(check.is_nullable("S"), Some(true));
/// assert_eq!(check.first("S"), Some(vec!["a"]));
/// assert_eq!(check.follow("S"), Some(vec!["b", "$"]));
/// assert_eq!(check.first("T"), None);
///
/// // By handle.
/// let b = grammar.terminal("b").unwrap();
/// assert!(check.follow_set(grammar.start()).contains(b));
/// assert_eq!(check.predict_set(grammar.rule(2).unwrap()).to_string(), "{ b, $ }");
/// assert!(check.table()?.cell(grammar.start(), b).eq(grammar.rule(2)));
/// # Ok::<(), leftmost::Error>(())
/// ```
///
/// [`GrammarBuilder`](crate::GrammarBuilder) has an example that prints a table and its conflicts.
#[derive(Debug)]
pub struct Check<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) options: CheckOptions,
    pub(crate) reduction: Reduction,
    pub(crate) sets: Sets,
    pub(crate) has_conflict: bool,
    diagnostics: Vec<Diagnostic>,
    /// By rule.
    predict_sets: OnceLock<Vec<TerminalSet>>,
    cells: OnceLock<table::FilledCells>,
    conflict_cells: OnceLock<Vec<ConflictCell>>,
    causes: OnceLock<Vec<Cause>>,
    approach: OnceLock<Approach>,
    predicted: OnceLock<Option<prediction::PredictedChoices>>,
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
            approach: OnceLock::new(),
            predicted: OnceLock::new(),
            predict_sets: OnceLock::new(),
            cells: OnceLock::new(),
            conflict_cells: OnceLock::new(),
            causes: OnceLock::new(),
        })
    }

    /// Whether the grammar has a sentence, and no cell of its table holds two rules.
    pub fn is_ll1(&self) -> bool {
        self.reduction.has_sentence() && !self.has_conflict
    }

    /// Warnings about unproductive and unreachable symbols.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The nonterminals that are analysed: the useful ones, unless [`CheckOptions::keep_useless`] is set.
    pub fn nonterminals(&self) -> impl Iterator<Item = Nonterminal<'a>> {
        self.analysed().map(|id| Nonterminal::new(self.grammar, id))
    }

    /// The rules that are analysed.
    pub fn rules(&self) -> impl Iterator<Item = Rule<'a>> {
        self.bnf()
            .rules()
            .map(|(id, _)| Rule::new(self.grammar, id))
    }

    /// The nonterminals that derive no sequence of terminals.
    pub fn unproductive(&self) -> Vec<Nonterminal<'a>> {
        self.handles(self.reduction.unproductive.iter().copied())
    }

    /// The productive nonterminals that are in no sentence's tree.
    pub fn unreachable(&self) -> Vec<Nonterminal<'a>> {
        self.handles(self.reduction.unreachable.iter().copied())
    }

    /// The nonterminals that can start with themselves.
    pub fn left_recursive(&self) -> Vec<Nonterminal<'a>> {
        self.handles(LeftRecursion::new(self.bnf(), &self.sets).nonterminals())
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
    pub(crate) fn analysed(&self) -> impl Iterator<Item = NonterminalId> {
        self.bnf()
            .nonterminals()
            .filter(|&id| !self.bnf().alternatives(id).is_empty())
    }

    fn handles(&self, ids: impl Iterator<Item = NonterminalId>) -> Vec<Nonterminal<'a>> {
        ids.map(|id| Nonterminal::new(self.grammar, id)).collect()
    }
}
