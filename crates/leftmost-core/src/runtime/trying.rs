//! The parser of a program that has choices: it takes the first move that a glance allows, and goes back if that fails.
//!
//! This is depth-first search, so its tree is the first in order. A point of retry stays after its rule has returned:
//! this is not a PEG. Three things keep the search short.
//!
//! - When a group ends, the points of retry inside it are dropped, as any other way through it ends at the same token.
//! - A group that has been parsed is not parsed again.
//! - The work that is undone is counted. When it is out of proportion, a guide finds the way.

use super::bounds::{Bounds, TooLarge};
use super::groups::{Group, Groups};
use super::guide::Guide;
use super::move_table::{Effect, NO_LADDER};
use super::mover::{Cell, GROUP_START, Mover, Pause, Progress, Retry, Stack};
use super::moves::Moves;
use super::program::{ENTRY, Program};
use super::scanner::RawToken;
use super::states::Entrance;
use super::tape::{LONG, Tape};

/// The steps that each token pays for, when the parser gets to it for the first time.
const STEPS_A_TOKEN: usize = 12;
/// The steps beyond those that call for a survey, for each token that was gone back over and for a few more.
const TOLERANCE: usize = 12;
const FEW_TOKENS: usize = 32;
/// How many entries can be copied in the time of a step.
const ENTRIES_A_STEP: usize = 16;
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
    mover: Mover,
    groups: Groups,
    waste: Waste,
    guide: Option<Guide<'a>>,
    /// Those of `guide`, or 0.
    horizon: u32,
    guide_floor: u32,
    /// The furthest token that a try has got to before it stopped. Some sentence starts with all those before it.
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
        let mut mover = Mover::default();
        mover
            .entries
            .reserve(if BUILD { 4 * tokens.len() } else { 0 });
        mover.make_room(0);
        Self {
            program,
            moves,
            tokens,
            bounds,
            patience: None,
            tolerance: TOLERANCE,
            observer: None,
            mover,
            groups: Groups::default(),
            waste: Waste::default(),
            guide: None,
            horizon: 0,
            guide_floor: 0,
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
            tape.entries = std::mem::take(&mut self.mover.entries);
            tape.entries.truncate(self.mover.at.written as usize);
            let spans = self.tokens.iter().map(|token| (token.start, token.end));
            tape.long_tokens = spans
                .filter(|span| (span.1 - span.0) as usize >= LONG)
                .collect();
        }
        Ok(Some(tape))
    }

    /// Runs the code at `address` from the token of this index.
    pub(crate) fn run(&mut self, address: u32, position: usize) -> Result<Stop, TooLarge> {
        self.run_with(None, address, position)
    }

    /// Whether there are two ways through all the tokens. It surveys them whole.
    pub(crate) fn has_second_way(&mut self) -> Result<bool, TooLarge> {
        let guide = Guide::wary(self.program, self.tokens);
        let stop = self.run_with(Some(guide), ENTRY, 0)?;
        Ok(matches!(stop, Stop::Done(_)) && self.has_tie)
    }

    fn run_with(
        &mut self,
        guide: Option<Guide<'a>>,
        address: u32,
        position: usize,
    ) -> Result<Stop, TooLarge> {
        self.horizon = guide.as_ref().map_or(0, |guide| guide.horizon);
        self.guide = guide;
        let (position, ladder) = (position as u32, self.moves.states.ladder_at(address));
        (self.groups, self.waste) = Default::default();
        self.furthest = position;
        (self.guide_floor, self.mover.floor, self.mover.steps) = (0, 0, 0);
        self.mover.at = Progress {
            stack: Stack::default(),
            position,
            written: 0,
        };
        if self.program.is_in_group(address) {
            self.start_group(ladder);
        }
        self.mover.at.stack.ladder = ladder;
        self.mover.resume();
        let stop = self.search();
        self.drop_retries(0);
        stop
    }

    fn search(&mut self) -> Result<Stop, TooLarge> {
        let nesting = self.bounds.nesting.min(u32::MAX as usize) as u32;
        loop {
            let pause = if self.observer.is_some() || self.mover.at.position < self.horizon {
                self.careful_step(nesting)?
            } else {
                self.mover
                    .run::<BUILD, false>(&self.moves.states.table, self.tokens, nesting)
            };
            match pause {
                Pause::Made(Effect::Enters, entrance, _) => {
                    self.enter(self.moves.states.entrances[entrance as usize])?
                }
                Pause::Made(Effect::Leaves, _, base) => self.leave(base),
                Pause::Made(Effect::Plain, ..) | Pause::Asked => {}
                Pause::Made(Effect::Scouts, fork, _) => {
                    let tokens = &self.tokens[self.mover.at.position as usize..];
                    self.mover.cell.state = self.moves.past_fork(fork, tokens);
                }
                Pause::Made(Effect::Fails, ..) => {
                    if let Some(stop) = self.go_back()? {
                        return Ok(stop);
                    }
                }
                Pause::Made(Effect::Accepts, ..) => {
                    return Ok(Stop::Done(self.mover.at.position as usize));
                }
                Pause::Made(Effect::Unknown, ..) => {
                    let Mover { at, cell, .. } = self.mover;
                    let seen = &self.tokens[at.position as usize..=cell.token as usize];
                    self.moves
                        .learn(self.program, cell.index(self.tokens), seen)?;
                }
                Pause::Cramped(entries) => self.make_room(entries)?,
                Pause::TooDeep => {
                    self.furthest = self.furthest.max(self.mover.at.position);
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
        self.mover.make_room(entries);
        Ok(())
    }

    /// Starts a group, or steps over it if it is known.
    #[inline(always)]
    fn enter(&mut self, entrance: Entrance) -> Result<(), TooLarge> {
        self.mover.at.stack.ladder = entrance.outside;
        if entrance.outside == NO_LADDER {
            self.mover.pop();
        }
        match self.groups.find(entrance.inside, self.mover.at.position) {
            Some(known) => self.step_over(known)?,
            None => self.start_group(entrance.inside),
        }
        self.mover.resume();
        Ok(())
    }

    #[inline(always)]
    fn start_group(&mut self, ladder: u32) {
        let at = self.mover.at;
        self.mover.push(GROUP_START | ladder, at.position);
        self.mover.push(ladder, at.written);
    }

    fn step_over(&mut self, known: Group) -> Result<(), TooLarge> {
        let (written, count) = (
            self.mover.at.written,
            known.entries.1.wrapping_sub(known.entries.0),
        );
        (self.mover.at.position, self.mover.at.written) =
            (known.tokens.1, written.wrapping_add(count));
        if BUILD {
            self.make_room(written as usize + count as usize)?;
            let room = &mut self.mover.entries[written as usize..][..count as usize];
            room.copy_from_slice(self.groups.entries_of(known));
            self.mover.steps += count as usize / ENTRIES_A_STEP;
        }
        Ok(())
    }

    /// Ends the group whose entries start at `base`.
    #[inline(always)]
    fn leave(&mut self, base: u32) {
        let at = self.mover.at;
        let (ladder, start) = (at.stack.ladder & !GROUP_START, at.stack.base);
        self.mover.pop();
        self.mover.resume();
        self.drop_retries(start);
        if self.mover.last_retry().is_none() {
            return self.groups.forget_built();
        }
        self.groups.note(Group {
            ladder,
            tokens: (start, at.position),
            entries: (base, at.written),
        });
    }

    /// Drops the points of retry from the token of this index on.
    #[inline(always)]
    fn drop_retries(&mut self, start: u32) {
        while self
            .mover
            .last_retry()
            .is_some_and(|last| last.at.position >= start)
        {
            self.has_tie = true;
            self.pop_retry(true);
        }
    }

    #[inline(always)]
    fn pop_retry(&mut self, is_by_order: bool) -> Option<Retry> {
        let retry = self.mover.pop_retry(self.guide_floor)?;
        if self.observer.is_some() {
            let last = if is_by_order { 0 } else { retry.reach };
            self.observe(retry.at.position, retry.cell, Some((last, is_by_order)));
        }
        Some(retry)
    }

    /// Goes on after a failure, unless the run must stop.
    #[inline(never)]
    fn go_back(&mut self) -> Result<Option<Stop>, TooLarge> {
        let position = self.mover.at.position;
        let paid = STEPS_A_TOKEN * position.saturating_sub(self.furthest) as usize;
        self.furthest = self.furthest.max(position);
        self.waste.steps =
            (self.waste.steps + std::mem::take(&mut self.mover.steps)).saturating_sub(paid);
        let Some(last) = self.mover.last_retry() else {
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
        if position < self.horizon {
            return self.retreat();
        }
        if cell.state == self.moves.states.surveyed
            || self.waste.steps >= self.tolerance * (FEW_TOKENS + gone_back)
        {
            return self.call_guide();
        }
        self.pop_retry(false);
        self.undo(at);
        let counts = [cell.token, reach].map(|last| (last - at.position) as usize + 1);
        let tokens = &self.tokens[at.position as usize..];
        let state =
            self.moves
                .after_failure(self.program, cell.index(self.tokens), tokens, counts)?;
        self.mover.cell = Cell { state, ..cell };
        Ok(None)
    }

    fn undo(&mut self, to: Progress) {
        let tree = Some(&self.mover.entries[..]).filter(|_| BUILD);
        self.waste.steps += self.groups.undo(to.position, tree) / ENTRIES_A_STEP;
        self.mover.at = to;
    }

    /// Has a new guide find a way past every failure so far.
    #[cold]
    fn call_guide(&mut self) -> Result<Option<Stop>, TooLarge> {
        let guide = Guide::past(self.program, self.tokens, self.furthest, self.guide.take());
        (self.horizon, self.guide) = (guide.horizon, Some(guide));
        let allowance = &mut self.moves.glances.ends.allowance;
        let withheld = allowance.saturating_sub(self.patience.unwrap_or(usize::MAX));
        *allowance -= withheld;
        let outcome = self.retreat();
        self.moves.glances.ends.allowance += withheld;
        match outcome {
            Err(TooLarge) if withheld > 0 => return Ok(Some(Stop::GaveUp)),
            Ok(None) => self.furthest = self.horizon - 1,
            _ => {}
        }
        outcome
    }

    /// Goes back to the last point of retry that can reach the horizon.
    #[cold]
    fn retreat(&mut self) -> Result<Option<Stop>, TooLarge> {
        let mut hopeful = 0;
        if let Some(guide) = &mut self.guide {
            hopeful = guide.hopeful_retries(self.moves, &self.mover)?;
            self.guide_floor = guide.floor;
        }
        while let Some(Retry { at, .. }) = self.pop_retry(false) {
            if self.mover.retries().len() < hopeful {
                self.undo(at);
                self.mover.resume();
                (self.waste, self.mover.steps) = Default::default();
                return Ok(None);
            }
        }
        Ok(Some(Stop::Failed))
    }

    /// Looks up one cell, with the help of the guide and under the eye of the observer.
    #[inline(never)]
    fn careful_step(&mut self, nesting: u32) -> Result<Pause, TooLarge> {
        let (position, horizon) = (self.mover.at.position, self.horizon);
        if let Some(guide) = self.guide.as_mut().filter(|_| position < horizon) {
            let can_go_on = guide.steer(self.moves, &mut self.mover)?;
            self.guide_floor = guide.floor;
            if !can_go_on {
                return Ok(Pause::Made(Effect::Fails, NO_LADDER, 0));
            }
        }
        let (cell, table) = (self.mover.cell, &self.moves.states.table);
        let pause = self.mover.run::<BUILD, true>(table, self.tokens, nesting);
        // What a guide leads through is no waste.
        self.mover.steps -= usize::from(position < horizon);
        if matches!(pause, Pause::Made(effect, ..) if effect < Effect::Scouts) {
            self.observe(position, cell, None);
        }
        Ok(pause)
    }

    /// Tells of the choices that a cell settled at a position. With an `outcome`, it is rather the one that it left
    /// open: the last token that the try read, and whether the try stands.
    #[cold]
    fn observe(&mut self, position: u32, cell: Cell, outcome: Option<(u32, bool)>) {
        let key = cell.index(self.tokens);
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
