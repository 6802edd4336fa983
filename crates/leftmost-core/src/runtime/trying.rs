//! The parser of a program that has choices: it takes the first move that a glance allows, and goes back if that fails.
//!
//! This is depth-first search, so its tree is the first in order. A point of retry stays after its rule has returned:
//! this is not a PEG. Three things keep the search short.
//!
//! - When a group ends, the points of retry inside it are dropped, as any other way through it ends at the same token.
//! - A group that has been parsed is not parsed again.
//! - The work that is undone is counted. When it is out of proportion, a survey finds the way.

use super::bounds::{Bounds, TooLarge};
use super::groups::{Group, Groups};
use super::machine::{Cell, Machine, Pause, Progress, Retry, Stack};
use super::move_table::{Effect, HAS_RIVAL, NO_CHAIN, cell_key};
use super::moves::{Entrance, Moves, SURVEYED};
use super::program::{ENTRY, Program};
use super::scanner::RawToken;
use super::survey::Survey;
use super::tape::{LONG, Tape};

/// The steps that each token pays for, when the parser gets to it for the first time.
const STEPS_A_TOKEN: usize = 12;
/// The steps beyond those that call for a survey, for each token that was gone back over and for a few more.
const TOLERANCE: usize = 12;
const FEW_TOKENS: usize = 32;
/// How many entries can be copied in the time of a step.
const ENTRIES_A_STEP: usize = 16;
/// How far a horizon lies past the furthest failure, at least.
const MARGIN: u32 = 8;

/// The steps that a hasty parser allows a survey, and for how many tokens of the input it allows one more.
const PATIENCE: [usize; 2] = [20_000, 16];

/// What a choice has cost, once.
#[derive(Clone, Copy)]
pub(crate) struct Predicted {
    /// The address of its `Op::Predict`.
    pub(crate) address: u32,
    pub(crate) tokens_seen: usize,
    /// The alternative that was taken did not fail, and a later one was never tried.
    pub(crate) is_by_order: bool,
}

/// How a run ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stop {
    /// It returned before the token of this index.
    Done(usize),
    /// Every way fails.
    Failed,
    /// The tokens nest too deep, or a survey would take more than its patience. They may be right or wrong.
    GaveUp,
}

/// How much work has been undone lately.
#[derive(Default)]
struct Waste {
    steps: usize,
    /// The earliest token that was gone back to since there was no waste.
    earliest: u32,
}

pub(crate) struct Trying<'a, const BUILD: bool> {
    program: &'a Program,
    moves: &'a mut Moves,
    tokens: &'a [RawToken],
    pub(crate) bounds: Bounds,
    /// The steps that one survey may take, if it is to give up before the bounds are passed.
    patience: Option<usize>,
    /// See [`TOLERANCE`]. With 0, every failure calls for a survey.
    pub(crate) tolerance: usize,
    /// It is told of every choice.
    pub(crate) observer: Option<&'a mut dyn FnMut(Predicted)>,
    machine: Machine,
    groups: Groups,
    waste: Waste,
    survey: Option<Survey<'a>>,
    /// The survey knows the frames before this slot, so they must stay.
    surveyed_floor: u32,
    /// Before this token, the survey settles choices.
    horizon: u32,
    margin: u32,
    /// The furthest token at which a try has failed.
    pub(crate) furthest: u32,
    /// An alternative was left untried, so the tokens may have another tree.
    pub(crate) has_tie: bool,
}

impl<'a, const BUILD: bool> Trying<'a, BUILD> {
    pub(crate) fn new(
        program: &'a Program,
        moves: &'a mut Moves,
        tokens: &'a [RawToken],
        bounds: Bounds,
    ) -> Self {
        moves.glances.ends.allowance = bounds.work;
        let mut machine = Machine::default();
        machine
            .entries
            .reserve(if BUILD { 4 * tokens.len() } else { 0 });
        machine.make_room(0);
        Self {
            program,
            moves,
            tokens,
            bounds,
            patience: None,
            tolerance: TOLERANCE,
            observer: None,
            machine,
            groups: Groups::default(),
            waste: Waste::default(),
            survey: None,
            surveyed_floor: 0,
            horizon: 0,
            margin: MARGIN,
            furthest: 0,
            has_tie: false,
        }
    }

