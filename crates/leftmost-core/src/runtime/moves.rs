//! Fills the table of moves, as inputs need it.
//!
//! The parser looks up its chain and the next token. Where several moves could take that token, the cell *asks* for
//! the one after it, and so on: that is the glance. It ends at a move, and at the state in which to look for the next
//! move if this one fails.
//!
//! The table learns from failures. Where a longer glance would have spared a try, the cell asks for one more token
//! from then on. Where a scout would have, it is sent before every later try of that alternative. None of this
//! changes which tree is found.

use std::collections::HashMap;

use super::bounds::TooLarge;
use super::chain::{Chain, Path, Rehearsed, Template};
use super::glance::Glances;
use super::memo::Memo;
use super::mixer::Mixing;
use super::move_table::{
    Effect, HAS_RIVAL, Move, MoveTable, NO_CHAIN, OPENS, READS, State, cell_key,
};
use super::program::{Op, Program};
use super::scanner::{END, RawToken};
use super::scout::Scout;

/// The tokens that a glance sees at first, once it has learnt from a few failures, and at most.
const SHORTEST_GLANCE: usize = 2;
const USUAL_GLANCE: usize = 4;
const LONGEST_GLANCE: usize = 6;
/// A try of at most this many tokens costs no more than a scout.
const SHORT_TRY: usize = 3;

/// The state whose cells hold the move that a survey has just chosen.
pub(crate) const SURVEYED: State = 1;

/// The moves of a chain that are still to be tried.
#[derive(Clone, Default)]
struct Rest {
    chain: State,
    /// Those before this path have failed or been ruled out.
    least: Path,
    /// The alternatives that scouts have allowed, and those that they have not.
    allowed: Vec<u32>,
    barred: Vec<u32>,
}

/// A move that has a rival.
struct Try {
    /// This move and those after it.
    rest: Rest,
    rival: Path,
    /// The state for the moves from `rival` on, once it has been needed.
    retry: State,
    /// The alternatives that the move starts, the outermost first.
    started: Vec<u32>,
    failures: u32,
}

/// A move that enters a group: the chain that it leaves, which may be empty, and the one that reads the group.
#[derive(Clone, Copy)]
pub(crate) struct Entrance {
    pub(crate) outside: State,
    pub(crate) inside: State,
}

/// A scout, and the state in which to go on if it allows its alternative and if it does not.
pub(crate) struct Fork {
    scout: u32,
    allowed: State,
    barred: State,
}

/// The choices of a move, for a profile.
pub(crate) struct Choices {
    /// The address of each [`Op::Predict`].
    pub(crate) addresses: Vec<u32>,
    /// The one in which its rival differs.
    pub(crate) open: Option<usize>,
}

enum Meaning {
    Chain(Chain),
    Rest(Rest),
}

type Numbers<Key> = HashMap<Key, u32, Mixing>;

pub(crate) struct Moves {
    pub(crate) table: MoveTable,
    /// For each state.
    meanings: Vec<Meaning>,
    chain_numbers: Numbers<Chain>,
    first_blocks: Numbers<Template>,
    /// Entrance 0 is not used.
    pub(crate) entrances: Vec<Entrance>,
    forks: Vec<Fork>,
    scouts: Vec<Scout>,
    /// By the address of its alternative.
    scout_numbers: Memo,
    tries: Vec<Try>,
    /// By cell.
    try_numbers: Memo,
    pub(crate) glances: Glances,
    /// The tokens that a new glance sees, if it needs them.
    first_glance: usize,
    /// By cell, if they are wanted.
    pub(crate) choices: Option<HashMap<u64, Choices>>,
    /// A measure of what the fields above hold.
    held: usize,
}

impl Default for Moves {
    fn default() -> Self {
        let no_chain = || Meaning::Chain(Chain::default());
        Self {
            table: MoveTable::default(),
            meanings: vec![no_chain(), no_chain()],
            chain_numbers: Numbers::default(),
            first_blocks: Numbers::default(),
            entrances: vec![Entrance {
                outside: NO_CHAIN,
                inside: NO_CHAIN,
            }],
            forks: Vec::new(),
            scouts: Vec::new(),
            scout_numbers: Memo::default(),
            tries: Vec::new(),
            try_numbers: Memo::default(),
            glances: Glances::default(),
            first_glance: SHORTEST_GLANCE,
            choices: None,
            held: 0,
        }
    }
}

impl Moves {
    /// A table that keeps the choices of each move, and whose glances start as long as they usually get.
    pub(crate) fn for_profile() -> Self {
        Self {
            first_glance: USUAL_GLANCE,
            choices: Some(HashMap::new()),
            ..Self::default()
        }
    }

