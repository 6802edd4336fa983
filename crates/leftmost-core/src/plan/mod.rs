//! Decides how a grammar is parsed, and plans its parser as functions and steps.

mod approach;
mod choices;
mod compile;
mod drift;
mod findings;
mod greed;
mod logging;
mod model;
mod nameable;
mod placement;
mod predicted;
mod search;
#[cfg(test)]
mod tests;

pub(crate) use approach::{Approach, Cause, FirstTree, Need};
pub(crate) use findings::{Obstacle, add_new_diagnostics};
pub(crate) use greed::greedy;
pub(crate) use logging::replay_steps;
pub(crate) use model::{Choice, Decision, Function, Plan, Step};
pub(crate) use nameable::Nameable;
pub(crate) use predicted::predicted_plan;
