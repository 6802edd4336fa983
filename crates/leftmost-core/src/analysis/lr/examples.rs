//! For a conflict of an LR table: a stack that reaches it, and a sentence that needs each action there.
//!
//! The search walks from the first item to that of the action, over a symbol or down into a rule, and
//! keeps track of whether the conflict's terminal can really follow the rule that it is in. A reduction
//! that no walk reaches is in the cell only because the method's lookaheads are too wide.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::automaton::{Automaton, Item};
use super::table::{Action, ActionCell};
use crate::analysis::{Chains, Shortest};
use crate::budget::{Exhausted, Meter};
use crate::grammar::{SymbolId, TerminalId};
use crate::limits;

#[derive(Clone, Debug)]
pub(crate) struct LrExample {
    /// Symbols that lead from the first state to that of the conflict.
    pub(crate) stack: Vec<SymbolId>,
    /// For each action, a sentence that needs it, or `None` if there is none. It is empty if the search
    /// was over a limit.
    pub(crate) sentences: Vec<Option<Halves>>,
}

/// What the parser has read of a sentence, and what is left.
pub(crate) type Halves = [Vec<TerminalId>; 2];

/// A right-sentential form, cut at the top of the stack.
struct Form {
    stack: Vec<SymbolId>,
    rest: Vec<SymbolId>,
}

/// Where a walk is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Spot {
    state: usize,
    /// The symbols passed over. They are counted only when the stack is given.
    height: usize,
    item: Item,
    is_followed: bool,
}

struct Search<'a> {
    automaton: &'a Automaton,
    chains: Chains<'a>,
    shortest: Shortest,
    parents: Vec<Option<(usize, SymbolId)>>,
}

impl Automaton {
    pub(crate) fn examples(
        &self,
        conflicts: &[(usize, ActionCell)],
        meter: &mut Meter,
    ) -> Vec<LrExample> {
        let search = Search {
            automaton: self,
            chains: Chains::new(&self.bnf, &self.sets),
            shortest: Shortest::new(&self.bnf),
            parents: self.parents(),
        };
        let example = |(state, cell): &(usize, ActionCell)| {
            search
                .example(*state, cell, meter)
                .unwrap_or_else(|Exhausted| LrExample {
                    stack: search.shortest_stack(*state),
                    sentences: Vec::new(),
                })
        };
        conflicts.iter().map(example).collect()
    }
}

