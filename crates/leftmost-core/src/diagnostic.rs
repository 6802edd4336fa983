//! Errors, warnings and notes, each with its place in a source when it has one.

use std::fmt;
use std::ops::Range;

use crate::source::{Source, Span};
use crate::text::{Language, Text};

/// Why a job could not be done: at least one error, with the notes gathered on the way.
///
/// ```
/// let error = "s = \"a\" t ; T = /t/ ;\n%skip / / ;".parse::<leftmost::Grammar>().unwrap_err();
/// assert_eq!(error.diagnostics()[0].code(), "undefined-name");
/// assert!(error.to_string().starts_with("grammar:1:9: "));
/// ```
#[derive(Clone, Debug)]
pub struct Error(Vec<Diagnostic>);

/// One error, warning or note.
#[derive(Clone, Debug)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    severity: Severity,
    code: &'static str,
    message: Text,
    help: Option<Text>,
    location: Option<Location>,
}

/// How serious a [`Diagnostic`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// The job failed.
    Error,
    /// The job was done, but the result is probably not what was meant.
    Warning,
    /// A guess or a choice that the user should know of.
    Note,
}

/// A stretch of a [`Source`].
#[derive(Clone, Debug)]
pub struct Location {
    source: Source,
    range: Range<usize>,
}

impl Error {
    /// The errors, and the warnings and notes that came with them.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.0
    }

    /// One of `diagnostics` must be an error.
    pub(crate) fn new(diagnostics: Vec<Diagnostic>) -> Self {
        Self(diagnostics)
    }

    /// Fails if any of `diagnostics` is an error, and otherwise gives them back.
    pub(crate) fn if_any(diagnostics: Vec<Diagnostic>) -> Result<Vec<Diagnostic>, Self> {
        if diagnostics.iter().any(Diagnostic::is_error) {
            Err(Self(diagnostics))
        } else {
            Ok(diagnostics)
        }
    }
}

impl Diagnostic {
    /// How serious it is.
    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    /// A name for its kind, such as `undefined-name`, the same in every language.
    pub fn code(&self) -> &'static str {
        self.0.code
    }

    /// What happened.
    pub fn message(&self) -> &Text {
        &self.0.message
    }

    /// What to do about it.
    pub fn help(&self) -> Option<&Text> {
        self.0.help.as_ref()
    }

    /// Where it happened.
    pub fn location(&self) -> Option<&Location> {
        self.0.location.as_ref()
    }

    pub(crate) fn is_error(&self) -> bool {
        self.severity() == Severity::Error
    }

    pub(crate) fn error(code: &'static str, message: Text) -> Self {
        Self::new(Severity::Error, code, message)
    }

    pub(crate) fn warning(code: &'static str, message: Text) -> Self {
        Self::new(Severity::Warning, code, message)
    }

    pub(crate) fn note(code: &'static str, message: Text) -> Self {
        Self::new(Severity::Note, code, message)
    }

    fn new(severity: Severity, code: &'static str, message: Text) -> Self {
        Self(Box::new(Details {
            severity,
            code,
            message,
            help: None,
            location: None,
        }))
    }

    pub(crate) fn at(mut self, source: &Source, span: Span) -> Self {
        self.0.location = Some(Location::new(source, span));
        self
    }

    /// Adds to the message.
    pub(crate) fn extend_message(&mut self, more: Text) {
        self.0.message = std::mem::take(&mut self.0.message).then(more);
    }

    pub(crate) fn with_help(mut self, help: Text) -> Self {
        self.0.help = Some(help);
        self
    }
}

impl Location {
    pub(crate) fn new(source: &Source, span: Span) -> Self {
        let start = source.boundary(span.start as usize);
        let end = source.boundary(span.end as usize).max(start);
        Self {
            source: source.clone(),
            range: start..end,
        }
    }

    /// The source that it is in.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// Its bytes in [`Source::text`].
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// The line of its start, from 1.
    pub fn line(&self) -> usize {
        self.source.line(self.range.start)
    }

    /// The column of its start, from 1, in characters.
    pub fn column(&self) -> usize {
        1 + self.source.text()[self.line_range().start..self.range.start]
            .chars()
            .count()
    }

    /// The bytes in [`Source::text`] of the line of its start, without the line end.
    pub fn line_range(&self) -> Range<usize> {
        self.source.line_range(self.line())
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self(vec![diagnostic])
    }
}

/// One line in English: `file:line:column: message (help)`.
impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = self.location() {
            write!(
                formatter,
                "{}:{}:{}: ",
                place.source.name(),
                place.line(),
                place.column()
            )?;
        }
        formatter.write_str(&self.message().in_language(Language::English))?;
        match self.help() {
            Some(help) => write!(formatter, " ({})", help.in_language(Language::English)),
            None => Ok(()),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<String> = self.0.iter().map(Diagnostic::to_string).collect();
        formatter.write_str(&lines.join("\n"))
    }
}

impl std::error::Error for Error {}
