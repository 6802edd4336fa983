//! The stack automaton that runs the table ("automate à pile" in French courses).
//!
//! The stack starts as the start symbol over the end marker. With `X` on top and `a` next in the input:
//!
//! 1. If `X` is a nonterminal and M[X, a] holds `X → α`, replace `X` by `α`.
//! 2. If `X` is the terminal `a`, pop it and read `a`.
//! 3. If only the end marker is left, on the stack and in the input, accept.
//! 4. Otherwise the input is wrong.
//!
//! Many exercises write the end marker in the grammar, as in `S → E $`. The stack then starts as `S` alone.
//!
//! This is the automaton that a trace shows. Parsers run a faster one, in `runtime`.

use super::sets::Sets;
use crate::grammar::{Bnf, NonterminalId, RuleId, SymbolId, TerminalId};

/// A state of the automaton, and what is done in it.
#[derive(Clone, Debug)]
pub(crate) struct Configuration {
    /// The top is last.
    pub(crate) stack: Vec<SymbolId>,
    /// The index of the next token.
    pub(crate) position: usize,
    pub(crate) action: Move,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    Expand(RuleId),
    Match(TerminalId),
    Accept,
    Fail,
    /// The cell holds these rules, so the automaton cannot choose.
    Conflict(Vec<RuleId>),
}

/// The start symbol, over the end marker unless every derivation brings its own.
pub(crate) fn first_stack(bnf: &Bnf) -> Vec<SymbolId> {
    let (end, start) = (
        SymbolId::Terminal(TerminalId::END),
        SymbolId::Nonterminal(bnf.start()),
    );
    let mut is_seen = vec![false; bnf.nonterminal_count()];
    let (mut last_symbols, mut is_written) = (vec![Some(start)], false);
    while let Some(last) = last_symbols.pop() {
        match last {
            Some(SymbolId::Nonterminal(id))
                if std::mem::replace(&mut is_seen[id.index()], true) => {}
            Some(SymbolId::Nonterminal(id)) => {
                last_symbols.extend(
                    bnf.alternatives(id)
                        .iter()
                        .map(|&rule| bnf[rule].rhs.last().copied()),
                );
            }
            _ if last == Some(end) => is_written = true,
            _ => return vec![end, start],
        }
    }
    if is_written {
        vec![start]
    } else {
        vec![end, start]
    }
}

/// The configurations on `input`, which ends with the end marker. `None` in it is text that is no token.
pub(crate) fn run(
    bnf: &Bnf,
    sets: &Sets,
    input: &[Option<TerminalId>],
) -> impl Iterator<Item = Configuration> {
    run_with(bnf, input, |top, next| {
        let rules = bnf.alternatives(top).iter().copied();
        rules
            .filter(|&rule| sets.predict(&bnf[rule]).contains(next))
            .collect()
    })
}

/// The same with any table, whose `cell` gives the rules in M[X, a].
pub(crate) fn run_with(
    bnf: &Bnf,
    input: &[Option<TerminalId>],
    cell: impl Fn(NonterminalId, TerminalId) -> Vec<RuleId>,
) -> impl Iterator<Item = Configuration> {
    let mut stack = first_stack(bnf);
    let mut position = 0;
    std::iter::from_fn(move || {
        let action = match (*stack.last()?, input[position]) {
            (SymbolId::Nonterminal(top), Some(next)) => {
                let cell = cell(top, next);
                match cell[..] {
                    [] => Move::Fail,
                    [rule] => Move::Expand(rule),
                    _ => Move::Conflict(cell),
                }
            }
            (SymbolId::Terminal(top), Some(next)) if top == next && stack.len() == 1 => {
                Move::Accept
            }
            (SymbolId::Terminal(top), Some(next)) if top == next => Move::Match(top),
            _ => Move::Fail,
        };
        let configuration = Configuration {
            stack: stack.clone(),
            position,
            action,
        };
        stack.pop();
        match configuration.action {
            Move::Expand(rule) => stack.extend(bnf[rule].rhs.iter().rev()),
            // An end marker above the bottom is matched without being used up.
            Move::Match(TerminalId::END) => {}
            Move::Match(_) => position += 1,
            Move::Accept | Move::Fail | Move::Conflict(_) => stack.clear(),
        }
        Some(configuration)
    })
}
