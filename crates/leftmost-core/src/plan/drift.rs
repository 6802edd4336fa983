//! A quick proof that no merging makes a grammar deterministic: two derivations of one endless text drift apart.
//!
//! With `S → A | B`, `A → a A b | 0` and `B → a B b b | 1`, after `n` letters `a` one derivation still has to read `n`
//! letters `b`, and the other `2n`. A deterministic parser follows both at once, and has finitely many states, so it must
//! keep that difference on its stack. But merging puts only two things there: a nonterminal that both derivations enter
//! at the same token, and an ending that both have. So if they never enter the same nonterminal together, and what they
//! have left to read differs more and more, there is no plan.
//!
//! The search is for a cycle in a graph of pairs of places. A side either enters its next symbol, never to come back, or
//! steps over it. The weight of an edge is what one side leaves behind on entering, less what the other does.
//!
//! Only derivations that the parser is bound to follow count: none reads a greedy terminal, or takes an alternative that
//! precedence guards. The search misses some cycles, so finding none proves nothing.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::analysis::{Sets, TerminalSet, solve};
use crate::budget::{Budget, Exhausted, Meter};
use crate::grammar::{Bnf, NonterminalId, SymbolId, TerminalId};
use crate::rewrite::{Scheme, corner_heights};
use crate::sorting::OrderByKey;

/// The most steps of the search, for each symbol of the grammar.
const STEPS_A_SYMBOL: u64 = 200;

/// Where the two derivations part.
pub(super) struct Drift {
    /// A nonterminal of the grammar, which may be a helper.
    pub(super) nonterminal: NonterminalId,
    pub(super) terminal: TerminalId,
    /// One of them takes the terminal in a symbol that the other leaves empty.
    pub(super) could_stop: bool,
}

/// `base` must be free of left recursion.
pub(super) fn drift(base: &Scheme, greedy: &TerminalSet, most_steps: u64) -> Option<Drift> {
    let mut scheme = base.clone();
    for definition in &mut scheme.definitions {
        definition.alternatives.retain(|it| it.unless.is_empty());
    }
    scheme.reduce();
    let graph = Graph::new(base, &scheme.bnf(), greedy);
    let steps = (STEPS_A_SYMBOL * graph.places.len() as u64).min(most_steps);
    let mut search = Search {
        graph: &graph,
        meter: Budget::new(steps).meter(),
        numbers: FxHashMap::default(),
        visits: Vec::new(),
    };
    let (pair, could_stop) = search.parting().ok()??;
    let [one, other] = pair.places.map(|place| &graph.places[place]);
    let has = |place: &Place, terminal| graph.first(place).has(terminal);
    let mut terminals = (0..base.terminal_count).map(TerminalId::new);
    Some(Drift {
        nonterminal: base[one.lhs].origin,
        terminal: terminals.find(|&it| has(one, it) && has(other, it))?,
        could_stop,
    })
}

/// A place just before a symbol of a rule.
struct Place {
    lhs: NonterminalId,
    next: SymbolId,
    is_nullable: bool,
    /// The places that can read the next token once this one is stepped over.
    onward: Range<usize>,
    /// The sum of a number for each symbol after `next`. Unequal sums show that the symbols differ.
    rest: u64,
}

/// Two places whose symbols both start at the next token.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    places: [usize; 2],
    /// The side that will step over its symbol as one token, while the other goes deeper.
    waiting: Option<u8>,
}

#[derive(Clone, Copy)]
enum Terminals<'a> {
    None,
    One(TerminalId),
    Set(&'a TerminalSet),
}

impl Terminals<'_> {
    fn has(self, terminal: TerminalId) -> bool {
        match self {
            Self::None => false,
            Self::One(only) => only == terminal,
            Self::Set(set) => set.contains(terminal),
        }
    }

    fn meet(self, other: Self) -> bool {
        match (self, other) {
            (Self::None, _) | (_, Self::None) => false,
            (Self::One(only), other) | (other, Self::One(only)) => other.has(only),
            (Self::Set(one), Self::Set(other)) => one.intersects(other),
        }
    }
}

struct Graph {
    places: Vec<Place>,
    /// For each nonterminal, the places that can read its first token.
    entries: Vec<Vec<usize>>,
    heights: Vec<usize>,
    /// The terminals that are not read: the greedy ones and the end marker. The sets below are without them.
    barred: TerminalSet,
    firsts: Vec<TerminalSet>,
    /// For each nonterminal, its sentences of one terminal.
    singles: Vec<TerminalSet>,
}

