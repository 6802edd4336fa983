//! A grammar being rewritten, whose rules carry the tree ops that build the author's tree.
//!
//! Tree ops work on a stack of forests, and name a forest by how many lie above it. A symbol adds its
//! tree to the top forest. A written rule `A → α` is `Open(0) α Wrap(0) Join(0)`. For `A → a b`:
//!
//! | After | The stack, top last |
//! | --- | --- |
//! | `Open(0)` | `[…] []` |
//! | `a b` | `[…] [a b]` |
//! | `Wrap(0)` | `[…] [A(a b)]` |
//! | `Join(0)` | `[… A(a b)]` |
//!
//! Every rewrite moves the tree ops along like ε-symbols, so whatever shape the rules take, they build
//! the same tree.

use std::ops::{Index, IndexMut};

use crate::analysis::Reduction;
use crate::grammar::{Bnf, Grammar, NonterminalId, Production, RuleId, SymbolId, TerminalId};

/// The nonterminals of the grammar keep their ids, and new ones come after them.
#[derive(Clone, Debug)]
pub(crate) struct Scheme {
    pub(crate) definitions: Vec<Definition>,
    pub(crate) start: NonterminalId,
    pub(crate) terminal_count: usize,
    /// Without tree ops, only the language matters.
    pub(crate) builds_tree: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub(crate) alternatives: Vec<Alternative>,
    /// The nonterminal of the grammar that it is, or was made for.
    pub(crate) origin: NonterminalId,
    /// The origin, or the level of operators under it, that it is named after and listed with.
    pub(crate) anchor: NonterminalId,
    pub(crate) purpose: Purpose,
    /// Its tree ops wrap the forest that is on top when it starts: the operand to its left.
    pub(crate) inherits: bool,
}

/// The alternatives of one nonterminal, without their tree ops.
pub(crate) type RightSides = Vec<Vec<SymbolId>>;

/// What [`Scheme::reduce`] did. Each list is in order.
pub(crate) struct Reduced {
    pub(crate) unproductive: Vec<NonterminalId>,
    pub(crate) unreachable: Vec<NonterminalId>,
    /// The nonterminals that lost an alternative.
    pub(crate) changed: Vec<NonterminalId>,
}

