//! Rewrites that keep a grammar's language: the textbook's steps, and the search that repairs it.
//!
//! A build script only plans parsers, so it compiles none of the files that give a grammar back.

#[cfg(feature = "full")]
mod assemble;
#[cfg(feature = "full")]
mod convert;
mod journal;
#[cfg(feature = "full")]
mod left_factor;
mod left_recursion;
mod loops;
mod merge;
mod non_empty;
#[cfg(feature = "full")]
mod normal_forms;
mod operators;
#[cfg(feature = "full")]
mod periodic;
#[cfg(feature = "full")]
mod repair;
mod scheme;
#[cfg(feature = "full")]
mod simplify;
#[cfg(feature = "full")]
mod stages;
mod strategy;
#[cfg(test)]
mod tests;
#[cfg(feature = "full")]
mod tidy;
#[cfg(feature = "full")]
mod transformation;

#[cfg(feature = "full")]
pub use convert::Conversion;
pub(crate) use journal::Change;
pub(crate) use left_recursion::Method;
pub(crate) use merge::{Greedy, Merged, Merger, Origin, corner_heights};
pub(crate) use operators::{Family, climbings_by_order, families, lost_levels};
#[cfg(feature = "full")]
pub(crate) use repair::Means;
pub(crate) use scheme::{Alternative, Instruction, Purpose, RightSides, Scheme};
#[cfg(feature = "full")]
pub(crate) use stages::{Edit, Stage};
pub(crate) use strategy::Form;
#[cfg(feature = "full")]
pub(crate) use transformation::{Repaired, named, no_sentence, repaired};
#[cfg(feature = "full")]
pub use transformation::{Rewrite, Transformation};
