//! Whether the empty word has several derivations.

use super::sets::Sets;
use crate::grammar::{Bnf, RuleId, SymbolId};

/// Whether some nonterminal has two alternatives that derive the empty word.
pub(crate) fn has_several_empty_trees(bnf: &Bnf, sets: &Sets) -> bool {
    let is_nullable = |symbol: &SymbolId| symbol.nonterminal().is_some_and(|id| sets.nullable(id));
    let vanishes = |rule: &&RuleId| bnf[**rule].rhs.iter().all(is_nullable);
    bnf.nonterminals()
        .any(|id| bnf.alternatives(id).iter().filter(vanishes).count() > 1)
}