impl Graph {
    fn new(base: &Scheme, bnf: &Bnf, greedy: &TerminalSet) -> Self {
        let sets = Sets::new(bnf);
        let mut barred = greedy.clone();
        barred.insert(TerminalId::END);
        let count = bnf.nonterminal_count();
        let is_loop = Vec::from_iter(
            bnf.nonterminals()
                .map(|id| base.way_out_of_loop(id).is_some()),
        );
        let weight = |symbol: SymbolId| match symbol {
            SymbolId::Terminal(id) => scattered(count + id.index()),
            // Merging reads `L L` as `L`, so loops do not pile up.
            SymbolId::Nonterminal(id) if is_loop[id.index()] => 0,
            SymbolId::Nonterminal(id) => scattered(id.index()),
        };
        let is_solid = |symbol: &SymbolId| symbol.nonterminal().is_none_or(|id| !sets.nullable(id));
        let (mut places, mut entries) = (Vec::new(), vec![Vec::new(); count]);
        let mut singles = vec![TerminalSet::new(bnf.terminal_count()); count];
        let mut units = vec![Vec::new(); count];
        for (_, rule) in bnf.rules() {
            let (start, lhs) = (places.len(), rule.lhs);
            let solids = rule.rhs.iter().filter(|it| is_solid(it)).count();
            let (mut reach, mut rest) = (start + rule.rhs.len(), 0_u64);
            for (position, &next) in rule.rhs.iter().enumerate().rev() {
                let onward = start + position + 1..reach;
                if is_solid(&next) {
                    reach = onward.start;
                }
                places.push(Place {
                    lhs,
                    next,
                    is_nullable: !is_solid(&next),
                    onward,
                    rest,
                });
                rest = rest.wrapping_add(weight(next));
                match next {
                    _ if solids > usize::from(is_solid(&next)) => {}
                    SymbolId::Terminal(id) if barred.contains(id) => {}
                    SymbolId::Terminal(id) => _ = singles[lhs.index()].insert(id),
                    SymbolId::Nonterminal(id) => units[lhs.index()].push(id.index()),
                }
            }
            places[start..].reverse();
            entries[lhs.index()].extend(start..reach);
        }
        let first = |id| sets.first(id).difference(&barred);
        Self {
            places,
            entries,
            heights: corner_heights(bnf, &sets),
            firsts: bnf.nonterminals().map(first).collect(),
            singles: solve(singles, &units),
            barred,
        }
    }

    fn first(&self, place: &Place) -> Terminals<'_> {
        self.among(&self.firsts, place)
    }

    fn single(&self, place: &Place) -> Terminals<'_> {
        self.among(&self.singles, place)
    }

    fn among<'a>(&self, sets: &'a [TerminalSet], place: &Place) -> Terminals<'a> {
        match place.next {
            SymbolId::Terminal(id) if self.barred.contains(id) => Terminals::None,
            SymbolId::Terminal(id) => Terminals::One(id),
            SymbolId::Nonterminal(id) => Terminals::Set(&sets[id.index()]),
        }
    }

    /// Whether both sides can read the same next token.
    fn is_live(&self, pair: Pair) -> bool {
        let [one, other] = [0, 1].map(|side| {
            let place = &self.places[pair.places[usize::from(side)]];
            if pair.waiting == Some(side) {
                self.single(place)
            } else {
                self.first(place)
            }
        });
        one.meet(other)
    }

    /// The edges from a pair, with their weights.
    fn edges(&self, pair: Pair, meter: &mut Meter) -> Result<Vec<(Pair, u64)>, Exhausted> {
        let mut edges = Vec::new();
        let mut add = |places, waiting, weight| {
            let pair = Pair { places, waiting };
            edges.extend(self.is_live(pair).then_some((pair, weight)));
            meter.spend(1)
        };
        let sides @ [one, other] = pair.places.map(|place| &self.places[place]);
        let is_shared = one.next == other.next;
        if is_shared || self.single(one).meet(self.single(other)) {
            for next in one.onward.clone() {
                for other_next in other.onward.clone() {
                    add([next, other_next], None, 0)?;
                }
            }
        }
        // The higher symbol is entered first, so a nonterminal that both sides come to is seen on both at once.
        let height = |place: &Place| place.next.nonterminal().map(|id| self.heights[id.index()]);
        let side = match pair.waiting {
            Some(waiting) => 1 - waiting,
            None => u8::from(height(other) > height(one)),
        };
        let Some(entered) = sides[usize::from(side)].next.nonterminal() else {
            return Ok(edges);
        };
        if pair.waiting.is_none() {
            add(pair.places, Some(side), 0)?;
            if is_shared {
                add(pair.places, Some(1 - side), 0)?;
                return Ok(edges);
            }
        }
        let weight = [one.rest, other.rest.wrapping_neg()][usize::from(side)];
        for &entry in &self.entries[entered.index()] {
            let mut places = pair.places;
            places[usize::from(side)] = entry;
            add(places, pair.waiting, weight)?;
        }
        Ok(edges)
    }
}

