//! How a grammar gets at the others that it names, since reading touches no files.

use std::fmt;
use std::sync::Arc;

use crate::source::Source;

/// Finds the grammars that an ANTLR grammar names in `import` and `tokenVocab`, or a `.lm` one in `%import`.
#[derive(Clone)]
pub struct Loader(Arc<Load>);

type Load = dyn Fn(&str) -> Option<Source> + Send + Sync;

impl Loader {
    /// As a [`ReadOptions::loader`](crate::ReadOptions::loader), `load` is given a grammar's name, which is a plain
    /// identifier and never a path, at most once in a reading. It returns `None` if it has no such grammar.
    pub fn new(load: impl Fn(&str) -> Option<Source> + Send + Sync + 'static) -> Self {
        Self(Arc::new(load))
    }

    pub(crate) fn load(&self, name: &str) -> Option<Source> {
        (self.0)(name)
    }
}

impl fmt::Debug for Loader {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Loader").finish_non_exhaustive()
    }
}