    /// Has it give up where a survey must look far back. That is usually an error, which recovery finds sooner.
    pub(crate) fn hasty(self) -> Self {
        Self {
            patience: Some(PATIENCE[0] + self.tokens.len() / PATIENCE[1]),
            ..self
        }
    }

    /// Runs over all the tokens, and gives what it wrote if they are a sentence.
    pub(crate) fn sentence(&mut self) -> Result<Option<Tape>, TooLarge> {
        let Stop::Done(_) = self.run(ENTRY, 0)? else {
            return Ok(None);
        };
        let mut tape = Tape::default();
        if BUILD {
            tape.entries = std::mem::take(&mut self.machine.entries);
            tape.entries.truncate(self.machine.at.written as usize);
            let spans = self.tokens.iter().map(|token| (token.start, token.end));
            tape.long_tokens = spans
                .filter(|span| (span.1 - span.0) as usize >= LONG)
                .collect();
        }
        Ok(Some(tape))
    }

    /// Runs the code at `address` from the token of this index.
    pub(crate) fn run(&mut self, address: u32, position: usize) -> Result<Stop, TooLarge> {
        self.horizon = 0;
        self.run_to_horizon(address, position)
    }

    /// Whether there are two ways through all the tokens. It surveys them whole.
    pub(crate) fn has_second_way(&mut self) -> Result<bool, TooLarge> {
        self.survey = Some(Survey::new(self.program, self.tokens, 0));
        self.horizon = self.tokens.len() as u32;
        self.run_to_horizon(ENTRY, 0).map(|_| self.has_tie)
    }

    fn run_to_horizon(&mut self, address: u32, position: usize) -> Result<Stop, TooLarge> {
        let (position, chain) = (position as u32, self.moves.chain_at(address));
        (self.groups, self.waste) = Default::default();
        self.furthest = position;
        (self.surveyed_floor, self.machine.floor, self.machine.steps) = (0, 0, 0);
        self.machine.at = Progress {
            stack: Stack::default(),
            position,
            written: 0,
        };
        if self.program.is_in_group(address) {
            self.start_group(chain);
        }
        self.machine.at.stack.chain = chain;
        self.machine.resume();
        let stop = self.search();
        self.drop_retries(0);
        stop
    }

    fn search(&mut self) -> Result<Stop, TooLarge> {
        let nesting = self.bounds.nesting.min(u32::MAX as usize) as u32;
        loop {
            let pause = if self.observer.is_some() || self.machine.at.position < self.horizon {
                self.careful_step(nesting)?
            } else {
                self.machine
                    .run::<BUILD, false>(&self.moves.table, self.tokens, nesting)
            };
            match pause {
                Pause::Made(Effect::Enters, entrance, _) => {
                    self.enter(self.moves.entrances[entrance as usize])?
                }
                Pause::Made(Effect::Leaves, _, base) => self.leave(base),
                Pause::Made(Effect::Plain, ..) => self.machine.resume(),
                Pause::Made(Effect::Asks, state, _) => {
                    self.machine.cell.state = state;
                    self.machine.cell.token += 1;
                }
                Pause::Made(Effect::Scouts, fork, _) => {
                    let tokens = &self.tokens[self.machine.at.position as usize..];
                    self.machine.cell.state = self.moves.past_fork(fork, tokens);
                }
                Pause::Made(Effect::Fails, ..) => {
                    if let Some(stop) = self.go_back()? {
                        return Ok(stop);
                    }
                }
                Pause::Made(Effect::Accepts, ..) => {
                    return Ok(Stop::Done(self.machine.at.position as usize));
                }
                Pause::Unknown => {
                    let Machine { at, cell, .. } = self.machine;
                    let seen = &self.tokens[at.position as usize..=cell.token as usize];
                    self.moves.learn(self.program, cell.state, seen)?;
                }
                Pause::Cramped(entries) => self.make_room(entries)?,
                Pause::TooDeep => {
                    self.furthest = self.furthest.max(self.machine.at.position);
                    return Ok(Stop::GaveUp);
                }
            }
        }
    }

    fn make_room(&mut self, entries: usize) -> Result<(), TooLarge> {
        let entries = if BUILD { entries } else { 0 };
        if entries > self.bounds.size.min(u32::MAX as usize / 2) {
            return Err(TooLarge);
        }
        self.machine.make_room(entries);
        Ok(())
    }

