//! The parts of a worked solution on LR parsing.

use super::options::Part;
use super::subject::Subject;
use crate::diagnostic::Error;
use crate::present::audience::Audience;
use crate::present::document::Document;
use crate::present::lr::LrReport;
use crate::search::{Lr, LrOptions};

pub(super) fn parts(document: &mut Document, subject: &Subject<'_>) -> Result<(), Error> {
    let options = subject.options;
    if !Part::ALL
        .iter()
        .any(|&part| part.is_bottom_up() && options.wants(part))
    {
        return Ok(());
    }
    let asked = LrOptions {
        method: options.method.unwrap_or_default(),
        text: options
            .text
            .clone()
            .filter(|_| options.wants(Part::LrTrace)),
        tokens: options.tokens,
        all_tables: false,
        budget: options.budget.clone(),
    };
    let lr = Lr::new(subject.check.grammar, &asked)?;
    lr.ensure_drawable()?;
    let report = LrReport::new(&lr, Audience::Handout(&options.end_marker));
    if options.wants(Part::LrItems) {
        report.grammar(document);
        report.items(document);
    }
    if options.wants(Part::LrAutomaton) {
        report.automaton(document);
    }
    if options.wants(Part::LrTable) {
        report.table(document);
        report.conflicts(document);
        report.verdict(document);
    }
    report.trace(document);
    Ok(())
}