    /// A measure of its memory, in units of some tens of bytes.
    pub(crate) fn size(&self) -> usize {
        self.held + self.glances.ends.size()
    }

    /// Counts a record with this many numbers, as memory and as work.
    fn hold(&mut self, numbers: usize) {
        let (size, allowance) = (4 + numbers / 4, &mut self.glances.ends.allowance);
        self.held += size;
        *allowance = allowance.saturating_sub(size);
    }

    pub(crate) fn chain(&self, state: State) -> &Chain {
        chain_of(&self.meanings, state)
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
        self.hold(2 * (chain.addresses.len() + chain.checkpoints.len()));
        self.chain_numbers
            .insert(chain.clone(), self.meanings.len() as State);
        self.meanings.push(Meaning::Chain(chain));
        self.meanings.len() as State - 1
    }

    fn state_for(&mut self, rest: Rest) -> State {
        self.hold(rest.least.len());
        self.meanings.push(Meaning::Rest(rest));
        self.meanings.len() as State - 1
    }

    /// Fills the cell of a state for the last of `seen`, the tokens of a glance.
    #[cold]
    pub(crate) fn learn(
        &mut self,
        program: &Program,
        state: State,
        seen: &[RawToken],
    ) -> Result<(), TooLarge> {
        let kind = seen[seen.len() - 1].kind;
        let mut rest = match &self.meanings[state as usize] {
            Meaning::Rest(rest) => rest.clone(),
            Meaning::Chain(_) => Rest {
                chain: state,
                ..Rest::default()
            },
        };
        self.hold(0);
        let learnt = match self.first_allowed(program, &rest, seen)? {
            // Under the start of a parse there is only the empty chain.
            _ if state == NO_CHAIN => Move::only(Effect::Accepts, SURVEYED),
            None => Move::only(Effect::Fails, NO_CHAIN),
            Some(mut found) => {
                rest.least = std::mem::take(&mut found.path);
                let is_open = found.rival.is_some();
                if is_open && seen.len() < self.first_glance && kind != END {
                    Move::only(Effect::Asks, self.state_for(rest))
                } else if let Some(scouting) = is_open
                    .then(|| self.scouting(&rest, &found.started))
                    .flatten()
                {
                    scouting
                } else {
                    self.settled(program, cell_key(state, kind), rest, found)
                }
            }
        };
        self.table.set(state, kind, learnt);
        Ok(())
    }

    fn first_allowed(
        &mut self,
        program: &Program,
        rest: &Rest,
        seen: &[RawToken],
    ) -> Result<Option<Rehearsed>, TooLarge> {
        if self.glances.ends.allowance == 0 {
            return Err(TooLarge);
        }
        let (chain, glances) = (chain_of(&self.meanings, rest.chain), &mut self.glances);
        let place = glances.place(seen);
        let may_follow = program.followers(chain.addresses.first().copied().unwrap_or(0));
        let mut allows = |address, callers: &[u32]| {
            let addresses = std::iter::once(address).chain(callers.iter().rev().copied());
            glances.allows(program, place, addresses, &may_follow)
        };
        chain.first_move(
            program,
            seen[0].kind,
            &rest.least,
            &rest.barred,
            &mut allows,
        )
    }

    /// The cell that sends a scout for the first of these alternatives that has one still to send.
    fn scouting(&mut self, rest: &Rest, started: &[u32]) -> Option<Move> {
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
            allowed: self.state_for(allowed),
            barred: self.state_for(barred),
        };
        self.forks.push(fork);
        Some(Move::only(Effect::Scouts, self.forks.len() as u32 - 1))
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

    /// The move with which a glance ends, in the cell of this key.
    fn settled(&mut self, program: &Program, key: u64, rest: Rest, mut found: Rehearsed) -> Move {
        if let Some(choices) = &mut self.choices {
            let addresses = std::mem::take(&mut found.choices);
            let open = found.rival.as_ref().map(|rival| rival.len() - 1);
            choices.insert(key, Choices { addresses, open });
        }
        let chain = rest.chain;
        if let Some(rival) = found.rival.clone() {
            self.hold(2 * rival.len() + found.started.len());
            self.try_numbers.insert(key, self.tries.len() as u32);
            self.tries.push(Try {
                rest,
                rival,
                retry: NO_CHAIN,
                started: std::mem::take(&mut found.started),
                failures: 0,
            });
        }
        self.compiled(program, chain, found)
    }

