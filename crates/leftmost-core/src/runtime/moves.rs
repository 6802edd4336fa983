//! Fills the table of moves, as inputs need it.
//!
//! The parser looks up its ladder and the next token. Where several moves could take that token, the cell *asks* for
//! the one after it, and so on: that is the glance. It ends at a move, and at the state in which to look for the next
//! move if this one fails.
//!
//! The table learns from failures. Where a longer glance would have spared a try, the cell asks for one more token
//! from then on. Where a scout would have, it is sent before every later try of that alternative. None of this
//! changes which tree is found.

use std::collections::HashMap;

use super::bounds::TooLarge;
use super::ends::CALLS_A_STEP;
use super::glance::Glances;
use super::ladder::{Path, Rehearsed};
use super::memo::Memo;
use super::move_table::{ASKS, Effect, Move, NO_LADDER, State};
use super::program::Program;
use super::scanner::{END, RawToken};
use super::scout::Scout;
use super::states::{Rest, States};

/// The tokens that a glance sees at first, once it has learnt from a few failures, and at most.
const SHORTEST_GLANCE: usize = 2;
const USUAL_GLANCE: usize = 4;
const LONGEST_GLANCE: usize = 6;
/// A try of at most this many tokens costs no more than a scout.
const SHORT_TRY: usize = 3;

/// A table of a greater [`Moves::size`] is not kept for later parses.
const LARGEST_KEPT: usize = 4_000_000;

/// A move that has a rival.
struct Try {
    /// This move and those after it.
    rest: Rest,
    rival: Path,
    /// The state for the moves from `rival` on, once it has been needed.
    retry: Option<State>,
    /// The alternatives that the move starts, the outermost first.
    started: Vec<u32>,
    failures: u32,
}

/// A scout, and the state in which to go on if it allows its alternative and if it does not.
struct Fork {
    scout: u32,
    allowed: State,
    barred: State,
}

/// The choices of a move, for a profile.
pub(crate) struct Choices {
    /// The address of each `Op::Predict`.
    pub(crate) addresses: Vec<u32>,
    /// The one in which its rival differs.
    pub(crate) open: Option<usize>,
}

pub(crate) struct Moves {
    pub(crate) states: States,
    forks: Vec<Fork>,
    scouts: Vec<Scout>,
    /// By the address of its alternative.
    scout_numbers: Memo,
    tries: Vec<Try>,
    /// By the index of its cell.
    try_numbers: Memo,
    pub(crate) glances: Glances,
    /// The tokens that a new glance sees, if it needs them.
    first_glance: usize,
    /// By the index of their cell, if they are wanted.
    pub(crate) choices: Option<HashMap<u32, Choices>>,
}

impl Program {
    /// Runs `job` with a table that earlier parses have filled, if one is free, and leaves it to later ones.
    pub(crate) fn with_moves<T>(&self, job: impl FnOnce(&mut Moves) -> T) -> T {
        let learnt = self
            .prediction
            .as_ref()
            .map(|prediction| &prediction.learnt);
        let kept = learnt.and_then(|learnt| learnt.take());
        let mut moves = kept.unwrap_or_else(|| Box::new(Moves::new(self)));
        let result = job(&mut moves);
        if let Some(learnt) = learnt.filter(|_| moves.size() <= LARGEST_KEPT) {
            learnt.keep(moves);
        }
        result
    }
}

impl Moves {
    pub(crate) fn new(program: &Program) -> Self {
        Self {
            states: States::new(program),
            forks: Vec::new(),
            scouts: Vec::new(),
            scout_numbers: Memo::default(),
            tries: Vec::new(),
            try_numbers: Memo::default(),
            glances: Glances::default(),
            first_glance: SHORTEST_GLANCE,
            choices: None,
        }
    }

    /// A table that keeps the choices of each move, and whose glances start as long as they usually get.
    pub(crate) fn for_profile(program: &Program) -> Self {
        Self {
            first_glance: USUAL_GLANCE,
            choices: Some(HashMap::new()),
            ..Self::new(program)
        }
    }

    /// Its memory, in units of about 64 bytes.
    fn size(&self) -> usize {
        self.states.size() + 5 * self.tries.len() + self.glances.ends.size()
    }

    /// Runs a job that adds states, and counts their memory as work.
    pub(crate) fn adding<T>(&mut self, job: impl FnOnce(&mut Self) -> T) -> Result<T, TooLarge> {
        let before = self.states.size();
        let result = job(self);
        self.glances.ends.spend(1 + self.states.size() - before)?;
        (self.states.table.cells.len() < ASKS as usize / 2)
            .then_some(result)
            .ok_or(TooLarge)
    }

    /// Fills the cell of this index. `seen` are the tokens of a glance, the last of which it was looked up with.
    #[cold]
    pub(crate) fn learn(
        &mut self,
        program: &Program,
        cell: u32,
        seen: &[RawToken],
    ) -> Result<(), TooLarge> {
        let (kind, mut rest) = (seen[seen.len() - 1].kind, self.states.rest(cell));
        let found = self.first_allowed(program, &rest, seen)?;
        let length = found
            .as_ref()
            .map_or(0, |found| found.started.len() + found.template.len());
        self.glances.ends.spend(length / CALLS_A_STEP)?;
        self.states.table.cells[cell as usize] = self.adding(|moves| {
            let Some(mut found) = found else {
                return moves
                    .states
                    .table
                    .holding(Move::only(Effect::Fails, NO_LADDER));
            };
            // Under the start of a parse there is only the empty ladder.
            if rest.ladder == NO_LADDER {
                return moves
                    .states
                    .table
                    .holding(Move::only(Effect::Accepts, NO_LADDER));
            }
            rest.least = std::mem::take(&mut found.path);
            if found.rival.is_some() {
                if seen.len() < moves.first_glance && kind != END {
                    return ASKS | moves.states.add_rest(rest, None);
                }
                if let Some(scouting) = moves.scouting(&rest, &found.started, kind) {
                    return scouting;
                }
            }
            moves.settled(program, cell, rest, found)
        })?;
        Ok(())
    }

