//! A sentence with its two trees, or the proof that a grammar has none.

use serde_json::json;

use super::audience::Audience;
use super::document::{Block, Document};
use super::search::undecided;
use crate::conventions::Conventions;
use crate::diagnostic::Error;
use crate::grammar::spell::Speller;
use crate::parse::Tree;
use crate::search::Ambiguity;
use crate::search::{AmbiguityFinding, Unambiguous};
use crate::text::Text;
use crate::wording::search as say;

impl Ambiguity<'_> {
    /// The two trees and the verdict. It fails if a tree is too large to draw.
    pub fn document(&self) -> Result<Document, Error> {
        self.document_in(&Conventions::default())
    }

    /// The same in a course's conventions.
    pub fn document_in(&self, conventions: &Conventions) -> Result<Document, Error> {
        self.document_for(Audience::User(&conventions.end_marker))
    }

    pub(super) fn document_for(&self, audience: Audience) -> Result<Document, Error> {
        let speller = audience.speller(self.grammar);
        let mut document = Document::default();
        let mut trees = Vec::new();
        for (number, tree) in (1_usize..).zip(self.trees()) {
            trees.push((tree.caption(number), tree.drawing(speller)?));
        }
        document
            .blocks
            .extend((!trees.is_empty()).then_some(Block::Trees(trees)));
        document.push(match &self.finding {
            AmbiguityFinding::Ambiguous(witness) => {
                Block::Verdict(false, say::ambiguous(speller.sentence(&witness.sentence)))
            }
            AmbiguityFinding::Unambiguous(proof) => {
                Block::Verdict(true, say::unambiguous(described(*proof).1))
            }
            AmbiguityFinding::Undecided(length) => undecided(
                say::ambiguity_undecided(),
                length.map(say::one_tree_up_to),
                audience,
            ),
        });
        Ok(document)
    }

    /// One JSON object.
    pub fn to_json(&self) -> Result<String, Error> {
        let (proof, checked_up_to) = match self.finding {
            AmbiguityFinding::Ambiguous(_) => (None, None),
            AmbiguityFinding::Unambiguous(proof) => (Some(described(proof).0), None),
            AmbiguityFinding::Undecided(length) => (None, length),
        };
        let trees: Vec<String> = self.trees().iter().map(Tree::to_json).collect();
        Ok(format!(
            r#"{{"ambiguous":{},"input":{},"trees":[{}],"proof":{},"checked_up_to":{}}}"#,
            json!(self.is_ambiguous()),
            json!(self.input()),
            trees.join(","),
            json!(proof),
            json!(checked_up_to)
        ))
    }

    /// The ambiguous sentence as reports spell it.
    pub(crate) fn spelt_input(&self) -> Option<String> {
        Some(Speller::plain(self.grammar).sentence(&self.witness()?.sentence))
    }
}

/// The proof's name in JSON, and its wording.
fn described(proof: Unambiguous) -> (String, Text) {
    match proof {
        Unambiguous::NoSentence => ("empty".into(), say::has_no_sentence()),
        Unambiguous::Ll(k) => (format!("LL({k})"), say::it_is(say::ll(k))),
        Unambiguous::Lalr => ("LALR(1)".into(), say::no_conflict_in("LALR(1)")),
        Unambiguous::Lr => ("LR(1)".into(), say::no_conflict_in("LR(1)")),
        Unambiguous::Finite => ("finite".into(), say::each_has_one_tree()),
    }
}
