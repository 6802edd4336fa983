//! Sets of parser stacks, each of which is one number.
//!
//! A stack is the symbols that are still to be read, the next one on top. A set is a list of its top symbols in
//! order, each with the set of what can lie under it. Equal sets are one node, so `{ a X Y, a Z Y, b Y }` is
//!
//! ```text
//! a ─ b        a's set is the list X ─ Z, and X, Z and b all lie on the one node of { Y }
//! ```
//!
//! Exponentially many stacks thus take few nodes, and every operation can be remembered by its operands.

use std::borrow::Cow;

use super::memo::Memo;

pub(crate) type Stacks = u32;

/// The set with no stack.
pub(crate) const NONE: Stacks = 0;
/// The set of the empty stack.
pub(crate) const DONE: Stacks = 1;
/// A symbol is a terminal's kind, or this plus the number of a function.
pub(crate) const FUNCTIONS: u32 = 1 << 14;
pub(crate) const SYMBOL_BITS: u32 = 20;
const NODE_BITS: u32 = 22;
/// Nodes and remembered results, together.
const MOST_ENTRIES: usize = 12_000_000;
/// How deep the operations may recurse.
const MOST_NESTED: usize = 1000;

/// What a function can derive.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Derivable {
    /// The tokens in its shortest sentence. The end of the input is not one.
    pub(crate) length: u32,
    pub(crate) is_nullable: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Node {
    pub(crate) symbol: u32,
    pub(crate) below: Stacks,
    /// The stacks whose top is a greater symbol, and the empty one if the set has it.
    pub(crate) rest: Stacks,
    /// The best over all the stacks of the set.
    pub(crate) derivable: Derivable,
    /// The fewest symbols that are not nullable in one of them.
    pub(crate) depth: u32,
}

/// What is remembered.
#[derive(Clone, Copy)]
pub(crate) enum Operation {
    Union = 1,
    Onto,
    Skipping,
    Covers,
    After,
    AfterFunction,
    Code,
}

pub(crate) struct StackStore {
    functions: Cow<'static, [Derivable]>,
    nodes: Vec<Node>,
    numbers: Memo,
    results: Memo,
    /// Tops that wait to be made into a list.
    tops: Vec<(u32, Stacks)>,
    nested: usize,
    /// The operations that may still be done.
    pub(crate) allowance: usize,
    /// A limit was passed. Every result since then is meaningless.
    pub(crate) is_spent: bool,
}

impl StackStore {
    pub(crate) fn new(functions: Cow<'static, [Derivable]>, allowance: usize) -> Self {
        let end = |length, is_nullable| Node {
            symbol: u32::MAX,
            below: NONE,
            rest: NONE,
            derivable: Derivable {
                length,
                is_nullable,
            },
            depth: length,
        };
        Self {
            functions,
            nodes: vec![end(u32::MAX, false), end(0, true)],
            numbers: Memo::default(),
            results: Memo::default(),
            tops: Vec::new(),
            nested: 0,
            allowance,
            is_spent: false,
        }
    }

    pub(crate) fn size(&self) -> usize {
        self.nodes.len() + self.results.len()
    }

    /// Forgets every other set and every result. Gives the new number of this one.
    pub(crate) fn keep_only(&mut self, set: Stacks) -> Stacks {
        let old = std::mem::replace(self, Self::new(self.functions.clone(), self.allowance)).nodes;
        // A node comes after those that it leads to.
        let mut is_needed = vec![false; old.len()];
        is_needed[set as usize] = true;
        for (index, node) in old.iter().enumerate().rev() {
            if is_needed[index] {
                (
                    is_needed[node.below as usize],
                    is_needed[node.rest as usize],
                ) = (true, true);
            }
        }
        let mut numbers = vec![NONE, DONE];
        for (node, is_needed) in old.iter().zip(is_needed).skip(2) {
            let (below, rest) = (numbers[node.below as usize], numbers[node.rest as usize]);
            numbers.push(if is_needed {
                self.push(node.symbol, below, rest)
            } else {
                NONE
            });
        }
        numbers[set as usize]
    }

    #[inline]
    pub(crate) fn node(&self, set: Stacks) -> Node {
        self.nodes[set as usize]
    }

    pub(crate) fn derivable(&self, symbol: u32) -> Derivable {
        match symbol.checked_sub(FUNCTIONS) {
            Some(function) => self.functions[function as usize],
            None => Derivable {
                length: u32::from(symbol != 0),
                is_nullable: false,
            },
        }
    }

