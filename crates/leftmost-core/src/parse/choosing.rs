//! Makes a parser: a machine for each start symbol, as its [`Approach`] says.

use std::sync::OnceLock;

use super::machine::Machine;
use super::names::TerminalNames;
use super::{Engine, EngineChoice, Parser, ParserOptions};
use crate::analysis::ensure_within_limits;
use crate::budget::Budget;
use crate::diagnostic::Error;
use crate::grammar::{Grammar, NonterminalId};
use crate::lexer;
use crate::plan::{Approach, add_new_diagnostics};
use crate::runtime::scanner::Lexicon;

impl<'g> Parser<'g> {
    /// Plans and compiles a parser.
    pub fn new(grammar: &'g Grammar, options: &ParserOptions) -> Result<Self, Error> {
        grammar.missing.ensure_parser()?;
        Self::of_rules(grammar, options)
    }

    /// A parser for the rules as they were read, even if predicates were left out of them.
    pub(crate) fn of_rules(grammar: &'g Grammar, options: &ParserOptions) -> Result<Self, Error> {
        ensure_within_limits(&grammar.bnf)?;
        let lexicon = if options.tokens {
            lexer::without_patterns(grammar)?
        } else {
            lexer::compile(grammar)?
        };
        let other_budget = options.budget.for_other_starts(grammar.other_starts.len());
        let for_start = |&start: &NonterminalId| {
            Self::of_start(
                grammar,
                &grammar.starting_at(start),
                lexicon.clone(),
                &other_budget,
                options,
            )
        };
        let others: Vec<Self> = grammar
            .other_starts
            .iter()
            .map(for_start)
            .collect::<Result<_, _>>()?;
        let mut parser = Self::of_start(grammar, grammar, lexicon, &options.budget, options)?;
        let remarks = others.iter().flat_map(|other| other.diagnostics.clone());
        add_new_diagnostics(&mut parser.diagnostics, remarks.collect());
        Ok(Self { others, ..parser })
    }

    /// `grammar` is `whole` with the start symbol that is wanted. `budget` is for planning.
    fn of_start(
        whole: &'g Grammar,
        grammar: &Grammar,
        lexicon: Lexicon,
        budget: &Budget,
        options: &ParserOptions,
    ) -> Result<Self, Error> {
        let approach = Approach::new(grammar, options.need(), budget);
        let mut diagnostics = Vec::new();
        if let Some(obstacle) = approach.obstacle() {
            if options.engine == Some(EngineChoice::Deterministic) {
                return Err(obstacle.refusal(grammar).into());
            }
            diagnostics.push(obstacle.note(grammar));
        }
        diagnostics.extend(approach.warnings(grammar));
        Ok(Self {
            grammar: whole,
            start: grammar.bnf.start(),
            others: Vec::new(),
            machine: Machine::new(grammar, &approach, lexicon, budget, &mut diagnostics)?,
            engine: Engine::of(&approach),
            nameable: OnceLock::new(),
            diagnostics,
            names: options.tokens.then(|| TerminalNames::new(grammar)),
            options: options.clone(),
        })
    }
}
