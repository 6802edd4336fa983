//! What each state of the table of moves stands for, and the move that takes one ladder to the next.

use std::collections::HashMap;

use super::ladder::{Ladder, Path, Rehearsed};
use super::memo::Memo;
use super::mixer::Mixing;
use super::move_table::{Effect, Move, MoveTable, NO_LADDER, State};
use super::program::{Op, Program};

/// The moves of a ladder that are still to be tried.
#[derive(Clone, Default)]
pub(crate) struct Rest {
    pub(crate) ladder: State,
    /// Those before this path have failed or been ruled out.
    pub(crate) least: Path,
    /// The alternatives that scouts have allowed, and those that they have not.
    pub(crate) allowed: Vec<u32>,
    pub(crate) barred: Vec<u32>,
}

/// A move that enters a group: the ladder that it leaves, which may be empty, and the one that reads the group.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Entrance {
    pub(crate) outside: State,
    pub(crate) inside: State,
}

enum Meaning {
    Ladder(Ladder),
    Rest(Rest),
}

pub(crate) struct States {
    pub(crate) table: MoveTable,
    /// The first cell of each state, in order, and what each stands for.
    first_cells: Vec<u32>,
    meanings: Vec<Meaning>,
    ladder_numbers: HashMap<Ladder, State, Mixing>,
    /// Those of one call, by its address.
    single_calls: Memo,
    /// The first is not used, so that the number of an entrance is never [`NO_LADDER`].
    pub(crate) entrances: Vec<Entrance>,
    entrance_numbers: HashMap<Entrance, u32, Mixing>,
    /// The state whose cells hold the move that a survey has just chosen.
    pub(crate) surveyed: State,
    /// The numbers in all the ladders and paths.
    held: usize,
}

impl States {
    pub(crate) fn new(program: &Program) -> Self {
        let mut states = Self {
            table: MoveTable::new(program.row_width()),
            first_cells: Vec::new(),
            meanings: Vec::new(),
            ladder_numbers: HashMap::default(),
            single_calls: Memo::default(),
            entrances: vec![Entrance::default()],
            entrance_numbers: HashMap::default(),
            surveyed: NO_LADDER,
            held: 0,
        };
        states.add(Meaning::Ladder(Ladder::default()), None);
        states.surveyed = states.add(Meaning::Ladder(Ladder::default()), None);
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
            (ladder, Meaning::Ladder(_)) => Rest {
                ladder,
                ..Rest::default()
            },
        }
    }

    pub(crate) fn ladder(&self, state: State) -> &Ladder {
        match self.meaning(state).1 {
            Meaning::Ladder(ladder) => ladder,
            Meaning::Rest(rest) => self.ladder(rest.ladder),
        }
    }

    /// The ladder of the one call that goes on at `address`.
    pub(crate) fn ladder_at(&mut self, address: u32) -> State {
        self.single_calls.get(address.into()).unwrap_or_else(|| {
            let state = self.number(Ladder {
                addresses: vec![address],
                checkpoints: Vec::new(),
            });
            self.single_calls.insert(address.into(), state);
            state
        })
    }

    fn number(&mut self, ladder: Ladder) -> State {
        if ladder.addresses.is_empty() {
            return NO_LADDER;
        }
        if let Some(&known) = self.ladder_numbers.get(&ladder) {
            return known;
        }
        self.held += ladder.addresses.len() + ladder.checkpoints.len();
        let state = self.add(Meaning::Ladder(ladder.clone()), None);
        self.ladder_numbers.insert(ladder, state);
        state
    }

    /// The cell for a move that was rehearsed from `ladder`.
    pub(crate) fn cell_for(&mut self, program: &Program, ladder: State, found: Rehearsed) -> u32 {
        let is_waiting = |&&address: &&u32| {
            let before = program.code[address as usize - 1];
            matches!(before, Op::Call(_)) && program.group_of(before).is_none()
        };
        let depth = found.kept.addresses.iter().filter(is_waiting).count();
        let (kept, opened) = (self.number(found.kept), self.number(found.opened));
        let mut made = Move::only(Effect::Plain, kept);
        if opened != NO_LADDER {
            (made.next, made.opens) = (opened, true);
            (made.kept, made.depth) = (kept, depth as u32);
        }
        if found.accepts {
            made.effect = Effect::Accepts;
        } else if let Some(function) = found.group {
            let inside = self.ladder_at(program.group_start(function));
            (made.effect, made.next) = (Effect::Enters, self.entrance(made.next, inside));
        } else if kept == NO_LADDER && program.is_in_group(self.ladder(ladder).addresses[0]) {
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
