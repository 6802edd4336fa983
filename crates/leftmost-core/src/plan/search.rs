//! Searches for a deterministic plan, or finds why there is none.
//!
//! Operators become precedence climbing, left recursion is removed, conflicts are merged away, and
//! what is left is decided by looking further ahead. Tree ops carried through all of this make the
//! parser build the tree of the grammar as written.

use super::choices::{Choices, Undecided, decide};
use super::drift::drift;
use super::findings::{Findings, Obstacle, starved_by};
use super::greed::greedy;
use super::logging::logging;
use super::model::{Function, Plan};
use super::placement::{Placed, Unplaced, place};
use crate::analysis::{Sets, Shortest, has_cycle, has_several_empty_trees, is_ll1};
use crate::budget::{Budget, Meter};
use crate::grammar::{Grammar, NonterminalId, SymbolId, TerminalId};
use crate::limits;
use crate::rewrite::{Change, Family, Form, Greedy, Merged, Merger, Method, Scheme, families};
use crate::runtime::replay::Replay;
use crate::sorting::OrderByKey;

/// How many nonterminals may be left to lookahead so that nodes can be built while reading.
const LATE_RETRIES: usize = 4;

/// A plan, and what was decided on the author's behalf to get it.
#[derive(Clone, Debug)]
pub(crate) struct Planned {
    pub(crate) plan: Plan,
    pub(crate) findings: Findings,
}

pub(super) fn deterministic_plan(grammar: &Grammar, budget: &Budget) -> Result<Planned, Obstacle> {
    let mut meter = budget.meter();
    let mut scheme = Scheme::with_tree(grammar);
    scheme.reduce();
    if scheme[scheme.start].alternatives.is_empty() {
        return Err(Obstacle::NoSentence);
    }
    let bnf = scheme.bnf();
    // A deterministic parser walks the whole of such a tree, even when it builds none.
    if Shortest::new(&bnf).largest_empty_tree() > limits::EMPTY_TREE_NODES {
        return Err(Obstacle::HugeEmptyTree);
    }
    let sets = Sets::new(&bnf);
    let is_ll1 = is_ll1(&bnf, &sets);
    meter.grant(if is_ll1 {
        usize::MAX
    } else {
        (200 * scheme.size()).min(limits::PLANNING_STEPS)
    });
    if !scheme.drop_end_markers() && !is_ll1 {
        return Err(Obstacle::InnerEndMarker);
    }
    let planner = Planner {
        grammar,
        greedy: greedy(grammar),
        is_ll1,
        proof_steps: budget.steps() / limits::DRIFT_PARTS,
    };
    let families = if is_ll1 {
        Vec::new()
    } else {
        families(grammar, &scheme)
    };
    let attempts = attempts(Form::new(scheme), families, is_ll1);
    let mut obstacle = None;
    for (left, Attempt { mut form, climbed }) in (1..=attempts.len() as u64).rev().zip(attempts) {
        let levelled = std::mem::take(&mut form.levelled);
        let tightened = form.tightened.map(|operand| grammar.written_head(operand));
        match meter.share(left, |meter| {
            planner.with_operators(form.scheme, &climbed, meter)
        }) {
            Ok(mut planned) => {
                planned.findings.families.extend(levelled);
                planned.findings.ambiguous = planned.findings.ambiguous.or(tightened);
                planned.findings.may_drop_trees |=
                    !is_ll1 && (has_cycle(&bnf, &sets) || has_several_empty_trees(&bnf, &sets));
                planned.findings.starved = starved_by(grammar, &planned.findings.unproved);
                return Ok(planned);
            }
            Err(found) => obstacle = obstacle.or(Some(found)),
        }
    }
    Err(obstacle.unwrap_or(Obstacle::Exhausted))
}

/// A form of the grammar, and the operators in it that precedence climbing is to parse.
struct Attempt {
    form: Form,
    climbed: Vec<Family>,
}

/// First every operator climbs. Then those with no declaration are treated as `fix` treats them.
fn attempts(start: Form, families: Vec<Family>, is_ll1: bool) -> Vec<Attempt> {
    let (declared, guessed): (Vec<_>, Vec<_>) = families
        .iter()
        .cloned()
        .partition(|family| family.is_binding);
    let has_guessed = !guessed.is_empty();
    let variants = if is_ll1 {
        Vec::new()
    } else {
        start.clone().variants(guessed)
    };
    let mut attempts = vec![Attempt {
        form: start,
        climbed: families,
    }];
    for form in variants {
        // With nothing guessed, the grammar as it is was the first attempt.
        let is_wanted = if form.tightened.is_some() {
            declared.is_empty()
        } else {
            has_guessed
        };
        if is_wanted {
            attempts.push(Attempt {
                form,
                climbed: declared.clone(),
            });
        }
    }
    attempts
}