    /// Starts a group, or steps over it if it is known.
    #[inline(always)]
    fn enter(&mut self, entrance: Entrance) -> Result<(), TooLarge> {
        self.machine.at.stack.chain = entrance.outside;
        if entrance.outside == NO_CHAIN {
            self.machine.pop();
        }
        match self.groups.find(entrance.inside, self.machine.at.position) {
            Some(known) => self.step_over(known)?,
            None => self.start_group(entrance.inside),
        }
        self.machine.resume();
        Ok(())
    }

    /// Under the chain of a group lies a frame that only says where the group started. Its base is that token.
    #[inline(always)]
    fn start_group(&mut self, chain: u32) {
        let at = self.machine.at;
        self.machine.push(chain, at.position);
        self.machine.push(chain, at.written);
    }

    fn step_over(&mut self, known: Group) -> Result<(), TooLarge> {
        let (written, count) = (
            self.machine.at.written,
            known.entries.1.wrapping_sub(known.entries.0),
        );
        (self.machine.at.position, self.machine.at.written) =
            (known.tokens.1, written.wrapping_add(count));
        if BUILD {
            self.make_room(written as usize + count as usize)?;
            let room = &mut self.machine.entries[written as usize..][..count as usize];
            room.copy_from_slice(self.groups.entries_of(known));
            self.machine.steps += count as usize / ENTRIES_A_STEP;
        }
        Ok(())
    }

    /// Ends the group whose entries start at `base`.
    #[inline(always)]
    fn leave(&mut self, base: u32) {
        let at = self.machine.at;
        let (chain, start) = (at.stack.chain, at.stack.base);
        self.machine.pop();
        self.machine.resume();
        self.drop_retries(start);
        if self.machine.last_retry().is_none() {
            return self.groups.forget_built();
        }
        self.groups.note(Group {
            chain,
            tokens: (start, at.position),
            entries: (base, at.written),
        });
    }

    /// Drops the points of retry from the token of this index on.
    #[inline(always)]
    fn drop_retries(&mut self, start: u32) {
        while self
            .machine
            .last_retry()
            .is_some_and(|last| last.at.position >= start)
        {
            self.has_tie = true;
            self.pop_retry(true);
        }
    }

    #[inline(always)]
    fn pop_retry(&mut self, is_by_order: bool) -> Option<Retry> {
        let retry = self.machine.pop_retry(self.surveyed_floor)?;
        if self.observer.is_some() {
            let last = if is_by_order { 0 } else { retry.reach };
            self.observe(retry.at.position, retry.cell, Some((last, is_by_order)));
        }
        Some(retry)
    }

    /// Goes on after a failure, unless the run must stop.
    #[inline(never)]
    fn go_back(&mut self) -> Result<Option<Stop>, TooLarge> {
        let position = self.machine.at.position;
        let paid = STEPS_A_TOKEN * position.saturating_sub(self.furthest) as usize;
        self.furthest = self.furthest.max(position);
        self.waste.steps =
            (self.waste.steps + std::mem::take(&mut self.machine.steps)).saturating_sub(paid);
        let Some(last) = self.machine.last_retry() else {
            return Ok(Some(Stop::Failed));
        };
        last.reach = last.reach.max(position);
        let Retry {
            at, cell, reach, ..
        } = *last;
        if self.waste.steps == 0 || at.position < self.waste.earliest {
            self.waste.earliest = at.position;
        }
        let gone_back = (self.furthest - self.waste.earliest) as usize;
        if cell.state == SURVEYED || self.waste.steps >= self.tolerance * (FEW_TOKENS + gone_back) {
            return self.start_survey();
        }
        self.pop_retry(false);
        self.undo(at);
        let counts = [cell.token, reach].map(|last| (last - at.position) as usize + 1);
        let tokens = &self.tokens[at.position as usize..];
        let state = self
            .moves
            .after_failure(self.program, cell.state, tokens, counts)?;
        self.machine.cell = Cell { state, ..cell };
        Ok(None)
    }

    fn undo(&mut self, to: Progress) {
        let tree = Some(&self.machine.entries[..]).filter(|_| BUILD);
        self.waste.steps += self.groups.undo(to.position, tree) / ENTRIES_A_STEP;
        self.machine.at = to;
    }

