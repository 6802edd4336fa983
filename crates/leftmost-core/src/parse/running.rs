//! Runs a parser's machine on tokens: which method goes first, and which takes over.

use super::bounds::too_large;
use super::by_program::{Built, Run};
use super::machine::{Deterministic, Machine, Predicting, Sentences};
use super::{Engine, Outcome, Parser, Profile, shift_reduce};
use crate::diagnostic::{Diagnostic, Error};
use crate::plan::predicted_plan;
use crate::runtime::bounds::TooLarge;
use crate::runtime::fault::Fault;
use crate::runtime::program::Program;
use crate::runtime::scanned::Scanned;
use crate::runtime::scanner::RawToken;
use crate::runtime::tape::Tape;
use crate::{lexer, wording};

/// What a machine makes of an input.
pub(super) struct Reading {
    /// There is at least one.
    pub(super) tapes: Vec<Tape>,
    pub(super) faults: Vec<Fault>,
    pub(super) others: OtherTrees,
}

/// What is known of other trees once an input is parsed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum OtherTrees {
    Absent,
    Present,
    Undecided,
    /// The program may have passed some over, and Earley's algorithm can be asked.
    Suspected,
    /// The program has not read the input, as Bison's table built the tree.
    NotLookedFor,
}

impl Parser<'_> {
    pub(super) fn read(&self, text: &str, scan: &dyn Fn() -> Scanned) -> Result<Reading, Error> {
        match &self.machine {
            Machine::Deterministic(machine) => {
                let run = self.run(&machine.program, text);
                let mut scanned = scan();
                let reading = run.build(&mut scanned).and_then(|built| match built {
                    Some(built) => Ok(machine.reading(built.tape)),
                    None => run.recover(text, scanned).map(Reading::recovered),
                });
                reading.map_err(|TooLarge| too_large(text))
            }
            Machine::Predicting(machine) => self.predict(machine, text, scan),
            Machine::Earley(machine) => {
                let scanned = scan();
                self.run_earley(machine, &scanned.tokens, self.options.trees.max(1))
                    .map(|outcome| Reading::by_earley(outcome, &scanned))
            }
        }
    }

    /// The errors of [`Self::read`], with no tree where it can do without.
    pub(super) fn faults(&self, text: &str) -> Result<Vec<Fault>, Error> {
        match &self.machine {
            Machine::Deterministic(Deterministic { program, .. }) => {
                let found = self.run(program, text).faults(text, self.scan(text));
                found.map_err(|TooLarge| too_large(text))
            }
            Machine::Predicting(machine) if matches!(machine.sentences, Sentences::ByProgram) => {
                let found = self
                    .run(&machine.program, text)
                    .faults(text, self.scan(text));
                found.or_else(|TooLarge| {
                    let scanned = self.scan(text);
                    let outcome = self.run_instead(machine, &scanned.tokens, 0)?;
                    Ok(Reading::by_earley(outcome, &scanned).faults)
                })
            }
            _ if self.recognise(text, &self.scan(text))? => Ok(Vec::new()),
            _ => Ok(self.read(text, &|| self.scan(text))?.faults),
        }
    }

    /// The note on greed, if a greedy choice may be why the parse fails at `token`: a parser that predicts, and so makes
    /// no such choice, gets past it or cannot tell.
    pub(super) fn greed_note(
        &self,
        text: &str,
        tokens: impl FnOnce() -> Vec<RawToken>,
        token: RawToken,
    ) -> Option<Diagnostic> {
        let Machine::Deterministic(machine) = &self.machine else {
            return None;
        };
        let note = machine.greed.as_ref()?;
        let compile = || {
            let grammar = self.grammar.starting_at(self.start);
            let plan = predicted_plan(&grammar, &mut self.options.budget.meter()).ok()?;
            Some(Box::new(
                plan.program(lexer::without_patterns(&grammar).ok()?).ok()?,
            ))
        };
        let gets_past = machine
            .without_greed
            .get_or_init(compile)
            .as_ref()
            .is_none_or(|program| {
                let mut tokens = tokens();
                tokens.truncate(tokens.partition_point(|earlier| earlier.start <= token.start));
                self.run(program, text).may_start_with(Scanned::new(tokens))
            });
        gets_past.then(|| note.clone())
    }

    pub(super) fn run<'a>(&self, program: &'a Program, text: &str) -> Run<'a> {
        Run::new(program, text, &self.options.budget)
    }

    /// Whether the tokens are a sentence.
    pub(super) fn recognise(&self, text: &str, scanned: &Scanned) -> Result<bool, Error> {
        let tokens = &scanned.tokens[..];
        let outcome = match &self.machine {
            Machine::Deterministic(machine) => {
                let verdict = self.run(&machine.program, text).accepts(scanned);
                return verdict.map_err(|TooLarge| too_large(text));
            }
            Machine::Predicting(machine) if self.bisons_tree(machine, tokens).is_some() => {
                return Ok(true);
            }
            Machine::Predicting(machine) => {
                match self.run(&machine.program, text).accepts(scanned) {
                    Ok(verdict) => return Ok(verdict),
                    Err(TooLarge) => self.run_instead(machine, tokens, 0)?,
                }
            }
            Machine::Earley(machine) => self.run_earley(machine, tokens, 0)?,
        };
        Ok(matches!(outcome, Outcome::Accepted { .. }))
    }

    /// The same, and adds to `profile` the choices that are predicted.
    pub(super) fn recognise_counting(
        &self,
        text: &str,
        scanned: &Scanned,
        profile: &mut Profile<'_>,
    ) -> Result<bool, Error> {
        let tokens = &scanned.tokens[..];
        let Machine::Predicting(machine) = &self.machine else {
            return self.recognise(text, scanned);
        };
        let count = |nonterminal, predicted| profile.count(nonterminal, predicted);
        match self
            .run(&machine.program, text)
            .profile(tokens, &machine.origins, count)
        {
            Ok(verdict) => Ok(verdict || self.bisons_tree(machine, tokens).is_some()),
            Err(TooLarge) => {
                Err(Diagnostic::error("limit", wording::prediction::too_much_work()).into())
            }
        }
    }

    /// Whether a sentence has several trees, or `None` if that is not decided. `tokens` is called only at need.
    pub(super) fn is_ambiguous(
        &self,
        others: OtherTrees,
        text: &str,
        tokens: impl FnOnce() -> Vec<RawToken>,
    ) -> Option<bool> {
        match (others, &self.machine) {
            (OtherTrees::Absent, _) => Some(false),
            (OtherTrees::Present, _) => Some(true),
            (OtherTrees::Undecided, _) => None,
            (OtherTrees::NotLookedFor, Machine::Predicting(machine)) if !machine.drops_trees => {
                let mut scanned = Scanned::new(tokens());
                match self.run(&machine.program, text).build(&mut scanned) {
                    Ok(Some(Built { has_tie: false, .. })) => Some(false),
                    _ => self.has_several_trees(&scanned.tokens),
                }
            }
            (OtherTrees::Suspected | OtherTrees::NotLookedFor, _) => {
                self.has_several_trees(&tokens())
            }
        }
    }

    fn predict(
        &self,
        machine: &Predicting,
        text: &str,
        scan: &dyn Fn() -> Scanned,
    ) -> Result<Reading, Error> {
        let mut scanned = scan();
        if let Some(tape) = self.bisons_tree(machine, &scanned.tokens) {
            return Ok(Reading::of_sentence(tape, OtherTrees::NotLookedFor));
        }
        let by_earley = |scanned: &Scanned| {
            self.run_instead(machine, &scanned.tokens, self.options.trees.max(1))
                .map(|outcome| Reading::by_earley(outcome, scanned))
        };
        let run = self.run(&machine.program, text);
        let built = match run.build(&mut scanned) {
            Ok(Some(built)) => built,
            Ok(None) => match run.recover(text, scanned) {
                Ok((tape, faults)) if faults.is_empty() => Built {
                    tape,
                    has_tie: true,
                },
                Ok(recovered) => return Ok(Reading::recovered(recovered)),
                Err(TooLarge) => return by_earley(&scan()),
            },
            Err(TooLarge) => return by_earley(&scanned),
        };
        if !built.has_tie && !machine.drops_trees {
            return Ok(Reading::of_sentence(built.tape, OtherTrees::Absent));
        }
        if let Sentences::ByBison(_) = machine.sentences
            && let Ok(reading) = by_earley(&scan())
            && reading.faults.is_empty()
        {
            return Ok(reading);
        }
        let others = match self.engine {
            Engine::General => OtherTrees::Suspected,
            Engine::Ll1 | Engine::Rewritten => OtherTrees::Undecided,
        };
        Ok(Reading::of_sentence(built.tape, others))
    }

    fn bisons_tree(&self, machine: &Predicting, tokens: &[RawToken]) -> Option<Tape> {
        match &machine.sentences {
            Sentences::ByBison(Some(table)) => shift_reduce::tree(table, self.grammar, tokens),
            Sentences::ByBison(None) | Sentences::ByProgram => None,
        }
    }
}