impl Search<'_> {
    /// The sentences share the stack where they can. A reduction chooses it, as a shift suits any.
    fn example(
        &self,
        state: usize,
        cell: &ActionCell,
        meter: &mut Meter,
    ) -> Result<LrExample, Exhausted> {
        let (mut stack, mut sentences) = (None::<Vec<SymbolId>>, Vec::new());
        for &action in cell.actions.iter().rev() {
            let mut form = self.walk(state, cell.terminal, action, stack.as_deref(), meter)?;
            if form.is_none() && stack.is_some() {
                form = self.walk(state, cell.terminal, action, None, meter)?;
            }
            if let Some(form) = &form {
                stack.get_or_insert_with(|| form.stack.clone());
            }
            sentences.push(
                form.map(|form| self.sentence(&form, cell.terminal, meter))
                    .transpose()?,
            );
        }
        sentences.reverse();
        Ok(LrExample {
            stack: stack.unwrap_or_else(|| self.shortest_stack(state)),
            sentences,
        })
    }

    fn shortest_stack(&self, state: usize) -> Vec<SymbolId> {
        let path = std::iter::successors(self.parents[state], |&(parent, _)| self.parents[parent]);
        let mut stack = Vec::from_iter(path.map(|(_, symbol)| symbol));
        stack.reverse();
        stack
    }

    /// A form in which `action` is right on `terminal` in `goal`, with the stack `along` if one is given.
    fn walk(
        &self,
        goal: usize,
        terminal: TerminalId,
        action: Action,
        along: Option<&[SymbolId]>,
        meter: &mut Meter,
    ) -> Result<Option<Form>, Exhausted> {
        let Automaton {
            bnf, sets, states, ..
        } = self.automaton;
        meter.spend(states[goal].items.len())?;
        let wanted = Vec::from_iter(self.automaton.items_behind(goal, terminal, action));
        let first = Spot {
            state: 0,
            height: 0,
            item: states[0].items[0],
            is_followed: terminal == TerminalId::END,
        };
        let mut came_from = FxHashMap::from_iter([(first, first)]);
        let mut pending = VecDeque::from([first]);
        while let Some(spot) = pending.pop_front() {
            meter.spend(8 + (states[spot.state].transitions.len() + wanted.len()) / 16)?;
            let is_there = spot.state == goal
                && spot.height == along.map_or(0, <[_]>::len)
                && wanted.contains(&spot.item);
            if is_there && (spot.is_followed || matches!(action, Action::Shift(_))) {
                return Ok(Some(self.form(spot, &came_from)));
            }
            let Some(next) = self.automaton.next(spot.item) else {
                continue;
            };
            let mut visit = |to: Spot| match came_from.entry(to) {
                Entry::Occupied(_) => false,
                Entry::Vacant(entry) => {
                    entry.insert(spot);
                    pending.push_back(to);
                    true
                }
            };
            if let Some(state) = self.automaton.target(spot.state, next)
                && along.is_none_or(|stack| stack.get(spot.height) == Some(&next))
            {
                let (height, item) = (
                    spot.height + usize::from(along.is_some()),
                    Item {
                        dot: spot.item.dot + 1,
                        ..spot.item
                    },
                );
                visit(Spot {
                    state,
                    height,
                    item,
                    ..spot
                });
            }
            let Some(inner) = next.nonterminal() else {
                continue;
            };
            let rest = &bnf[spot.item.rule].rhs[spot.item.dot + 1..];
            meter.spend(sets.leading(rest).len())?;
            let is_followed =
                sets.starts_with(rest, terminal) || spot.is_followed && sets.all_vanish(rest);
            for &rule in bnf.alternatives(inner) {
                // The rules of a nonterminal are all entered together.
                if !visit(Spot {
                    item: Item { rule, dot: 0 },
                    is_followed,
                    ..spot
                }) {
                    break;
                }
            }
        }
        Ok(None)
    }

    /// Goes back along the walk that ends at `last`.
    fn form(&self, last: Spot, came_from: &FxHashMap<Spot, Spot>) -> Form {
        let from_dot = |item: Item| &self.automaton.bnf[item.rule].rhs[item.dot..];
        let mut form = Form {
            stack: Vec::new(),
            rest: from_dot(last.item).to_vec(),
        };
        let mut spot = last;
        while came_from[&spot] != spot {
            let before = came_from[&spot];
            match spot.item.dot {
                0 => form.rest.extend(&from_dot(before.item)[1..]),
                _ => form.stack.push(from_dot(before.item)[0]),
            }
            spot = before;
        }
        form.stack.reverse();
        form
    }

    /// Derives terminals from both halves, with `terminal` first in the second.
    fn sentence(
        &self,
        form: &Form,
        terminal: TerminalId,
        meter: &mut Meter,
    ) -> Result<Halves, Exhausted> {
        let Automaton { bnf, sets, .. } = self.automaton;
        meter.spend(4 * bnf.rule_count())?;
        // What comes before the symbol that brings the terminal is nullable, and so derives nothing.
        let start = form
            .rest
            .iter()
            .position(|&symbol| sets.starts_with(&[symbol], terminal));
        let mut rest = form.rest.clone();
        if let Some(start) = start
            && let Some(inner) = form.rest[start].nonterminal()
        {
            let chain = self
                .chains
                .first(bnf.alternatives(inner), terminal)
                .ok_or(Exhausted)?;
            let after = chain
                .iter()
                .rev()
                .flat_map(|place| place.after(bnf))
                .copied();
            rest.splice(
                ..=start,
                [SymbolId::Terminal(terminal)].into_iter().chain(after),
            );
        }
        let mut spell = |symbols: &[SymbolId]| {
            let terminals = self
                .shortest
                .sentence(symbols, limits::EXAMPLE_LENGTH)
                .ok_or(Exhausted)?;
            meter.spend(terminals.len()).map(|()| terminals)
        };
        Ok([spell(&form.stack)?, spell(&rest)?])
    }
}
