//! Steers a parser that tries, from where it was thrashing to past the trouble.
//!
//! A survey looks up to a horizon, which lies past every failure so far. The parser goes back to the last point of
//! retry that can reach the horizon, and takes from there the first moves that can.
//!
//! Asking costs a walk down the stack. So once the glance has been right a few times in a row, the parser follows it,
//! and is only checked after 16 steps, then 32, and so on. If it can still reach the horizon, all its moves were the
//! first that could.

use super::bounds::TooLarge;
use super::move_table::{Effect, Move};
use super::mover::{Cell, Mover, Retry};
use super::moves::Moves;
use super::program::Program;
use super::scanner::RawToken;
use super::states::States;
use super::survey::Survey;

/// How far a horizon lies past the furthest failure, at least.
const MARGIN: u32 = 8;
/// So many of the last points of retry are looked at one by one, and the others by halves.
const NEAR_RETRIES: usize = 16;
/// How many times in a row the glance must be right to be followed, and for how many steps it then is at first.
const STREAK: usize = 4;
const FIRST_STRIDE: usize = 16;

pub(crate) struct Guide<'a> {
    program: &'a Program,
    tokens: &'a [RawToken],
    survey: Survey<'a>,
    /// The index of the first token that the survey does not see.
    pub(crate) horizon: u32,
    /// The survey knows the frames before this slot, so they must stay.
    pub(crate) floor: u32,
    /// The earliest token that the parser went back to.
    start: u32,
    /// That of the guide before this one.
    earlier_horizon: u32,
    /// The token that it last went back to.
    last_return: Option<u32>,
    /// Up to this token, every choice is surveyed.
    wary_until: u32,
    streak: usize,
    /// The steps between two checks, or 0 while each choice is surveyed. Then those since the last check.
    stride: usize,
    unchecked: usize,
}

impl<'a> Guide<'a> {
    fn new(program: &'a Program, tokens: &'a [RawToken], horizon: u32) -> Self {
        Self {
            program,
            tokens,
            survey: Survey::new(program, &tokens[..horizon as usize]),
            horizon,
            floor: 0,
            start: horizon,
            earlier_horizon: 0,
            last_return: None,
            wary_until: 0,
            streak: 0,
            stride: 0,
            unchecked: 0,
        }
    }

    /// A guide past the token of index `furthest`. Where guides overlap, each looks twice as far as the last, so that
    /// all together take linear time.
    pub(crate) fn past(
        program: &'a Program,
        tokens: &'a [RawToken],
        furthest: u32,
        last: Option<Self>,
    ) -> Self {
        let (earlier, margin) = match last {
            Some(last) if last.start < last.earlier_horizon => {
                (last.horizon, last.horizon - last.start)
            }
            last => (last.map_or(0, |last| last.horizon), MARGIN),
        };
        Self {
            earlier_horizon: earlier,
            ..Self::new(
                program,
                tokens,
                (furthest + 1 + margin).min(tokens.len() as u32),
            )
        }
    }

    /// A guide through all the tokens, which leaves a point of retry only where another move gets through too.
    pub(crate) fn wary(program: &'a Program, tokens: &'a [RawToken]) -> Self {
        Self {
            wary_until: u32::MAX,
            ..Self::new(program, tokens, tokens.len() as u32)
        }
    }

    /// Puts a question to the survey, whose steps count against the parser's allowance.
    fn ask<T>(
        &mut self,
        moves: &mut Moves,
        question: impl FnOnce(&mut Survey, &States) -> Result<T, TooLarge>,
    ) -> Result<T, TooLarge> {
        self.survey.ends.allowance = moves.glances.ends.allowance;
        let answer = question(&mut self.survey, &moves.states);
        moves.glances.ends.allowance = self.survey.ends.allowance;
        answer
    }

    /// How many points of retry there are up to the last that can reach the horizon. That is 0 if none can.
    pub(crate) fn hopeful_retries(
        &mut self,
        moves: &mut Moves,
        mover: &Mover,
    ) -> Result<usize, TooLarge> {
        let retries = mover.retries();
        self.floor = self.floor.max(retries.last().map_or(0, |last| last.floor));
        (self.streak, self.stride) = (0, 0);
        // A point can if a later one can. The answer is from `least` to `most`.
        let (mut least, mut most) = (0, retries.len());
        while least < most {
            let passed = retries.len() - most;
            let count = match least {
                0 if passed < NEAR_RETRIES => most,
                0 => most.saturating_sub(passed).max(1),
                _ => (least + most).div_ceil(2),
            };
            let Retry { at, .. } = retries[count - 1];
            if self.ask(moves, |survey, states| {
                survey.can_go_on(states, &mover.frames, at)
            })? {
                least = count;
            } else {
                most = count - 1;
            }
        }
        if let Some(Retry { at, .. }) = retries[..least].last() {
            self.start = self.start.min(at.position);
            // Following the glance has gained nothing, and would lead to the same failure again.
            if self.last_return.replace(at.position) >= Some(at.position) {
                self.wary_until = self.wary_until.max(mover.at.position);
            }
        }
        Ok(least)
    }

    /// Before a step of the mover: has it take the first move that reaches the horizon, or else now and then checks
    /// that it still can. False if it cannot.
    pub(crate) fn steer(&mut self, moves: &mut Moves, mover: &mut Mover) -> Result<bool, TooLarge> {
        let (at, table) = (mover.at, &moves.states.table);
        let glanced = table
            .moves
            .get(table.cells[mover.cell.index(self.tokens) as usize] as usize)
            .copied();
        // A glance or a scout may see past the horizon. To stay true to the survey, what they decide is asked again.
        let is_choice = |glanced: &Move| match glanced.effect {
            Effect::Scouts | Effect::Unknown => false,
            _ => glanced.has_rival || mover.cell.state != at.stack.ladder,
        };
        let glanced = glanced
            .filter(|_| mover.cell.state != moves.states.surveyed)
            .filter(is_choice);
        self.unchecked += 1;
        if self.unchecked < self.stride || self.stride == 0 && glanced.is_none() {
            return Ok(true);
        }
        self.floor = self.floor.max(at.stack.below + 1);
        mover.floor = mover.floor.max(self.floor);
        let (frames, state) = (&mover.frames, moves.states.surveyed);
        let surveyed = Cell {
            state,
            token: at.position,
        };
        if self.stride > 0 {
            (self.stride, self.unchecked) = (2 * self.stride, 0);
            let can_go_on =
                self.ask(moves, |survey, states| survey.can_go_on(states, frames, at))?;
            // The parser need never go back further than this.
            mover.leave_retry(surveyed);
            return Ok(can_go_on);
        }
        let Some(found) = self.ask(moves, |survey, states| {
            survey.first_move(states, frames, at)
        })?
        else {
            return Ok(false);
        };
        let chosen =
            moves.adding(|moves| moves.states.cell_for(self.program, at.stack.ladder, found))?;
        let table = &mut moves.states.table;
        let plain = |made: Move| Move {
            has_rival: false,
            ..made
        };
        let agrees = glanced.map(plain) == Some(plain(table.moves[chosen as usize]));
        self.streak = if agrees { self.streak + 1 } else { 0 };
        if self.streak >= STREAK && at.position > self.wary_until {
            (self.stride, self.unchecked) = (FIRST_STRIDE / 2, FIRST_STRIDE);
        }
        mover.cell = surveyed;
        table.cells[mover.cell.index(self.tokens) as usize] = chosen;
        Ok(true)
    }
}
