//! Tells exactly whether a parser can get to a horizon, from its whole stack. The work is polynomial in any case.

use super::bounds::TooLarge;
use super::ends::{CALLS_A_STEP, Ends, HORIZON, Places, View, key, only};
use super::ladder::Rehearsed;
use super::memo::Memo;
use super::move_table::{NO_LADDER, State};
use super::mover::{GROUP_START, Progress, Stack};
use super::program::Program;
use super::scanner::RawToken;
use super::states::States;

/// A walk down the stack leaves its verdict at one frame in so many, and each stretch takes the time of so many steps.
const STRETCH: u32 = 16;
const STEPS_A_STRETCH: usize = 4;

/// The tokens before the horizon.
pub(crate) struct Before<'a>(pub(crate) &'a [RawToken]);

impl View for Before<'_> {
    fn kind(&self, place: u32) -> u16 {
        self.0[self.0.len() - place as usize].kind
    }

    fn next(&self, place: u32) -> u32 {
        place - 1
    }
}

pub(crate) struct Survey<'a> {
    program: &'a Program,
    tokens: Before<'a>,
    pub(crate) ends: Ends,
    /// By ladder and set, where the ladder ends.
    ladder_ends: Memo,
    /// By slot and set, whether that frame and those under it reach the horizon. The frames must not change.
    verdicts: Memo,
}

impl<'a> Survey<'a> {
    /// The horizon is after the last of `tokens`.
    pub(crate) fn new(program: &'a Program, tokens: &'a [RawToken]) -> Self {
        Self {
            program,
            tokens: Before(tokens),
            ends: Ends::default(),
            ladder_ends: Memo::default(),
            verdicts: Memo::default(),
        }
    }

    /// Whether the parser can get from here to the horizon.
    pub(crate) fn can_go_on(
        &mut self,
        states: &States,
        frames: &[Stack],
        at: Progress,
    ) -> Result<bool, TooLarge> {
        let ends = self.after_ladder(states, at.stack.ladder, self.place(at))?;
        self.frames_go_on(states, frames, at.stack.below, ends)
    }

    /// The first move from here after which it can.
    pub(crate) fn first_move(
        &mut self,
        states: &States,
        frames: &[Stack],
        at: Progress,
    ) -> Result<Option<Rehearsed>, TooLarge> {
        let (program, here) = (self.program, self.place(at));
        let kind = self.tokens.0[at.position as usize].kind;
        let ladder = states.ladder(at.stack.ladder);
        ladder.first_move(program, kind, &[], &[], &mut |address, callers| {
            let ends = self.after(&[address], here)?;
            let ends = self.after(callers, ends)?;
            self.frames_go_on(states, frames, at.stack.below, ends)
        })
    }

    fn place(&self, at: Progress) -> Places {
        only(self.tokens.0.len() as u32 - at.position)
    }

    /// `addresses` has the outermost call first.
    fn after(&mut self, addresses: &[u32], mut ends: Places) -> Result<Places, TooLarge> {
        self.ends.spend(1 + addresses.len() / CALLS_A_STEP)?;
        for &address in addresses.iter().rev() {
            if ends <= HORIZON {
                break;
            }
            ends = self.ends.after(self.program, &self.tokens, address, ends)?;
        }
        Ok(ends)
    }

    fn after_ladder(
        &mut self,
        states: &States,
        ladder: State,
        from: Places,
    ) -> Result<Places, TooLarge> {
        if let Some(known) = self.ladder_ends.get(key(ladder, from)) {
            return Ok(known);
        }
        let ends = self.after(&states.ladder(ladder).addresses, from)?;
        self.ladder_ends.insert(key(ladder, from), ends);
        Ok(ends)
    }

    fn frames_go_on(
        &mut self,
        states: &States,
        frames: &[Stack],
        mut slot: u32,
        mut ends: Places,
    ) -> Result<bool, TooLarge> {
        let mut met = Vec::new();
        let verdict = loop {
            let Stack { ladder, below, .. } = frames[slot as usize];
            if ends <= HORIZON || ladder == NO_LADDER {
                break ends >= HORIZON;
            }
            if slot / STRETCH != below / STRETCH {
                if let Some(known) = self.verdicts.get(key(slot, ends)) {
                    break known == 1;
                }
                self.ends.spend(STEPS_A_STRETCH)?;
                met.push(key(slot, ends));
            }
            if ladder & GROUP_START == 0 {
                ends = self.after_ladder(states, ladder, ends)?;
            }
            slot = below;
        };
        for key in met {
            self.verdicts.insert(key, u32::from(verdict));
        }
        Ok(verdict)
    }
}
