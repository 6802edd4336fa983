//! One corpus, run against the built-in engine and against every target and style, really compiled.
//!
//! Each grammar in `grammars/` has its inputs in a JSON file of the same name. Set
//! `LEFTMOST_CORPUS` to run another folder laid out in the same way. Seeded random grammars are added.

mod bison;
mod cases;
mod interface;
mod lr;
mod ocaml;
mod plain;
mod programs;
mod python;
mod random;
mod rust;
mod workshop;
