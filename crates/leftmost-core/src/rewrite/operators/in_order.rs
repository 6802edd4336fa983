//! Precedence climbing as rules whose order counts, as ANTLR rewrites a left-recursive rule.
//!
//! With `*` above `+`, `E → E * E | E + E | n` becomes
//!
//! ```text
//! E  → E * E* | E + E+ | P        P → n
//! E+ → E+ * E* | P                the right operand of `+`
//! E* → P                          the right operand of `*`
//! ```
//!
//! This is still ambiguous, as `E` can take the `*` that `E+` could. But a parser that goes on with an inner loop
//! whenever a sentence allows it builds the right tree, and no sentence is lost where an operator has another role.

use super::strength::{Strength, goes_on};
use crate::budget::{Exhausted, Meter};
use crate::grammar::NonterminalId;
use crate::rewrite::scheme::{Alternative, Instruction, Purpose, Scheme};

/// The alternatives of a nonterminal, in the order in which they are tried.
pub(crate) struct Climbing {
    pub(super) nonterminal: NonterminalId,
    pub(super) alternatives: Vec<Ranked>,
}

/// An alternative, with the strength of its left operand and of its right one, if it has them.
pub(super) struct Ranked {
    pub(super) alternative: Alternative,
    pub(super) left: Option<Strength>,
    pub(super) right: Option<Strength>,
}

impl Climbing {
    pub(crate) fn apply(&self, scheme: &mut Scheme, meter: &mut Meter) -> Result<(), Exhausted> {
        let whole = self.nonterminal;
        let primary = scheme.add(whole, Purpose::Primary);
        let mut operands: Vec<(Option<Strength>, NonterminalId)> = vec![(None, whole)];
        for &Ranked { right, .. } in &self.alternatives {
            meter.spend(operands.len())?;
            if operands.iter().all(|(known, _)| *known != right) {
                operands.push((right, scheme.add(whole, Purpose::Operand)));
            }
        }
        let with_operands =
            |alternative: &Alternative, left: Option<NonterminalId>, right: Option<Strength>| {
                let right = operands
                    .iter()
                    .find(|(known, _)| known.is_some() && *known == right);
                alternative.with_ends(left, right.map(|(_, operand)| *operand))
            };
        let starters = self.alternatives.iter().filter(|it| it.left.is_none());
        scheme[primary].alternatives = starters
            .map(|it| with_operands(&it.alternative, None, it.right))
            .collect();
        for &(before, operand) in &operands {
            let mut alternatives = Vec::new();
            for Ranked {
                alternative,
                left,
                right,
            } in &self.alternatives
            {
                meter.spend(alternative.items.len() + operands.len())?;
                if left
                    .is_some_and(|left| before.is_none_or(|rule| goes_on(rule, left) == Some(true)))
                {
                    alternatives.push(with_operands(alternative, Some(operand), *right));
                }
            }
            alternatives.push(vec![Instruction::call(primary)].into());
            scheme[operand].alternatives = alternatives;
        }
        Ok(())
    }
}
