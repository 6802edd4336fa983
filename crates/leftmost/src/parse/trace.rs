//! The textbook's pushdown automaton, run step by step on the grammar's own table.
//!
//! It is apart from the driver, so that parsing without a trace pays nothing for it.

use super::bounds::output_too_large;
use crate::analysis::{Reduction, Sets};
use crate::diagnostic::Error;
use crate::grammar::{Bnf, Grammar, RuleId, Symbol, TerminalId};
use crate::limits;
use crate::runtime::scanner::Token;

#[derive(Clone, Debug)]
pub(crate) struct Trace {
    /// The last is the end of the input.
    pub(crate) tokens: Vec<Token>,
    pub(crate) steps: Vec<TraceStep>,
}

/// A configuration, and what is done in it.
#[derive(Clone, Debug)]
pub(crate) struct TraceStep {
    /// The top is last, and the end marker first.
    pub(crate) stack: Vec<Symbol>,
    /// The index of the next token.
    pub(crate) position: usize,
    pub(crate) action: Action,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Expand(RuleId),
    Match(TerminalId),
    Accept,
    Fail,
    /// The cell holds these rules.
    Conflict(Vec<RuleId>),
}

impl Trace {
    /// It fails if its rows together would hold more symbols than the limit.
    pub(crate) fn new(grammar: &Grammar, tokens: Vec<Token>) -> Result<Self, Error> {
        let limit = grammar.spellable(limits::OUTPUT_SYMBOLS);
        let bnf = Reduction::new(&grammar.bnf).bnf;
        let sets = Sets::new(&bnf);
        let mut stack = vec![
            Symbol::Terminal(TerminalId::END),
            Symbol::Nonterminal(bnf.start()),
        ];
        let (mut steps, mut position, mut size) = (Vec::new(), 0, 0);
        loop {
            size += stack.len() + tokens.len() - position + steps.len();
            if size > limit {
                return Err(output_too_large(limit));
            }
            let action = action(
                &bnf,
                &sets,
                &stack,
                TerminalId::new(usize::from(tokens[position].kind)),
            );
            steps.push(TraceStep {
                stack: stack.clone(),
                position,
                action: action.clone(),
            });
            stack.pop();
            match action {
                Action::Expand(rule) => stack.extend(bnf[rule].rhs.iter().rev()),
                Action::Match(terminal) => position += usize::from(terminal != TerminalId::END),
                _ => return Ok(Self { tokens, steps }),
            }
        }
    }
}

fn action(bnf: &Bnf, sets: &Sets, stack: &[Symbol], next: TerminalId) -> Action {
    match stack[stack.len() - 1] {
        _ if next.index() >= bnf.terminal_count() => Action::Fail,
        Symbol::Terminal(top) if top != next => Action::Fail,
        Symbol::Terminal(_) if stack.len() == 1 => Action::Accept,
        Symbol::Terminal(top) => Action::Match(top),
        Symbol::Nonterminal(top) => {
            let cell: Vec<RuleId> = bnf
                .alternatives(top)
                .iter()
                .copied()
                .filter(|&rule| sets.predict(&bnf[rule]).contains(next))
                .collect();
            match cell[..] {
                [] => Action::Fail,
                [rule] => Action::Expand(rule),
                _ => Action::Conflict(cell),
            }
        }
    }
}