/// A number that looks random, so that different sets of them seldom have the same sum.
fn scattered(index: usize) -> u64 {
    let spread = (index as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (spread ^ (spread >> 29)).wrapping_mul(0xBF58_476D_1CE4_E5B9)
}

struct Search<'a> {
    graph: &'a Graph,
    meter: Meter,
    /// The pairs that have been seen, as indices in `visits`.
    numbers: FxHashMap<Pair, usize>,
    /// The weight of the path that first led to each, or `None` once its strongly connected component is complete.
    visits: Vec<Option<u64>>,
}

impl Search<'_> {
    /// A pair at which two derivations part and go on to drift, and whether one of them leaves a symbol empty there.
    fn parting(&mut self) -> Result<Option<(Pair, bool)>, Exhausted> {
        let graph = self.graph;
        let pair = |places, waiting| Pair { places, waiting };
        // Two alternatives start alike.
        for entries in &graph.entries {
            let next = |place: &usize| graph.places[*place].next;
            let mut entries = entries.clone();
            entries.order_by_key(|place| next(place).terminal());
            for (index, one) in entries.iter().enumerate() {
                let may_clash =
                    |other: &&usize| next(one).terminal().is_none() || next(one) == next(other);
                for other in entries[index + 1..].iter().take_while(may_clash) {
                    let start = pair([*one, *other], None);
                    if self.drifts(start)? {
                        return Ok(Some((
                            start,
                            graph.places[*one].is_nullable
                                && graph.places[*one].onward.contains(other),
                        )));
                    }
                }
            }
        }
        // A symbol may end after one token or go on, or it may be empty or not.
        for (index, place) in graph.places.iter().enumerate() {
            let later = if place.is_nullable {
                place.onward.clone()
            } else {
                0..0
            };
            let empties = later.map(|other| pair([index, other], None));
            for start in [pair([index; 2], Some(0))].into_iter().chain(empties) {
                if self.drifts(start)? {
                    return Ok(Some((start, start.waiting.is_none())));
                }
            }
        }
        Ok(None)
    }

    /// Whether a cycle whose weight is not zero can be reached from `start`. There is one as soon as two paths within a
    /// strongly connected component reach the same pair with different weights.
    fn drifts(&mut self, start: Pair) -> Result<bool, Exhausted> {
        self.meter.spend(1)?;
        if !self.graph.is_live(start) {
            return Ok(false);
        }
        // The visits of the components that are not complete, and the first visit of each.
        let (mut open, mut roots): (Vec<usize>, Vec<usize>) = (Vec::new(), Vec::new());
        let mut path = vec![(None, 0_u64, vec![(start, 0)])];
        while let Some((own, weight, edges)) = path.last_mut() {
            let Some((pair, more)) = edges.pop() else {
                if let Some(root) = roots.pop_if(|root| Some(*root) == *own) {
                    let members = open.drain(open.partition_point(|&it| it < root)..);
                    members.for_each(|member| self.visits[member] = None);
                }
                path.pop();
                continue;
            };
            let (weight, new) = (weight.wrapping_add(more), self.visits.len());
            let number = *self.numbers.entry(pair).or_insert(new);
            if number == new {
                self.visits.push(Some(weight));
                open.push(new);
                roots.push(new);
                path.push((Some(new), weight, self.graph.edges(pair, &mut self.meter)?));
            } else if let Some(known) = self.visits[number] {
                if known != weight {
                    return Ok(true);
                }
                roots.truncate(roots.partition_point(|&root| root <= number));
            }
        }
        Ok(false)
    }
}
