//! Finds the first error by surveys alone, for an input whose sets of stacks are too many for recovery.

use super::bounds::TooLarge;
use super::ends::{Ends, HORIZON, only};
use super::program::{ENTRY, Program};
use super::scanner::RawToken;
use super::survey::Before;

impl Program {
    /// For tokens that are no sentence: the index of the first with which none goes on, and the kinds that could stand
    /// there.
    pub(crate) fn first_error(
        &self,
        tokens: &[RawToken],
        mut work: usize,
    ) -> Result<(usize, Vec<u16>), TooLarge> {
        let mut starts_sentence = |prefix: &[RawToken]| {
            let mut ends = Ends::default();
            ends.allowance = work;
            let reached = ends.after(self, &Before(prefix), ENTRY, only(prefix.len() as u32))?;
            work = ends.allowance;
            Ok(reached == HORIZON)
        };
        let (mut right, mut wrong) = (0, tokens.len());
        while right + 1 < wrong {
            let middle = (right + wrong) / 2;
            if starts_sentence(&tokens[..middle])? {
                right = middle;
            } else {
                wrong = middle;
            }
        }
        let (mut prefix, mut expected) = (tokens[..=right].to_vec(), Vec::new());
        for kind in 0..self.lexicon.invalid {
            prefix[right].kind = kind;
            expected.extend(starts_sentence(&prefix)?.then_some(kind));
        }
        Ok((right, expected))
    }
}
