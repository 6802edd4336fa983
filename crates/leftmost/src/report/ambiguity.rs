//! A sentence with its two trees, or the proof that a grammar has none.

use serde_json::json;

use super::audience::Audience;
use super::document::{Block, Document};
use super::search::{rules_alone, undecided};
use super::spell::Speller;
use crate::analysis::ensure_within_limits;
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Error};
use crate::grammar::Grammar;
use crate::parse::Tree;
use crate::search::{AmbiguityFinding, Unambiguous, Witness, ambiguity, names};
use crate::wording::{Text, parse::tree_number, search as say};

/// The search for a sentence with two trees. It is about the rules alone, whatever is declared about them.
///
/// ```
/// use leftmost::{Ambiguity, Budget, Grammar};
///
/// let grammar: Grammar = "E -> E + E | n".parse()?;
/// let ambiguity = Ambiguity::new(&grammar, &Budget::default())?;
/// assert_eq!(ambiguity.input(), Some(vec!["n", "+", "n", "+", "n"]));
/// # Ok::<(), leftmost::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ambiguity<'g> {
    grammar: &'g Grammar,
    finding: AmbiguityFinding<'g>,
    diagnostics: Vec<Diagnostic>,
}

impl<'g> Ambiguity<'g> {
    /// Runs the search.
    pub fn new(grammar: &'g Grammar, budget: &Budget) -> Result<Self, Error> {
        ensure_within_limits(&grammar.bnf)?;
        Ok(Self {
            grammar,
            finding: ambiguity(grammar, &mut budget.meter()),
            diagnostics: rules_alone(&[grammar]),
        })
    }

    /// `Some(false)` rests on a proof. `None` means that the search could not tell.
    pub fn is_ambiguous(&self) -> Option<bool> {
        match self.finding {
            AmbiguityFinding::Ambiguous(_) => Some(true),
            AmbiguityFinding::Unambiguous(_) => Some(false),
            AmbiguityFinding::Undecided(_) => None,
        }
    }

    /// The ambiguous sentence, as the names of its terminals.
    pub fn input(&self) -> Option<Vec<&'g str>> {
        Some(names(self.grammar, &self.witness()?.sentence))
    }

    /// Two different trees of that sentence, or none. The text of each token is its name.
    pub fn trees(&self) -> &[Tree<'g>] {
        self.witness().map_or(&[], |witness| &witness.trees)
    }

    /// A note if the grammar has declarations, which the answer leaves aside.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The two trees and the verdict. It fails if a tree is too large to draw.
    pub fn document(&self) -> Result<Document, Error> {
        self.document_for(Audience::User)
    }

    pub(super) fn document_for(&self, audience: Audience) -> Result<Document, Error> {
        let speller = audience.speller(self.grammar);
        let mut document = Document::default();
        for (index, tree) in self.trees().iter().enumerate() {
            document.section(tree_number(index + 1));
            document.push(Block::Tree(tree.drawing()?));
            tree.write_derivation(&mut document, speller, false)?;
        }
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

    fn witness(&self) -> Option<&Witness<'g>> {
        match &self.finding {
            AmbiguityFinding::Ambiguous(witness) => Some(witness),
            _ => None,
        }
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
