//! The plain values that an editor is given.

use std::ops::Range;

/// Text to put in place of some bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// The bytes that go.
    pub range: Range<usize>,
    /// What comes.
    pub text: String,
}

/// A change that is offered.
#[derive(Clone, Debug)]
pub struct Action {
    /// What it does.
    pub title: String,
    /// Whether it answers a remark, as opposed to being a rewrite.
    pub is_fix: bool,
    /// None overlaps another.
    pub edits: Vec<Edit>,
}

/// A line of a file's outline. An outline is in the order of the text, with each heading before those inside it.
#[derive(Clone, Debug)]
pub struct Heading {
    /// How many headings it is inside.
    pub depth: usize,
    /// The bytes of its name.
    pub name: Range<usize>,
    /// The bytes of all that it heads.
    pub range: Range<usize>,
    /// What it is.
    pub kind: HeadingKind,
    /// The rule or the label that it comes from, if any.
    pub detail: String,
}

/// What a [`Heading`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HeadingKind {
    /// A function, or a grammar's rule.
    Function,
    /// A class, a type or a section.
    Type,
    /// A variable, a constant, or a grammar's token.
    Value,
    /// A key with its value.
    Field,
}
