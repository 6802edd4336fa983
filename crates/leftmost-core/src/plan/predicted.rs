//! The plan for any grammar: its rules with no left recursion, in the order in which they are tried. Where one token
//! does not settle a choice, the parser predicts.

use rustc_hash::FxHashSet;

use super::findings::Obstacle;
use super::logging::{Numbering, logging};
use super::model::{Choice, Function, Lookaheads, Plan, Step};
use super::placement::Placed;
use crate::analysis::{LeftRecursion, Sets, Shortest, has_cycle, has_several_empty_trees};
use crate::budget::Meter;
use crate::grammar::{Grammar, NonterminalId, Resolution, SymbolId, TerminalId};
use crate::limits;
use crate::rewrite::{
    Alternative, Change, Form, Instruction, Method, Purpose, Scheme, climbings_by_order, families,
};

use crate::runtime::stacks::{Derivable, FUNCTIONS, SYMBOL_BITS};
use crate::sorting::OrderByKey;

/// A rule is compared only with the rules shorter than this that it may extend.
const LONGEST_PREFIX: usize = 64;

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
    // Removing left recursion drops the derivations that go round a cycle, and keeps one of the empty word.
    let sets = Sets::new(&bnf);
    drops_trees |= has_cycle(&bnf, &sets) || has_several_empty_trees(&bnf, &sets);
    let Form {
        mut scheme,
        journal,
        ..
    } = Form::new(scheme).without_left_recursion(Method::LeftCorners, meter)?;
    drops_trees |= journal.drops_climbs;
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
    let numbering = Numbering::new(&scheme);
    if FUNCTIONS as usize + numbering.kept.len() >= 1 << SYMBOL_BITS {
        return Err(Obstacle::Exhausted);
    }
    Ok(plan_of(&scheme, &numbering, drops_trees))
}

/// Rewrites the operators. Gives whether that chose among trees which the grammar allows.
fn climb(grammar: &Grammar, scheme: &mut Scheme, meter: &mut Meter) -> Result<bool, Obstacle> {
    if grammar.resolution == Resolution::Order {
        climbings_by_order(grammar, scheme)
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

/// Sorts the alternatives into the order in which they are tried. A loop goes on unless it is lazy.
///
/// Where the written order does not count, inner rules take all they can. So `if c S` is tried before
/// `if c S else S`, which leaves an `else` to the nearest `if`, and an empty alternative is tried last.
fn put_in_order(grammar: &Grammar, scheme: &mut Scheme, id: NonterminalId) {
    let definition = &mut scheme[id];
    let is_empty = |alternative: &Alternative| alternative.symbols().next().is_none();
    if grammar.resolution != Resolution::Order {
        let right_sides = FxHashSet::from_iter(
            definition
                .alternatives
                .iter()
                .map(|it| Vec::from_iter(it.symbols())),
        );
        // The key is how many other alternatives it extends, among those that end with a nonterminal.
        definition.alternatives.order_by_key(|alternative| {
            let symbols = Vec::from_iter(alternative.symbols().take(LONGEST_PREFIX));
            let is_extended = |&length: &usize| {
                symbols[length - 1].nonterminal().is_some()
                    && right_sides.contains(&symbols[..length])
            };
            if symbols.is_empty() {
                usize::MAX
            } else {
                (1..symbols.len()).filter(is_extended).count()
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

fn plan_of(scheme: &Scheme, numbering: &Numbering, drops_trees: bool) -> Plan {
    let kept = &numbering.kept;
    let (placed, replay) = match building(scheme, numbering) {
        Some(placed) => (placed, None),
        None => {
            let (placed, replay) = logging(scheme, None);
            (placed, Some(replay))
        }
    };
    let bnf = scheme.bnf();
    let (sets, shortest) = (Sets::new(&bnf), Shortest::new(&bnf));
    let function = |placed: Placed| Function {
        origin: scheme[placed.state].origin,
        purpose: scheme[placed.state].purpose,
        parameters: placed.parameters,
        alternatives: placed.alternatives,
        choice: Choice::default(),
        shortest: shortest.alternative(&bnf, placed.state).unwrap_or(0),
    };
    let functions = placed.into_iter().map(function).collect();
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

/// Functions that build the tree as they read, or `None` if some alternative cannot.
fn building(scheme: &Scheme, numbering: &Numbering) -> Option<Vec<Placed>> {
    let mut functions = Vec::new();
    for &id in &numbering.kept {
        let mut alternatives = Vec::new();
        for alternative in &scheme[id].alternatives {
            alternatives.push(building_steps(scheme, id, alternative, &numbering.numbers)?);
        }
        functions.push(Placed {
            state: id,
            parameters: usize::from(scheme[id].inherits),
            alternatives,
        });
    }
    Some(functions)
}

/// The steps that read an alternative and build its nodes. A parser can only build a node over the last trees that
/// it has read, so this is `None` if the alternative wraps a forest that is not the top one.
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
    fits_a_ladder(&steps, scheme[own].inherits).then_some(steps)
}

/// Whether all the checkpoints are at one token, as `runtime/ladder.rs` needs: either one is inherited, or they are made
/// before the first symbol. Only the last step may hand one on.
fn fits_a_ladder(steps: &[Step], inherits: bool) -> bool {
    let mut may_make = !inherits;
    steps.iter().enumerate().all(|(index, step)| match step {
        Step::Checkpoint(_) => may_make,
        Step::Node { .. } => true,
        Step::Call { checkpoints, .. } if !checkpoints.is_empty() => index + 1 == steps.len(),
        _ => {
            may_make = false;
            true
        }
    })
}
