//! Runs any program on a list of tokens.

use super::bounds::{Bounds, TooLarge};
use super::program::Program;
use super::scanned::Scanned;
use super::scanner::RawToken;
use super::tape::Tape;
// if prediction
use super::trying::Trying;
// end if

impl Program {
    /// What [`Self::run`] writes for these tokens. `None` leaves them to recovery: they are wrong, or nest too deep, or
    /// it would take long to tell.
    pub(crate) fn run_scanned<const BUILD: bool>(
        &self,
        scanned: &mut Scanned,
        bounds: Bounds,
    ) -> Result<Option<Tape>, TooLarge> {
        // if prediction
        if self.prediction.is_some() {
            return self.try_scanned::<BUILD>(scanned, bounds).0;
        }
        // end if
        self.run_patiently::<BUILD>(&scanned.tokens, bounds)
    }

    // if prediction
    /// The same for a program that predicts, and whether it left an alternative untried.
    pub(crate) fn try_scanned<const BUILD: bool>(
        &self,
        scanned: &mut Scanned,
        bounds: Bounds,
    ) -> (Result<Option<Tape>, TooLarge>, bool) {
        self.with_moves(|moves| {
            let mut trying = Trying::<BUILD>::new(self, moves, &scanned.tokens, bounds).hasty();
            let outcome = (trying.sentence(), trying.has_tie);
            scanned.viable = trying.furthest as usize;
            outcome
        })
    }
    // end if

    /// What [`Self::run`] writes for these tokens if they are a sentence, however long it takes to tell.
    pub(crate) fn run_patiently<const BUILD: bool>(
        &self,
        tokens: &[RawToken],
        bounds: Bounds,
    ) -> Result<Option<Tape>, TooLarge> {
        // if prediction
        if self.prediction.is_some() {
            let run = |moves: &mut _| Trying::<BUILD>::new(self, moves, tokens, bounds).sentence();
            return self.with_moves(run);
        }
        // end if
        let tape = Tape::for_text(if BUILD { 16 * tokens.len() } else { 0 });
        self.run::<BUILD>(tokens.iter(), bounds, tape)
    }
}
