//! The record of a rewrite: what each step did, and the rules that it left.
//!
//! Applying the results of the steps in order to the first grammar gives the last.

use super::scheme::{Reduced, RightSides, Scheme};
use crate::grammar::{NonterminalId, SymbolId, TerminalId};

/// The steps so far.
#[derive(Clone, Debug, Default)]
pub(crate) struct Journal {
    pub(crate) steps: Vec<Step>,
    /// Two chains of rules led from one left-recursive nonterminal to another with no text read, and one was kept.
    pub(crate) drops_climbs: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub(crate) change: Change,
    pub(crate) subject: NonterminalId,
    /// The nonterminals that it changed, made or removed, with their alternatives just afterwards.
    /// It is empty for a step that is made together with the one before.
    pub(crate) result: Vec<(NonterminalId, RightSides)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Change {
    Unproductive,
    Unreachable,
    /// Alternatives by which the subject derives itself were dropped.
    Cycle,
    /// The empty sentence was split off, to bring hidden left recursion to the front.
    SplitEmpty,
    /// This new nonterminal derives what the subject does, but for the empty sentence.
    NonEmpty(NonterminalId),
    /// These nonterminals were replaced at the front, to make indirect left recursion immediate.
    Substitute(Vec<NonterminalId>),
    LeftRecursion,
    /// The left recursion among these nonterminals was removed all at once.
    LeftCorners(Vec<NonterminalId>),
    Factor(Vec<SymbolId>),
    /// An alternative that adds no sentence was dropped.
    Duplicate,
    /// These nonterminals were replaced at the front, as alternatives clash on the terminal, or
    /// because several can be empty.
    Expose(Vec<NonterminalId>, Option<TerminalId>),
    /// The nonterminal was merged with what follows it, as the terminal could belong to either.
    Absorb(NonterminalId, TerminalId),
    /// An ending that alternatives share was taken out of them.
    Suffix(Vec<SymbolId>),
    /// Ambiguous operators were put in levels.
    Operators,
    /// An alternative that ended with this whole expression now ends with the subject.
    Tighten(NonterminalId),
    /// A loop was dropped after a symbol that already ends with it.
    RepeatedLoop,
    EmptyRules,
    UnitRules,
    Inline(NonterminalId),
    /// The subject is a new start symbol, which no rule uses.
    NewStart,
    /// The end marker was left out of the rules of the start symbol.
    EndMarker,
    /// This new nonterminal was made for the end of an alternative, to be rewritten by itself.
    Name(NonterminalId),
    /// This nonterminal already stood for these sequences, and took their place.
    Reuse(NonterminalId, RightSides),
    /// The subject had one alternative, which took its place.
    OnlyRule,
    /// The subject had the same rules as this nonterminal, which took its place.
    Twin(NonterminalId),
    /// The subject derives only this terminal, repeated: any of these numbers of times, plus any
    /// multiple of the period.
    Periodic {
        terminal: TerminalId,
        offsets: Vec<usize>,
        period: usize,
    },
    /// Terminals were given nonterminals of their own.
    WrapTerminals,
    /// Long right sides were cut into pairs.
    Pairs,
    /// These nonterminals were replaced at the front, to bring a terminal there.
    TerminalFirst(Vec<NonterminalId>),
}

impl Step {
    pub(crate) fn is_reduction(&self) -> bool {
        matches!(self.change, Change::Unproductive | Change::Unreachable)
    }
}

impl Journal {
    /// Records a step that left `changed` as they now are in `scheme`.
    pub(crate) fn record(
        &mut self,
        change: Change,
        subject: NonterminalId,
        changed: &[NonterminalId],
        scheme: &Scheme,
    ) {
        self.record_rules(change, subject, rules_of(changed, scheme));
    }

    /// Records a step that left these rules.
    pub(crate) fn record_rules(
        &mut self,
        change: Change,
        subject: NonterminalId,
        result: Vec<(NonterminalId, RightSides)>,
    ) {
        self.steps.push(Step {
            change,
            subject,
            result,
        });
    }

    /// Records steps that are made together, and that left `changed` as they now are in `scheme`.
    pub(crate) fn record_together(
        &mut self,
        steps: Vec<(Change, NonterminalId)>,
        mut changed: &[NonterminalId],
        scheme: &Scheme,
    ) {
        for (change, subject) in steps {
            self.record(change, subject, std::mem::take(&mut changed), scheme);
        }
        // With no step of their own, the changes follow from the last.
        if let Some(last) = self
            .steps
            .iter_mut()
            .rfind(|step| !changed.is_empty() && !step.result.is_empty())
        {
            last.result.extend(rules_of(changed, scheme));
        }
    }

    /// Records one change, made at once to each nonterminal that differs from what it was.
    pub(crate) fn record_everywhere(&mut self, change: &Change, before: &Scheme, scheme: &Scheme) {
        let changed = scheme.changed_since(before);
        let steps = changed.iter().map(|&id| (change.clone(), id)).collect();
        self.record_together(steps, &changed, scheme);
    }

    /// Reduces `scheme`, and records what that removes.
    pub(crate) fn reduce(&mut self, scheme: &mut Scheme) {
        let Reduced {
            mut unproductive,
            mut unreachable,
            mut changed,
        } = scheme.reduce();
        // A nonterminal that had no alternative left is not removed a second time.
        unproductive.retain(|id| changed.binary_search(id).is_ok());
        unreachable.retain(|id| changed.binary_search(id).is_ok());
        changed.retain(|id| unreachable.binary_search(id).is_err());
        let steps = |change: Change, removed: &[NonterminalId]| {
            Vec::from_iter(removed.iter().map(|&id| (change.clone(), id)))
        };
        self.record_together(steps(Change::Unproductive, &unproductive), &changed, scheme);
        self.record_together(
            steps(Change::Unreachable, &unreachable),
            &unreachable,
            scheme,
        );
    }
}

fn rules_of(changed: &[NonterminalId], scheme: &Scheme) -> Vec<(NonterminalId, RightSides)> {
    changed
        .iter()
        .map(|&id| (id, scheme.right_sides(id)))
        .collect()
}
