//! An LR analysis as the workbench shows it, with its run as steps.

use super::report::LrReport;
use crate::advice;
use crate::diagnostic::Error;
use crate::grammar::spell::end_last;
use crate::limits;
use crate::parse::terminal_of;
use crate::present::audience::Audience;
use crate::present::document::{Block, Document};
use crate::present::trace::word;
use crate::search::Lr;
use crate::text::Text;

/// The page draws no larger automaton, as it could not be read.
const MOST_DRAWN: usize = 80;

pub(crate) struct LiveLr {
    /// The answer for this method, then that for each.
    pub(crate) verdict: Vec<Block>,
    pub(crate) sections: Vec<Block>,
    /// The tokens of the text, if there is one.
    pub(crate) words: Vec<String>,
    pub(crate) steps: Vec<LiveStep>,
}

pub(crate) struct LiveStep {
    /// States and symbols in turn, from the bottom.
    pub(crate) stack: Vec<String>,
    /// The index of the next word.
    pub(crate) position: usize,
    pub(crate) action: Text,
    /// The state, and the index of the next terminal among the table's columns.
    pub(crate) cell: Option<(usize, usize)>,
}

impl Lr<'_> {
    pub(crate) fn live(&self, end_marker: &str) -> Result<LiveLr, Error> {
        let report = LrReport::new(self, Audience::User(end_marker));
        let (mut verdict, mut document) = (Document::default(), Document::default());
        report.verdict(&mut verdict);
        verdict.blocks.rotate_right(1);
        if self.state_count() <= limits::DRAWN_STATES {
            self.ensure_listable()?;
            report.table(&mut document);
            report.conflicts(&mut document);
            if self.state_count() <= MOST_DRAWN {
                report.automaton(&mut document);
            }
            report.items(&mut document);
            report.grammar(&mut document);
        } else {
            document.paragraph(advice::states_left_out(limits::DRAWN_STATES));
            report.conflicts(&mut document);
        }
        let mut live = LiveLr {
            verdict: verdict.blocks,
            sections: document.blocks,
            words: Vec::new(),
            steps: Vec::new(),
        };
        let Some(run) = &self.run else {
            return Ok(live);
        };
        let columns = end_last(self.automaton.bnf.terminals());
        live.words.extend(
            run.tokens
                .iter()
                .map(|&token| word(report.names.speller, &run.text, token)),
        );
        for step in &run.steps {
            let pairs = step
                .stack
                .iter()
                .flat_map(|&(symbol, state)| [report.names.symbol(symbol), state.to_string()]);
            let next = terminal_of(self.grammar, run.tokens[step.position]);
            let column = columns.iter().position(|&column| Some(column) == next);
            live.steps.push(LiveStep {
                stack: ["0".to_owned()].into_iter().chain(pairs).collect(),
                position: step.position,
                action: report.step(&step.actions),
                cell: column.map(|column| (step.state(), column)),
            });
        }
        Ok(live)
    }
}
