//! The Earley sets, built one token at a time.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::General;
use crate::budget::{Exhausted, Meter};
use crate::grammar::{NonterminalId, SymbolId, TerminalId};
use crate::limits;

pub(super) const NONE: u32 = u32::MAX;

/// A place in a rule that started at set `origin`.
#[derive(Clone, Copy)]
pub(super) struct EarleyItem {
    pub(super) place: u32,
    pub(super) origin: u32,
    pub(super) links: [Link; 2],
}

/// How an item was made: from the item `before`, over a node or else over a token. After Leo's
/// shortcut, `before` is the lowest of a chain of items.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Link {
    pub(super) before: u32,
    pub(super) node: u32,
}

pub(super) const NO_LINK: Link = Link {
    before: NONE,
    node: NONE,
};

/// A nonterminal from set `origin` to the set that made the node, and up to two items that end it.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) origin: u32,
    pub(super) items: [u32; 2],
}

/// What can be made in several ways. The way of a node is a link with only `before`: the item that ends it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Part {
    Item(u32),
    Node(u32),
}

/// How many of the ways of making a part a chart keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keep {
    Two,
    All,
}

/// An item of a finished set whose next symbol is a nonterminal.
#[derive(Clone, Copy)]
struct Waiter {
    wanted: NonterminalId,
    item: u32,
    /// The top of its chain, once that is known.
    top: u32,
}

pub(super) struct Chart<'a> {
    pub(super) general: &'a General,
    pub(super) items: Vec<EarleyItem>,
    pub(super) nodes: Vec<Node>,
    keep: Keep,
    /// The ways after the second. They are sorted by part once the input has ended.
    more_ways: Vec<(Part, Link)>,
    /// Set by set, sorted by the nonterminal wanted.
    waiters: Vec<Waiter>,
    /// Where each set's waiters start. Its last entry is for the open set.
    waiter_starts: Vec<usize>,
    /// The first item of the open set, and the first that no token led to.
    set_start: usize,
    kernel_end: usize,
    known_items: FxHashMap<(u32, u32), u32>,
    known_nodes: FxHashMap<(NonterminalId, u32), u32>,
    /// For each nonterminal wanted in the open set, its last waiter; and for each waiter the one before.
    last_waiters: FxHashMap<NonterminalId, u32>,
    earlier_waiters: Vec<u32>,
}

impl<'a> Chart<'a> {
    pub(super) fn new(general: &'a General, keep: Keep) -> Self {
        let (nodes, waiters, known_items, known_nodes, last_waiters, earlier_waiters) =
            Default::default();
        let items = vec![EarleyItem {
            place: 0,
            origin: 0,
            links: [NO_LINK; 2],
        }];
        Self {
            general,
            items,
            nodes,
            keep,
            more_ways: Vec::new(),
            waiters,
            waiter_starts: vec![0],
            set_start: 0,
            kernel_end: 1,
            known_items,
            known_nodes,
            last_waiters,
            earlier_waiters,
        }
    }

    /// Whether a sentence goes on with `next`. If it does, and that is not the end, opens the next set.
    pub(super) fn read(&mut self, next: TerminalId, meter: &mut Meter) -> Result<bool, Exhausted> {
        self.close(Some(next), meter)?;
        if next == TerminalId::END {
            self.more_ways.sort_by_key(|&(part, _)| part);
            return Ok(self.accepting().is_some());
        }
        let set_end = self.items.len();
        for index in self.set_start..set_end {
            let item = self.items[index];
            if self.general.places[item.place as usize].next == Some(SymbolId::Terminal(next)) {
                self.items.push(EarleyItem {
                    place: item.place + 1,
                    links: [
                        Link {
                            before: index as u32,
                            node: NONE,
                        },
                        NO_LINK,
                    ],
                    ..item
                });
            }
        }
        if self.items.len() == set_end {
            return Ok(false);
        }
        let first_waiter = self.first_open_waiter();
        self.waiters[first_waiter..].sort_by_key(|waiter| waiter.wanted);
        self.waiter_starts.push(self.waiters.len());
        (self.set_start, self.kernel_end) = (set_end, self.items.len());
        Ok(true)
    }

    /// The terminals with which a sentence goes on from the open set.
    pub(super) fn expected(&mut self, meter: &mut Meter) -> Result<Vec<u16>, Exhausted> {
        let can_end = self.read(TerminalId::END, meter)?;
        self.close(None, meter)?;
        let next = self.items[self.set_start..]
            .iter()
            .filter_map(|item| self.general.places[item.place as usize].next?.terminal());
        let next = next
            .filter(|&terminal| terminal != TerminalId::END)
            .chain(can_end.then_some(TerminalId::END));
        let mut expected: Vec<u16> = next.map(|terminal| terminal.index() as u16).collect();
        expected.sort_unstable();
        expected.dedup();
        Ok(expected)
    }

