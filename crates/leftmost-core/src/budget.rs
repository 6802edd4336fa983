//! Budgets for searches. They count steps, not seconds, so a search always gives the same answer.

use std::fmt;
use std::sync::Arc;

use crate::limits;

/// How much work a search may do before it answers "undecided".
#[derive(Clone)]
pub struct Budget {
    steps: u64,
    progress: Option<Watcher>,
}

/// It is told the steps that have been spent, and says whether to go on.
type Watcher = Arc<dyn Fn(u64) -> bool + Send + Sync>;

impl Budget {
    /// The steps of the default budget: under a second of work.
    pub const DEFAULT_STEPS: u64 = 20_000_000;

    /// A budget of this many steps.
    pub fn new(steps: u64) -> Self {
        Self {
            steps,
            progress: None,
        }
    }

    /// Has `report` called now and then during a search, with the steps that it has spent.
    #[must_use]
    pub fn with_progress(self, report: impl Fn(u64) + Send + Sync + 'static) -> Self {
        self.while_true(move |spent| {
            report(spent);
            true
        })
    }

    /// The same, and the search is undecided as soon as `goes_on` says no. This is how to cancel one.
    #[must_use]
    pub fn while_true(self, goes_on: impl Fn(u64) -> bool + Send + Sync + 'static) -> Self {
        Self {
            progress: Some(Arc::new(goes_on)),
            ..self
        }
    }

    /// The steps that it allows.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    pub(crate) fn times(&self, factor: u64) -> Self {
        Self {
            steps: self.steps.saturating_mul(factor),
            ..self.clone()
        }
    }

    /// Another number of steps, with the same watcher.
    pub(crate) fn with_steps(&self, steps: u64) -> Self {
        Self {
            steps,
            ..self.clone()
        }
    }

    /// The budget for each of `count` start symbols after the first. A few get all of it, and many must share.
    pub(crate) fn for_other_starts(&self, count: usize) -> Self {
        let share = self.steps.saturating_mul(limits::STARTS_BUDGETS) / count.max(1) as u64;
        Self {
            steps: self.steps.min(share),
            ..self.clone()
        }
    }

    pub(crate) fn meter(&self) -> Meter {
        Meter {
            spent: 0,
            is_stopped: false,
            limit: self.steps,
            progress: self.progress.clone(),
        }
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(Self::DEFAULT_STEPS)
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Budget").field(&self.steps).finish()
    }
}

/// Counts the steps of one search. A step is about 25 ns of work, and keeps at most 16 bytes.
pub(crate) struct Meter {
    spent: u64,
    limit: u64,
    progress: Option<Watcher>,
    is_stopped: bool,
}

/// The budget ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Exhausted;

impl Meter {
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        let before = self.spent;
        self.spent = before.saturating_add(steps as u64);
        if before >> 18 != self.spent >> 18
            && let Some(report) = &self.progress
        {
            self.is_stopped |= !report(self.spent);
        }
        if self.spent > self.limit || self.is_stopped {
            Err(Exhausted)
        } else {
            Ok(())
        }
    }

    /// Allows more steps, for work that is linear in the grammar and is no search.
    pub(crate) fn grant(&mut self, steps: usize) {
        self.limit = self.limit.saturating_add(steps as u64);
    }

    /// Runs `search` with one of `parts` equal parts of the steps that are left.
    pub(crate) fn share<T>(&mut self, parts: u64, search: impl FnOnce(&mut Self) -> T) -> T {
        let whole = self.limit;
        self.limit = whole.min(
            self.spent
                .saturating_add(whole.saturating_sub(self.spent) / parts),
        );
        let result = search(self);
        self.limit = whole;
        result
    }
}
