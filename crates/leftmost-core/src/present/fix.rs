//! The outcome of a repair: its steps, and on failure the conflict that is left.

use super::audience::Audience;
use super::document::{Block, Document};
use crate::advice;
use crate::conventions::Conventions;
use crate::diagnostic::Error;
use crate::search::{Failure, Fix};
use crate::text::{Language, Text};
use crate::wording::{self, rewrite as say};

impl Fix<'_> {
    /// The steps and the verdict.
    pub fn document(&self) -> Result<Document, Error> {
        self.document_in(&Conventions::default())
    }

    /// The same in a course's conventions.
    pub fn document_in(&self, conventions: &Conventions) -> Result<Document, Error> {
        Ok(self.document_for(Audience::User(&conventions.end_marker)))
    }

    /// One JSON object.
    pub fn to_json(&self) -> Result<String, Error> {
        let mut json = self.repaired.rewrite.account(Audience::PROGRAM).json();
        json["ll1"] = self.repaired.is_ll1.into();
        if let Some(reason) = self.reason(Audience::PROGRAM) {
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
        let Some(Failure {
            conflict,
            ambiguous,
        }) = &self.failure
        else {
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
        if let Some(sentence) = ambiguous {
            let speller = audience.speller(self.repaired.rewrite.original);
            sentences.push(wording::search::ambiguous(speller.sentence(sentence)));
        }
        sentences.push(if self.repaired.ran_short {
            audience.advised(say::ran_short(), advice::raise_budget())
        } else {
            say::keeps_growing()
        });
        sentences.push(say::no_proof());
        Some(Text::join(sentences, " "))
    }
}