    /// The item that ends the whole sentence in the open set.
    pub(super) fn accepting(&self) -> Option<u32> {
        self.known_items.get(&(1, 0)).copied()
    }

    /// One of the ways of making a part, the preferred one first. An item at the start of its rule has none.
    pub(super) fn way(&self, part: Part, index: usize) -> Option<Link> {
        let link = match (part, index) {
            (Part::Item(item), 0 | 1) => self.items[item as usize].links[index],
            (Part::Node(node), 0 | 1) => ended_by(self.nodes[node as usize].items[index]),
            _ => {
                let first = self.more_ways.partition_point(|&(known, _)| known < part);
                let (known, link) = *self.more_ways.get(first + index - 2)?;
                if known == part { link } else { NO_LINK }
            }
        };
        (link != NO_LINK).then_some(link)
    }

    /// Whether `whole` is one place after `item`. If a link of `whole` is not from such an item, it took Leo's shortcut.
    pub(super) fn leads_to(&self, item: u32, whole: u32) -> bool {
        let (item, whole) = (self.items[item as usize], self.items[whole as usize]);
        (item.place + 1, item.origin) == (whole.place, whole.origin)
    }

    fn first_open_waiter(&self) -> usize {
        self.waiter_starts[self.waiter_starts.len() - 1]
    }

    /// Completes the open set from its kernel, predicting only rules that suit `next` if it is given.
    fn close(&mut self, next: Option<TerminalId>, meter: &mut Meter) -> Result<(), Exhausted> {
        self.items.truncate(self.kernel_end);
        self.waiters.truncate(self.first_open_waiter());
        self.earlier_waiters.clear();
        empty(&mut self.known_items);
        empty(&mut self.known_nodes);
        empty(&mut self.last_waiters);
        let mut index = self.set_start;
        while let Some(item) = self.items.get(index) {
            meter.spend(1)?;
            if index + self.more_ways.len() > limits::GENERAL_ITEMS {
                return Err(Exhausted);
            }
            match self.general.places[item.place as usize].next {
                None => self.complete(index as u32, meter)?,
                Some(SymbolId::Nonterminal(wanted)) => {
                    self.predict(index as u32, wanted, next, meter)?
                }
                Some(SymbolId::Terminal(TerminalId::END)) if next == Some(TerminalId::END) => {
                    self.advance(
                        index as u32,
                        Link {
                            before: index as u32,
                            node: NONE,
                        },
                    );
                }
                Some(SymbolId::Terminal(_)) => {}
            }
            index += 1;
        }
        Ok(())
    }

    fn set(&self) -> u32 {
        self.waiter_starts.len() as u32 - 1
    }

    fn predict(
        &mut self,
        item: u32,
        wanted: NonterminalId,
        next: Option<TerminalId>,
        meter: &mut Meter,
    ) -> Result<(), Exhausted> {
        let earlier = self
            .last_waiters
            .insert(wanted, self.earlier_waiters.len() as u32);
        self.earlier_waiters.push(earlier.unwrap_or(NONE));
        self.waiters.push(Waiter {
            wanted,
            item,
            top: NONE,
        });
        let origin = self.set();
        if earlier.is_none() {
            let rules = &self.general.rules[wanted.index()];
            meter.spend(rules.len() / 4)?;
            let rules = rules
                .iter()
                .filter(|rule| rule.nullable || next.is_none_or(|next| rule.first.contains(next)));
            self.items.extend(rules.map(|rule| EarleyItem {
                place: rule.place,
                origin,
                links: [NO_LINK; 2],
            }));
        } else if let Some(&node) = self.known_nodes.get(&(wanted, origin)) {
            self.advance(item, Link { before: item, node });
        }
        Ok(())
    }

