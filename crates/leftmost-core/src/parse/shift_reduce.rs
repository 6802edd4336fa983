//! Builds the tree that Bison's parser would, for a yacc grammar that runs on the general engine.

use super::token::terminal_of;
use crate::analysis::{Lalr, LrAction};
use crate::grammar::{Grammar, SymbolId, TerminalId};
use crate::limits;
use crate::runtime::scanner::RawToken;
use crate::runtime::tape::Tape;

/// `None` if that parser rejects the tokens, or takes too many steps: settled conflicts can make it loop.
pub(super) fn tree(table: &Lalr, grammar: &Grammar, tokens: &[RawToken]) -> Option<Tape> {
    let steps = tokens
        .len()
        .saturating_mul(1000)
        .saturating_add(grammar.bnf.rule_count())
        .min(limits::GENERAL_ITEMS);
    let mut tape = Tape::default();
    // Each state, with the place in the tape where the symbol that led to it starts.
    let mut stack = vec![(0, 0)];
    let mut position = 0;
    for _ in 0..steps {
        let next = terminal_of(grammar, tokens[position])?;
        let mut start = tape.entries.len();
        let target = match table.action(grammar, stack.last()?.0, next) {
            LrAction::Accept => return Some(tape),
            LrAction::Fail => return None,
            LrAction::Shift(target) if next == TerminalId::END => target,
            LrAction::Shift(target) => {
                tape.push_token(tokens[position]);
                position += 1;
                target
            }
            LrAction::Reduce(id) => {
                let rule = &grammar.bnf[id];
                if let Some((_, first)) = stack.drain(stack.len() - rule.rhs.len()..).next() {
                    start = first;
                }
                if grammar.is_written(id) {
                    tape.push_node(id.index() as u32, start);
                }
                table.target(stack.last()?.0, SymbolId::Nonterminal(rule.lhs))?
            }
        };
        stack.push((target, start));
    }
    None
}
