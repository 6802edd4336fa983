//! The plan for any grammar: its rules with no left recursion, in the order in which they are tried. Where one token
//! does not settle a choice, the parser predicts.

use super::findings::Obstacle;
use super::logging::replay_steps;
use super::model::{Choice, Function, Lookaheads, Plan, Step};
use crate::analysis::{LeftRecursion, Sets, Shortest, has_cycle};
use crate::budget::Meter;
use crate::grammar::{Grammar, NonterminalId, Resolution, SymbolId, TerminalId};
use crate::limits;
use crate::rewrite::{
    Alternative, Change, Climbing, Form, Instruction, Method, Purpose, Scheme, families,
};
use crate::runtime::replay::{self, Outcome, Replay};
use crate::runtime::stacks::{Derivable, FUNCTIONS, SYMBOL_BITS};
use crate::sorting::OrderByKey;

pub(crate) fn predicted_plan(grammar: &Grammar, meter: &mut Meter) -> Result<Plan, Obstacle> {
    let mut scheme = Scheme::with_tree(grammar);
    meter.grant((200 * scheme.size()).min(limits::PLANNING_STEPS) + limits::PREDICTION_STEPS);
    let mut drops_trees = climb(grammar, &mut scheme, meter)?;
    scheme.reduce();
    if scheme[scheme.start].alternatives.is_empty() {
        return Err(Obstacle::NoSentence);
    }
    let bnf = scheme.bnf();
    if Shortest::new(&bnf).largest_empty_tree() > limits::EMPTY_TREE_NODES {
        return Err(Obstacle::HugeEmptyTree);
    }
    // Removing left recursion drops the derivations that go round a cycle.
    drops_trees |= has_cycle(&bnf, &Sets::new(&bnf));
    let Form {
        mut scheme,
        journal,
        ..
    } = Form::new(scheme).without_left_recursion(Method::LeftCorners, meter)?;
    drops_trees |= journal.steps.iter().any(|step| {
        matches!(
            step.change,
            Change::RepeatedLoop | Change::SplitEmpty | Change::NonEmpty(_)
        )
    });
    if loops_at_end(&scheme) {
        return Err(Obstacle::InnerEndMarker);
    }
    for id in scheme.nonterminals() {
        put_in_order(grammar, &mut scheme, id);
    }
    let mut kept = Vec::from_iter(
        scheme
            .nonterminals()
            .filter(|&id| !scheme[id].alternatives.is_empty()),
    );
    kept.order_by_key(|&id| id != scheme.start);
    if (FUNCTIONS as usize + kept.len()) >> SYMBOL_BITS != 0 {
        return Err(Obstacle::Exhausted);
    }
    Ok(plan_of(&scheme, &kept, drops_trees))
}

/// Rewrites the operators. Gives whether that chose among trees which the grammar allows.
fn climb(grammar: &Grammar, scheme: &mut Scheme, meter: &mut Meter) -> Result<bool, Obstacle> {
    if grammar.resolution == Resolution::Order {
        let climbings = Vec::from_iter(
            scheme
                .nonterminals()
                .filter_map(|id| Climbing::by_order(grammar, scheme, id)),
        );
        climbings
            .iter()
            .try_for_each(|climbing| climbing.apply(scheme, meter))?;
        return Ok(false);
    }
    scheme.reduce();
    let families = families(grammar, scheme);
    for family in &families {
        match family.climbing() {
            Some(climbing) => climbing.apply(scheme, meter)?,
            None => family.spell_out(scheme, meter)?,
        }
    }
    Ok(families.iter().any(|family| !family.is_binding))
}

/// Whether a rule could go round for ever on the end of the input, which is never used up.
fn loops_at_end(scheme: &Scheme) -> bool {
    let mut without_ends = scheme.clone();
    for alternative in without_ends
        .definitions
        .iter_mut()
        .flat_map(|definition| &mut definition.alternatives)
    {
        alternative
            .items
            .retain(|item| item.symbol() != Some(SymbolId::Terminal(TerminalId::END)));
    }
    let bnf = without_ends.bnf();
    LeftRecursion::new(&bnf, &Sets::new(&bnf))
        .nonterminals()
        .next()
        .is_some()
}

/// A loop goes on unless it is lazy. Where the written order does not count, inner rules take all they can: a rule
/// comes before one that only adds to it, so that an `else` is left to the nearest `if`.
fn put_in_order(grammar: &Grammar, scheme: &mut Scheme, id: NonterminalId) {
    let definition = &mut scheme[id];
    let is_empty = |alternative: &Alternative| alternative.symbols().next().is_none();
    if grammar.resolution != Resolution::Order {
        let all = rustc_hash::FxHashSet::from_iter(
            definition
                .alternatives
                .iter()
                .map(|it| Vec::from_iter(it.symbols())),
        );
        let is_own = |symbol: &SymbolId| symbol.nonterminal().is_some();
        definition.alternatives.order_by_key(|alternative| {
            let symbols = Vec::from_iter(alternative.symbols());
            let shorter = (1..symbols.len().min(64))
                .filter(|&length| is_own(&symbols[length - 1]) && all.contains(&symbols[..length]));
            if symbols.is_empty() {
                64
            } else {
                shorter.count() as u8
            }
        });
    } else if definition.purpose == Purpose::Tail {
        definition.alternatives.order_by_key(is_empty);
    } else if grammar[definition.origin]
        .helper
        .as_ref()
        .is_some_and(|helper| helper.element.is_lazy)
    {
        definition
            .alternatives
            .order_by_key(|alternative| !is_empty(alternative));
    }
}

