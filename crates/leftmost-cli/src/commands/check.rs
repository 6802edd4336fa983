//! `leftmost check`.

use std::mem::ManuallyDrop;

use clap::Args;
use leftmost::{Budget, Check, CheckOptions};

use crate::arguments::{
    BudgetArguments, Format, FormatArguments, GrammarArguments, UselessArguments,
};
use crate::console::Console;
use crate::outcome::{Outcome, Status};

/// Show a grammar's sets, its LL(1) table and its conflicts
#[derive(Args)]
#[command(after_help = "\
Examples:
  leftmost check grammar.txt --cells rules --end-marker '#'
  echo 'S -> a S | a' | leftmost check -

Exit status: 0 LL(1), 1 not LL(1), 2 could not run.
With --deterministic: 0 yes, 1 the general engine is needed, 3 the budget ran out.")]
pub(crate) struct Arguments {
    #[command(flatten)]
    form: FormatArguments,
    #[command(flatten)]
    useless: UselessArguments,
    /// Show every conflict, however many there are
    #[arg(long)]
    all_conflicts: bool,
    /// Show the rules, the sets and the table even for a large grammar
    #[arg(long)]
    all_tables: bool,
    /// Succeed if `parse` has a deterministic engine for the grammar, even if it is not LL(1)
    #[arg(long)]
    deterministic: bool,
    #[command(flatten)]
    budget: BudgetArguments,
    #[command(flatten)]
    grammar: GrammarArguments,
}

pub(crate) fn run(arguments: &Arguments, console: &Console) -> Outcome {
    // The process is about to end, and freeing a large grammar piece by piece takes a while.
    let grammar = ManuallyDrop::new(arguments.grammar.load(console)?);
    let needs_engine = arguments.deterministic || !console.quiet;
    let (check, mut findings) = arguments.budget.run(console, |budget| {
        let check = ManuallyDrop::new(Check::new(&grammar, &arguments.options(budget, console))?);
        let findings = if needs_engine {
            check.engine_diagnostics()
        } else {
            Vec::new()
        };
        Ok::<_, leftmost::Error>((check, findings))
    })?;
    console.report(check.diagnostics());
    match arguments.form.format {
        _ if console.quiet => {}
        Format::Text => console.print_document(&check.document()?)?,
        Format::Json => console.print(&check.to_json()?)?,
    }
    if arguments.form.format == Format::Text && !console.quiet {
        // The report has just said why the general engine is used, so only advice is worth adding.
        findings.retain(|finding| finding.code() != "general-engine" || finding.help().is_some());
    }
    console.report(&findings);
    Ok(if arguments.deterministic {
        Status::from(check.is_deterministic())
    } else {
        Status::from(check.is_ll1())
    })
}

impl Arguments {
    fn options(&self, budget: &Budget, console: &Console) -> CheckOptions {
        let mut options = CheckOptions::from(&console.conventions);
        options.budget = budget.clone();
        options.keep_useless = self.useless.keep_useless;
        options.all_conflicts = self.all_conflicts;
        options.all_tables = self.all_tables;
        options
    }
}
