//! The options of `check`.

use crate::budget::Budget;
use crate::conventions::{Cells, Conventions, Epsilon};
use crate::grammar::spell::END_MARKER;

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
    /// Whether a document puts ε in FIRST. JSON never does.
    pub epsilon: Epsilon,
    /// Show every cause of conflict, however many there are.
    pub all_conflicts: bool,
    /// Show the sets and the table even for a large grammar.
    pub all_tables: bool,
    /// For the search for a deterministic parser, if the grammar is not LL(1).
    pub budget: Budget,
}

impl Default for CheckOptions {
    fn default() -> Self {
        Self {
            keep_useless: false,
            end_marker: END_MARKER.to_owned(),
            cells: Cells::default(),
            epsilon: Epsilon::default(),
            all_conflicts: false,
            all_tables: false,
            budget: Budget::default(),
        }
    }
}

impl From<&Conventions> for CheckOptions {
    fn from(conventions: &Conventions) -> Self {
        Self {
            end_marker: conventions.end_marker.clone(),
            cells: conventions.cells,
            epsilon: conventions.epsilon,
            ..Self::default()
        }
    }
}
