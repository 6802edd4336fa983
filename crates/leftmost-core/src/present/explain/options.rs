//! What a worked solution holds, and the conventions that it follows.

use crate::analysis::lr::LrMethod;
use crate::budget::Budget;
use crate::conventions::{Cells, Conventions, Epsilon};

/// What to explain, and in which conventions.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ExplainOptions {
    /// The parts to write, or none for all that apply. Their order here does not matter.
    pub only: Vec<Part>,
    /// A text to parse, for the trace, the derivation and the trees.
    pub text: Option<String>,
    /// Whether the text is the names of terminals, with white space between them.
    pub tokens: bool,
    /// Whether FIRST holds ε.
    pub epsilon: Epsilon,
    /// How the end of the input is shown. `$` by default.
    pub end_marker: String,
    /// Whether the top of the stack is on the right.
    pub top_on_right: bool,
    /// What the cells of the table show.
    pub cells: Cells,
    /// Analyse all the rules, instead of the reduced grammar.
    pub keep_useless: bool,
    /// The method of the parts on LR parsing, which a whole solution has only if one is given.
    pub method: Option<LrMethod>,
    /// For each search on a grammar that is not LL(1).
    pub budget: Budget,
}

/// One part of a worked solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// The vocabularies and the numbered rules.
    Grammar,
    /// The productive and the reachable nonterminals.
    Reduction,
    /// The nullable nonterminals.
    Nullable,
    /// FIRST of the nonterminals, of the right sides and of their suffixes.
    First,
    /// FOLLOW of the nonterminals.
    Follow,
    /// The predict set of each rule.
    Predict,
    /// The parsing table.
    Table,
    /// The three LL(1) conditions, the conflicts and the verdict.
    Conditions,
    /// The steps to an LL(1) grammar, and its table.
    Repair,
    /// The least k for which the grammar is LL(k).
    Lookahead,
    /// A sentence with two trees.
    Ambiguity,
    /// The pushdown automaton.
    Automaton,
    /// The steps of the automaton on the text.
    Trace,
    /// The leftmost derivation of the text.
    Derivation,
    /// The parse tree of the text.
    Tree,
    /// The abstract tree of the text.
    AbstractTree,
    /// The sets of LR items, with their transitions.
    LrItems,
    /// The LR automaton as a drawing.
    LrAutomaton,
    /// The LR table and its conflicts.
    LrTable,
    /// The shifts and reductions on the text.
    LrTrace,
}

impl Default for ExplainOptions {
    fn default() -> Self {
        Self::from(&Conventions::default())
    }
}

impl From<&Conventions> for ExplainOptions {
    fn from(conventions: &Conventions) -> Self {
        Self {
            only: Vec::new(),
            text: None,
            tokens: false,
            epsilon: conventions.epsilon,
            end_marker: conventions.end_marker.clone(),
            top_on_right: conventions.top_on_right,
            cells: conventions.cells,
            keep_useless: false,
            method: None,
            budget: Budget::default(),
        }
    }
}

impl ExplainOptions {
    pub(super) fn wants(&self, part: Part) -> bool {
        self.only.contains(&part)
            || self.only.is_empty() && (self.method.is_some() || !part.is_bottom_up())
    }
}

impl Part {
    /// Every part, in the order of a solution.
    pub const ALL: &[Self] = &[
        Self::Grammar,
        Self::Reduction,
        Self::Nullable,
        Self::First,
        Self::Follow,
        Self::Predict,
        Self::Table,
        Self::Conditions,
        Self::Repair,
        Self::Lookahead,
        Self::Ambiguity,
        Self::Automaton,
        Self::Trace,
        Self::Derivation,
        Self::Tree,
        Self::AbstractTree,
        Self::LrItems,
        Self::LrAutomaton,
        Self::LrTable,
        Self::LrTrace,
    ];

    /// Its name after `--only`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Grammar => "grammar",
            Self::Reduction => "reduction",
            Self::Nullable => "nullable",
            Self::First => "first",
            Self::Follow => "follow",
            Self::Predict => "predict",
            Self::Table => "table",
            Self::Conditions => "conditions",
            Self::Repair => "repair",
            Self::Lookahead => "lookahead",
            Self::Ambiguity => "ambiguity",
            Self::Automaton => "automaton",
            Self::Trace => "trace",
            Self::Derivation => "derivation",
            Self::Tree => "tree",
            Self::AbstractTree => "abstract-tree",
            Self::LrItems => "lr-items",
            Self::LrAutomaton => "lr-automaton",
            Self::LrTable => "lr-table",
            Self::LrTrace => "lr-trace",
        }
    }

    pub(super) fn needs_text(self) -> bool {
        matches!(
            self,
            Self::Trace | Self::Derivation | Self::Tree | Self::AbstractTree | Self::LrTrace
        )
    }

    pub(super) fn is_bottom_up(self) -> bool {
        matches!(
            self,
            Self::LrItems | Self::LrAutomaton | Self::LrTable | Self::LrTrace
        )
    }
}