impl Deterministic {
    pub(super) fn reading(&self, tape: Tape) -> Reading {
        let others = if self.drops_trees {
            OtherTrees::Undecided
        } else {
            OtherTrees::Absent
        };
        Reading::of_sentence(tape, others)
    }
}

impl Reading {
    fn of_sentence(tape: Tape, others: OtherTrees) -> Self {
        Self {
            tapes: vec![tape],
            faults: Vec::new(),
            others,
        }
    }

    pub(super) fn recovered((tape, faults): (Tape, Vec<Fault>)) -> Self {
        Self {
            tapes: vec![tape],
            faults,
            others: OtherTrees::Absent,
        }
    }

    fn by_earley(outcome: Outcome, scanned: &Scanned) -> Self {
        match outcome {
            Outcome::Accepted {
                trees,
                is_ambiguous,
            } => Self {
                tapes: trees,
                faults: Vec::new(),
                others: match is_ambiguous {
                    Some(true) => OtherTrees::Present,
                    Some(false) => OtherTrees::Absent,
                    None => OtherTrees::Undecided,
                },
            },
            Outcome::Rejected(fault) => {
                let tape = Tape::of_strays(&scanned.tokens[..scanned.tokens.len() - 1]);
                let fault = Fault::new(scanned, fault.found, fault.expected, fault.repair);
                Self::recovered((tape, vec![fault]))
            }
        }
    }
}
