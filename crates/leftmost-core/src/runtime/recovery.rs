//! Finds every error in an input, and repairs its tokens into a sentence so that it has a tree.
//!
//! This runs only after a plain parse has stopped short. Such an input may still turn out to have no error.

use super::bounds::{Bounds, TooLarge};
use super::edits::Edits;
use super::fault::{Fault, MAX_ERRORS, Repair};
use super::program::Program;
use super::reader::{Reader, Stoppage};
use super::recogniser::{Recognise, Recogniser, State};
use super::repairs::Mending;
use super::scanned::Scanned;
use super::scanner::{END, RawToken};
// if prediction
use super::set_recogniser::SetRecogniser;
// end if
use super::tape::{NO_RULE, Tape};

/// How many times recovery tries to end the sentence.
const ENDINGS: usize = 3;
/// The work that the search for small repairs may do: a fixed amount, and more for each token that has been passed.
/// Past it, errors get the plainest repair. This keeps recovery linear whatever the input.
const SEARCH_WORK: [usize; 2] = [20_000_000, 128];

impl Program {
    /// The tree of any input, and its errors.
    pub(crate) fn recover(
        &self,
        scanned: Scanned,
        bounds: Bounds,
    ) -> Result<(Tape, Vec<Fault>), TooLarge> {
        let (edits, faults) = self.recovering(&scanned, bounds, |mut recovery| {
            let is_whole = recovery.mend_up_to(usize::MAX).map(|()| recovery.finish());
            let Recovery { edits, faults, .. } = recovery;
            (is_whole.map(|is_whole| is_whole.then_some(edits)), faults)
        });
        let strays = |tokens: &[RawToken]| Tape::of_strays(&tokens[..tokens.len() - 1]);
        let edits = match edits {
            Ok(Some(edits)) => edits,
            // What is too much for a recogniser may still be a sentence.
            Err(TooLarge) if faults.is_empty() => {
                return match self.run_patiently::<true>(&scanned.tokens, bounds)? {
                    Some(tape) => Ok((self.tree(tape, bounds)?, faults)),
                    None => Ok((strays(&scanned.tokens), self.only_fault(&scanned, bounds)?)),
                };
            }
            _ => return Ok((strays(&scanned.tokens), faults)),
        };
        let mut tokens = scanned.tokens;
        let differences = edits.apply(&mut tokens);
        // The tokens that end the sentence may nest deeper than the input did.
        let bounds = Bounds {
            nesting: usize::MAX / 2,
            ..bounds
        };
        let written = self.run_patiently::<true>(&tokens, bounds)?;
        let mut tape = self.tree(written.ok_or(TooLarge)?, bounds)?;
        differences.show_in(&mut tape);
        Ok((tape, faults))
    }

    /// The first errors of [`Self::recover`], at most so many, without a tree.
    pub(crate) fn faults(
        &self,
        scanned: &Scanned,
        bounds: Bounds,
        most: usize,
    ) -> Result<Vec<Fault>, TooLarge> {
        let (outcome, faults) = self.recovering(scanned, bounds, |mut recovery| {
            (recovery.mend_up_to(most), recovery.faults)
        });
        if outcome.is_ok()
            || !faults.is_empty()
            || self
                .run_patiently::<false>(&scanned.tokens, bounds)?
                .is_some()
        {
            return Ok(faults);
        }
        self.only_fault(scanned, bounds)
    }

    /// The first error of an input that has one, if the recogniser could not get to it.
    #[allow(
        unused_variables,
        reason = "only a program that predicts has another means"
    )]
    fn only_fault(&self, scanned: &Scanned, bounds: Bounds) -> Result<Vec<Fault>, TooLarge> {
        // if prediction
        if self.prediction.is_some() {
            let (index, expected) = self.first_error(&scanned.tokens, bounds.work)?;
            return Ok(vec![Fault::new(
                scanned,
                scanned.tokens[index],
                expected,
                Repair::Skip,
            )]);
        }
        // end if
        Err(TooLarge)
    }

    /// Gives `job` a recovery at the start of the input, with the recogniser that suits the program.
    fn recovering<T>(
        &self,
        scanned: &Scanned,
        bounds: Bounds,
        job: impl FnOnce(Recovery) -> T,
    ) -> T {
        let tokens = &scanned.tokens[..];
        let start = |recogniser: &mut dyn Recognise, state: State| {
            job(Recovery {
                reader: Reader {
                    recogniser,
                    tokens,
                    trail: vec![(0, state)],
                },
                bounds,
                terminals: self.lexicon.invalid,
                scanned,
                edits: Edits::default(),
                faults: Vec::new(),
            })
        };
        // if prediction
        if let Some(prediction) = &self.prediction {
            return self.with_moves(|moves| {
                let (mut recogniser, state) =
                    SetRecogniser::new(self, prediction, moves, scanned, bounds);
                start(&mut recogniser, state)
            });
        }
        // end if
        let (mut recogniser, state) = Recogniser::new(self, tokens, bounds.nesting);
        start(&mut recogniser, state)
    }
}

