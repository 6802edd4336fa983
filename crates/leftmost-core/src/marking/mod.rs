//! Exercises and their marking.
//!
//! A sheet goes through `sheet`, which finds its answers; `paper`, which gives them values; `judge`, which
//! compares each with the right one and with the student's own `beliefs`; and `scheme`, which adds up the
//! points. `practice` does the same for single answers. Every right answer comes from the analysis of the
//! reduced grammar.

mod answer;
mod beliefs;
mod blank;
mod class;
mod exercise;
mod feedback;
mod grade;
mod grades;
mod judge;
mod marks;
mod paper;
pub(crate) mod practice;
mod printed;
pub(crate) mod question;
mod random;
mod reasons;
mod rewritten;
mod rows;
mod scheme;
mod sheet;
mod spreadsheet;
#[cfg(test)]
mod tests;
mod words;
mod working;

pub(crate) use blank::Filling;
pub(crate) use class::word_to_ask;
pub use class::{Class, ClassOptions};
pub use exercise::{Exercise, ExerciseOptions};
pub use grade::{GradeOptions, Questions};
pub use grades::Grades;
pub use marks::Marks;
pub use question::WordQuestion;
pub use random::GrammarTrait;
pub use scheme::MarkingScheme;