    /// `symbol` on each stack of `below`, and the stacks of `rest`, whose tops are greater.
    pub(crate) fn push(&mut self, symbol: u32, below: Stacks, rest: Stacks) -> Stacks {
        if below == NONE {
            return rest;
        }
        self.allowance = self.allowance.saturating_sub(1);
        let key =
            (u64::from(symbol) << NODE_BITS | u64::from(below)) << NODE_BITS | u64::from(rest);
        if let Some(known) = self.numbers.get(key) {
            return known;
        }
        if self.nodes.len() >> NODE_BITS != 0 {
            self.is_spent = true;
            return NONE;
        }
        let (top, under, others) = (self.derivable(symbol), self.node(below), self.node(rest));
        let derivable = Derivable {
            length: top
                .length
                .saturating_add(under.derivable.length)
                .min(others.derivable.length),
            is_nullable: top.is_nullable && under.derivable.is_nullable
                || others.derivable.is_nullable,
        };
        let depth = others.depth.min(under.depth + u32::from(!top.is_nullable));
        self.nodes.push(Node {
            symbol,
            below,
            rest,
            derivable,
            depth,
        });
        self.numbers.insert(key, self.nodes.len() as u32 - 1);
        self.nodes.len() as u32 - 1
    }

    /// The result of an operation, which `make` is asked for only once.
    #[inline]
    pub(crate) fn remembered(
        &mut self,
        operation: Operation,
        operands: [u32; 2],
        make: impl FnOnce(&mut Self) -> u32,
    ) -> u32 {
        let key = (operation as u64) << 60 | u64::from(operands[0]) << 30 | u64::from(operands[1]);
        if let Some(known) = self.results.get(key) {
            return known;
        }
        self.is_spent |=
            self.allowance == 0 || self.nested == MOST_NESTED || self.size() > MOST_ENTRIES;
        if self.is_spent {
            return NONE;
        }
        self.allowance -= 1;
        self.nested += 1;
        let result = make(self);
        self.nested -= 1;
        self.results.insert(key, result);
        result
    }

    /// The tops from `first` on, then `rest`, as one set.
    fn listed(&mut self, first: usize, mut rest: Stacks) -> Stacks {
        while self.tops.len() > first {
            let (symbol, below) = self.tops.pop().unwrap_or_default();
            rest = self.push(symbol, below, rest);
        }
        rest
    }

    pub(crate) fn union(&mut self, mut one: Stacks, mut other: Stacks) -> Stacks {
        if one == other || one.min(other) == NONE {
            return one.max(other);
        }
        self.remembered(
            Operation::Union,
            [one.min(other), one.max(other)],
            |store| {
                let first = store.tops.len();
                while one != other && one.min(other) != NONE {
                    let (left, right) = (store.node(one), store.node(other));
                    let symbol = left.symbol.min(right.symbol);
                    let take = |node: Node, set: &mut Stacks| {
                        if node.symbol != symbol {
                            return NONE;
                        }
                        *set = node.rest;
                        node.below
                    };
                    let below = store.union(take(left, &mut one), take(right, &mut other));
                    store.tops.push((symbol, below));
                }
                store.listed(first, one.max(other))
            },
        )
    }

    /// Each stack of `upper` on each stack of `lower`.
    pub(crate) fn onto(&mut self, mut upper: Stacks, lower: Stacks) -> Stacks {
        match (upper, lower) {
            (NONE, _) | (_, DONE) => upper,
            (DONE, _) | (_, NONE) => lower,
            _ => self.remembered(Operation::Onto, [upper, lower], |store| {
                let first = store.tops.len();
                while upper > DONE {
                    let node = store.node(upper);
                    let below = store.onto(node.below, lower);
                    store.tops.push((node.symbol, below));
                    upper = node.rest;
                }
                let with_tops = store.listed(first, NONE);
                store.union(with_tops, if upper == DONE { lower } else { NONE })
            }),
        }
    }

    /// The set, and its stacks without any number of nullable symbols at the top.
    fn skipping(&mut self, set: Stacks) -> Stacks {
        self.remembered(Operation::Skipping, [set, 0], |store| {
            let (mut all, mut rest) = (set, set);
            while rest > DONE {
                let node = store.node(rest);
                if store.derivable(node.symbol).is_nullable {
                    let under = store.skipping(node.below);
                    all = store.union(all, under);
                }
                rest = node.rest;
            }
            all
        })
    }

    /// Whether each stack of `narrow` is one of `wide` with some nullable symbols left out. `wide` then takes every
    /// input that `narrow` does.
    pub(crate) fn covers(&mut self, wide: Stacks, mut narrow: Stacks) -> bool {
        if narrow == NONE || narrow == wide || wide == NONE {
            return narrow == NONE || narrow == wide;
        }
        let verdict = self.remembered(Operation::Covers, [wide, narrow], |store| {
            let mut tops = store.skipping(wide);
            while narrow > DONE {
                let wanted = store.node(narrow);
                while store.node(tops).symbol < wanted.symbol {
                    tops = store.node(tops).rest;
                }
                let found = store.node(tops);
                if found.symbol != wanted.symbol || !store.covers(found.below, wanted.below) {
                    return 0;
                }
                narrow = wanted.rest;
            }
            u32::from(narrow == NONE || store.node(wide).derivable.is_nullable)
        });
        verdict == 1
    }
}
