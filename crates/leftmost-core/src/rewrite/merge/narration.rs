//! Tells a merge as substitutions and factorings, each of which keeps the language.
//!
//! A new state is first defined as its remainders, and is then rewritten in its turn. For `S → a T b`
//! and `T → b T | ε`:
//!
//! | Step | Result |
//! | --- | --- |
//! | Name | `S → a S'`, `S' → T b` |
//! | Substitute | `S' → b T b \| b` |
//! | Factor | `S' → b S''`, `S'' → T b \| ε` |
//! | Substitute | `S'' → b T b \| b \| ε` |
//! | Factor and reuse | `S'' → b S'' \| ε` |

use std::collections::VecDeque;

use super::{Merged, Origin};
use crate::grammar::{NonterminalId, SymbolId};
use crate::rewrite::journal::{Change, Journal};
use crate::rewrite::scheme::{RightSides, Scheme};
use crate::sorting::OrderByKey;

impl Merged {
    /// Records the steps from `base`, the grammar that was merged.
    pub(crate) fn narrate(&self, base: &Scheme, journal: &mut Journal) {
        let mut is_met = vec![false; self.states.len()];
        is_met[base.start.index()] = true;
        let mut pending = VecDeque::from([base.start]);
        while let Some(id) = pending.pop_front() {
            let (mut new, mut reused) = (Vec::new(), Vec::new());
            let symbols = self.scheme.right_sides(id).into_iter().flatten();
            for used in symbols.filter_map(SymbolId::nonterminal) {
                let is_state = used.index() >= base.definitions.len();
                match (std::mem::replace(&mut is_met[used.index()], true), is_state) {
                    (false, true) => new.push(used),
                    (false, false) => pending.push_back(used),
                    (true, true) if !new.contains(&used) && !reused.contains(&used) => {
                        reused.push(used)
                    }
                    (true, _) => {}
                }
            }
            self.narrate_state(id, &new, &reused, base, journal);
            new.iter()
                .rev()
                .for_each(|&state| pending.push_front(state));
        }
        let is_dropped =
            |id: &NonterminalId| !is_met[id.index()] && !base[*id].alternatives.is_empty();
        let dropped = Vec::from_iter(base.nonterminals().filter(is_dropped));
        let steps = dropped
            .iter()
            .map(|&id| (Change::Unreachable, id))
            .collect();
        journal.record_together(steps, &dropped, &self.scheme);
    }

    /// At most two steps: the substitutions, then the factorings.
    fn narrate_state(
        &self,
        id: NonterminalId,
        new: &[NonterminalId],
        reused: &[NonterminalId],
        base: &Scheme,
        journal: &mut Journal,
    ) {
        let state = &self.states[id.index()];
        let (mut factorings, substitutions): (Vec<Change>, Vec<Change>) = state
            .changes
            .iter()
            .cloned()
            .partition(|change| matches!(change, Change::Factor(_) | Change::Suffix(_)));
        let mut record = |changes: Vec<Change>, mut result: Vec<(NonterminalId, RightSides)>| {
            for change in changes {
                journal.record_rules(change, id, std::mem::take(&mut result));
            }
        };
        let last = self.scheme.right_sides(id);
        let origins = state.sources.iter().flatten();
        let exposed = origins
            .map(|origin| expanded(&state.remainders, origin, base))
            .collect();
        record(substitutions, vec![(id, exposed)]);

        let remainders = |state: NonterminalId| {
            let mut remainders = self.states[state.index()].remainders.clone();
            remainders.order_by_key(Vec::is_empty);
            remainders
        };
        let named = new.iter().filter(|&&state| remainders(state).len() == 1);
        factorings.extend(named.map(|&state| Change::Name(state)));
        factorings.extend(
            reused
                .iter()
                .map(|&state| Change::Reuse(state, remainders(state))),
        );
        let defined = new.iter().map(|&state| (state, remainders(state)));
        record(
            factorings,
            [(id, last)].into_iter().chain(defined).collect(),
        );
    }
}

/// The remainder of `origin`, once its first symbols are replaced.
fn expanded(remainders: &RightSides, origin: &Origin, base: &Scheme) -> Vec<SymbolId> {
    let mut symbols = remainders[origin.remainder].clone();
    for &(head, alternative) in &origin.expansions {
        symbols.splice(..1, base[head].alternatives[alternative].symbols());
    }
    symbols
}
