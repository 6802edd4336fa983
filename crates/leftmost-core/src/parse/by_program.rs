//! What a parser asks of a compiled program. Every call to the runtime's driver and its recovery is here.

use crate::grammar::NonterminalId;
use crate::limits;
use crate::runtime::bounds::{Bounds, TooLarge};
use crate::runtime::predictor::Predicted;
use crate::runtime::program::Program;
use crate::runtime::recovery::Fault;
use crate::runtime::scanned::Scanned;
use crate::runtime::scanner::RawToken;
use crate::runtime::tape::Tape;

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
    pub(super) fn new(program: &'a Program, text: &str) -> Self {
        Self::up_to(program, tree_size(text))
    }

    /// For a tree that goes with those of Earley's algorithm, and has their limit.
    pub(super) fn beside_earley(program: &'a Program) -> Self {
        Self::up_to(program, limits::GENERAL_ITEMS)
    }

    /// The driver keeps its stacks on the heap, so it needs no limit on nesting.
    fn up_to(program: &'a Program, size: usize) -> Self {
        let nesting = usize::MAX / 2;
        Self {
            program,
            bounds: Bounds { nesting, size },
        }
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

    pub(super) fn accepts(self, tokens: &[RawToken]) -> Result<bool, TooLarge> {
        let written = self.program.run_tokens::<false>(tokens, self.bounds)?;
        Ok(written.is_some())
    }

    /// `None` if the tokens are no sentence.
    pub(super) fn build(self, tokens: &[RawToken]) -> Result<Option<Built>, TooLarge> {
        let Self { program, bounds } = self;
        let mut has_tie = false;
        let observe = |predicted: Predicted| has_tie |= predicted.is_by_order;
        let Some(written) = program.run_observed::<true>(tokens, bounds, observe)? else {
            return Ok(None);
        };
        let tape = program.tree(written, bounds)?;
        Ok(Some(Built { tape, has_tie }))
    }

    /// The tree and the errors of an input that is no sentence.
    pub(super) fn recover(self, scanned: &Scanned) -> Result<(Tape, Vec<Fault>), TooLarge> {
        self.program.recover(scanned, self.bounds)
    }

    /// Like [`Self::accepts`], and gives each predicted choice to `count`. `origins` has each function's nonterminal.
    pub(super) fn profile(
        self,
        tokens: &[RawToken],
        origins: &[NonterminalId],
        mut count: impl FnMut(NonterminalId, Predicted),
    ) -> Result<bool, TooLarge> {
        let Self { program, bounds } = self;
        let observe = |predicted: Predicted| {
            if let Some(prediction) = &program.prediction {
                let function = prediction.function_at(predicted.address);
                count(origins[function as usize], predicted);
            }
        };
        let written = program.run_observed::<false>(tokens, bounds, observe)?;
        Ok(written.is_some())
    }
}
