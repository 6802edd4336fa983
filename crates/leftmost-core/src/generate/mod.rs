//! Writes a parser as one source file. Every target reads the same plan and the same lexer.

mod code;
mod course;
mod job;
mod names;
mod ocaml;
mod outline;
#[cfg(feature = "full")]
mod plain;
mod python;
mod rust;

use crate::advice;
use crate::analysis::{Reduction, Sets, conflict_entries, conflicts, ensure_within_limits};
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Error};
use crate::grammar::Grammar;
use crate::grammar::spell::Speller;
use crate::lexer;
use crate::limits;
use crate::plan::{Approach, Need, Obstacle, Plan, add_new_diagnostics};
use crate::runtime::scanner::Lexicon;
use crate::sorting::OrderByKey;
use crate::text::{Language, Text};
use crate::wording::{self, parse as say};
use code::Code;
use job::Job;

const DEFAULT_NESTING_LIMIT: u32 = 10_000;

/// A language to write a parser in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// A module with a flat tree, a typed tree and error recovery.
    #[default]
    Rust,
    /// A module for courses, with a tree type and the first error.
    Ocaml,
    /// The same in Python, with type hints.
    Python,
}

/// The shape of a generated parser.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParserStyle {
    /// One function for each nonterminal.
    #[default]
    Descent,
    /// The table, and a driver for it.
    Table,
}

/// What to generate.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct GenerateOptions {
    /// Rust by default.
    pub target: Target,
    /// Recursive descent by default.
    pub style: ParserStyle,
    /// Makes the file a program that prints the tree of the file named by its last argument.
    pub main: bool,
    /// How many rules may be unfinished at once before the input is a syntax error, or `None` for
    /// the target's default. A rule that has only its last symbol left does not count.
    pub nesting_limit: Option<u32>,
    /// Leaves every `unsafe` block out of a Rust parser, for a crate that forbids them. It is then slower.
    pub no_unsafe: bool,
    /// Writes a short parser to show in a lecture, in OCaml or Python. It takes a list of tokens.
    pub plain: bool,
    /// The language of a plain parser's comments and messages.
    pub language: Language,
    /// For the search for a deterministic parser. A Rust parser that predicts also bounds its work on an input in
    /// proportion to it.
    pub budget: Budget,
}

/// The source of a parser.
///
/// ```
/// use leftmost::{GenerateOptions, Generated, Grammar, Target};
///
/// let grammar: Grammar = "S -> ( S ) S | ε".parse()?;
/// let mut options = GenerateOptions::default();
/// options.target = Target::Python;
/// assert!(Generated::new(&grammar, &options)?.code().contains("def parse("));
/// # Ok::<(), leftmost::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Generated {
    code: String,
    diagnostics: Vec<Diagnostic>,
}

impl Generated {
    /// Writes a parser: in Rust for any grammar, and otherwise for one that the deterministic engine can run.
    /// The same grammar and options always give the same text.
    pub fn new(grammar: &Grammar, options: &GenerateOptions) -> Result<Self, Error> {
        grammar.missing.ensure_parser()?;
        #[cfg(feature = "full")]
        if options.plain {
            let (code, diagnostics) = plain::write(grammar, options)?;
            return Ok(Self { code, diagnostics });
        }
        grammar.missing.ensure_lexer()?;
        ensure_within_limits(&grammar.bnf)?;
        let mut diagnostics = Vec::new();
        let mut lexicon = lexicon(grammar, options, &mut diagnostics)?;
        let has_lexer = lexicon.is_some();
        let others = Vec::from_iter(
            grammar
                .other_starts
                .iter()
                .map(|&start| grammar.starting_at(start)),
        );
        let (mut parts, mut remarks) = (Vec::new(), Vec::new());
        let other_budget = options.budget.for_other_starts(others.len());
        let budgets = [&options.budget]
            .into_iter()
            .chain(std::iter::repeat(&other_budget));
        for (grammar, budget) in [grammar].into_iter().chain(&others).zip(budgets) {
            let (plan, findings) = plan_for(grammar, options.target, budget)?;
            remarks.extend(findings);
            // Only the first start symbol's program holds the lexer.
            let own_lexicon = match lexicon.take() {
                Some(lexicon) => lexicon,
                None => lexer::without_patterns(grammar)?,
            };
            parts.push((grammar, plan.program(own_lexicon)?, plan));
        }
        add_new_diagnostics(&mut diagnostics, remarks);
        let jobs = Vec::from_iter(parts.iter().map(|(grammar, program, plan)| Job {
            grammar,
            plan,
            program,
            options,
        }));
        let code = match options.target {
            Target::Rust => rust::write(&jobs, has_lexer),
            Target::Ocaml => ocaml::write(&jobs[0]),
            Target::Python => python::write(&jobs[0]),
        };
        Ok(Self { code, diagnostics })
    }

