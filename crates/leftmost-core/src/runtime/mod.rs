//! What runs a parser: the scanner, the driver, prediction, error recovery and the flat tree.
//!
//! Generated Rust parsers carry these files word for word, so that they behave as `leftmost parse`
//! does. The files may therefore use only the standard library and each other, must compile in
//! every edition, since a plain `rustc FILE` uses the oldest, and hold no tests.
//!
//! A parser carries the lines between `// if NEED` and `// end if` only if it has that need: see
//! `generate/rust/carried.rs`. The rest must compile without them.

pub(crate) mod abridging;
pub(crate) mod bounds;
pub(crate) mod driver;
pub(crate) mod edits;
pub(crate) mod ends;
pub(crate) mod fault;
pub(crate) mod glance;
pub(crate) mod groups;
pub(crate) mod guide;
pub(crate) mod ladder;
pub(crate) mod layout;
pub(crate) mod learnt;
pub(crate) mod left_out;
pub(crate) mod left_out_matcher;
pub(crate) mod lexing;
pub(crate) mod listed;
pub(crate) mod longest;
pub(crate) mod memo;
pub(crate) mod mixer;
pub(crate) mod move_table;
pub(crate) mod mover;
pub(crate) mod moves;
pub(crate) mod on_demand;
pub(crate) mod prediction;
pub(crate) mod prefix;
pub(crate) mod program;
pub(crate) mod prospects;
pub(crate) mod reader;
pub(crate) mod reading;
pub(crate) mod recogniser;
pub(crate) mod recovery;
pub(crate) mod repairs;
pub(crate) mod replay;
pub(crate) mod scanned;
pub(crate) mod scanner;
pub(crate) mod scout;
pub(crate) mod set_recogniser;
pub(crate) mod skimming;
pub(crate) mod stacks;
pub(crate) mod state_rules;
pub(crate) mod stateful;
pub(crate) mod states;
pub(crate) mod subsets;
pub(crate) mod survey;
pub(crate) mod symbols_read;
pub(crate) mod tape;
pub(crate) mod threads;
pub(crate) mod token_chain;
pub(crate) mod token_chaining;
pub(crate) mod token_run;
pub(crate) mod token_search;
pub(crate) mod trying;
pub(crate) mod unclosed;