struct Planner<'a> {
    grammar: &'a Grammar,
    greedy: Greedy,
    is_ll1: bool,
    /// For each proof that merging would fail. They are not taken from the steps of the search.
    proof_steps: u64,
}

impl Planner<'_> {
    fn with_operators(
        &self,
        mut scheme: Scheme,
        families: &[Family],
        meter: &mut Meter,
    ) -> Result<Planned, Obstacle> {
        if families.is_empty() {
            return self.plan(scheme, meter);
        }
        let mut eager = Vec::new();
        for family in families {
            eager.push(
                family
                    .climb(&mut scheme, meter)?
                    .ok_or(Obstacle::Operator(family.nonterminal, None))?,
            );
        }
        scheme.reduce();
        let sets = Sets::new(&scheme.bnf());
        let mut unproved = Vec::new();
        for (family, eager) in families.iter().zip(eager) {
            if sets.nullable(family.nonterminal)
                || family
                    .operators
                    .iter()
                    .any(|operator| operator.can_vanish(&sets))
            {
                return Err(Obstacle::Operator(family.nonterminal, None));
            }
            for terminal in eager.intersection(sets.follow(family.nonterminal)).iter() {
                if !self.greedy.terminals.contains(terminal) {
                    return Err(Obstacle::Operator(family.nonterminal, Some(terminal)));
                }
                unproved.push(terminal);
            }
        }
        let mut planned = self.plan(scheme, meter)?;
        planned.findings.families = families.to_vec();
        planned.findings.unproved.extend(unproved);
        planned.findings.unproved.sort_unstable();
        planned.findings.unproved.dedup();
        Ok(planned)
    }

    /// Substitution leaves a member of a left-recursive group at the front of another, where a greedy
    /// terminal would starve what follows it. It is tried only when nothing is greedy.
    fn plan(&self, scheme: Scheme, meter: &mut Meter) -> Result<Planned, Obstacle> {
        let start = Form::new(scheme);
        let form = start.without_left_recursion(Method::LeftCorners, meter)?;
        let has_second = form.had_indirect_recursion() && self.greedy.terminals.is_empty();
        let Form {
            scheme: base,
            journal,
            ..
        } = form;
        let mut outcome = meter.share(1 + u64::from(has_second), |meter| {
            self.determinise(&base, meter)
        });
        if outcome.is_err() && has_second {
            let second = start
                .without_left_recursion(Method::Substitution, meter)
                .map_err(Obstacle::from);
            outcome = second
                .and_then(|form| self.determinise(&form.scheme, meter))
                .or(outcome);
        }
        let cycle = journal
            .steps
            .iter()
            .find(|step| matches!(step.change, Change::Cycle | Change::RepeatedLoop))
            .map(|step| base[step.subject].origin);
        let mut planned = outcome?;
        planned.findings.may_drop_trees = journal.drops_climbs;
        planned.findings.ambiguous = planned
            .findings
            .ambiguous
            .or(cycle.map(|id| self.grammar.written_head(id)));
        Ok(planned)
    }

    fn determinise(&self, base: &Scheme, meter: &mut Meter) -> Result<Planned, Obstacle> {
        if !self.is_ll1
            && let Some(drift) = drift(base, &self.greedy.terminals, self.proof_steps)
        {
            return Err(Obstacle::Conflict {
                nonterminal: self.grammar.written_head(drift.nonterminal),
                terminal: drift.terminal,
                could_stop: drift.could_stop,
            });
        }
        let mut merger = Merger::new(base, &self.greedy);
        let mut first = meter.share(2, |meter| self.merged(&mut merger, meter));
        if first.is_err() {
            // Lookahead alone may do where merging does not.
            let ran_short = merger.ran_short;
            base.nonterminals()
                .for_each(|root| _ = merger.give_up(root));
            first = self.merged(&mut merger, meter).or(if ran_short {
                Err(Obstacle::Exhausted)
            } else {
                first
            });
        }
        let first = first?;
        // Where a node is late, that nonterminal is left to lookahead and the grammar is merged again. If that does
        // not help, the first merge is kept and its choices are logged.
        let mut later = None;
        for _ in 0..LATE_RETRIES {
            let (merged, choices) = later.as_ref().unwrap_or(&first);
            let late = match meter.share(2, |meter| place(base, merged, meter)) {
                Ok(functions) => return Ok(self.finish(merged, choices, functions, None)),
                Err(Unplaced::Late(state)) => merged.states[state.index()].root,
                Err(Unplaced::Exhausted) => break,
            };
            later = merger
                .give_up(late)
                .then(|| self.merged(&mut merger, meter).ok())
                .flatten();
            if later.is_none() {
                break;
            }
        }
        let (merged, choices) = &first;
        let (functions, replay) = logging(base, Some(merged));
        let logging = self.finish(merged, choices, functions, Some(replay));
        // With one tree for each input, any plan builds the same.
        let is_unambiguous =
            self.greedy.terminals.is_empty() && logging.findings.ambiguous.is_none();
        let whole = is_unambiguous.then(|| meter.share(4, |meter| self.keeping_whole(base, meter)));
        Ok(whole.flatten().unwrap_or(logging))
    }

    /// A node is often late only because its end was merged with what follows it, as in `"<" a ">" content "<" "/"`.
    /// This plan leaves such ends to lookahead, and so may build its nodes as it reads.
    fn keeping_whole(&self, base: &Scheme, meter: &mut Meter) -> Option<Planned> {
        let mut merger = Merger::new(base, &self.greedy).keeping_whole();
        let (merged, choices) = self.merged(&mut merger, meter).ok()?;
        let functions = place(base, &merged, meter).ok()?;
        Some(self.finish(&merged, &choices, functions, None))
    }

    fn merged(
        &self,
        merger: &mut Merger,
        meter: &mut Meter,
    ) -> Result<(Merged, Choices), Obstacle> {
        let merged = merger.merge(meter)?;
        match decide(&merged.scheme, &self.greedy.terminals, meter) {
            Ok(choices) => Ok((merged, choices)),
            Err(Undecided::Conflict {
                state,
                terminal,
                could_stop,
            }) => Err(Obstacle::Conflict {
                nonterminal: self.grammar.written_head(merged.scheme[state].origin),
                terminal,
                could_stop,
            }),
            Err(Undecided::Exhausted) => Err(Obstacle::Exhausted),
        }
    }

    fn finish(
        &self,
        merged: &Merged,
        choices: &Choices,
        placed: Vec<Placed>,
        replay: Option<Replay>,
    ) -> Planned {
        let scheme = &merged.scheme;
        let bnf = scheme.bnf();
        let shortest = Shortest::new(&bnf);
        let function = |Placed {
                            state,
                            parameters,
                            alternatives,
                        }| Function {
            origin: scheme[state].origin,
            purpose: scheme[state].purpose,
            parameters,
            alternatives,
            choice: choices.choices[state.index()].clone(),
            shortest: shortest.alternative(&bnf, state).unwrap_or(0),
        };
        // If a terminal only ever starts this nonterminal, then an inner one that takes it and an outer
        // one that stays empty derive the same text as the other way round.
        let is_harmless = |state: NonterminalId, terminal: TerminalId| {
            bnf.rules().all(|(_, rule)| {
                !rule.rhs[usize::from(rule.lhs == state).min(rule.rhs.len())..]
                    .contains(&SymbolId::Terminal(terminal))
            })
        };
        let mut cells = choices.greedy_cells.clone();
        cells.order_by_key(|&(_, terminal)| terminal);
        let unproved = cells
            .chunk_by(|left, right| left.1 == right.1)
            .filter(|cells| cells.len() > 1 || !is_harmless(cells[0].0, cells[0].1));
        let drops = |state: &NonterminalId| {
            merged.states[state.index()]
                .changes
                .contains(&Change::Duplicate)
        };
        let plan = Plan {
            functions: placed.into_iter().map(function).collect(),
            lookaheads: None,
            replay,
        };
        let findings = Findings {
            lookahead: plan.lookahead(),
            is_ll1: self.is_ll1,
            families: Vec::new(),
            starved: Vec::new(),
            may_drop_trees: false,
            ambiguous: scheme
                .nonterminals()
                .find(drops)
                .map(|state| self.grammar.written_head(scheme[state].origin)),
            unproved: unproved.map(|cells| cells[0].1).collect(),
        };
        Planned { plan, findings }
    }
}
