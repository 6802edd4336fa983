//! Runs the library without the interpreter's lock, in a way that Ctrl-C can stop.

use std::cell::RefCell;

use leftmost::{Budget, Error, Language};
use pyo3::prelude::*;

use crate::diagnostics::exception;

thread_local! {
    /// What a signal's handler has raised during this thread's search.
    static INTERRUPTION: RefCell<Option<PyErr>> = const { RefCell::new(None) };
}

/// A budget that lets Python handle its signals now and then, and is spent as soon as a handler raises.
pub(crate) fn budget(steps: u64) -> Budget {
    Budget::new(steps).while_true(|_| {
        if INTERRUPTION.with_borrow(Option::is_none) {
            INTERRUPTION.set(Python::attach(|py| py.check_signals()).err());
        }
        INTERRUPTION.with_borrow(Option::is_none)
    })
}

pub(crate) fn run<T: Send>(
    py: Python<'_>,
    language: Language,
    work: impl FnOnce() -> Result<T, Error> + Send,
) -> PyResult<T> {
    let outcome = py.detach(work);
    match INTERRUPTION.take() {
        Some(interruption) => Err(interruption),
        None => outcome.map_err(|error| exception(py, "Error", &error, language)),
    }
}
