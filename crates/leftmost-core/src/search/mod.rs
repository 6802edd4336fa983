//! Searches of a grammar's language: lookahead, ambiguity, equality and samples.
//!
//! Each search spends from a [`crate::budget::Meter`], and says yes or no only with a proof.

mod ambiguity;
mod bisimulation;
mod compare;
mod jobs;
mod lookahead;
mod modal_texts;
mod plain;
mod prefix_sets;
mod random;
mod sample;
mod slices;
#[cfg(test)]
mod tests;
mod texts;
mod words;

pub(crate) use ambiguity::{AmbiguityFinding, Unambiguous};
pub(crate) use compare::{ComparisonFinding, Equal, without_declarations};
pub use jobs::{
    Ambiguity, Comparison, Fix, Lookahead, LookaheadOptions, Lr, LrOptions, Sample, SampleOptions,
};
pub(crate) use jobs::{Failure, LrRun};
pub(crate) use lookahead::{Clash, Least, LookaheadFindings, lookahead};
pub(crate) use prefix_sets::{Listing, PrefixSets};
pub(crate) use texts::{names, text_of, typed_names};

use crate::grammar::{Grammar, TerminalId};

/// A sequence of terminals.
pub(crate) type Word = Vec<TerminalId>;

/// Whether the grammar declares precedence or a greedy choice, which `parse` applies to its rules.
pub(crate) fn has_declarations(grammar: &Grammar) -> bool {
    !grammar.levels.is_empty() || grammar.terminals.iter().any(|terminal| terminal.greedy)
}
