//! The table of moves, which is filled in as inputs need it.
//!
//! The parser looks up its chain and the next token. Where several moves could take that token, the cell *asks* for
//! the one after it, and so on: that is the glance. It ends at a move, whose `retry` is the state in which to look
//! for the next move if this one fails.
//!
//! A glance starts short. It grows by a token wherever a move has failed that a longer one would have ruled out, so
//! the table holds long sequences only where they pay.

use std::collections::HashMap;
use std::hash::BuildHasherDefault;

use super::bounds::TooLarge;
use super::chain::{Chain, Path, Rehearsed};
use super::glance::Glances;
use super::memo::{Memo, NumberHasher};
use super::program::{Op, Program};
use super::scanner::{END, RawToken};

/// The tokens that a glance sees at first, and at most.
const SHORTEST_GLANCE: usize = 2;
pub(crate) const LONGEST_GLANCE: usize = 6;
/// The entries of a move are copied this many at a time.
pub(crate) const BLOCK: usize = 4;

/// A chain, or a chain and what has been seen and tried since.
pub(crate) type State = u32;
/// The empty chain.
pub(crate) const NO_CHAIN: State = 0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effect {
    /// Only what the other fields say.
    Plain,
    /// Then a group starts.
    Enters,
    /// Then a group has ended.
    Leaves,
    /// Nothing but to look up `next` with one more token.
    Asks,
    Fails,
    Accepts,
}

#[derive(Clone, Copy)]
pub(crate) struct Move {
    /// The chain on top afterwards, or [`NO_CHAIN`] for the one that was under it.
    pub(crate) next: State,
    /// The chain to leave under that one, if any.
    pub(crate) kept: State,
    /// Where to look for the next move in order, if there may be one.
    pub(crate) retry: State,
    /// The chain at the start of the group that it enters or leaves.
    pub(crate) group: State,
    /// What it writes, as a range of [`Moves::entries`], and which of them is the token.
    pub(crate) first_entry: u32,
    pub(crate) entry_count: u32,
    pub(crate) token_at: u32,
    pub(crate) effect: Effect,
    pub(crate) reads_token: bool,
    /// The token is the base of `next`.
    pub(crate) opens: bool,
    /// The tokens that were seen after the first.
    pub(crate) ahead: u8,
}

/// How a move was found.
pub(crate) struct Origin {
    state: State,
    path: Path,
    /// The [`Op::Predict`] of each choice on that path.
    pub(crate) choices: Vec<u32>,
    /// Which of them `retry` changes.
    pub(crate) open_choice: Option<usize>,
    failures: u32,
}

enum Meaning {
    Chain(Chain),
    /// The moves of this chain, from this path on.
    Rest(State, Path),
}

type Numbers<Key> = HashMap<Key, u32, BuildHasherDefault<NumberHasher>>;

pub(crate) struct Moves {
    /// The index of a move, by state and kind of token.
    cells: Memo,
    pub(crate) moves: Vec<Move>,
    pub(crate) origins: Vec<Origin>,
    /// Those of each move are padded to whole blocks.
    pub(crate) entries: Vec<u64>,
    entry_numbers: Numbers<Vec<u64>>,
    meanings: Vec<Meaning>,
    /// For each state, how many calls of its chain have more to read.
    pub(crate) depths: Vec<u32>,
    chain_numbers: Numbers<Chain>,
    pub(crate) glances: Glances,
    /// The tokens that a new glance sees, if it needs them.
    pub(crate) first_glance: usize,
    /// The numbers in all the chains, paths and entries.
    held: usize,
}

const FAILURE: Move = Move {
    next: NO_CHAIN,
    kept: NO_CHAIN,
    retry: NO_CHAIN,
    group: NO_CHAIN,
    first_entry: 0,
    entry_count: 0,
    token_at: 0,
    effect: Effect::Fails,
    reads_token: false,
    opens: false,
    ahead: 0,
};

impl Default for Moves {
    fn default() -> Self {
        Self {
            cells: Memo::default(),
            moves: Vec::new(),
            origins: Vec::new(),
            entries: vec![0; BLOCK],
            entry_numbers: Numbers::default(),
            meanings: vec![Meaning::Chain(Chain::default())],
            depths: vec![0],
            chain_numbers: Numbers::default(),
            glances: Glances::default(),
            first_glance: SHORTEST_GLANCE,
            held: 0,
        }
    }
}