    fn complete(&mut self, index: u32, meter: &mut Meter) -> Result<(), Exhausted> {
        let EarleyItem { place, origin, .. } = self.items[index as usize];
        let place = self.general.places[place as usize];
        let node = self.nodes.len() as u32;
        let known = *self.known_nodes.entry((place.lhs, origin)).or_insert(node);
        if known != node {
            // A rule that leaves an `else` or a greedy terminal to an inner one is preferred.
            let items = &mut self.nodes[known as usize].items;
            if self.keep == Keep::All && items[1] != NONE {
                self.more_ways.push((Part::Node(known), ended_by(items[1])));
            }
            let first_yields =
                self.general.places[self.items[items[0] as usize].place as usize].yields;
            *items = if self.general.is_acyclic && first_yields && !place.yields {
                [index, items[0]]
            } else {
                [items[0], index]
            };
            return Ok(());
        }
        self.nodes.push(Node {
            origin,
            items: [index, NONE],
        });
        if origin == self.set() {
            let mut waiter = self.last_waiters.get(&place.lhs).copied().unwrap_or(NONE);
            while waiter != NONE {
                let before = self.waiters[self.first_open_waiter() + waiter as usize].item;
                self.advance(before, Link { before, node });
                waiter = self.earlier_waiters[waiter as usize];
            }
        } else if let Some(lowest) = self.only_waiter(origin, place.lhs) {
            let top = self.top(lowest);
            self.advance(
                top,
                Link {
                    before: self.waiters[lowest].item,
                    node,
                },
            );
        } else {
            let waiters = self.waiters_for(origin, place.lhs);
            meter.spend(waiters.len())?;
            for waiter in waiters {
                let before = self.waiters[waiter].item;
                self.advance(before, Link { before, node });
            }
        }
        Ok(())
    }

    /// Adds the item one place after `from`, or a second link to it. A shorter last child is preferred,
    /// so that operators group to the left and an inner rule takes all that it can.
    fn advance(&mut self, from: u32, link: Link) {
        let EarleyItem { place, origin, .. } = self.items[from as usize];
        match self.known_items.entry((place + 1, origin)) {
            Entry::Vacant(vacant) => {
                vacant.insert(self.items.len() as u32);
                self.items.push(EarleyItem {
                    place: place + 1,
                    origin,
                    links: [link, NO_LINK],
                });
            }
            Entry::Occupied(known) => {
                let links = &mut self.items[*known.get() as usize].links;
                if self.keep == Keep::All && links[1] != NO_LINK {
                    self.more_ways.push((Part::Item(*known.get()), links[1]));
                }
                let start = |link: Link| self.nodes.get(link.node as usize).map(|node| node.origin);
                *links = if self.general.is_acyclic && start(link) > start(links[0]) {
                    [link, links[0]]
                } else {
                    [links[0], link]
                };
            }
        }
    }

    fn waiters_for(&self, set: u32, wanted: NonterminalId) -> std::ops::Range<usize> {
        let start = self.waiter_starts[set as usize];
        let waiters = &self.waiters[start..self.waiter_starts[set as usize + 1]];
        start + waiters.partition_point(|waiter| waiter.wanted < wanted)
            ..start + waiters.partition_point(|waiter| waiter.wanted <= wanted)
    }

    /// The one waiter of a finished set for `wanted`, if there is just one and `wanted` ends its rule.
    fn only_waiter(&self, set: u32, wanted: NonterminalId) -> Option<usize> {
        let waiters = self.waiters_for(set, wanted);
        let ends_rule = |waiter: usize| {
            let after = self.general.places
                [self.items[self.waiters[waiter].item as usize].place as usize + 1];
            after.next.is_none() && !after.dangles
        };
        (waiters.len() == 1 && ends_rule(waiters.start)).then_some(waiters.start)
    }

    /// The waiter that the rule of `item` is bound to complete.
    fn waiter_above(&self, item: u32) -> Option<usize> {
        let item = self.items[item as usize];
        self.only_waiter(item.origin, self.general.places[item.place as usize].lhs)
    }

    /// The next item up a chain.
    pub(super) fn above(&self, item: u32) -> Option<u32> {
        self.waiter_above(item)
            .map(|waiter| self.waiters[waiter].item)
    }

    /// The last item of the chain of completions that starts at `lowest`.
    fn top(&mut self, lowest: usize) -> u32 {
        let mut chain = vec![lowest];
        let top = loop {
            let waiter = self.waiters[chain[chain.len() - 1]];
            match self.waiter_above(waiter.item) {
                _ if waiter.top != NONE => break waiter.top,
                Some(above) => chain.push(above),
                None => break waiter.item,
            }
        };
        chain
            .into_iter()
            .for_each(|waiter| self.waiters[waiter].top = top);
        top
    }
}

fn ended_by(item: u32) -> Link {
    Link {
        before: item,
        node: NONE,
    }
}

/// Clearing costs as much as the capacity, so one large set must not slow all the later ones.
fn empty<K, V>(map: &mut FxHashMap<K, V>) {
    if map.capacity() > 8 * map.len() + 64 {
        *map = FxHashMap::default();
    }
    map.clear();
}
