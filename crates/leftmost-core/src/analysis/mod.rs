//! What can be computed from plain BNF, one file a result.
//!
//! A course's order is `nullable`, `first`, `follow`, `predict`, `table` and `automaton`. Each of these
//! states the textbook's rules above the code that applies them.
//!
//! Nothing here recurses on the grammar, and only the rules in use are looked at.

#[cfg(feature = "full")]
pub(crate) mod automaton;
#[cfg(feature = "full")]
mod causes;
mod chains;
mod components;
mod conflicts;
mod cycles;
mod derivable;
mod empty_trees;
mod endings;
#[cfg(feature = "full")]
mod examples;
mod first;
mod follow;
mod inclusions;
#[cfg(feature = "full")]
mod lalr;
mod left_recursion;
#[cfg(feature = "full")]
pub(crate) mod lr;
mod nullable;
mod predict;
mod reduction;
#[cfg(feature = "full")]
pub(crate) mod rounds;
mod sets;
mod shortest;
mod table;
mod terminal_set;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;

#[cfg(feature = "full")]
pub(crate) use causes::{Cause, CauseKind, causes, common_prefix};
pub(crate) use chains::{Chains, Place};
pub(crate) use components::{component_numbers, components, is_cycle, solve};
pub use conflicts::ConflictKind;
#[cfg(feature = "full")]
pub(crate) use conflicts::first_conflict;
pub(crate) use conflicts::{ConflictCell, conflict_entries, conflicts};
pub(crate) use cycles::has_cycle;
pub(crate) use empty_trees::has_several_empty_trees;
pub(crate) use endings::{dangling_rules, starved};
#[cfg(feature = "full")]
pub(crate) use examples::{Example, examples};
pub(crate) use first::Start;
#[cfg(feature = "full")]
pub(crate) use lalr::{Lalr, LrAction};
pub(crate) use left_recursion::LeftRecursion;
pub(crate) use nullable::Nullable;
pub(crate) use reduction::Reduction;
pub(crate) use sets::{Sets, ensure_within_limits};
pub(crate) use shortest::Shortest;
pub(crate) use table::{Cell, is_ll1, row_has_conflict, table_row};
pub(crate) use terminal_set::TerminalSet;
