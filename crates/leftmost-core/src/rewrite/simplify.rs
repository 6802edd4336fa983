//! The textbook's simplifications: removal of ε-rules and of unit rules, and inlining.
//! They work on a scheme without tree ops.

use rustc_hash::FxHashSet;

use super::journal::{Change, Journal};
use super::scheme::{Alternative, Instruction, Purpose, Scheme, Scope};
use crate::analysis::Nullable;
use crate::budget::{Exhausted, Meter};
use crate::grammar::{NonterminalId, SymbolId};

/// If the empty sentence is in the language, a start symbol that no rule uses keeps the one ε-rule.
pub(super) fn remove_empty_rules(
    scheme: &mut Scheme,
    scope: Scope,
    journal: &mut Journal,
    meter: &mut Meter,
) -> Result<(), Exhausted> {
    let nullable = Nullable::new(&scheme.bnf());
    let before = scheme.clone();
    for id in scheme.nonterminals() {
        let or_nothing = |used: NonterminalId| {
            (scope.has(used) && nullable.contains(used))
                .then(|| vec![vec![Instruction::call(used)].into(), Alternative::default()])
        };
        let mut alternatives = replaced(&scheme[id].alternatives, or_nothing, meter)?;
        alternatives.retain(|alternative| {
            !(scope.has(id) && alternative.items.is_empty())
                && alternative.items != [Instruction::call(id)]
        });
        scheme[id].alternatives = alternatives;
    }
    scheme.drop_undefined();
    let start = scheme.start;
    if scope.has(start) && nullable.contains(start) {
        if is_used(scheme, start) {
            scheme.start = scheme.add(start, Purpose::Rest);
            scheme.definitions[scheme.start.index()]
                .alternatives
                .push(vec![Instruction::call(start)].into());
            journal.record(Change::NewStart, scheme.start, &[scheme.start], scheme);
        }
        scheme.definitions[scheme.start.index()]
            .alternatives
            .push(Alternative::default());
    }
    journal.record_everywhere(&Change::EmptyRules, &before, scheme);
    Ok(())
}

pub(super) fn remove_unit_rules(
    scheme: &mut Scheme,
    scope: Scope,
    journal: &mut Journal,
    meter: &mut Meter,
) -> Result<(), Exhausted> {
    let before = scheme.clone();
    for id in scheme.nonterminals().filter(|&id| scope.has(id)) {
        let mut seen =
            FxHashSet::from_iter([&[Instruction::call(id)][..]].map(<[Instruction]>::to_vec));
        let mut pending: Vec<&Alternative> = before[id].alternatives.iter().rev().collect();
        scheme[id].alternatives.clear();
        while let Some(alternative) = pending.pop() {
            meter.spend(4 + alternative.items.len())?;
            match alternative.items[..] {
                _ if !seen.insert(alternative.items.clone()) => {}
                [Instruction::Symbol(SymbolId::Nonterminal(unit))] => {
                    pending.extend(before[unit].alternatives.iter().rev())
                }
                _ => scheme[id].alternatives.push(alternative.clone()),
            }
        }
    }
    scheme.drop_undefined();
    journal.record_everywhere(&Change::UnitRules, &before, scheme);
    Ok(())
}

/// Replaces `inlined` in the rules of the other nonterminals, and drops it if none uses it any more.
pub(super) fn inline(
    scheme: &mut Scheme,
    inlined: NonterminalId,
    journal: &mut Journal,
    meter: &mut Meter,
) -> Result<(), Exhausted> {
    let before = scheme.clone();
    for id in scheme.nonterminals().filter(|&id| id != inlined) {
        if before[id]
            .alternatives
            .iter()
            .any(|alternative| alternative.items.contains(&Instruction::call(inlined)))
        {
            let by = |used| (used == inlined).then(|| before[inlined].alternatives.clone());
            scheme[id].alternatives = replaced(&before[id].alternatives, by, meter)?;
        }
    }
    journal.record_everywhere(&Change::Inline(inlined), &before, scheme);
    if inlined != scheme.start && !is_used(scheme, inlined) {
        scheme[inlined].alternatives.clear();
        journal.record(Change::Unreachable, inlined, &[inlined], scheme);
    }
    Ok(())
}

/// Every way of replacing each nonterminal by one of the alternatives that `by` gives for it, once each.
fn replaced(
    alternatives: &[Alternative],
    by: impl Fn(NonterminalId) -> Option<Vec<Alternative>>,
    meter: &mut Meter,
) -> Result<Vec<Alternative>, Exhausted> {
    let mut all = Vec::new();
    for alternative in alternatives {
        let mut variants: Vec<Vec<Instruction>> = vec![Vec::new()];
        for &item in &alternative.items {
            meter.spend(variants.len())?;
            let Some(choices) = item.symbol().and_then(SymbolId::nonterminal).and_then(&by) else {
                variants.iter_mut().for_each(|variant| variant.push(item));
                continue;
            };
            let mut longer = Vec::new();
            for (variant, choice) in variants
                .iter()
                .flat_map(|variant| choices.iter().map(move |choice| (variant, choice)))
            {
                meter.spend(8 + variant.len() + choice.items.len())?;
                longer.push([&variant[..], &choice.items].concat());
            }
            variants = distinct(longer);
        }
        all.extend(variants);
    }
    Ok(distinct(all).into_iter().map(Alternative::from).collect())
}

fn distinct(mut sequences: Vec<Vec<Instruction>>) -> Vec<Vec<Instruction>> {
    let mut seen = FxHashSet::default();
    sequences.retain(|items| seen.insert(items.clone()));
    sequences
}

fn is_used(scheme: &Scheme, nonterminal: NonterminalId) -> bool {
    let mut alternatives = scheme
        .definitions
        .iter()
        .flat_map(|definition| &definition.alternatives);
    alternatives.any(|alternative| alternative.items.contains(&Instruction::call(nonterminal)))
}