impl Moves {
    /// A measure of its memory, in units of some tens of bytes.
    pub(crate) fn size(&self) -> usize {
        4 * self.moves.len() + self.held / 4 + self.glances.ends.size()
    }

    /// The index of the move for a state and a kind of token, if it has been learnt.
    #[inline(always)]
    pub(crate) fn find(&self, state: State, kind: u16) -> Option<u32> {
        self.cells.get(key(state, kind))
    }

    /// The chain of a state, and the least path that is still to be tried.
    fn meaning(&self, state: State) -> (State, &[u32]) {
        match &self.meanings[state as usize] {
            Meaning::Chain(_) => (state, &[]),
            Meaning::Rest(chain, least) => (*chain, least),
        }
    }

    pub(crate) fn chain(&self, state: State) -> &Chain {
        chain_of(&self.meanings, state)
    }

    /// The chain of the one call that goes on at `address`.
    pub(crate) fn chain_at(&mut self, program: &Program, address: u32) -> State {
        let (addresses, checkpoints) = (vec![address], Vec::new());
        self.number(
            program,
            Chain {
                addresses,
                checkpoints,
            },
        )
    }

    fn number(&mut self, program: &Program, chain: Chain) -> State {
        if chain.addresses.is_empty() {
            return NO_CHAIN;
        }
        if let Some(&known) = self.chain_numbers.get(&chain) {
            return known;
        }
        let is_waiting = |&&address: &&u32| {
            let before = program.code[address as usize - 1];
            matches!(before, Op::Call(_)) && program.group_of(before).is_none()
        };
        let depth = chain.addresses.iter().filter(is_waiting).count();
        self.hold(2 * (chain.addresses.len() + chain.checkpoints.len()));
        let state = self.new_state(Meaning::Chain(chain.clone()), depth);
        self.chain_numbers.insert(chain, state);
        state
    }

    fn new_state(&mut self, meaning: Meaning, depth: usize) -> State {
        self.meanings.push(meaning);
        self.depths.push(depth as u32);
        self.meanings.len() as State - 1
    }

    /// Counts numbers that are kept, as memory and as work.
    fn hold(&mut self, numbers: usize) {
        self.held += numbers;
        let allowance = &mut self.glances.ends.allowance;
        *allowance = allowance.saturating_sub(4 + numbers / 4);
    }

    /// Fills the cell of a state for the last of `seen`, the tokens of a glance. Gives the index of its move.
    #[cold]
    pub(crate) fn learn(
        &mut self,
        program: &Program,
        state: State,
        seen: &[RawToken],
    ) -> Result<u32, TooLarge> {
        let kind = seen[seen.len() - 1].kind;
        let mut origin = Origin {
            state,
            path: Path::new(),
            choices: Vec::new(),
            open_choice: None,
            failures: 0,
        };
        let chain = self.meaning(state).0;
        let learnt = match self.first_allowed(program, state, seen)? {
            // Under the start of a parse there is only the empty chain.
            _ if state == NO_CHAIN => Move {
                effect: Effect::Accepts,
                ..FAILURE
            },
            None => FAILURE,
            Some(found) if found.rival.is_some() && seen.len() < self.first_glance && kind != END => {
                self.question(chain, found.path)
            }
            Some(mut found) => {
                origin.path = std::mem::take(&mut found.path);
                origin.choices = std::mem::take(&mut found.choices);
                origin.open_choice = found.rival.as_ref().map(|rival| rival.len() - 1);
                let retry = match found.rival.take() {
                    Some(rival) => self.new_state(Meaning::Rest(chain, rival), 0),
                    None => NO_CHAIN,
                };
                Move {
                    retry,
                    ahead: seen.len() as u8 - 1,
                    ..self.compiled(program, chain, found)
                }
            }
        };
        self.hold(3 * origin.path.len());
        self.origins.push(origin);
        self.moves.push(learnt);
        let index = self.moves.len() as u32 - 1;
        self.cells.insert(key(state, kind), index);
        Ok(index)
    }

    /// The cell that asks for another token. The paths before `least` are already ruled out.
    fn question(&mut self, chain: State, least: Path) -> Move {
        Move {
            next: self.new_state(Meaning::Rest(chain, least), 0),
            effect: Effect::Asks,
            ..FAILURE
        }
    }

