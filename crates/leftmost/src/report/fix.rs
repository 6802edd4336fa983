//! The outcome of a repair: its steps, and on failure the conflict that is left.

use super::audience::Audience;
use super::document::{Block, Document};
use crate::analysis::{Reduction, Sets, conflicts};
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Error};
use crate::grammar::Grammar;
use crate::rewrite::{Repaired, repaired};
use crate::wording::{self, Language, Text, rewrite as say};

/// The search for an LL(1) grammar with the same sentences as another.
///
/// ```
/// use leftmost::{Budget, Check, CheckOptions, Fix, Grammar};
///
/// let grammar: Grammar = "E -> E + E | ( E ) | n".parse()?;
/// let fix = Fix::new(&grammar, &Budget::default())?;
/// assert_eq!(fix.is_repaired(), Some(true));
/// assert!(Check::new(fix.grammar(), &CheckOptions::default())?.is_ll1());
/// # Ok::<(), leftmost::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Fix<'g> {
    repaired: Repaired<'g>,
    budget: Budget,
    diagnostics: Vec<Diagnostic>,
}

impl<'g> Fix<'g> {
    /// Runs the search. The report of a failure spends the budget again, on looking for an ambiguous sentence.
    pub fn new(grammar: &'g Grammar, budget: &Budget) -> Result<Self, Error> {
        let repaired = repaired(grammar, &mut budget.meter())?;
        let warnings = repaired
            .families
            .iter()
            .filter_map(|family| family.warning(grammar));
        Ok(Self {
            diagnostics: warnings.take(crate::limits::DIAGNOSTICS).collect(),
            budget: budget.clone(),
            repaired,
        })
    }

    /// Whether an LL(1) grammar was found, or `None` if the budget ran out first. `Some(false)` is no
    /// proof that the language has none.
    pub fn is_repaired(&self) -> Option<bool> {
        (self.repaired.is_ll1 || !self.repaired.ran_short).then_some(self.repaired.is_ll1)
    }

    /// The LL(1) grammar, or else the nearest that was found. It has the same sentences either way.
    pub fn grammar(&self) -> &Grammar {
        self.repaired.rewrite.grammar()
    }

    /// Says how ambiguous operators were grouped.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The steps and the verdict.
    pub fn document(&self) -> Result<Document, Error> {
        Ok(self.document_for(Audience::User))
    }

    /// One JSON object.
    pub fn to_json(&self) -> Result<String, Error> {
        let mut json = self.repaired.rewrite.account(Audience::User).json();
        json["ll1"] = self.repaired.is_ll1.into();
        if let Some(reason) = self.reason(Audience::User) {
            json["reason"] = reason.in_language(Language::English).into();
        }
        Ok(json.to_string())
    }

    pub(super) fn document_for(&self, audience: Audience) -> Document {
        let mut document = self.repaired.rewrite.account(audience).steps();
        document.push(match self.reason(audience) {
            Some(reason) => Block::Verdict(false, say::not_repaired().then(" ").then(reason)),
            None if self.repaired.rewrite.steps.is_empty() => {
                Block::Verdict(true, say::already_ll1())
            }
            None => Block::Verdict(true, say::repaired()),
        });
        document
    }

    fn reason(&self, audience: Audience) -> Option<Text> {
        if self.repaired.is_ll1 {
            return None;
        }
        let grammar = self.grammar();
        let bnf = Reduction::new(&grammar.bnf).bnf;
        let Some(conflict) = conflicts(&bnf, &Sets::new(&bnf)).into_iter().next() else {
            return Some(say::nothing_to_repair());
        };
        let speller = audience.speller(grammar);
        let rules = Text::list(
            conflict
                .rules
                .iter()
                .take(4)
                .map(|&rule| Text::code(speller.rule(rule))),
            wording::and(),
        );
        let mut sentences = vec![say::conflict_left(
            speller.nonterminal(conflict.nonterminal),
            speller.terminal(conflict.terminal),
            rules,
        )];
        let ambiguity = super::Ambiguity::new(self.repaired.rewrite.original, &self.budget).ok();
        sentences.extend(
            ambiguity
                .and_then(|found| found.spelt_input())
                .map(wording::search::ambiguous),
        );
        sentences.push(if self.repaired.ran_short {
            audience.advised(say::ran_short(), wording::search::raise_budget())
        } else {
            say::keeps_growing()
        });
        sentences.push(say::no_proof());
        Some(Text::join(sentences, " "))
    }
}
