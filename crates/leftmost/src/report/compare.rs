//! A sentence that tells two grammars apart, or the proof that none does.

use serde_json::json;

use super::audience::Audience;
use super::document::{Block, Document};
use super::search::{rules_alone, undecided};
use super::spell::Speller;
use crate::analysis::ensure_within_limits;
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Error};
use crate::grammar::Grammar;
use crate::search::{Compared, ComparisonFinding, Equal, compare, names};
use crate::wording::{Text, search as say};

/// The comparison of the languages of two grammars' rules. Terminals are matched by name.
///
/// ```
/// use leftmost::{Budget, Comparison, Grammar};
///
/// let some: Grammar = "S -> a S | a".parse()?;
/// let any: Grammar = "S -> S a | ε".parse()?;
/// let comparison = Comparison::new(&some, &any, &Budget::default())?;
/// assert_eq!(comparison.witness(), Some((2, vec![])));
/// # Ok::<(), leftmost::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Comparison<'g> {
    grammars: [&'g Grammar; 2],
    compared: Compared,
    diagnostics: Vec<Diagnostic>,
}

impl<'g> Comparison<'g> {
    /// Runs the search.
    pub fn new(first: &'g Grammar, second: &'g Grammar, budget: &Budget) -> Result<Self, Error> {
        ensure_within_limits(&first.bnf)?;
        ensure_within_limits(&second.bnf)?;
        let grammars = [first, second];
        Ok(Self {
            grammars,
            compared: compare(grammars, &mut budget.meter()),
            diagnostics: rules_alone(&grammars),
        })
    }

    /// `Some(true)` rests on a proof. `None` means that the search could not tell.
    pub fn is_equal(&self) -> Option<bool> {
        match self.compared.finding {
            ComparisonFinding::Equal(_) => Some(true),
            ComparisonFinding::OnlyIn(..) => Some(false),
            ComparisonFinding::Undecided => None,
        }
    }

    /// The grammar, 1 or 2, that alone has a sentence, and a shortest such sentence as names of terminals.
    pub fn witness(&self) -> Option<(usize, Vec<&'g str>)> {
        match &self.compared.finding {
            ComparisonFinding::OnlyIn(side, sentence) => {
                Some((side + 1, names(self.grammars[*side], sentence)))
            }
            _ => None,
        }
    }

    /// The length up to which the sentences were compared and found the same.
    pub fn checked_up_to(&self) -> Option<usize> {
        self.compared.checked_up_to
    }

    /// A note if a grammar has declarations, which the answer leaves aside.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The verdict.
    pub fn document(&self) -> Result<Document, Error> {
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
                    Speller::plain(has).sentence(sentence),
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
                Audience::User,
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
