//! What each state of the table of moves stands for, and the move that takes one chain to the next.

use std::collections::HashMap;

use super::chain::{Chain, Path, Rehearsed};
use super::mixer::Mixing;
use super::move_table::{Effect, Move, MoveTable, NO_CHAIN, State};
use super::program::{Op, Program};

/// The moves of a chain that are still to be tried.
#[derive(Clone, Default)]
pub(crate) struct Rest {
    pub(crate) chain: State,
    /// Those before this path have failed or been ruled out.
    pub(crate) least: Path,
    /// The alternatives that scouts have allowed, and those that they have not.
    pub(crate) allowed: Vec<u32>,
    pub(crate) barred: Vec<u32>,
}

/// A move that enters a group: the chain that it leaves, which may be empty, and the one that reads the group.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Entrance {
    pub(crate) outside: State,
    pub(crate) inside: State,
}

enum Meaning {
    Chain(Chain),
    Rest(Rest),
}

pub(crate) struct States {
    pub(crate) table: MoveTable,
    /// The first cell of each state, in order, and what each stands for.
    first_cells: Vec<u32>,
    meanings: Vec<Meaning>,
    chain_numbers: HashMap<Chain, State, Mixing>,
    /// The first is not used, so that the number of an entrance is never [`NO_CHAIN`].
    pub(crate) entrances: Vec<Entrance>,
    entrance_numbers: HashMap<Entrance, u32, Mixing>,
    /// The state whose cells hold the move that a survey has just chosen.
    pub(crate) surveyed: State,
    /// The numbers in all the chains and paths.
    held: usize,
}

impl States {
    pub(crate) fn new(program: &Program) -> Self {
        let mut states = Self {
            table: MoveTable::new(program.row_width()),
            first_cells: Vec::new(),
            meanings: Vec::new(),
            chain_numbers: HashMap::default(),
            entrances: vec![Entrance::default()],
            entrance_numbers: HashMap::default(),
            surveyed: NO_CHAIN,
            held: 0,
        };
        states.add(Meaning::Chain(Chain::default()), None);
        states.surveyed = states.add(Meaning::Chain(Chain::default()), None);
        states
    }

    /// Its memory, in units of about 64 bytes.
    pub(crate) fn size(&self) -> usize {
        self.table.size() + 3 * self.meanings.len() + self.held / 8
    }

    fn add(&mut self, meaning: Meaning, only_kind: Option<u16>) -> State {
        self.first_cells.push(self.table.cells.len() as u32);
        self.meanings.push(meaning);
        match only_kind {
            Some(kind) => self.table.add_cell(kind),
            None => self.table.add_row(),
        }
    }

    /// A new state. With `only_kind`, it will be looked up with no other.
    pub(crate) fn add_rest(&mut self, rest: Rest, only_kind: Option<u16>) -> State {
        self.held += rest.least.len();
        self.add(Meaning::Rest(rest), only_kind)
    }

    fn meaning(&self, cell: u32) -> (State, &Meaning) {
        let index = self.first_cells.partition_point(|&first| first <= cell) - 1;
        (self.first_cells[index], &self.meanings[index])
    }

    /// What the state of the cell of this index has still to try.
    pub(crate) fn rest(&self, cell: u32) -> Rest {
        match self.meaning(cell) {
            (_, Meaning::Rest(rest)) => rest.clone(),
            (chain, Meaning::Chain(_)) => Rest {
                chain,
                ..Rest::default()
            },
        }
    }

    pub(crate) fn chain(&self, state: State) -> &Chain {
        match self.meaning(state).1 {
            Meaning::Chain(chain) => chain,
            Meaning::Rest(rest) => self.chain(rest.chain),
        }
    }

    /// The chain of the one call that goes on at `address`.
    pub(crate) fn chain_at(&mut self, address: u32) -> State {
        self.number(Chain {
            addresses: vec![address],
            checkpoints: Vec::new(),
        })
    }

    fn number(&mut self, chain: Chain) -> State {
        if chain.addresses.is_empty() {
            return NO_CHAIN;
        }
        if let Some(&known) = self.chain_numbers.get(&chain) {
            return known;
        }
        self.held += chain.addresses.len() + chain.checkpoints.len();
        let state = self.add(Meaning::Chain(chain.clone()), None);
        self.chain_numbers.insert(chain, state);
        state
    }

    /// The cell for a move that was rehearsed from `chain`.
    pub(crate) fn cell_for(&mut self, program: &Program, chain: State, found: Rehearsed) -> u32 {
        let is_waiting = |&&address: &&u32| {
            let before = program.code[address as usize - 1];
            matches!(before, Op::Call(_)) && program.group_of(before).is_none()
        };
        let depth = found.kept.addresses.iter().filter(is_waiting).count();
        let (kept, opened) = (self.number(found.kept), self.number(found.opened));
        let mut made = Move::only(Effect::Plain, kept);
        if opened != NO_CHAIN {
            (made.next, made.opens) = (opened, true);
            (made.kept, made.depth) = (kept, depth as u32);
        }
        if found.accepts {
            made.effect = Effect::Accepts;
        } else if let Some(function) = found.group {
            let inside = self.chain_at(program.group_start(function));
            (made.effect, made.next) = (Effect::Enters, self.entrance(made.next, inside));
        } else if kept == NO_CHAIN && program.is_in_group(self.chain(chain).addresses[0]) {
            made.effect = Effect::Leaves;
        }
        (made.reads_token, made.has_rival) = (found.token_at.is_some(), found.rival.is_some());
        made.entry_count = found.template.len() as u32;
        made.token_at = found.token_at.map_or(made.entry_count, |at| at as u32);
        made.block = self.table.first_block(found.template);
        self.table.holding(made)
    }

    fn entrance(&mut self, outside: State, inside: State) -> u32 {
        let (entrance, entrances) = (Entrance { outside, inside }, &mut self.entrances);
        *self.entrance_numbers.entry(entrance).or_insert_with(|| {
            entrances.push(entrance);
            entrances.len() as u32 - 1
        })
    }
}