/// What a nonterminal was made for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    Original,
    /// What can be added after a first operand, in place of left recursion.
    Tail,
    /// What is left after a shared prefix.
    Rest,
    /// Another nonterminal without its empty sentence.
    NonEmpty,
    /// An expression whose operators bind more tightly than some level.
    Operand,
    /// An expression that does not start with an operand.
    Primary,
    /// The end of a long right side, in Chomsky's normal form.
    Pair,
    /// One terminal, in a normal form.
    Terminal(TerminalId),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Alternative {
    pub(crate) items: Vec<Instruction>,
    /// It is not taken before these terminals. Only operator precedence sets any.
    pub(crate) unless: Vec<TerminalId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Instruction {
    Symbol(SymbolId),
    /// Inserts an empty forest.
    Open(u32),
    /// Makes a forest into one node of this rule.
    Wrap(RuleId, u32),
    /// Appends a forest to the one under it.
    Join(u32),
}

impl Instruction {
    pub(crate) fn call(nonterminal: NonterminalId) -> Self {
        Self::Symbol(SymbolId::Nonterminal(nonterminal))
    }

    pub(crate) fn symbol(self) -> Option<SymbolId> {
        match self {
            Self::Symbol(symbol) => Some(symbol),
            _ => None,
        }
    }
}

impl Alternative {
    pub(crate) fn symbols(&self) -> impl DoubleEndedIterator<Item = SymbolId> + Clone {
        self.items.iter().filter_map(|item| item.symbol())
    }

    /// The tree ops before the first symbol, that symbol, and the items after it.
    pub(crate) fn split_first(&self) -> Option<(&[Instruction], SymbolId, &[Instruction])> {
        let (index, symbol) = self
            .items
            .iter()
            .enumerate()
            .find_map(|(index, item)| Some((index, item.symbol()?)))?;
        Some((&self.items[..index], symbol, &self.items[index + 1..]))
    }

    /// The same with other nonterminals as its first and its last symbol, where they are given.
    pub(crate) fn with_ends(
        &self,
        first: Option<NonterminalId>,
        last: Option<NonterminalId>,
    ) -> Self {
        let mut items = self.items.clone();
        let mut symbols = items.iter_mut().filter(|item| item.symbol().is_some());
        for (item, nonterminal) in [(symbols.next(), first), (symbols.next_back(), last)] {
            if let (Some(item), Some(nonterminal)) = (item, nonterminal) {
                *item = Instruction::call(nonterminal);
            }
        }
        items.into()
    }

    pub(crate) fn first_nonterminal(&self) -> Option<NonterminalId> {
        self.symbols().next()?.nonterminal()
    }
}

impl From<Vec<Instruction>> for Alternative {
    fn from(items: Vec<Instruction>) -> Self {
        Self {
            items,
            unless: Vec::new(),
        }
    }
}

impl FromIterator<SymbolId> for Alternative {
    fn from_iter<I: IntoIterator<Item = SymbolId>>(symbols: I) -> Self {
        symbols
            .into_iter()
            .map(Instruction::Symbol)
            .collect::<Vec<_>>()
            .into()
    }
}

impl Scheme {
    /// The rules of `grammar`, without tree ops.
    pub(crate) fn plain(grammar: &Grammar) -> Self {
        Self::new(grammar, false)
    }

    /// The rules of `grammar`, each written one with the tree ops that build its node.
    pub(crate) fn with_tree(grammar: &Grammar) -> Self {
        Self::new(grammar, true)
    }

    fn new(grammar: &Grammar, builds_tree: bool) -> Self {
        let bnf = &grammar.bnf;
        let alternative = |&rule: &RuleId| {
            let symbols = bnf[rule].rhs.iter().copied();
            if !builds_tree || !grammar.is_written(rule) {
                return symbols.collect();
            }
            let items = [Instruction::Open(0)]
                .into_iter()
                .chain(symbols.map(Instruction::Symbol));
            Alternative::from(
                items
                    .chain([Instruction::Wrap(rule, 0), Instruction::Join(0)])
                    .collect::<Vec<_>>(),
            )
        };
        let definitions = bnf.nonterminals().map(|origin| Definition {
            alternatives: bnf.alternatives(origin).iter().map(alternative).collect(),
            origin,
            anchor: origin,
            purpose: Purpose::Original,
            inherits: false,
        });
        Self {
            definitions: definitions.collect(),
            start: bnf.start(),
            terminal_count: bnf.terminal_count(),
            builds_tree,
        }
    }

    pub(crate) fn nonterminals(
        &self,
    ) -> impl DoubleEndedIterator<Item = NonterminalId> + Clone + use<> {
        (0..self.definitions.len()).map(NonterminalId::new)
    }

    /// A new nonterminal with no alternatives yet, made for `parent`.
    pub(crate) fn add(&mut self, parent: NonterminalId, purpose: Purpose) -> NonterminalId {
        let inherits =
            purpose == Purpose::Tail || purpose == Purpose::NonEmpty && self[parent].inherits;
        let id = NonterminalId::new(self.definitions.len());
        let anchor = if purpose == Purpose::Operand {
            id
        } else {
            self[parent].anchor
        };
        self.definitions.push(Definition {
            anchor,
            alternatives: Vec::new(),
            origin: self[parent].origin,
            purpose,
            inherits,
        });
        id
    }

    /// The rules without their tree ops, numbered nonterminal by nonterminal.
    pub(crate) fn bnf(&self) -> Bnf {
        let rules = self.nonterminals().flat_map(|lhs| {
            self[lhs]
                .alternatives
                .iter()
                .map(move |alternative| Production {
                    lhs,
                    rhs: alternative.symbols().collect(),
                })
        });
        Bnf::new(
            self.terminal_count,
            self.definitions.len(),
            self.start,
            rules.collect(),
        )
    }

    /// Items and alternatives, counted together.
    pub(crate) fn size(&self) -> usize {
        let alternatives = self
            .definitions
            .iter()
            .flat_map(|definition| &definition.alternatives);
        alternatives
            .map(|alternative| alternative.items.len() + 1)
            .sum()
    }

    pub(crate) fn right_sides(&self, id: NonterminalId) -> RightSides {
        let alternatives = self[id].alternatives.iter();
        alternatives
            .map(|alternative| alternative.symbols().collect())
            .collect()
    }

    /// The nonterminals that are new, or whose alternatives differ.
    pub(crate) fn changed_since(&self, before: &Self) -> Vec<NonterminalId> {
        let differs = |&id: &NonterminalId| {
            let old = before.definitions.get(id.index());
            old.is_none_or(|old| old.alternatives != self[id].alternatives)
        };
        self.nonterminals().filter(differs).collect()
    }

    /// Removes the alternatives that no sentence uses.
    pub(crate) fn reduce(&mut self) -> Reduced {
        let reduction = Reduction::new(&self.bnf());
        let mut kept = vec![false; reduction.bnf.rule_count()];
        reduction
            .bnf
            .rules()
            .for_each(|(rule, _)| kept[rule.index()] = true);
        Reduced {
            changed: self.retain(kept),
            unproductive: reduction.unproductive,
            unreachable: reduction.unreachable,
        }
    }

    /// Removes the alternatives that use a nonterminal with none, which would read back as a terminal.
    /// Returns the nonterminals that lost one.
    pub(super) fn drop_undefined(&mut self) -> Vec<NonterminalId> {
        let bnf = self.bnf();
        let mut users = vec![Vec::new(); self.definitions.len()];
        for (id, rule) in bnf.rules() {
            rule.rhs
                .iter()
                .filter_map(|symbol| symbol.nonterminal())
                .for_each(|used| users[used.index()].push(id));
        }
        let mut left: Vec<usize> = self
            .definitions
            .iter()
            .map(|definition| definition.alternatives.len())
            .collect();
        let mut undefined: Vec<usize> = (0..left.len()).filter(|&index| left[index] == 0).collect();
        let mut kept = vec![true; bnf.rule_count()];
        while let Some(index) = undefined.pop() {
            for rule in users[index]
                .iter()
                .filter(|rule| std::mem::take(&mut kept[rule.index()]))
            {
                let lhs = bnf[*rule].lhs.index();
                left[lhs] -= 1;
                if left[lhs] == 0 {
                    undefined.push(lhs);
                }
            }
        }
        self.retain(kept)
    }

    /// Keeps the alternatives whose rule in [`Self::bnf`] is `kept`. Returns the nonterminals that lost one.
    fn retain(&mut self, kept: Vec<bool>) -> Vec<NonterminalId> {
        let (mut kept, mut changed) = (kept.into_iter(), Vec::new());
        for id in self.nonterminals() {
            let count = self[id].alternatives.len();
            self[id].alternatives.retain(|_| kept.next() == Some(true));
            if self[id].alternatives.len() < count {
                changed.push(id);
            }
        }
        changed
    }

    /// Removes the end marker from the rules if it can only stand at the end of a sentence, where it
    /// says nothing. False if some is left.
    pub(crate) fn drop_end_markers(&mut self) -> bool {
        let (end, start) = (
            SymbolId::Terminal(TerminalId::END),
            SymbolId::Nonterminal(self.start),
        );
        let mut found = false;
        let mut only_last = true;
        for lhs in self.nonterminals() {
            for alternative in &self[lhs].alternatives {
                let mut symbols = alternative
                    .symbols()
                    .rev()
                    .skip_while(|&symbol| lhs == self.start && symbol == end)
                    .peekable();
                symbols.next_if(|&symbol| lhs == self.start && symbol == start);
                only_last &= symbols.all(|symbol| symbol != end && symbol != start);
                found |= alternative.symbols().any(|symbol| symbol == end);
            }
        }
        if only_last {
            let start = self.start;
            self[start].alternatives.iter_mut().for_each(|alternative| {
                alternative
                    .items
                    .retain(|&item| item != Instruction::Symbol(end))
            });
        }
        only_last || !found
    }

    /// `first`, then `tail`, which gets the trees of `first` as its left operand.
    pub(super) fn followed_by_tail(
        &self,
        first: &[Instruction],
        tail: NonterminalId,
    ) -> Alternative {
        let (open, join): (&[Instruction], &[Instruction]) = if self.builds_tree {
            (&[Instruction::Open(0)], &[Instruction::Join(0)])
        } else {
            (&[], &[])
        };
        [open, first, &[Instruction::call(tail)], join]
            .concat()
            .into()
    }

    /// The items by which a tail goes on, for an alternative `tree ops X rest` whose `X` is already read.
    /// The tree ops are done late, under the forest of `X`.
    pub(super) fn after_operand(
        &self,
        tree_ops: &[Instruction],
        rest: &[Instruction],
    ) -> Vec<Instruction> {
        if !self.builds_tree {
            return rest.to_vec();
        }
        let late = tree_ops.iter().map(|&tree_op| match tree_op {
            Instruction::Open(depth) => Instruction::Open(depth + 1),
            Instruction::Wrap(rule, depth) => Instruction::Wrap(rule, depth + 1),
            Instruction::Join(depth) => Instruction::Join(depth + 1),
            Instruction::Symbol(_) => tree_op,
        });
        [Instruction::Open(1)]
            .into_iter()
            .chain(late)
            .chain([Instruction::Join(0)])
            .chain(rest.iter().copied())
            .collect()
    }
}

impl Index<NonterminalId> for Scheme {
    type Output = Definition;

    fn index(&self, id: NonterminalId) -> &Definition {
        &self.definitions[id.index()]
    }
}

impl IndexMut<NonterminalId> for Scheme {
    fn index_mut(&mut self, id: NonterminalId) -> &mut Definition {
        &mut self.definitions[id.index()]
    }
}

/// The nonterminals that a textbook's step is applied to.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Scope {
    All,
    Only(NonterminalId),
}

impl Scope {
    pub(crate) fn has(self, id: NonterminalId) -> bool {
        match self {
            Self::All => true,
            Self::Only(only) => only == id,
        }
    }
}
