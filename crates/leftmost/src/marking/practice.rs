//! The questions of an exercise, and the marking of typed answers to them, one at a time.

use super::Exercise;
use super::exercise::{Answer, Entry};
use crate::diagnostic::{Diagnostic, Error};
use crate::grammar::Symbol;
use crate::limits;
use crate::notation::Item;
use crate::report::end_last;
use crate::source::Source;
use crate::wording::{Text, marking as say};

/// One thing that can be asked about a grammar.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Question {
    /// The set of the nullable nonterminals.
    Nullables,
    Item(Item),
    /// Whether the grammar is LL(1).
    Verdict,
    /// An equivalent LL(1) grammar.
    Rewrite,
}

/// One blank to fill in.
#[derive(Clone, Debug)]
pub(crate) struct Blank {
    pub(crate) question: Question,
    /// Its name in JSON, such as `FIRST(E)` or `M[E, id]`.
    pub(crate) name: String,
    /// Its name for people.
    pub(crate) title: Text,
}

/// What an answer is worth.
#[derive(Clone, Debug)]
pub(crate) enum Mark {
    Unanswered,
    Right,
    Wrong {
        /// Where to look. It never gives the answer.
        hint: Text,
        /// What is missing or extra, and why.
        reason: Text,
    },
}

/// How a wrong answer differs from the right one.
#[derive(Clone, Debug, Default)]
pub(super) struct Difference {
    pub(super) missing: Vec<Entry>,
    pub(super) extra: Vec<Entry>,
}

impl Exercise<'_> {
    /// Every question, in the order of a sheet. None depends on an answer, so none reveals one.
    pub(crate) fn blanks(&self) -> Result<Vec<Blank>, Error> {
        let rows: Vec<_> = self.nonterminals().collect();
        let rules = self
            .bnf()
            .rules()
            .map(|(id, _)| id)
            .filter(|&id| self.grammar.is_written(id));
        let count = rows.len() * (2 + self.bnf().terminal_count()) + rules.clone().count();
        if count > limits::SHEET_ITEMS {
            return Err(Diagnostic::error(
                "limit",
                say::too_many_items(count, limits::SHEET_ITEMS),
            )
            .into());
        }
        let columns = end_last(self.bnf().terminals());
        let cells = |&id| {
            columns
                .iter()
                .map(move |&terminal| Item::Cell(id, terminal))
        };
        let items = (rows
            .iter()
            .map(|&id| Item::First(vec![Symbol::Nonterminal(id)])))
        .chain(rows.iter().map(|&id| Item::Follow(id)))
        .chain(rules.map(Item::Predict))
        .chain(rows.iter().flat_map(cells));
        let questions = [Question::Nullables]
            .into_iter()
            .chain(items.map(Question::Item))
            .chain([Question::Verdict, Question::Rewrite]);
        let blank = |question| Blank {
            name: self.name(&question),
            title: self.title(&question),
            question,
        };
        Ok(questions.map(blank).collect())
    }

    /// Marks pairs of a [`Blank::name`] and the answer as it was typed.
    pub(crate) fn mark(&self, answers: &[(&str, &str)]) -> Vec<Mark> {
        let mut explained = self.affordable_explanations();
        let mark = |&(name, typed): &(&str, &str)| {
            if super::answer::is_blank(typed) {
                return Ok(Mark::Unanswered);
            }
            let question = self.question_named(name)?;
            if question == Question::Rewrite {
                return Ok(self.mark_rewritten(&Source::new(name, typed)).mark);
            }
            let answer = self.read_answer(&question, typed)?;
            Ok(self
                .difference(&question, &answer)
                .map_or(Mark::Right, |difference| Mark::Wrong {
                    hint: self.hint(&question, &difference),
                    reason: Text::join(self.reasons(&question, &difference, &mut explained), " "),
                }))
        };
        let unreadable = |cause: Text| {
            let reason = say::unreadable_answer(cause);
            Mark::Wrong {
                hint: reason.clone(),
                reason,
            }
        };
        answers
            .iter()
            .map(mark)
            .map(|mark| mark.unwrap_or_else(unreadable))
            .collect()
    }

    /// `None` if the answer is right. FIRST need not hold ε, as many courses keep it out.
    pub(super) fn difference(&self, question: &Question, answer: &Answer) -> Option<Difference> {
        let expected = self.expected(question);
        let missing = expected
            .difference(answer)
            .filter(|&entry| *entry != Entry::Empty);
        let difference = Difference {
            missing: missing.cloned().collect(),
            extra: answer.difference(&expected).cloned().collect(),
        };
        (difference.missing.len() + difference.extra.len() > 0).then_some(difference)
    }
}
