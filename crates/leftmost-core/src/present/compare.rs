//! A sentence that tells two grammars apart, or the proof that none does.

use serde_json::json;

use super::audience::Audience;
use super::document::{Block, Document};
use super::search::undecided;
use crate::conventions::Conventions;
use crate::diagnostic::Error;
use crate::grammar::spell::Speller;
use crate::search::Comparison;
use crate::search::{ComparisonFinding, Equal};
use crate::text::Text;
use crate::wording::search as say;

impl Comparison<'_> {
    /// The verdict.
    pub fn document(&self) -> Result<Document, Error> {
        self.document_in(&Conventions::default())
    }

    /// The same in a course's conventions.
    pub fn document_in(&self, conventions: &Conventions) -> Result<Document, Error> {
        let mut document = Document::default();
        document.push(match &self.compared.finding {
            ComparisonFinding::Equal(proof) => {
                Block::Verdict(true, say::equal(described(*proof).1))
            }
            ComparisonFinding::OnlyIn(side, sentence) => {
                let (has, lacks) = (self.grammars[*side], self.grammars[1 - side]);
                let phrase = if *side == 0 {
                    say::in_first_only
                } else {
                    say::in_second_only
                };
                let verdict = phrase(
                    Speller::new(has, &conventions.end_marker).sentence(sentence),
                    has.source.name(),
                    lacks.source.name(),
                );
                let shortest = (!sentence.is_empty()).then(say::none_shorter);
                Block::Verdict(
                    false,
                    Text::join([verdict].into_iter().chain(shortest), " "),
                )
            }
            ComparisonFinding::Undecided => undecided(
                say::comparison_undecided(),
                self.checked_up_to().map(say::same_up_to),
                Audience::User(&conventions.end_marker),
            ),
        });
        Ok(document)
    }

    /// One JSON object.
    pub fn to_json(&self) -> Result<String, Error> {
        let (only_in, witness) = self.witness().unzip();
        let proof = match self.compared.finding {
            ComparisonFinding::Equal(proof) => Some(described(proof).0),
            _ => None,
        };
        let json = json!({
            "equal": self.is_equal(),
            "witness": witness,
            "only_in": only_in,
            "checked_up_to": self.checked_up_to(),
            "proof": proof,
        });
        Ok(json.to_string())
    }
}

/// The proof's name in JSON, and its wording.
fn described(proof: Equal) -> (&'static str, Text) {
    match proof {
        Equal::SameRules => ("same-rules", say::same_rules()),
        Equal::Finite => ("finite", say::both_finite()),
        Equal::Regular => ("regular", say::both_regular()),
        Equal::Bisimilar => ("bisimulation", say::bisimilar()),
    }
}
