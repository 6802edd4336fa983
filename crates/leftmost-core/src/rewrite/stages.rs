//! The steps of a rewrite in stages, each of which goes from a whole grammar to a whole grammar with the
//! same language. A stage takes in more steps for as long as a rule uses a nonterminal that has none.

use rustc_hash::FxHashMap;

use super::Rewrite;
use super::journal::Step;
use super::scheme::{RightSides, Scheme};
use crate::grammar::NonterminalId;

pub(crate) struct Stage<'a> {
    pub(crate) steps: Vec<&'a Step>,
    /// There is at least one.
    pub(crate) edits: Vec<Edit>,
}

/// The rules of one nonterminal before and after a stage. A new one has none before.
pub(crate) struct Edit {
    pub(crate) nonterminal: NonterminalId,
    pub(crate) before: RightSides,
    pub(crate) after: RightSides,
}

/// The grammar between two steps.
struct Rules {
    by_nonterminal: Vec<RightSides>,
    /// How often each nonterminal stands in a right side.
    uses: Vec<usize>,
    /// How many of those uses are of a nonterminal that has no rule.
    undefined_uses: usize,
}

impl Rewrite<'_> {
    pub(crate) fn stages(&self) -> Vec<Stage<'_>> {
        let mut stages: Vec<Stage> = Vec::new();
        if self.steps.is_empty() {
            return stages;
        }
        let mut rules = Rules::new(&Scheme::plain(self.original), self.names.len());
        let (mut steps, mut changed, mut before) = (Vec::new(), Vec::new(), FxHashMap::default());
        for (index, step) in self.steps.iter().enumerate() {
            steps.push(step);
            for (id, sides) in &step.result {
                let old = rules.replace(*id, sides.clone());
                before.entry(*id).or_insert_with(|| {
                    changed.push(*id);
                    old
                });
            }
            let goes_on = |next: &Step| next.result.is_empty() || rules.undefined_uses > 0;
            if self.steps.get(index + 1).is_some_and(goes_on) {
                continue;
            }
            let edit = |nonterminal: NonterminalId| Edit {
                nonterminal,
                before: before.remove(&nonterminal).unwrap_or_default(),
                after: rules.by_nonterminal[nonterminal.index()].clone(),
            };
            let edits = changed
                .drain(..)
                .map(edit)
                .filter(|edit| edit.before != edit.after);
            let stage = Stage {
                steps: std::mem::take(&mut steps),
                edits: edits.collect(),
            };
            if !stage.edits.is_empty() {
                stages.push(stage);
            }
        }
        stages
    }
}

impl Rules {
    fn new(scheme: &Scheme, nonterminals: usize) -> Self {
        let mut rules = Self {
            by_nonterminal: vec![Vec::new(); nonterminals],
            uses: vec![0; nonterminals],
            undefined_uses: 0,
        };
        for id in scheme.nonterminals() {
            rules.replace(id, scheme.right_sides(id));
        }
        rules
    }

    /// Returns the rules that `id` had.
    fn replace(&mut self, id: NonterminalId, sides: RightSides) -> RightSides {
        let used = |sides: &RightSides| {
            Vec::from_iter(
                sides
                    .iter()
                    .flatten()
                    .filter_map(|symbol| symbol.nonterminal()),
            )
        };
        for inner in used(&self.by_nonterminal[id.index()]) {
            self.uses[inner.index()] -= 1;
            self.undefined_uses -= usize::from(self.is_undefined(inner));
        }
        self.undefined_uses -= self.uses[id.index()] * usize::from(self.is_undefined(id));
        let old = std::mem::replace(&mut self.by_nonterminal[id.index()], sides);
        self.undefined_uses += self.uses[id.index()] * usize::from(self.is_undefined(id));
        for inner in used(&self.by_nonterminal[id.index()]) {
            self.uses[inner.index()] += 1;
            self.undefined_uses += usize::from(self.is_undefined(inner));
        }
        old
    }

    fn is_undefined(&self, id: NonterminalId) -> bool {
        self.by_nonterminal[id.index()].is_empty()
    }
}
