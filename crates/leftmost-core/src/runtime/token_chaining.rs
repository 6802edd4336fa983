//! Makes a lexer's chain, which is done when it first scans a whole text.

use std::collections::HashMap;
use std::iter::FromIterator;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::token_chain::{Chain, FIRST_STATE, Leap, Link, MATCHED, Situation, UNSURE};
// if left_out
use super::left_out::OPENING;
// end if
use super::mixer::Mixing;
use super::scanner::{FINAL, Lexicon};
// if stateful
use super::state_rules::{Fate, Match, ModeCommand, StateRules};
// end if

/// The cells of a chain. The states that do not fit are left to the scanners.
const MOST_CELLS: usize = 1 << 22;

/// Where the first bytes of characters beyond ASCII lead to more states than this, they are left to the scanners. The
/// letters of Unicode take hundreds of states, which few texts reach.
const MOST_BEYOND_ASCII: usize = 12;

/// A state of the chain.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Node {
    /// That of the lexer's DFA.
    state: u16,
    situation: Situation,
    arrival: Arrival,
    // if layout
    /// A layout keeps the skipped text that has one.
    has_line_end: bool,
    // end if
    // if left_out
    /// A bit for each opening that the match agrees with so far, and its length if there is any.
    openings: (u64, usize),
    // end if
}

/// What lies before the byte that led to a state.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
enum Arrival {
    #[default]
    Inside,
    /// No byte did: it is a start state.
    Start,
    AfterSkipped,
    AfterToken,
}

/// What one more byte does to a match.
enum Step {
    To(Node),
    Ends,
    // if left_out
    /// A pattern that is left out of the DFA may match here.
    Unsure,
    // end if
}

struct Chainer<'a> {
    lexicon: &'a Lexicon,
    /// The least byte of each column, in order.
    bytes: Vec<u8>,
    // if stateful
    uses_stack: Vec<bool>,
    // end if
    /// The first ones stand for [`UNSURE`] and [`MATCHED`].
    nodes: Vec<Node>,
    numbers: HashMap<Node, u16, Mixing>,
    /// The cells for the first byte of a match.
    first_rows: HashMap<(Situation, Arrival), Vec<u16>, Mixing>,
}

impl Lexicon {
    pub(crate) fn chain(&self) -> &Chain {
        self.chain.get_or_init(|| Chainer::chain(self))
    }
}

// if stateful
/// See [`Chain::uses_stack`].
fn uses_stack(lexicon: &Lexicon) -> Vec<bool> {
    let mut uses_stack = vec![true; usize::from(lexicon.invalid)];
    if let Some(rules) = &lexicon.state_rules {
        for matched in rules.matches.iter() {
            if let Some(uses) = uses_stack.get_mut(usize::from(matched.kind)) {
                let is_switch = |command: &ModeCommand| matches!(command, ModeCommand::Switch(_));
                *uses &= !rules.commands_of(matched).iter().all(is_switch);
            }
        }
    }
    uses_stack
}

// end if
impl<'a> Chainer<'a> {
    fn chain(lexicon: &'a Lexicon) -> Chain {
        let mut chainer = Self {
            lexicon,
            bytes: Vec::new(),
            // if stateful
            uses_stack: uses_stack(lexicon),
            // end if
            nodes: vec![Node::default(); usize::from(FIRST_STATE)],
            numbers: HashMap::default(),
            first_rows: HashMap::default(),
        };
        let columns = chainer.columns();
        let starts = Vec::from_iter(
            chainer
                .situations()
                .into_iter()
                .map(|situation| chainer.number(chainer.start(situation))),
        );
        let mut rows = vec![vec![UNSURE; chainer.bytes.len()]; usize::from(FIRST_STATE)];
        while let Some(&node) = chainer.nodes.get(rows.len()) {
            rows.push(chainer.row(node));
        }
        chainer.tables(&rows, &columns, &starts)
    }

    /// The column of each byte.
    fn columns(&mut self) -> [usize; 256] {
        let mut known = HashMap::<_, _, Mixing>::default();
        std::array::from_fn(|index| {
            let byte = index as u8;
            let key = (
                self.lexicon.classes[index],
                // if layout
                self.is_line_end(byte),
                // end if
                // if left_out
                std::array::from_fn::<_, OPENING, _>(|offset| self.openings_with(offset, byte)),
                // end if
            );
            *known.entry(key).or_insert_with(|| {
                self.bytes.push(byte);
                self.bytes.len() - 1
            })
        })
    }

