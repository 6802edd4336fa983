//! Settles choices exactly, where trying one alternative after another costs too much.
//!
//! A survey looks from the parser's whole stack up to a horizon, which lies past every failure so far. The parser goes
//! back to the last point of retry that can reach the horizon, and then takes at each choice the first alternative
//! that can. So it gets past the trouble with no more tries.

use super::bounds::TooLarge;
use super::chain::Rehearsed;
use super::ends::{Ends, HORIZON, Places, View, only};
use super::machine::{Progress, Stack};
use super::memo::Memo;
use super::move_table::NO_CHAIN;
use super::moves::Moves;
use super::program::Program;
use super::scanner::RawToken;

/// The tokens before the horizon.
struct Before<'a>(&'a [RawToken]);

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
    /// By slot and set, whether that frame and those under it reach the horizon. The frames must not change.
    verdicts: Memo,
}

impl<'a> Survey<'a> {
    /// The horizon is after the last of `tokens`.
    pub(crate) fn new(program: &'a Program, tokens: &'a [RawToken], allowance: usize) -> Self {
        let mut ends = Ends::default();
        ends.allowance = allowance;
        Self {
            program,
            tokens: Before(tokens),
            ends,
            verdicts: Memo::default(),
        }
    }

    /// Whether the parser can get from here to the horizon.
    pub(crate) fn can_go_on(
        &mut self,
        moves: &Moves,
        frames: &[Stack],
        at: Progress,
    ) -> Result<bool, TooLarge> {
        let addresses = &moves.chain(at.stack.chain).addresses;
        let ends = self.after(addresses, self.place(at))?;
        self.frames_go_on(
            moves,
            frames,
            self.slot_under(moves, frames, at.stack),
            ends,
        )
    }

    /// The first move from here after which it can.
    pub(crate) fn first_move(
        &mut self,
        moves: &Moves,
        frames: &[Stack],
        at: Progress,
    ) -> Result<Option<Rehearsed>, TooLarge> {
        let (program, here) = (self.program, self.place(at));
        let kind = self.tokens.0[at.position as usize].kind;
        let (chain, below) = (
            moves.chain(at.stack.chain),
            self.slot_under(moves, frames, at.stack),
        );
        chain.first_move(program, kind, &[], &[], &mut |address, callers| {
            let ends = self.after(&[address], here)?;
            let ends = self.after(callers, ends)?;
            self.frames_go_on(moves, frames, below, ends)
        })
    }

    /// The slot of the chain to which the top of a stack returns. The frame just under a group's is not one.
    fn slot_under(&self, moves: &Moves, frames: &[Stack], stack: Stack) -> u32 {
        if self
            .program
            .is_in_group(moves.chain(stack.chain).addresses[0])
        {
            frames[stack.below as usize].below
        } else {
            stack.below
        }
    }

    fn place(&self, at: Progress) -> Places {
        only(self.tokens.0.len() as u32 - at.position)
    }

    /// `addresses` has the outermost call first.
    fn after(&mut self, addresses: &[u32], mut ends: Places) -> Result<Places, TooLarge> {
        self.ends.allowance = self.ends.allowance.checked_sub(1).ok_or(TooLarge)?;
        for &address in addresses.iter().rev() {
            if ends <= HORIZON {
                break;
            }
            ends = self.ends.after(self.program, &self.tokens, address, ends)?;
        }
        Ok(ends)
    }

    fn frames_go_on(
        &mut self,
        moves: &Moves,
        frames: &[Stack],
        mut slot: u32,
        mut ends: Places,
    ) -> Result<bool, TooLarge> {
        let mut met = Vec::new();
        let verdict = loop {
            let (stack, key) = (
                frames[slot as usize],
                u64::from(slot) << 32 | u64::from(ends),
            );
            if ends <= HORIZON || stack.chain == NO_CHAIN {
                break ends >= HORIZON;
            }
            if let Some(known) = self.verdicts.get(key) {
                break known == 1;
            }
            met.push(key);
            ends = self.after(&moves.chain(stack.chain).addresses, ends)?;
            slot = self.slot_under(moves, frames, stack);
        };
        for key in met {
            self.verdicts.insert(key, u32::from(verdict));
        }
        Ok(verdict)
    }
}
