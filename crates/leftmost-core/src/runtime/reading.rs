//! What reading one token does to a set of stacks, by the code of a program that predicts.

use super::program::{FAIL, Program};
use super::stacks::{DONE, FUNCTIONS, NONE, Operation, StackStore, Stacks};

impl Program {
    /// The symbols that the code at `address` reads before it returns, as a set of one stack.
    pub(crate) fn stack_at(&self, store: &mut StackStore, address: u32) -> Stacks {
        store.remembered(Operation::Code, [address, 0], |store| {
            self.symbols_at(address)
                .into_iter()
                .rev()
                .fold(DONE, |below, symbol| store.push(symbol, below, NONE))
        })
    }

    /// What is left of the stacks that can read a token of this kind. It must not be the end of the input.
    pub(crate) fn after(&self, store: &mut StackStore, mut set: Stacks, kind: u16) -> Stacks {
        if set <= DONE {
            return NONE;
        }
        store.remembered(Operation::After, [set, u32::from(kind)], |store| {
            let mut left = NONE;
            while set > DONE {
                let node = store.node(set);
                set = node.rest;
                let Some(function) = node.symbol.checked_sub(FUNCTIONS) else {
                    left = store.union(
                        left,
                        if node.symbol == u32::from(kind) {
                            node.below
                        } else {
                            NONE
                        },
                    );
                    continue;
                };
                let cell = self.cell(function, kind);
                if cell == FAIL {
                    continue;
                }
                let inside = self.after_cell(store, cell, kind);
                let whole = store.onto(inside, node.below);
                left = store.union(left, whole);
                if store.derivable(node.symbol).is_nullable {
                    let past = self.after(store, node.below, kind);
                    left = store.union(left, past);
                }
            }
            left
        })
    }

    fn after_cell(&self, store: &mut StackStore, cell: u32, kind: u16) -> Stacks {
        store.remembered(Operation::AfterFunction, [cell, u32::from(kind)], |store| {
            self.candidates(cell).fold(NONE, |all, address| {
                let alternative = self.stack_at(store, address);
                let left = self.after(store, alternative, kind);
                store.union(all, left)
            })
        })
    }
}
