//! Runs any program on a list of tokens.

use super::bounds::{Bounds, TooLarge};
// if prediction
use super::moves::Moves;
use super::program::ENTRY;
// end if
use super::program::Program;
use super::scanner::RawToken;
use super::tape::Tape;
// if prediction
use super::trying::{Predicted, Stop, Trying};
// end if

impl Program {
    /// What [`Self::run`] writes for these tokens, if they are a sentence.
    pub(crate) fn run_tokens<const BUILD: bool>(
        &self,
        tokens: &[RawToken],
        bounds: Bounds,
    ) -> Result<Option<Tape>, TooLarge> {
        // if prediction
        if let Some(prediction) = &self.prediction {
            return prediction.learnt.lend(|moves| {
                let mut trying = Trying::<BUILD>::new(self, moves, tokens, bounds);
                let stop = trying.run(ENTRY, 0)?;
                Ok(matches!(stop, Stop::Done(_)).then(|| trying.into_tape()))
            });
        }
        // end if
        let tape = Tape::for_text(if BUILD { 16 * tokens.len() } else { 0 });
        self.run::<BUILD>(tokens.iter(), bounds, tape)
    }

    // if prediction
    pub(crate) fn run_observed<const BUILD: bool>(
        &self,
        tokens: &[RawToken],
        bounds: Bounds,
        _observe: impl FnMut(Predicted),
    ) -> Result<Option<Tape>, TooLarge> {
        let _: Option<Moves> = None;
        self.run_tokens::<BUILD>(tokens, bounds)
    }
    // end if
}