    /// Goes back to the last point of retry from which the parser gets past every failure so far.
    #[cold]
    fn start_survey(&mut self) -> Result<Option<Stop>, TooLarge> {
        let horizon = (self.furthest + 1 + self.margin).min(self.tokens.len() as u32);
        let left = self.moves.glances.ends.allowance;
        let allowance = self.patience.map_or(left, |patience| patience.min(left));
        self.survey = None;
        let mut survey = Survey::new(self.program, &self.tokens[..horizon as usize], allowance);
        self.surveyed_floor = self.machine.last_retry().map_or(0, |last| last.floor);
        let at = loop {
            let Some(Retry { at, .. }) = self.pop_retry(false) else {
                return Ok(Some(Stop::Failed));
            };
            match survey.can_go_on(self.moves, &self.machine.frames, at) {
                Ok(true) => break at,
                Ok(false) => {}
                Err(TooLarge) if allowance < left => return Ok(Some(Stop::GaveUp)),
                Err(TooLarge) => return Err(TooLarge),
            }
        };
        self.moves.glances.ends.allowance -= allowance - survey.ends.allowance;
        // Where surveys overlap, each looks twice as far as the last, so that all together take linear time.
        self.margin = if at.position < self.horizon {
            horizon - at.position
        } else {
            MARGIN
        };
        (self.survey, self.horizon) = (Some(survey), horizon);
        self.undo(at);
        self.machine.resume();
        self.waste = Waste::default();
        self.furthest = horizon - 1;
        Ok(None)
    }

    /// Looks up one cell, with the help of the survey and under the eye of the observer.
    #[inline(never)]
    fn careful_step(&mut self, nesting: u32) -> Result<Pause, TooLarge> {
        let Machine { at, cell, .. } = self.machine;
        let found = self
            .moves
            .table
            .find(cell.state, self.tokens[cell.token as usize].kind);
        let is_open = found.is_some_and(|found| found.flags & HAS_RIVAL != 0);
        if is_open && at.position < self.horizon && cell.state != SURVEYED {
            self.take_surveyed_move()?;
        }
        let cell = self.machine.cell;
        let pause = self
            .machine
            .run::<BUILD, true>(&self.moves.table, self.tokens, nesting);
        if let Pause::Made(..) = pause {
            self.observe(at.position, cell, None);
        }
        Ok(pause)
    }

    fn take_surveyed_move(&mut self) -> Result<(), TooLarge> {
        let Some(survey) = &mut self.survey else {
            return Ok(());
        };
        let at = self.machine.at;
        survey.ends.allowance = self.moves.glances.ends.allowance;
        let found = survey.first_move(self.moves, &self.machine.frames, at)?;
        self.moves.glances.ends.allowance = survey.ends.allowance;
        self.surveyed_floor = self.surveyed_floor.max(at.stack.below + 1);
        self.machine.floor = self.machine.floor.max(self.surveyed_floor);
        if let Some(found) = found {
            let chosen = self.moves.compiled(self.program, at.stack.chain, found);
            let (state, token) = (SURVEYED, at.position);
            self.moves
                .table
                .set(state, self.tokens[token as usize].kind, chosen);
            self.machine.cell = Cell { state, token };
        }
        Ok(())
    }

    /// Tells of the choices that a cell settled at a position. With an `outcome`, it is rather the one that it left
    /// open: the last token that the try read, and whether the try stands.
    #[cold]
    fn observe(&mut self, position: u32, cell: Cell, outcome: Option<(u32, bool)>) {
        let key = cell_key(cell.state, self.tokens[cell.token as usize].kind);
        let choices = self
            .moves
            .choices
            .as_ref()
            .and_then(|choices| choices.get(&key));
        let (Some(observer), Some(choices)) = (&mut self.observer, choices) else {
            return;
        };
        let (last, is_by_order) = outcome.unwrap_or_default();
        for (number, &address) in choices.addresses.iter().enumerate() {
            if (choices.open == Some(number)) == outcome.is_some() {
                observer(Predicted {
                    address,
                    tokens_seen: (last.max(cell.token) - position) as usize + 1,
                    is_by_order,
                });
            }
        }
    }
}
