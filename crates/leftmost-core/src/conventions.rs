//! The ways of writing results on which courses differ.

use crate::diagnostic::Error;
use crate::grammar::spell::END_MARKER;
use crate::settings;
use crate::source::Source;
use crate::text::Language;

/// How a course writes sets, tables and traces. Documents follow it, and JSON does not.
///
/// ```
/// use leftmost::{Conventions, Epsilon, Source};
///
/// let conventions = Conventions::read(&Source::new("course.toml", "epsilon = 'first'\nend-marker = '#'"))?;
/// assert_eq!((conventions.epsilon, &*conventions.end_marker), (Epsilon::First, "#"));
/// # Ok::<(), leftmost::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conventions {
    /// The course's language, if it names one. It is for the caller to render in.
    pub language: Option<Language>,
    /// Whether FIRST holds ε.
    pub epsilon: Epsilon,
    /// How the end of the input is shown. `$` by default.
    pub end_marker: String,
    /// Whether the top of an LL(1) parser's stack is on the right.
    pub top_on_right: bool,
    /// What the cells of an LL(1) table show.
    pub cells: Cells,
}

/// Where a course records that a word can derive ε.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Epsilon {
    /// In the set of nullable symbols alone: FIRST holds only terminals.
    #[default]
    Nullable,
    /// As a member of FIRST too.
    First,
}

/// What the cells of a parsing table show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cells {
    /// The numbers of the rules.
    #[default]
    Numbers,
    /// The rules themselves.
    Rules,
}

impl Default for Conventions {
    fn default() -> Self {
        Self {
            language: None,
            epsilon: Epsilon::default(),
            end_marker: END_MARKER.to_owned(),
            top_on_right: false,
            cells: Cells::default(),
        }
    }
}

impl Conventions {
    /// Reads a TOML file with any of the keys `lang`, `epsilon`, `end-marker`, `stack-top` and `cells`.
    pub fn read(source: &Source) -> Result<Self, Error> {
        let mut chosen = Self::default();
        for setting in settings::read(source)? {
            match &*setting.key {
                "lang" => {
                    chosen.language = Some(
                        setting.choice(&[("en", Language::English), ("fr", Language::French)])?,
                    )
                }
                "epsilon" => {
                    chosen.epsilon = setting
                        .choice(&[("nullable", Epsilon::Nullable), ("first", Epsilon::First)])?
                }
                "end-marker" => chosen.end_marker = setting.text()?.to_owned(),
                "stack-top" => {
                    chosen.top_on_right = setting.choice(&[("left", false), ("right", true)])?
                }
                "cells" => {
                    chosen.cells =
                        setting.choice(&[("numbers", Cells::Numbers), ("rules", Cells::Rules)])?
                }
                _ => {
                    return Err(setting.unknown(&[
                        "lang",
                        "epsilon",
                        "end-marker",
                        "stack-top",
                        "cells",
                    ]));
                }
            }
        }
        Ok(chosen)
    }
}
