//! Keeps what a program learns from one parse to the next.

use std::any::Any;
use std::sync::{Mutex, PoisonError};

/// How many tables are kept, which is how many threads can have a full one.
const MOST_KEPT: usize = 64;

/// A parse takes a table of moves for itself and gives it back, so that threads never wait for each other. A table is
/// made from the program that holds this, so its type is not known here.
pub(crate) struct Learnt(Mutex<Vec<Box<dyn Any + Send>>>);

impl Learnt {
    pub(crate) const fn new() -> Self {
        Self(Mutex::new(Vec::new()))
    }

    /// A table that earlier parses have filled, if one is free.
    pub(crate) fn take<Table: Any>(&self) -> Option<Box<Table>> {
        let kept = self.0.lock().unwrap_or_else(PoisonError::into_inner).pop();
        kept?.downcast().ok()
    }

    pub(crate) fn keep(&self, table: Box<dyn Any + Send>) {
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if kept.len() < MOST_KEPT {
            kept.push(table);
        }
    }
}

/// A copy starts with nothing learnt.
impl Clone for Learnt {
    fn clone(&self) -> Self {
        Self::new()
    }
}

impl std::fmt::Debug for Learnt {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("Learnt")
    }
}
