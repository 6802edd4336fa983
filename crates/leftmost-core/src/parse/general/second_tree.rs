//! Finds a second tree in a chart that has kept every way of making each part, or shows that there is none.
//!
//! Derivations that differ only inside groups and repetitions give the same tree. In `s = "a"* "a"* | x`, the text `a a`
//! has three derivations with one tree, so a fork proves nothing, and neither do a few forks that agree.
//!
//! Each part has a *forest*: the tree ops and tokens that it gives if every part is made in its first way. If each way of
//! each part in use gives that part's forest then, by induction, so does every derivation. If one way does not, taking it
//! changes the whole tree. So one pass decides, with forests compared by their fingerprints.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::chart::{Chart, Link, NONE, Part};
use crate::budget::{Exhausted, Meter};
use crate::grammar::{SymbolId, TerminalId};
use crate::runtime::replay::Step;

/// The steps that a way costs, for the memory that is kept of its part.
const STEPS_A_WAY: usize = 6;

/// A sequence of numbers as the digits of one number, modulo a prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Fingerprint {
    value: u64,
    /// The base, to the power of the length.
    scale: u64,
}

impl Fingerprint {
    const PRIME: u128 = (1 << 61) - 1;
    const BASE: u64 = 0x0E37_79B9_7F4A_7C15;
    const EMPTY: Self = Self { value: 0, scale: 1 };
    const TOKEN: Self = Self::of(1);
    const OPEN: Self = Self::of(2);

    const fn of(digit: u64) -> Self {
        Self {
            value: digit,
            scale: Self::BASE,
        }
    }

    fn then(self, next: Self) -> Self {
        let shifted = |own: u64| u128::from(own) * u128::from(next.scale);
        Self {
            value: ((shifted(self.value) + u128::from(next.value)) % Self::PRIME) as u64,
            scale: (shifted(self.scale) % Self::PRIME) as u64,
        }
    }
}

impl Chart<'_> {
    /// The parts from the root down to one that can give another forest, each with the way to take there.
    pub(super) fn path_to_second_tree(
        &self,
        meter: &mut Meter,
    ) -> Result<Option<Vec<(Part, usize)>>, Exhausted> {
        let mut forests = Forests {
            chart: self,
            known: FxHashMap::default(),
        };
        let mut pending = VecDeque::from_iter(self.accepting().map(Part::Item));
        let mut reached_by = FxHashMap::from_iter(pending.iter().map(|&root| (root, None)));
        while let Some(part) = pending.pop_front() {
            let own = forests.of(part, meter)?;
            for (way, link) in (0..).map_while(|way| Some((way, self.way(part, way)?))) {
                let pieces = self.pieces(part, link);
                meter.spend(STEPS_A_WAY + pieces.len())?;
                for &piece in &pieces {
                    forests.of(piece, meter)?;
                    if let Entry::Vacant(vacant) = reached_by.entry(piece) {
                        vacant.insert(Some((part, way)));
                        pending.push_back(piece);
                    }
                }
                if forests.joined(part, &pieces) != own {
                    let upwards =
                        std::iter::successors(Some((part, way)), |(part, _)| reached_by[part]);
                    let mut path = Vec::from_iter(upwards);
                    path.reverse();
                    return Ok(Some(path));
                }
            }
        }
        Ok(None)
    }

    /// The parts that a link makes `part` of: its node if it has one, and then its items from the lowest up.
    fn pieces(&self, part: Part, link: Link) -> Vec<Part> {
        let mut pieces = Vec::from_iter((link.node != NONE).then_some(Part::Node(link.node)));
        let mut next = Some(link.before).filter(|&item| item != NONE);
        while let Some(item) = next {
            pieces.push(Part::Item(item));
            next = match part {
                Part::Item(whole) if !self.leads_to(item, whole) => self.above(item),
                _ => None,
            };
        }
        pieces
    }
}

struct Forests<'a> {
    chart: &'a Chart<'a>,
    known: FxHashMap<Part, Fingerprint>,
}

impl Forests<'_> {
    fn of(&mut self, wanted: Part, meter: &mut Meter) -> Result<Fingerprint, Exhausted> {
        let mut pending = vec![wanted];
        while let Some(&part) = pending.last() {
            if self.known.contains_key(&part) {
                pending.pop();
                continue;
            }
            let first = self.chart.way(part, 0);
            let pieces = first.map_or(Vec::new(), |link| self.chart.pieces(part, link));
            meter.spend(STEPS_A_WAY + pieces.len())?;
            let waiting = pending.len();
            pending.extend(pieces.iter().filter(|it| !self.known.contains_key(it)));
            if pending.len() == waiting {
                self.known.insert(part, self.joined(part, &pieces));
            }
        }
        Ok(self.known[&wanted])
    }

    /// The forest of `part` when it is made of `pieces`, whose own are known.
    fn joined(&self, part: Part, pieces: &[Part]) -> Fingerprint {
        let place = |item: u32| self.chart.items[item as usize].place as usize;
        let Part::Item(whole) = part else {
            return self.known[&pieces[0]];
        };
        if pieces.is_empty() {
            return self.tree_ops(place(whole));
        }
        pieces.iter().fold(Fingerprint::EMPTY, |inner, piece| {
            let Part::Item(item) = *piece else {
                return self.known[piece];
            };
            let symbol = match self.chart.general.places[place(item)].next {
                Some(SymbolId::Terminal(next)) if next != TerminalId::END => Fingerprint::TOKEN,
                _ => inner,
            };
            let after = self.tree_ops(place(item) + 1);
            self.known[piece].then(symbol).then(after)
        })
    }

    /// Those just before the symbol at a place, or before the end of its rule.
    fn tree_ops(&self, place: usize) -> Fingerprint {
        let general = self.chart.general;
        let (from, to) = general.places[place].tree_ops;
        let steps = general.steps[from as usize..to as usize].iter();
        steps.fold(Fingerprint::EMPTY, |before, step| match *step {
            Step::Open(_) => before.then(Fingerprint::OPEN),
            Step::Wrap { rule, .. } => before.then(Fingerprint::of(3 + u64::from(rule))),
            _ => before,
        })
    }
}