impl Tape {
    /// The tree of last resort: a root with no rule, over the tokens.
    pub(crate) fn of_strays(tokens: &[RawToken]) -> Self {
        let mut tape = Self::default();
        tokens.iter().for_each(|&token| tape.push_stray(token));
        tape.push_node(NO_RULE, 0);
        tape
    }
}

struct Recovery<'a> {
    reader: Reader<'a>,
    bounds: Bounds,
    terminals: u16,
    scanned: &'a Scanned,
    edits: Edits,
    faults: Vec<Fault>,
}

impl Recovery<'_> {
    /// Reads on until the input ends, or this many errors are reported, or one cannot be got past.
    fn mend_up_to(&mut self, errors: usize) -> Result<(), TooLarge> {
        while self.faults.len() < errors {
            match self.reader.read(self.bounds.nesting, self.bounds.size) {
                Stoppage::End => break,
                Stoppage::TooLarge => return Err(TooLarge),
                Stoppage::TooDeep => {
                    self.report(Vec::new(), Repair::TooDeep);
                    break;
                }
                Stoppage::WrongToken if !self.mend()? => break,
                Stoppage::WrongToken => {}
            }
        }
        Ok(())
    }

    fn report(&mut self, expected: Vec<u16>, repair: Repair) {
        if self.faults.len() < MAX_ERRORS {
            let found = self.reader.tokens[self.reader.place().0];
            self.faults
                .push(Fault::new(self.scanned, found, expected, repair));
        }
    }

    /// Reports the error at the next token, and gets past it. False if only the end of the input is left to try.
    fn mend(&mut self) -> Result<bool, TooLarge> {
        let (next, state) = self.reader.place();
        let kinds = 0..if self.faults.len() < MAX_ERRORS {
            self.terminals
        } else {
            0
        };
        let recogniser = &mut *self.reader.recogniser;
        recogniser.leave_the_text();
        let expected = kinds
            .filter(|&kind| recogniser.advance(state, kind).is_some())
            .collect();
        if recogniser.exceeds(self.bounds.size) {
            return Err(TooLarge);
        }
        let most_work = SEARCH_WORK[0].saturating_add(SEARCH_WORK[1].saturating_mul(next));
        let small = self.reader.small_repair(self.terminals, most_work);
        let small = small.filter(|_| !self.reader.recogniser.exceeds(self.bounds.size));
        self.report(
            expected,
            small
                .as_ref()
                .map_or(Repair::Skip, |small| self.described(small)),
        );
        let mending = small.or_else(|| self.reader.resynchronisation());
        Ok(mending.is_some_and(|mending| self.apply(mending)))
    }

    fn described(&self, small: &Mending) -> Repair {
        let token = self.reader.tokens[small.from.0];
        match small.supplied.first() {
            Some(&kind) if small.skipped > 0 => Repair::Replace { token, kind },
            Some(&kind) => Repair::Insert {
                kind,
                before: token,
            },
            None => Repair::Delete(token),
        }
    }

    /// False if some of the tokens to supply cannot be read.
    fn apply(&mut self, mending: Mending) -> bool {
        let (index, state) = mending.from;
        let next = index + mending.skipped;
        if next > index {
            self.edits.skipped.push(index..next);
        }
        self.reader.trail = vec![(next, state)];
        for kind in mending.supplied {
            let Some(state) = self.reader.recogniser.advance(self.reader.place().1, kind) else {
                return false;
            };
            self.edits.supplied.push((next, kind));
            self.reader.trail[0].1 = state;
        }
        true
    }

    /// Skips what is left of the input. Returns whether the sentence could be made whole.
    fn finish(&mut self) -> bool {
        let count = self.reader.tokens.len();
        // A greedy rule may take a token that was meant for another, and then needs its own ending.
        for attempt in 0..=ENDINGS {
            let from = self.reader.place();
            let is_whole = self.reader.recogniser.advance(from.1, END).is_some();
            let most = if is_whole || attempt == ENDINGS {
                0
            } else {
                4 * count + 10_000
            };
            let supplied = self.reader.recogniser.ending(from.1, most);
            self.apply(Mending {
                from,
                skipped: count - 1 - from.0,
                supplied,
            });
            if is_whole && !self.reader.recogniser.exceeds(self.bounds.size) {
                return true;
            }
        }
        false
    }
}
