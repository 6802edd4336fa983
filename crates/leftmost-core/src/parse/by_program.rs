//! What a parser asks of a compiled program. Every call to the runtime's driver and its recovery is here.

use crate::budget::Budget;
use crate::grammar::NonterminalId;
use crate::limits;
use crate::runtime::bounds::{Bounds, TooLarge};
use crate::runtime::fault::{Fault, MAX_ERRORS};
use crate::runtime::moves::Moves;
use crate::runtime::program::{ENTRY, Program};
use crate::runtime::scanned::Scanned;
use crate::runtime::scanner::{END, RawToken};
use crate::runtime::tape::Tape;
use crate::runtime::trying::{Predicted, Stop, Trying};

use super::bounds::tree_size;

/// A program, and the limits on its work for one input.
#[derive(Clone, Copy)]
pub(super) struct Run<'a> {
    program: &'a Program,
    bounds: Bounds,
}

/// The tree of a sentence.
pub(super) struct Built {
    pub(super) tape: Tape,
    /// The order of the alternatives may have settled a choice.
    pub(super) has_tie: bool,
}

impl<'a> Run<'a> {
    /// The built-in engines keep their stacks on the heap, so they need no limit on nesting.
    pub(super) fn new(program: &'a Program, text: &str, budget: &Budget) -> Self {
        let bounds = Bounds {
            nesting: usize::MAX / 2,
            size: tree_size(text),
            work: Bounds::work_for(budget.steps(), text.len()),
        };
        Self { program, bounds }
    }

    /// For a tree that goes with those of Earley's algorithm, and has their limit.
    pub(super) fn beside_earley(program: &'a Program, budget: &Budget) -> Self {
        let mut run = Self::new(program, "", budget);
        run.bounds.size = limits::GENERAL_ITEMS;
        run
    }

    /// Scans as it goes, which takes a deterministic program and a lexer with no state.
    pub(super) fn accepts_text(self, text: &str) -> Result<bool, TooLarge> {
        let Self { program, bounds } = self;
        let written = program.run_text::<false>(&program.lexicon, text, bounds)?;
        Ok(written.is_some())
    }

    /// The tree of a sentence, on the same terms as [`Self::accepts_text`].
    pub(super) fn build_text(self, text: &str) -> Result<Option<Tape>, TooLarge> {
        let Self { program, bounds } = self;
        let written = program.run_text::<true>(&program.lexicon, text, bounds)?;
        written.map(|tape| program.tree(tape, bounds)).transpose()
    }

    pub(super) fn accepts(self, scanned: &Scanned) -> Result<bool, TooLarge> {
        let (Self { program, bounds }, tokens) = (self, &scanned.tokens[..]);
        if program.prediction.is_none() {
            return Ok(program.run_patiently::<false>(tokens, bounds)?.is_some());
        }
        let run = |moves: &mut _| {
            Trying::<false>::new(program, moves, tokens, bounds)
                .hasty()
                .run(ENTRY, 0)
        };
        Ok(match program.with_moves(run)? {
            Stop::Done(_) => true,
            Stop::Failed => false,
            Stop::GaveUp => program.faults(scanned, bounds, 1)?.is_empty(),
        })
    }

    /// The errors of an input, without a tree.
    pub(super) fn faults(self, text: &str, mut scanned: Scanned) -> Result<Vec<Fault>, TooLarge> {
        let Self { program, bounds } = self;
        // For a deterministic program, looking for errors is as quick as parsing.
        if program.prediction.is_some()
            && program
                .run_scanned::<false>(&mut scanned, bounds)?
                .is_some()
        {
            return Ok(Vec::new());
        }
        let scanned = program.with_unclosed_ended(&program.lexicon, text, scanned, bounds);
        program.faults(&scanned, bounds, MAX_ERRORS)
    }

    /// Whether some sentence starts with these tokens, or that cannot be told. The program must predict.
    pub(super) fn may_start_with(self, mut scanned: Scanned) -> bool {
        let Self { program, bounds } = self;
        let (count, tokens) = (scanned.tokens.len(), &mut scanned.tokens);
        let last = tokens[count - 1];
        if last.kind != END {
            tokens.push(RawToken::new(END, last.end as usize, last.end as usize));
        }
        if program
            .run_scanned::<false>(&mut scanned, bounds)
            .is_ok_and(|run| run.is_none())
            && scanned.viable < count
        {
            let faults = program.faults(&scanned, bounds, 1).unwrap_or_default();
            return faults
                .first()
                .is_none_or(|fault| fault.found.kind == END && last.kind != END);
        }
        true
    }

    /// `None` leaves the tokens to [`Self::recover`].
    pub(super) fn build(self, scanned: &mut Scanned) -> Result<Option<Built>, TooLarge> {
        let Self { program, bounds } = self;
        let (written, has_tie) = match &program.prediction {
            Some(_) => program.try_scanned::<true>(scanned, bounds),
            None => (program.run_scanned::<true>(scanned, bounds), false),
        };
        let tape = written?
            .map(|tape| program.tree(tape, bounds))
            .transpose()?;
        Ok(tape.map(|tape| Built { tape, has_tie }))
    }

    /// The tree of a sentence, however long it takes to tell that it is one.
    pub(super) fn build_patiently(self, tokens: &[RawToken]) -> Result<Option<Tape>, TooLarge> {
        let written = self.program.run_patiently::<true>(tokens, self.bounds)?;
        written
            .map(|tape| self.program.tree(tape, self.bounds))
            .transpose()
    }

    /// The tree and the errors of any input.
    pub(super) fn recover(
        self,
        text: &str,
        scanned: Scanned,
    ) -> Result<(Tape, Vec<Fault>), TooLarge> {
        let Self { program, bounds } = self;
        program.recover(
            program.with_unclosed_ended(&program.lexicon, text, scanned, bounds),
            bounds,
        )
    }

    /// Whether the program is sure to have at most one way through the tokens, as far as so many steps tell.
    pub(super) fn has_one_way(self, tokens: &[RawToken], steps: u64) -> bool {
        let work = usize::try_from(steps).unwrap_or(usize::MAX);
        let bounds = Bounds {
            work,
            ..self.bounds
        };
        let survey = |moves: &mut _| {
            Trying::<false>::new(self.program, moves, tokens, bounds).has_second_way()
        };
        self.program.with_moves(survey) == Ok(false)
    }

    /// Like [`Self::accepts`], and gives each predicted choice to `count`. `origins` has each function's nonterminal.
    ///
    /// It starts with nothing learnt, so that the figures depend on this input alone.
    pub(super) fn profile(
        self,
        tokens: &[RawToken],
        origins: &[NonterminalId],
        mut count: impl FnMut(NonterminalId, Predicted),
    ) -> Result<bool, TooLarge> {
        let Self { program, bounds } = self;
        let mut observe = |predicted: Predicted| {
            if let Some(prediction) = &program.prediction {
                let function = prediction.function_at(predicted.address);
                count(origins[function as usize], predicted);
            }
        };
        let mut moves = Moves::for_profile(program);
        let mut trying = Trying::<false>::new(program, &mut moves, tokens, bounds);
        trying.observer = Some(&mut observe);
        Ok(matches!(trying.run(ENTRY, 0)?, Stop::Done(_)))
    }
}