    /// The move that does what was rehearsed from `chain`.
    pub(crate) fn compiled(&mut self, program: &Program, chain: State, found: Rehearsed) -> Move {
        let is_waiting = |&&address: &&u32| {
            let before = program.code[address as usize - 1];
            matches!(before, Op::Call(_)) && program.group_of(before).is_none()
        };
        let depth = found.kept.addresses.iter().filter(is_waiting).count();
        let is_in_group = program.is_in_group(self.chain(chain).addresses[0]);
        let (kept, opened) = (self.number(found.kept), self.number(found.opened));
        let mut made = Move::only(Effect::Plain, kept);
        if opened != NO_CHAIN {
            (made.next, made.kept, made.flags) = (opened, kept, OPENS);
            made.depth = depth.min(usize::from(u16::MAX)) as u16;
        }
        if found.accepts {
            made.effect = Effect::Accepts;
        } else if let Some(function) = found.group {
            let (outside, inside) = (made.next, self.chain_at(program.group_start(function)));
            (made.effect, made.next) = (Effect::Enters, self.entrances.len() as u32);
            self.entrances.push(Entrance { outside, inside });
            self.hold(0);
        } else if is_in_group && kept == NO_CHAIN {
            made.effect = Effect::Leaves;
        }
        made.flags |= if found.token_at.is_some() { READS } else { 0 };
        made.flags |= if found.rival.is_some() { HAS_RIVAL } else { 0 };
        made.entry_count = found.template.len() as u32;
        made.token_at = found.token_at.map_or(made.entry_count, |at| at as u32);
        made.block = self.first_block(found.template);
        made
    }

    fn first_block(&mut self, template: Template) -> u32 {
        if let Some(&known) = self.first_blocks.get(&template) {
            return known;
        }
        let first = self.table.add_blocks(&template);
        self.hold(8 * template.len());
        self.first_blocks.insert(template, first);
        first
    }

    /// The state in which to look for the next move, when that of a cell has failed. It was made at the first of
    /// `tokens`, after a glance at `seen` of them, and `tried` were read.
    #[inline]
    pub(crate) fn after_failure(
        &mut self,
        program: &Program,
        state: State,
        tokens: &[RawToken],
        [seen, tried]: [usize; 2],
    ) -> Result<State, TooLarge> {
        let number = self.try_numbers.get(cell_key(state, tokens[seen - 1].kind));
        let number = number.unwrap_or(0) as usize;
        let failed = &mut self.tries[number];
        if failed.retry == NO_CHAIN {
            let least = std::mem::take(&mut failed.rival);
            let rest = Rest {
                least,
                ..failed.rest.clone()
            };
            self.tries[number].retry = self.state_for(rest);
        }
        let failed = &mut self.tries[number];
        failed.failures = failed.failures.wrapping_add(u32::from(tried > seen));
        // The stack may be at fault, which the table cannot learn, so the question is put less and less often.
        if tried > seen && failed.failures.is_power_of_two() {
            let kind = tokens[seen - 1].kind;
            let is_a_try = self
                .table
                .find(state, kind)
                .is_some_and(|cell| cell.flags & HAS_RIVAL != 0);
            if let Some(wiser) = is_a_try
                .then(|| self.wiser(program, number, tokens, tried))
                .transpose()?
                .flatten()
            {
                self.table.set(state, kind, wiser);
            }
        }
        Ok(self.tries[number].retry)
    }

    /// A cell that would have spared a try of this many tokens.
    #[cold]
    fn wiser(
        &mut self,
        program: &Program,
        number: usize,
        tokens: &[RawToken],
        tried: usize,
    ) -> Result<Option<Move>, TooLarge> {
        let (rest, started) = (
            self.tries[number].rest.clone(),
            self.tries[number].started.clone(),
        );
        if tried > SHORT_TRY {
            for &address in &started {
                if self.scout_numbers.get(address.into()).is_some() {
                    continue;
                }
                if let Some(scout) = Scout::against(program, address, tokens) {
                    self.scout_numbers
                        .insert(address.into(), self.scouts.len() as u32);
                    self.scouts.push(scout);
                    self.hold(program.row_width() / 2);
                    break;
                }
            }
            if let Some(scouting) = self.scouting(&rest, &started) {
                return Ok(Some(scouting));
            }
        }
        if tried > LONGEST_GLANCE {
            return Ok(None);
        }
        let better = self.first_allowed(program, &rest, &tokens[..tried])?;
        let is_spared = better.is_none_or(|better| better.path != rest.least);
        Ok(is_spared.then(|| Move::only(Effect::Asks, self.state_for(rest))))
    }
}

fn chain_of(meanings: &[Meaning], state: State) -> &Chain {
    match &meanings[state as usize] {
        Meaning::Chain(chain) => chain,
        Meaning::Rest(rest) => chain_of(meanings, rest.chain),
    }
}