    fn first_allowed(
        &mut self,
        program: &Program,
        state: State,
        seen: &[RawToken],
    ) -> Result<Option<Rehearsed>, TooLarge> {
        if self.glances.ends.allowance == 0 {
            return Err(TooLarge);
        }
        let (place, least) = (self.glances.place(seen), self.meaning(state).1.to_vec());
        let (chain, glances) = (chain_of(&self.meanings, state), &mut self.glances);
        let outermost = chain.addresses.first().copied().unwrap_or(0);
        let may_follow = program.followers(outermost);
        chain.first_move(program, seen[0].kind, least, &mut |address, callers| {
            let addresses = std::iter::once(address).chain(callers.iter().rev().copied());
            glances.allows(program, place, addresses, &may_follow)
        })
    }

    /// The move that does what was rehearsed from `chain`, with no retry.
    pub(crate) fn compiled(&mut self, program: &Program, chain: State, found: Rehearsed) -> Move {
        let inside = program.group_at(self.chain(chain).addresses[0]);
        let (kept, opened) = (self.number(program, found.kept), self.number(program, found.opened));
        let (effect, group) = match (found.group, inside) {
            _ if found.accepts => (Effect::Accepts, None),
            (Some(function), _) => (Effect::Enters, Some(program.group_start(function))),
            (None, Some(start)) if kept == NO_CHAIN => (Effect::Leaves, Some(start)),
            _ => (Effect::Plain, None),
        };
        let (opens, entry_count) = (opened != NO_CHAIN, found.entries.len());
        Move {
            next: if opens { opened } else { kept },
            kept: if opens { kept } else { NO_CHAIN },
            group: group.map_or(NO_CHAIN, |start| self.chain_at(program, start)),
            first_entry: self.store(found.entries),
            entry_count: entry_count as u32,
            token_at: found.token_at.unwrap_or(entry_count) as u32,
            effect,
            reads_token: found.token_at.is_some(),
            opens,
            ..FAILURE
        }
    }

    /// The index of these entries in [`Self::entries`].
    fn store(&mut self, entries: Vec<u64>) -> u32 {
        if let Some(&known) = self.entry_numbers.get(&entries) {
            return known;
        }
        let first = self.entries.len();
        self.entries.extend(&entries);
        self.entries
            .resize(first + entries.len().max(1).next_multiple_of(BLOCK), 0);
        self.hold(4 * entries.len());
        self.entry_numbers.insert(entries, first as u32);
        first as u32
    }

    /// Notes that the move of this index failed, having read `tried`. If that shows that a longer glance would have
    /// spared the try, its cell asks for one more token from now on.
    #[inline]
    pub(crate) fn note_failure(
        &mut self,
        program: &Program,
        index: u32,
        tried: &[RawToken],
    ) -> Result<(), TooLarge> {
        let seen = usize::from(self.moves[index as usize].ahead) + 1;
        if tried.len() <= seen || tried.len() > LONGEST_GLANCE {
            return Ok(());
        }
        let origin = &mut self.origins[index as usize];
        origin.failures = origin.failures.wrapping_add(1);
        // The stack may be at fault, which no glance sees, so the question is put less and less often.
        if origin.failures.is_power_of_two() {
            self.lengthen(program, index, tried, seen)?;
        }
        Ok(())
    }

    #[cold]
    fn lengthen(
        &mut self,
        program: &Program,
        index: u32,
        tried: &[RawToken],
        seen: usize,
    ) -> Result<(), TooLarge> {
        let state = self.origins[index as usize].state;
        let cell = key(state, tried[seen - 1].kind);
        let path = self.origins[index as usize].path.clone();
        let better = self.first_allowed(program, state, tried)?;
        if self.cells.get(cell) == Some(index) && better.is_none_or(|better| better.path != path) {
            let question = self.question(self.meaning(state).0, path);
            self.cells.insert(cell, self.moves.len() as u32);
            self.moves.push(question);
            self.origins.push(Origin {
                state,
                path: Path::new(),
                choices: Vec::new(),
                open_choice: None,
                failures: 0,
            });
        }
        Ok(())
    }
}

fn chain_of(meanings: &[Meaning], state: State) -> &Chain {
    match &meanings[state as usize] {
        Meaning::Chain(chain) => chain,
        Meaning::Rest(chain, _) => chain_of(meanings, *chain),
    }
}

#[inline(always)]
fn key(state: State, kind: u16) -> u64 {
    (u64::from(kind) + 1) << 32 | u64::from(state)
}