    fn first_allowed(
        &mut self,
        program: &Program,
        rest: &Rest,
        seen: &[RawToken],
    ) -> Result<Option<Rehearsed>, TooLarge> {
        let (ladder, glances) = (self.states.ladder(rest.ladder), &mut self.glances);
        let place = glances.place(seen);
        let may_follow = program.followers(ladder.addresses.first().copied().unwrap_or(0));
        let mut allows = |address, callers: &[u32]| {
            let addresses = std::iter::once(address).chain(callers.iter().rev().copied());
            glances.allows(program, place, addresses, &may_follow)
        };
        ladder.first_move(
            program,
            seen[0].kind,
            &rest.least,
            &rest.barred,
            &mut allows,
        )
    }

    /// The cell, for this kind of token, that sends a scout for the first of these alternatives that has one to send.
    fn scouting(&mut self, rest: &Rest, started: &[u32], kind: u16) -> Option<u32> {
        let mut unsure = started
            .iter()
            .filter(|address| !rest.allowed.contains(address));
        let (address, scout) =
            unsure.find_map(|&address| Some((address, self.scout_numbers.get(address.into())?)))?;
        let (mut allowed, mut barred) = (rest.clone(), rest.clone());
        allowed.allowed.push(address);
        barred.barred.push(address);
        let fork = Fork {
            scout,
            allowed: self.states.add_rest(allowed, Some(kind)),
            barred: self.states.add_rest(barred, Some(kind)),
        };
        self.forks.push(fork);
        let scouts = Move::only(Effect::Scouts, self.forks.len() as u32 - 1);
        Some(self.states.table.holding(scouts))
    }

    /// The state in which to go on after the fork of this number, at the first of these tokens.
    #[inline]
    pub(crate) fn past_fork(&self, number: u32, tokens: &[RawToken]) -> State {
        let fork = &self.forks[number as usize];
        if self.scouts[fork.scout as usize].allows(tokens) {
            fork.allowed
        } else {
            fork.barred
        }
    }

    /// What the cell of this index holds, when a glance ends there with a move.
    fn settled(&mut self, program: &Program, cell: u32, rest: Rest, mut found: Rehearsed) -> u32 {
        if let Some(choices) = &mut self.choices {
            let addresses = std::mem::take(&mut found.choices);
            let open = found.rival.as_ref().map(|rival| rival.len() - 1);
            choices.insert(cell, Choices { addresses, open });
        }
        let ladder = rest.ladder;
        if let Some(rival) = &mut found.rival {
            self.try_numbers
                .insert(cell.into(), self.tries.len() as u32);
            self.tries.push(Try {
                rest,
                rival: std::mem::take(rival),
                retry: None,
                started: std::mem::take(&mut found.started),
                failures: 0,
            });
        }
        self.states.cell_for(program, ladder, found)
    }

    /// The state in which to look for the next move, when that of a cell has failed. It was made at the first of
    /// `tokens`, after a glance at `seen` of them, and `tried` were read.
    #[inline]
    pub(crate) fn after_failure(
        &mut self,
        program: &Program,
        cell: u32,
        tokens: &[RawToken],
        [seen, tried]: [usize; 2],
    ) -> Result<State, TooLarge> {
        let number = self.try_numbers.get(cell.into()).unwrap_or(0) as usize;
        let (failed, states, kind) = (
            &mut self.tries[number],
            &mut self.states,
            tokens[seen - 1].kind,
        );
        let retry = failed.retry.unwrap_or_else(|| {
            let least = std::mem::take(&mut failed.rival);
            states.add_rest(
                Rest {
                    least,
                    ..failed.rest.clone()
                },
                Some(kind),
            )
        });
        failed.retry = Some(retry);
        failed.failures = failed.failures.wrapping_add(u32::from(tried > seen));
        // The stack may be at fault, which the table cannot learn, so the question is put less and less often.
        if tried > seen && failed.failures.is_power_of_two() && states.table.is_open(cell) {
            let wiser =
                self.adding(|moves| moves.wiser(program, number, tokens, tried, kind))??;
            let held = &mut self.states.table.cells[cell as usize];
            *held = wiser.unwrap_or(*held);
        }
        Ok(retry)
    }

    /// A cell for this kind of token that would have spared a try of so many tokens.
    #[cold]
    fn wiser(
        &mut self,
        program: &Program,
        number: usize,
        tokens: &[RawToken],
        tried: usize,
        kind: u16,
    ) -> Result<Option<u32>, TooLarge> {
        let Try { rest, started, .. } = &self.tries[number];
        let (rest, started) = (rest.clone(), started.clone());
        if tried > SHORT_TRY {
            let unscouted = |&&address: &&u32| self.scout_numbers.get(address.into()).is_none();
            let new = |&address: &u32| Some((address, Scout::against(program, address, tokens)?));
            if let Some((address, scout)) = started.iter().filter(unscouted).find_map(new) {
                self.scout_numbers
                    .insert(address.into(), self.scouts.len() as u32);
                self.scouts.push(scout);
            }
            if let Some(scouting) = self.scouting(&rest, &started, kind) {
                return Ok(Some(scouting));
            }
        }
        if tried > LONGEST_GLANCE {
            return Ok(None);
        }
        let better = self.first_allowed(program, &rest, &tokens[..tried])?;
        let is_spared = better.is_none_or(|better| better.path != rest.least);
        Ok(is_spared.then(|| ASKS | self.states.add_rest(rest, None)))
    }
}
