//! Rules out alternatives by the next few tokens, without the parser's whole stack.
//!
//! What is learnt depends only on the kinds of those tokens, so it holds for every input.

use super::bounds::TooLarge;
use super::ends::{CALLS_A_STEP, Ends, HORIZON, NOWHERE, View, only};
use super::memo::Memo;
use super::program::Program;
use super::scanner::RawToken;

/// Every sequence of kinds that has been glanced at, as a place: its first kind, and the place of the others.
/// `a b c` and `x b c` thus share all that is known of `b c`.
struct Sequences(Vec<(u16, u32)>);

pub(crate) struct Glances {
    sequences: Sequences,
    numbers: Memo,
    pub(crate) ends: Ends,
}

impl View for Sequences {
    fn kind(&self, place: u32) -> u16 {
        self.0[place as usize].0
    }

    fn next(&self, place: u32) -> u32 {
        self.0[place as usize].1
    }
}

impl Default for Glances {
    fn default() -> Self {
        Self {
            sequences: Sequences(vec![(0, 0)]),
            numbers: Memo::default(),
            ends: Ends::default(),
        }
    }
}

impl Glances {
    /// The place before the first of these tokens.
    pub(crate) fn place(&mut self, tokens: &[RawToken]) -> u32 {
        tokens.iter().rfold(0, |next, token| {
            let key = (u64::from(next) + 1) << 16 | u64::from(token.kind);
            self.numbers.get(key).unwrap_or_else(|| {
                let place = self.sequences.0.len() as u32;
                self.sequences.0.push((token.kind, next));
                self.numbers.insert(key, place);
                place
            })
        })
    }

    /// Whether the code at these addresses, one after the other, can get through the tokens at `place`. If it can
    /// return among them, it is enough that `may_follow` allows the next one.
    pub(crate) fn allows(
        &mut self,
        program: &Program,
        place: u32,
        addresses: impl Iterator<Item = u32>,
        may_follow: impl Fn(u16) -> bool,
    ) -> Result<bool, TooLarge> {
        let mut ends = only(place);
        for (count, address) in addresses.enumerate() {
            self.ends.spend(usize::from(count % CALLS_A_STEP == 0))?;
            ends = self.ends.after(program, &self.sequences, address, ends)?;
            if ends <= HORIZON {
                return Ok(ends == HORIZON);
            }
        }
        while ends != NOWHERE {
            let (end, others) = self.ends.split(ends);
            if may_follow(self.sequences.kind(end)) {
                return Ok(true);
            }
            ends = others;
        }
        Ok(false)
    }
}
