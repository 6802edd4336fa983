//! Bottom-up analysis as courses teach it: item sets, the table, its conflicts, and the shift-reduce parser.
//!
//! It keeps every item with its lookaheads, to be shown. `lalr` builds one of the same tables without them.

mod automaton;
mod driver;
mod examples;
mod table;
#[cfg(test)]
mod tests;

pub use automaton::LrMethod;
pub(crate) use automaton::{Automaton, Item};
pub(crate) use driver::LrStep;
pub(crate) use examples::LrExample;
pub(crate) use table::{Action, ActionCell};
