//! The shift-reduce parser that runs an LR table. With the state `s` on top and `a` next in the input:
//!
//! 1. To shift, read `a`, and push it with the state that it leads to.
//! 2. To reduce by `A → α`, pop `α`, and push `A` with the state that it leads to from the one uncovered.

use super::automaton::Automaton;
use super::table::Action;
use crate::grammar::{Grammar, SymbolId, TerminalId};

/// A configuration of the parser, and what the table says in it.
#[derive(Clone, Debug)]
pub(crate) struct LrStep {
    /// What is above state 0, with the top last.
    pub(crate) stack: Vec<(SymbolId, usize)>,
    /// The index of the next token.
    pub(crate) position: usize,
    /// The parser stops unless there is exactly one.
    pub(crate) actions: Vec<Action>,
}

impl LrStep {
    pub(crate) fn state(&self) -> usize {
        top(&self.stack)
    }
}

fn top(stack: &[(SymbolId, usize)]) -> usize {
    stack.last().map_or(0, |&(_, state)| state)
}

impl Automaton {
    /// The steps on `input`, which ends with the end marker. `None` in it is text that is no token. They
    /// may never end if the grammar has a cycle.
    pub(crate) fn run(
        &self,
        grammar: &Grammar,
        input: &[Option<TerminalId>],
    ) -> impl Iterator<Item = LrStep> {
        let step = move |stack: Vec<(SymbolId, usize)>, position: usize| {
            let mut row = self.row(top(&stack), Some(grammar)).into_iter();
            let cell = row.find(|cell| Some(cell.terminal) == input[position]);
            LrStep {
                stack,
                position,
                actions: cell.map(|cell| cell.actions).unwrap_or_default(),
            }
        };
        std::iter::successors(Some(step(Vec::new(), 0)), move |last| {
            let (mut stack, mut position) = (last.stack.clone(), last.position);
            let symbol = match last.actions[..] {
                [Action::Shift(_)] => {
                    let terminal = input[position]?;
                    // An end marker inside a rule is shifted without being used up.
                    position += usize::from(terminal != TerminalId::END);
                    SymbolId::Terminal(terminal)
                }
                [Action::Reduce(rule)] => {
                    stack.truncate(stack.len() - self.bnf[rule].rhs.len());
                    SymbolId::Nonterminal(self.bnf[rule].lhs)
                }
                _ => return None,
            };
            stack.push((symbol, self.target(top(&stack), symbol)?));
            Some(step(stack, position))
        })
    }
}
