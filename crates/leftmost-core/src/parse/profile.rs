//! What the choices that are predicted cost on real input.

use rustc_hash::FxHashMap;

use crate::diagnostic::Location;
use crate::grammar::{Grammar, Nonterminal, NonterminalId};
use crate::runtime::trying::Predicted;

/// The choices that one token did not settle, over some inputs. [`Parser::profile`](crate::Parser::profile) fills it.
#[derive(Clone, Debug)]
pub struct Profile<'g> {
    pub(crate) grammar: &'g Grammar,
    pub(super) tokens: usize,
    costs: FxHashMap<NonterminalId, ChoiceCost<'g>>,
}

/// What the choice in one rule, group or repetition has cost.
#[derive(Clone, Copy, Debug)]
pub struct ChoiceCost<'g> {
    grammar: &'g Grammar,
    id: NonterminalId,
    times: usize,
    lookahead: usize,
    longest: usize,
    by_order: usize,
}

impl<'g> Profile<'g> {
    /// A profile of no input.
    pub fn new(grammar: &'g Grammar) -> Self {
        Self {
            grammar,
            tokens: 0,
            costs: FxHashMap::default(),
        }
    }

    /// The tokens in the inputs.
    pub fn tokens(&self) -> usize {
        self.tokens
    }

    /// The choices, the one with the most lookahead first.
    pub fn choices(&self) -> Vec<ChoiceCost<'g>> {
        let mut choices = Vec::from_iter(self.costs.values().copied());
        choices.sort_unstable_by_key(|choice| (std::cmp::Reverse(choice.lookahead), choice.id));
        choices
    }

    pub(super) fn count(&mut self, id: NonterminalId, predicted: Predicted) {
        let cost = self.costs.entry(id).or_insert(ChoiceCost {
            grammar: self.grammar,
            id,
            times: 0,
            lookahead: 0,
            longest: 0,
            by_order: 0,
        });
        cost.times += 1;
        cost.lookahead += predicted.tokens_seen;
        cost.longest = cost.longest.max(predicted.tokens_seen);
        cost.by_order += usize::from(predicted.is_by_order);
    }
}

impl<'g> ChoiceCost<'g> {
    /// The written nonterminal that has the choice.
    pub fn nonterminal(&self) -> Nonterminal<'g> {
        Nonterminal::new(self.grammar, self.grammar.written_head(self.id))
    }

    /// Where that nonterminal, or its group or repetition, is written.
    pub fn location(&self) -> Location {
        Location::new(&self.grammar.source, self.grammar[self.id].span)
    }

    /// How many times it was predicted.
    pub fn times(&self) -> usize {
        self.times
    }

    /// The tokens that it looked at, in all.
    pub fn lookahead(&self) -> usize {
        self.lookahead
    }

    /// The most that it looked at in one go.
    pub fn longest(&self) -> usize {
        self.longest
    }

    /// How many times the order of the alternatives settled it.
    pub fn by_order(&self) -> usize {
        self.by_order
    }
}
