//! The steps of the textbook's stack automaton on one input, with the grammar's own table.

use super::bounds::output_too_large;
use super::token::{Token, terminal_of};
use crate::analysis::automaton::{self, Configuration, Move};
use crate::analysis::{Reduction, Sets};
use crate::diagnostic::Error;
use crate::grammar::{Grammar, Rule, Symbol, Terminal};
use crate::limits;
use crate::runtime::scanner::RawToken;
use crate::source::Source;

/// The steps of the stack automaton, up to the end, the first error or the first conflict.
///
/// ```
/// use leftmost::{Grammar, Parser, ParserOptions, Source, TraceAction};
///
/// let grammar: Grammar = "S -> a S | b".parse()?;
/// let parser = Parser::new(&grammar, &ParserOptions::default())?;
/// let trace = parser.parse(&Source::new("input", "a b"))?.trace()?;
/// let steps: Vec<_> = trace.steps().collect();
/// assert_eq!(steps[0].action(), TraceAction::Expand(grammar.rule(1).unwrap()));
/// assert!(steps[1].stack().map(|symbol| symbol.name()).eq(["a", "S", "$"]));
/// assert!(steps[2].input().map(|token| token.text()).eq(["b", ""]));
/// assert_eq!(steps[4].action(), TraceAction::Accept);
/// # Ok::<(), leftmost::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Trace<'g> {
    pub(crate) grammar: &'g Grammar,
    pub(crate) source: Source,
    /// The last is the end of the input.
    pub(crate) tokens: Vec<RawToken>,
    pub(crate) steps: Vec<Configuration>,
}

/// One row of a [`Trace`].
#[derive(Clone, Copy, Debug)]
pub struct TraceStep<'t> {
    trace: &'t Trace<'t>,
    configuration: &'t Configuration,
}

/// What the automaton does in a [`TraceStep`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TraceAction<'g> {
    /// It replaces the top of the stack by the right side of this rule.
    Expand(Rule<'g>),
    /// It pops this terminal and reads it.
    Match(Terminal<'g>),
    /// It stops: the input is a sentence.
    Accept,
    /// It stops: the input is none.
    Fail,
    /// It stops: the cell holds these rules.
    Conflict(Vec<Rule<'g>>),
}

impl<'g> Trace<'g> {
    /// It fails if its rows together would hold more symbols than the limit.
    pub(super) fn new(
        grammar: &'g Grammar,
        source: &Source,
        tokens: Vec<RawToken>,
    ) -> Result<Self, Error> {
        let limit = grammar.spellable(limits::OUTPUT_SYMBOLS);
        let bnf = Reduction::new(&grammar.bnf).bnf;
        let sets = Sets::new(&bnf);
        let input = Vec::from_iter(tokens.iter().map(|&token| terminal_of(grammar, token)));
        let (mut steps, mut size) = (Vec::new(), 0);
        for step in automaton::run(&bnf, &sets, &input) {
            size += step.stack.len() + tokens.len() - step.position + steps.len();
            if size > limit {
                return Err(output_too_large(limit));
            }
            steps.push(step);
        }
        Ok(Self {
            grammar,
            source: source.clone(),
            tokens,
            steps,
        })
    }

    /// Its rows, in order. There is at least one.
    pub fn steps(&self) -> impl ExactSizeIterator<Item = TraceStep<'_>> + DoubleEndedIterator {
        self.steps.iter().map(|configuration| TraceStep {
            trace: self,
            configuration,
        })
    }
}

impl<'t> TraceStep<'t> {
    /// The stack before the action, from its top down. The end marker is at the bottom, unless the rules
    /// are still to put it there, as `S → E $` does.
    pub fn stack(
        &self,
    ) -> impl ExactSizeIterator<Item = Symbol<'t>> + DoubleEndedIterator + use<'t> {
        let grammar = self.trace.grammar;
        self.configuration
            .stack
            .iter()
            .rev()
            .map(move |&id| Symbol::new(grammar, id))
    }

    /// The tokens that are still to be read, the last of which is the end of the input.
    pub fn input(&self) -> impl ExactSizeIterator<Item = Token<'t>> + use<'t> {
        let Trace {
            grammar,
            source,
            tokens,
            ..
        } = self.trace;
        tokens[self.configuration.position..]
            .iter()
            .map(move |&raw| Token {
                grammar,
                source,
                raw,
            })
    }

    /// What is done.
    pub fn action(&self) -> TraceAction<'t> {
        let grammar = self.trace.grammar;
        match &self.configuration.action {
            Move::Expand(rule) => TraceAction::Expand(Rule::new(grammar, *rule)),
            Move::Match(terminal) => TraceAction::Match(Terminal::new(grammar, *terminal)),
            Move::Accept => TraceAction::Accept,
            Move::Fail => TraceAction::Fail,
            Move::Conflict(rules) => TraceAction::Conflict(Rule::all(grammar, rules).collect()),
        }
    }
}