    /// The whole file.
    pub fn code(&self) -> &str {
        &self.code
    }

    /// What was decided on the author's behalf.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

/// The plan to write, and what to say of it. Only Rust can predict.
fn plan_for(
    grammar: &Grammar,
    target: Target,
    budget: &Budget,
) -> Result<(Plan, Vec<Diagnostic>), Error> {
    let need = match target {
        Target::Rust => Need::OneTree,
        Target::Ocaml | Target::Python => Need::NoPrediction,
    };
    let approach = Approach::new(grammar, need, budget);
    let not_found = approach.obstacle();
    let mut remarks = Vec::from_iter(not_found.map(|it| it.prediction_note(grammar)));
    remarks.extend(approach.warnings(grammar));
    remarks.extend(approach.greed(grammar));
    match approach {
        Approach::Deterministic(planned) => Ok((planned.plan, remarks)),
        Approach::Predicting {
            plan,
            defers_to_bison,
            ..
        } => {
            let warning = || Diagnostic::warning("bison", wording::prediction::not_bisons_table());
            remarks.extend(defers_to_bison.then(warning));
            Ok((plan, remarks))
        }
        Approach::Earley { obstacle, .. } => {
            let obstacle = obstacle.or(not_found).expect("a plan was sought");
            Err(refusal(grammar, obstacle))
        }
    }
}

/// The lexer for the target, or `None` for a Rust parser whose tokens can only come from its user.
fn lexicon(
    grammar: &Grammar,
    options: &GenerateOptions,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Option<Lexicon>, Error> {
    let is_rust = options.target == Target::Rust;
    if let Some(&other) = grammar.other_starts.first().filter(|_| !is_rust) {
        let error = Diagnostic::error(
            "target",
            wording::tokens::only_in_rust(wording::tokens::several_starts()),
        );
        return Err(error
            .with_help(advice::one_start_help())
            .at(&grammar.source, grammar[other].span)
            .into());
    }
    match lexer::ensure_patterns(grammar) {
        Ok(()) if is_rust => lexer::compile(grammar).map(Some),
        Ok(()) => lexer::compile_stateless(grammar, diagnostics).map(Some),
        Err(error) if is_rust && !options.main => {
            let cause = error.diagnostics()[0].message().clone();
            diagnostics.push(Diagnostic::warning(
                "no-pattern",
                wording::tokens::needs_own_lexer(cause),
            ));
            Ok(None)
        }
        Err(error) => Err(error),
    }
}

/// Why there is no parser, then the grammar's conflicts: first those of the nonterminal at fault.
fn refusal(grammar: &Grammar, obstacle: Obstacle) -> Error {
    const SHOWN: usize = 10;
    let bnf = Reduction::new(&grammar.bnf).bnf;
    let sets = Sets::new(&bnf);
    if conflict_entries(&bnf, &sets) > limits::REPORT_ENTRIES {
        return obstacle.refusal(grammar).into();
    }
    let mut conflicts = conflicts(&bnf, &sets);
    conflicts.dedup_by(|later, earlier| later.rules == earlier.rules);
    if let Obstacle::Conflict { nonterminal, .. } | Obstacle::Operator(nonterminal, _) = obstacle {
        conflicts
            .order_by_key(|conflict| grammar.written_head(conflict.nonterminal) != nonterminal);
    }
    let speller = Speller::plain(grammar);
    let mut diagnostics = vec![obstacle.refusal(grammar)];
    for conflict in conflicts.iter().take(SHOWN) {
        let rules = Text::list(
            conflict
                .rules
                .iter()
                .take(SHOWN)
                .map(|&rule| Text::code(speller.rule(rule))),
            wording::and(),
        );
        let note = Diagnostic::note(
            "conflict",
            say::conflict(speller.terminal(conflict.terminal), rules),
        );
        diagnostics.push(note.at(
            &grammar.source,
            grammar.written[grammar.owner(conflict.rules[0]).index()].span,
        ));
    }
    if conflicts.len() > SHOWN {
        diagnostics.push(Diagnostic::note("conflict", advice::more_conflicts()));
    }
    Error::new(diagnostics)
}
