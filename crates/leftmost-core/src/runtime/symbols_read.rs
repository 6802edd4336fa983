//! The code of a program that predicts, seen as the rules of a grammar.

use super::program::{FAIL, Op, Program};
use super::stacks::FUNCTIONS;

impl Op {
    /// Whether it ends its alternative.
    pub(crate) fn is_last(self) -> bool {
        matches!(
            self,
            Op::Return | Op::Finish(_) | Op::Leaf { .. } | Op::Jump(_) | Op::Accept | Op::Fail
        )
    }
}

impl Program {
    pub(crate) fn row_width(&self) -> usize {
        usize::from(self.lexicon.invalid) + 2
    }

    /// The cell of the table for a function and a kind of token.
    pub(crate) fn cell(&self, function: u32, kind: u16) -> u32 {
        self.choices[function as usize * self.row_width() + usize::from(kind)]
    }

    /// The address of the alternative with this index among those that a cell leads to.
    pub(crate) fn candidate(&self, cell: u32, index: u32) -> Option<u32> {
        if !matches!(self.code[cell as usize], Op::Predict(_)) {
            return (index == 0 && cell != FAIL).then_some(cell);
        }
        match self.code.get((cell + 1 + index) as usize) {
            Some(Op::Candidate(address)) => Some(*address),
            _ => None,
        }
    }

    /// The addresses of all those alternatives, in order.
    pub(crate) fn candidates(&self, cell: u32) -> impl Iterator<Item = u32> + '_ {
        (0..).map_while(move |index| self.candidate(cell, index))
    }

    /// The symbol that an operation reads: a terminal's kind, or [`FUNCTIONS`] plus the number of a function.
    pub(crate) fn symbol_of(&self, op: Op) -> Option<u32> {
        match op {
            Op::Expect(kind) | Op::Leaf { kind, .. } => Some(u32::from(kind)),
            Op::AtEnd | Op::Accept => Some(0),
            Op::Call(row) | Op::CallLast(row) | Op::Jump(row) => {
                Some(FUNCTIONS + row / self.row_width() as u32)
            }
            _ => None,
        }
    }

    /// The symbols that the code at `address` reads before it returns.
    pub(crate) fn symbols_at(&self, address: u32) -> Vec<u32> {
        let mut symbols = Vec::new();
        for &op in &self.code[address as usize..] {
            symbols.extend(self.symbol_of(op));
            if op.is_last() {
                break;
            }
        }
        symbols
    }

    /// The function that an operation calls, if that reads a group.
    pub(crate) fn group_of(&self, op: Op) -> Option<u32> {
        let function = self.symbol_of(op)?.checked_sub(FUNCTIONS)?;
        (function >= self.prediction.as_ref()?.first_group).then_some(function)
    }

    /// The address of the one alternative of a group's function.
    pub(crate) fn group_start(&self, function: u32) -> u32 {
        self.cell(function, 0)
    }

    /// Whether a group's function has this address.
    pub(crate) fn is_in_group(&self, address: u32) -> bool {
        let first = self
            .prediction
            .as_ref()
            .and_then(|it| it.addresses.get(it.first_group as usize));
        first.is_some_and(|&first| first <= address)
    }

    /// Tells whether a kind of token can follow the function that has this address.
    pub(crate) fn followers(&self, address: u32) -> impl Fn(u16) -> bool + '_ {
        let known = self
            .prediction
            .as_ref()
            .map(|it| (it, it.function_at(address)));
        move |kind| known.is_none_or(|(prediction, function)| prediction.can_follow(function, kind))
    }
}