/// `kept` are the nonterminals that become functions, the start first.
fn plan_of(scheme: &Scheme, kept: &[NonterminalId], drops_trees: bool) -> Plan {
    let mut numbers = vec![0; scheme.definitions.len()];
    kept.iter()
        .enumerate()
        .for_each(|(number, id)| numbers[id.index()] = number);
    let building = |&id: &NonterminalId| {
        scheme[id]
            .alternatives
            .iter()
            .map(|it| building_steps(scheme, id, it, &numbers))
            .collect()
    };
    let (steps, replay) = match kept
        .iter()
        .map(building)
        .collect::<Option<Vec<Vec<Vec<Step>>>>>()
    {
        Some(steps) => (steps, None),
        None => logging_steps(scheme, kept, &numbers),
    };
    let bnf = scheme.bnf();
    let (sets, shortest) = (Sets::new(&bnf), Shortest::new(&bnf));
    let function = |(&id, alternatives): (&NonterminalId, Vec<Vec<Step>>)| Function {
        origin: scheme[id].origin,
        purpose: scheme[id].purpose,
        parameters: usize::from(scheme[id].inherits && replay.is_none()),
        alternatives,
        choice: Choice::default(),
        shortest: shortest
            .rule(id)
            .map_or(0, |rule| rule.index() - bnf.alternatives(id)[0].index()),
    };
    let functions = kept.iter().zip(steps).map(function).collect();
    let derivable = |&id: &NonterminalId| Derivable {
        length: shortest
            .length(id)
            .map_or(u32::MAX, |length| length.min(1 << 24) as u32),
        is_nullable: sets.nullable(id),
    };
    let lookaheads = Lookaheads {
        predict: kept
            .iter()
            .map(|&id| {
                bnf.alternatives(id)
                    .iter()
                    .map(|&rule| sets.predict(&bnf[rule]))
                    .collect()
            })
            .collect(),
        follow: kept.iter().map(|&id| sets.follow(id).clone()).collect(),
        derivable: kept.iter().map(derivable).collect(),
        drops_trees,
    };
    Plan {
        functions,
        replay,
        lookaheads: Some(lookaheads),
    }
}

/// The steps that read an alternative and build its nodes, unless one is due under another that is begun.
fn building_steps(
    scheme: &Scheme,
    own: NonterminalId,
    alternative: &Alternative,
    numbers: &[usize],
) -> Option<Vec<Step>> {
    // The checkpoint at which each open forest starts.
    let mut starts = Vec::from_iter(scheme[own].inherits.then_some(0));
    let (mut steps, mut count) = (Vec::new(), starts.len());
    for &item in &alternative.items {
        let under = |depth: u32| starts.len().checked_sub(depth as usize);
        match item {
            Instruction::Symbol(SymbolId::Terminal(terminal)) => {
                steps.push(Step::reading(terminal))
            }
            Instruction::Symbol(SymbolId::Nonterminal(called)) => {
                let checkpoints = if scheme[called].inherits {
                    vec![*starts.last()?]
                } else {
                    Vec::new()
                };
                steps.push(Step::Call {
                    function: numbers[called.index()],
                    checkpoints,
                });
            }
            Instruction::Open(0) => {
                if !matches!(steps.last(), Some(Step::Checkpoint(_))) {
                    steps.push(Step::Checkpoint(count));
                    count += 1;
                }
                starts.push(count - 1);
            }
            Instruction::Open(depth) => starts.insert(under(depth)?, starts[under(depth)?]),
            Instruction::Join(depth) => _ = starts.remove(under(depth + 1)?),
            Instruction::Wrap(rule, 0) => steps.push(Step::Node {
                rule,
                checkpoint: *starts.last()?,
            }),
            Instruction::Wrap(..) => return None,
        }
    }
    Some(steps)
}

/// Steps that only log each alternative, and the tables that make a tree of the log.
fn logging_steps(
    scheme: &Scheme,
    kept: &[NonterminalId],
    numbers: &[usize],
) -> (Vec<Vec<Vec<Step>>>, Option<Replay>) {
    let (steps, addresses) = replay_steps(scheme);
    let mut expansions = Vec::new();
    let read = |symbol| match symbol {
        SymbolId::Terminal(terminal) => Step::reading(terminal),
        SymbolId::Nonterminal(called) => Step::Call {
            function: numbers[called.index()],
            checkpoints: Vec::new(),
        },
    };
    let mut log = |(alternative, &address): (&Alternative, &u32)| {
        expansions.push(address);
        [Step::Log(expansions.len() as u32 - 1)]
            .into_iter()
            .chain(alternative.symbols().map(read))
            .collect()
    };
    let functions = kept
        .iter()
        .map(|&id| {
            scheme[id]
                .alternatives
                .iter()
                .zip(&addresses[id.index()])
                .map(&mut log)
                .collect()
        })
        .collect();
    let each = 0..expansions.len() as u32;
    let replay = Replay {
        choices: each
            .clone()
            .map(|outcomes| replay::Choice {
                outcomes,
                asks: false,
                tells: false,
            })
            .collect(),
        outcomes: each
            .map(|first| Outcome {
                remainder: 0,
                expansions: (first, first + 1),
            })
            .collect(),
        expansions: expansions.into(),
        steps: steps.into(),
    };
    (functions, Some(replay))
}
