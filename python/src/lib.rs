//! `leftmost._native`: the library's values for Python. The package's own modules give them their shape.

mod diagnostics;
mod grammar;
mod jobs;
mod node;
mod offsets;
mod parser;
mod report;
mod search;
mod transform;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        grammar::Grammar,
        jobs::{
            ambiguity, check, compare, diagrams, explain, fix, grade, lr, rewrite, sentences,
            sheet, why,
        },
        node::Node,
        parser::{Parse, Parser},
        report::Report,
    };

    /// Runs the command line, and gives its exit status.
    #[pyfunction]
    fn run_command(py: Python<'_>, words: Vec<OsString>) -> u8 {
        py.detach(|| leftmost_cli::run(&words))
    }
}