    fn situations(&self) -> Vec<Situation> {
        // if stateful
        if let Some(rules) = &self.lexicon.state_rules {
            let situation = |index: usize| Situation {
                mode: (index / rules.last_class_count) as u16,
                last_class: (index % rules.last_class_count) as u16,
                owes_push: false,
            };
            return (0..rules.starts.len()).map(situation).collect();
        }
        // end if
        vec![Situation::default()]
    }

    #[allow(
        unused_mut,
        clippy::let_and_return,
        clippy::needless_update,
        reason = "only some lexers have a state"
    )]
    fn start(&self, situation: Situation) -> Node {
        let mut node = Node {
            state: self.lexicon.start,
            situation,
            arrival: Arrival::Start,
            ..Node::default()
        };
        // if stateful
        if let Some(rules) = &self.lexicon.state_rules {
            let index = rules.index_of(situation.mode, situation.last_class);
            node.state = rules.starts[index];
            // if left_out
            node.openings.0 = rules.left_out.openings_of[index];
            // end if
        }
        // end if
        node
    }

    fn number(&mut self, node: Node) -> u16 {
        let nodes = &mut self.nodes;
        let most = (MOST_CELLS / self.bytes.len()).min(usize::from(u16::MAX));
        *self.numbers.entry(node).or_insert_with(|| {
            if nodes.len() == most {
                return UNSURE;
            }
            nodes.push(node);
            nodes.len() as u16 - 1
        })
    }

    fn accept(&self, state: u16) -> u16 {
        self.lexicon.accepts[usize::from(state)] & !FINAL
    }

    #[inline(always)]
    #[allow(unused_mut, reason = "only some lexers have a state")]
    fn step(&self, node: Node, byte: u8, arrival: Arrival) -> Step {
        let mut next = Node {
            state: self.lexicon.next(node.state, byte),
            arrival,
            ..node
        };
        // if layout
        next.has_line_end |= self.is_line_end(byte);
        // end if
        // if left_out
        if let (openings @ 1.., length) = node.openings {
            next.openings = match openings & self.openings_with(length, byte) {
                0 => (0, 0),
                _ if next.state == 0 || length + 1 == OPENING => return Step::Unsure,
                openings => (openings, length + 1),
            };
        }
        // end if
        if next.state == 0 {
            Step::Ends
        } else {
            Step::To(next)
        }
    }

    fn row(&mut self, node: Node) -> Vec<u16> {
        if node.arrival == Arrival::Start {
            return self
                .first_row(node.situation, Arrival::AfterSkipped)
                .to_vec();
        }
        let mut row = match self.sequel(node) {
            _ if self.accept(node.state) == 0 => vec![UNSURE; self.bytes.len()],
            Some((situation, arrival)) => {
                let cells = self.first_row(situation, arrival).iter();
                cells.map(|&next| next.max(MATCHED)).collect()
            }
            None => vec![MATCHED; self.bytes.len()],
        };
        // if stateful
        if self
            .matched(node.state)
            .is_some_and(|it| it.1.follower != 0)
        {
            for (cell, &byte) in row.iter_mut().zip(&self.bytes) {
                if !self.is_match_before(node.state, byte) {
                    *cell = UNSURE;
                }
            }
        }
        // end if
        let width = self.width(node.state);
        // Most bytes do what the one before does.
        let mut last = (Node::default(), UNSURE);
        for (column, cell) in row.iter_mut().enumerate() {
            match self.step(node, self.bytes[column], Arrival::Inside) {
                Step::Ends => {}
                Step::To(next) if column < width => {
                    if next != last.0 {
                        last = (next, self.number(next));
                    }
                    *cell = last.1;
                }
                _ => *cell = UNSURE,
            }
        }
        row
    }

    /// How many of the first columns the chain follows from this state.
    fn width(&self, state: u16) -> usize {
        let first_bytes = self.bytes.partition_point(|&byte| byte < 0xC0);
        let mut targets = Vec::new();
        for &byte in &self.bytes[first_bytes..] {
            let next = self.lexicon.next(state, byte);
            if !targets.contains(&next) {
                if targets.len() == MOST_BEYOND_ASCII {
                    return first_bytes;
                }
                targets.push(next);
            }
        }
        self.bytes.len()
    }

    #[allow(
        clippy::match_single_binding,
        reason = "only some lexers have empty matches"
    )]
    fn first_row(&mut self, situation: Situation, arrival: Arrival) -> &[u16] {
        if !self.first_rows.contains_key(&(situation, arrival)) {
            let start = self.start(situation);
            let row = (0..self.bytes.len()).map(|column| {
                let byte = self.bytes[column];
                let step = match self.step(start, byte, arrival) {
                    // if stateful
                    Step::Ends => self.after_empty_match(start, byte, arrival),
                    // end if
                    step => step,
                };
                match step {
                    Step::To(next)
                        if byte < 0xC0 || column < self.width(self.start(next.situation).state) =>
                    {
                        self.number(next)
                    }
                    _ => UNSURE,
                }
            });
            let row = row.collect();
            self.first_rows.insert((situation, arrival), row);
        }
        &self.first_rows[&(situation, arrival)]
    }

    // if stateful
    /// Goes through an empty match that is skipped, unless another may come after it.
    fn after_empty_match(&self, start: Node, byte: u8, arrival: Arrival) -> Step {
        if !self.is_match_before(start.state, byte) {
            return Step::Ends;
        }
        match self
            .sequel(start)
            .map(|(situation, it)| (self.start(situation), it))
        {
            Some((next, Arrival::AfterSkipped)) if self.accept(next.state) == 0 => {
                self.step(next, byte, arrival)
            }
            _ => Step::Ends,
        }
    }

    /// The rules of the lexer's state, and what they say of a state that accepts.
    fn matched(&self, state: u16) -> Option<(&'a StateRules, &'a Match)> {
        let rules = self.lexicon.state_rules.as_ref()?;
        let accept = Some(self.accept(state)).filter(|&accept| accept != 0)?;
        Some((rules, rules.accepted(accept)))
    }

    /// Whether the state accepts, with no need to look further than this byte.
    fn is_match_before(&self, state: u16, byte: u8) -> bool {
        self.matched(state).is_some_and(|(_, matched)| {
            let next = self.lexicon.next(matched.follower, byte);
            let follows = self.accept(matched.follower) != 0 || self.accept(next) != 0;
            if matched.is_follower_forbidden {
                !follows && next == 0
            } else {
                follows || matched.follower == 0
            }
        })
    }

    // end if
    /// How the next match starts after the one of `node`, unless that takes a scanner.
    fn sequel(&self, node: Node) -> Option<(Situation, Arrival)> {
        let skipped = self.lexicon.invalid + 1;
        // if stateful
        if let Some((rules, matched)) = self.matched(node.state) {
            let mut situation = node.situation;
            let can_be_found = matched.fate == Fate::Token
                && self.uses_stack.get(usize::from(matched.kind)) == Some(&true);
            for &command in rules.commands_of(matched) {
                (situation.mode, situation.owes_push) = match (command, situation.owes_push) {
                    (ModeCommand::Switch(mode), owes_push) => (mode, owes_push),
                    (ModeCommand::Push(mode @ 1..), false)
                        if situation.mode == 0 && can_be_found =>
                    {
                        (mode, true)
                    }
                    (ModeCommand::Pop, true) => (0, false),
                    _ => return None,
                };
            }
            return match matched.fate {
                _ if matched.kind > skipped => None,
                Fate::More | Fate::HiddenMore => None,
                Fate::Token => {
                    situation.last_class = rules.last_classes[usize::from(matched.kind)];
                    Some((situation, Arrival::AfterToken))
                }
                // if layout
                _ if node.has_line_end => Some((situation, Arrival::AfterToken)),
                // end if
                _ => Some((situation, Arrival::AfterSkipped)),
            };
        }
        // end if
        match self.accept(node.state) {
            kind if kind < skipped => Some((node.situation, Arrival::AfterToken)),
            kind if kind == skipped => Some((node.situation, Arrival::AfterSkipped)),
            _ => None,
        }
    }

    fn kind(&self, state: u16) -> u16 {
        // if stateful
        if let Some((_, matched)) = self.matched(state) {
            return matched.kind;
        }
        // end if
        self.accept(state)
    }

    // if layout
    fn is_line_end(&self, byte: u8) -> bool {
        let rules = self.lexicon.state_rules.as_ref();
        matches!(byte, b'\r' | b'\n') && rules.is_some_and(|rules| rules.layout.is_some())
    }

    // end if
    // if left_out
    fn openings_with(&self, offset: usize, byte: u8) -> u64 {
        let rules = self.lexicon.state_rules.as_ref();
        rules.map_or(0, |rules| rules.left_out.openings_with(offset, byte))
    }

    // end if
    /// Numbers the states as [`Chain`] wants them.
    fn tables(&self, rows: &[Vec<u16>], columns: &[usize; 256], starts: &[u16]) -> Chain {
        let mut groups = [vec![0, 1], Vec::new(), Vec::new(), Vec::new()];
        let mut leaps = Vec::new();
        for (index, node) in self.nodes.iter().enumerate().skip(FIRST_STATE.into()) {
            let group = match node.arrival {
                Arrival::AfterToken => 3,
                Arrival::AfterSkipped => 2,
                _ => self.leap(index, rows, columns).map_or(1, |leap| {
                    leaps.push(leap);
                    0
                }),
            };
            groups[group].push(index);
        }
        let order = groups.concat();
        let mut numbers = vec![0; order.len()];
        for (number, &index) in order.iter().enumerate() {
            numbers[index] = number as u16;
        }
        let cells = Vec::from_iter((0..self.bytes.len()).map(|column| {
            let cell = |&index: &usize| numbers[usize::from(rows[index][column])];
            Arc::from_iter(order.iter().map(cell))
        }));
        let nodes = order.iter().map(|&index| self.nodes[index]);
        let link = |node: Node| Link {
            situation: node.situation,
            accept: self.accept(node.state),
        };
        Chain {
            columns: Box::new(columns.map(|column| cells[column].clone())),
            kinds: nodes.clone().map(|node| self.kind(node.state)).collect(),
            // if stateful
            uses_stack: self.uses_stack.clone(),
            // end if
            links: nodes.map(link).collect(),
            starts: Vec::from_iter(starts.iter().map(|&start| numbers[usize::from(start)])),
            leaps,
            after_match: (groups[0].len() + groups[1].len()) as u16,
            after_token: (order.len() - groups[3].len()) as u16,
        }
    }

    /// The leap of a state that few bytes leave.
    ///
    /// Inside `/* … */`, only `*` leads to another state, and that one differs only on `/`. So the leap can go to the
    /// next `/`, past the `*` at the start of each line.
    fn leap(&self, own: usize, rows: &[Vec<u16>], columns: &[usize; 256]) -> Option<Leap> {
        const FIRST_BYTES: RangeInclusive<u8> = 0xC2..=0xF4;
        let next = |state: usize, byte: u8| usize::from(rows[state][columns[usize::from(byte)]]);
        let leaves = |byte: &u8| next(own, *byte) != own;
        if (0..0x80).filter(leaves).nth(4).is_some() {
            return None;
        }
        let mut stops = Vec::from_iter((0..0x80).filter(leaves));
        let mut stops_beyond_ascii = (0x80..=0xBF).chain(FIRST_BYTES).any(|byte| leaves(&byte));
        if let [only] = stops[..] {
            let other = next(own, only);
            let differs = |byte: &u8| next(other, *byte) != next(own, *byte);
            let closers = Vec::from_iter((0..0x80).filter(differs));
            let is_inside = self.nodes[other].arrival == Arrival::Inside;
            if is_inside && closers.len() == 1 && closers != stops {
                stops = closers;
                stops_beyond_ascii |= { FIRST_BYTES }.any(|byte| differs(&byte));
            }
        }
        // No text holds the byte 0xFF.
        let stop = |index: usize| [stops.get(index).copied().unwrap_or(0xFF); 16];
        Some(Leap {
            stops: std::array::from_fn(stop),
            high_bits: [u8::from(stops_beyond_ascii) << 7; 16],
        })
    }
}
