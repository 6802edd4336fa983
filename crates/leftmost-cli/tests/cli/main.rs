//! The `leftmost` command, run as a user runs it.

mod check;
mod contract;
mod courses;
mod diagram;
mod docs;
mod explain;
mod fmt;
mod french;
mod generate;
mod lsp;
mod marking;
mod notations;
mod parse;
mod peers;
mod rewrite;
mod search;
mod serve;
mod support;
mod tokens;
