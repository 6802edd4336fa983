//! The marks of one sheet, as values.

use serde_json::Value;

use super::question::Section;
use super::scheme::Score;
use crate::diagnostic::Diagnostic;
use crate::text::Text;
use crate::wording::marking as say;

/// The marks of one sheet.
#[derive(Clone, Debug, Default)]
pub struct Marks {
    pub(super) file: String,
    pub(super) student: Option<String>,
    /// The fingerprint of the grammar.
    pub(super) grammar: String,
    pub(super) items: Vec<Marked>,
    /// The number of questions left blank and not counted.
    pub(super) blank: usize,
    pub(super) unread: Vec<Diagnostic>,
    /// What the teacher should know of how it was marked.
    pub(super) caveats: Vec<Text>,
    pub(super) failure: Option<Unmarked>,
    /// `None` without a scheme.
    pub(super) scores: Option<Vec<Score>>,
    pub(super) points: f64,
    pub(super) out_of: f64,
    pub(super) diagnostics: Vec<Diagnostic>,
}

/// Why there are no marks.
#[derive(Clone, Debug)]
pub(super) enum Unmarked {
    /// With the cause, in English.
    Unopened(String),
    NotHandedIn,
}

#[derive(Clone, Debug)]
pub(super) struct Marked {
    pub(super) name: String,
    pub(super) title: Text,
    pub(super) section: Section,
    /// `None` if the question was left out.
    pub(super) line: Option<usize>,
    pub(super) mistake: Option<Mistake>,
    /// Whether it has a share in the weight of its section. A cell that is rightly empty has none.
    pub(super) weighs: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Mistake {
    pub(super) kind: MistakeKind,
    pub(super) missing: Vec<Value>,
    pub(super) extra: Vec<Value>,
    /// A summary or a hint, then the reasons.
    pub(super) paragraphs: Vec<Text>,
    /// It follows correctly from other mistakes, and is not charged.
    pub(super) is_carried: bool,
    /// The part of the answer that is right, from 0 to 1.
    pub(super) share: f64,
    /// The number of the first wrong step, in an answer that has steps.
    pub(super) step: Option<usize>,
}

/// What goes wrong in a class, whatever grammar each student has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum MistakeKind {
    NoEndMarker,
    StrayEmpty,
    NoEmptyRule,
    Missing,
    Extra,
    Wrong,
    WrongStep,
    StillConflicts,
    OtherLanguage,
    LeftOut,
}

impl Marks {
    /// The number of right answers.
    pub fn right(&self) -> usize {
        self.items
            .iter()
            .filter(|item| item.mistake.is_none())
            .count()
    }

    /// The number of questions that were marked.
    pub fn total(&self) -> usize {
        self.items.len()
    }

    /// The mark. Without a scheme it is a point for each answer that is right, or that follows correctly
    /// from an earlier mistake.
    pub fn points(&self) -> f64 {
        self.points
    }

    /// The mark of a perfect sheet.
    pub fn out_of(&self) -> f64 {
        self.out_of
    }

    /// Whether there is an answer, every answer is right, and every line was read.
    pub fn is_perfect(&self) -> bool {
        self.total() > 0 && self.right() == self.total() && self.unread.is_empty()
    }

    /// The lines that could not be read, and the guesses that were made.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    pub(super) fn failed(file: String, failure: Unmarked) -> Self {
        Self {
            file,
            failure: Some(failure),
            ..Self::default()
        }
    }
}

impl Mistake {
    /// One that earns nothing.
    pub(super) fn new(kind: MistakeKind, summary: Text) -> Self {
        Self {
            kind,
            missing: Vec::new(),
            extra: Vec::new(),
            paragraphs: vec![summary],
            is_carried: false,
            share: 0.0,
            step: None,
        }
    }
}

impl MistakeKind {
    /// Its name in JSON, and its wording.
    pub(super) fn described(self) -> (&'static str, Text) {
        match self {
            Self::NoEndMarker => ("no-end-marker", say::kind_no_end_marker()),
            Self::StrayEmpty => ("stray-epsilon", say::kind_stray_empty()),
            Self::NoEmptyRule => ("no-nullable-rule", say::kind_no_empty_rule()),
            Self::Missing => ("missing", say::kind_missing()),
            Self::Extra => ("extra", say::kind_extra()),
            Self::Wrong => ("wrong", say::kind_wrong()),
            Self::WrongStep => ("wrong-step", say::kind_wrong_step()),
            Self::StillConflicts => ("not-ll1", say::kind_still_conflicts()),
            Self::OtherLanguage => ("other-language", say::kind_other_language()),
            Self::LeftOut => ("left-out", say::kind_left_out()),
        }
    }
}
