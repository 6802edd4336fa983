//! Mends the tokens after a bracket that changes how the lexer reads, and is never closed.
//!
//! If line ends are skipped after `(`, by a mode or a layout, then all the lines after `f(a` run together, and each
//! gives an error. So the text is scanned again, with an *exit* from that bracket just before the first of them.

use super::bounds::Bounds;
use super::fault::MAX_ERRORS;
use super::program::Program;
use super::scanned::Scanned;
use super::scanner::Lexicon;
use super::stateful::StatefulScanner;

/// Each exit takes a pass over the text.
const MOST_EXITS: usize = 8;

impl Program {
    /// The tokens to recover from: `scanned`, which is no sentence, or others of `text` that have fewer errors.
    pub(crate) fn with_unclosed_ended(
        &self,
        lexicon: &Lexicon,
        text: &str,
        scanned: Scanned,
        bounds: Bounds,
    ) -> Scanned {
        let (Some(rules), Some(_)) = (&lexicon.state_rules, scanned.first_opener) else {
            return scanned;
        };
        let errors =
            |scanned: &Scanned| self.faults(scanned, bounds, MAX_ERRORS).unwrap_or_default();
        let mut faults = errors(&scanned);
        let (mut best, mut exits) = ((faults.len(), scanned), Vec::new());
        let mut latest = None;
        // Until the last such bracket has its exit, the errors may be no fewer.
        while exits.len() < MOST_EXITS {
            let Scanned {
                tokens,
                first_opener,
                ..
            } = latest.as_ref().unwrap_or(&best.1);
            let opened = first_opener.map_or(u32::MAX, |opener| opener.end);
            let mut later = faults.iter().filter(|fault| fault.found.start >= opened);
            let (Some(first), Some(_)) = (later.next(), later.next()) else {
                break;
            };
            let before = tokens.partition_point(|token| token.start < first.found.start);
            let (exit, error) = (
                tokens[..before].last().map_or(0, |token| token.end),
                first.found.start,
            );
            exits.push(exit as usize);
            exits.sort_unstable();
            let rescanned = StatefulScanner::new(lexicon, rules, text)
                .with_exits(&exits)
                .scan_quickly();
            faults = errors(&rescanned);
            // The missing bracket is still an error. If none is left there, then something else was wrong.
            if !faults
                .iter()
                .any(|fault| (exit..=error).contains(&fault.found.start))
            {
                break;
            }
            if faults.len() < best.0 {
                (best, latest) = ((faults.len(), rescanned), None);
            } else {
                latest = Some(rescanned);
            }
        }
        best.1
    }
}
