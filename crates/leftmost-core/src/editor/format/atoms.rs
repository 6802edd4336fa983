//! The words and comments of a `.lm` text, each with the line ends that came before it, grouped by item.

use crate::notation::{WordKind, lm_words};
use crate::source::Source;

#[derive(Clone, Copy)]
pub(super) struct Atom<'a> {
    pub(super) text: &'a str,
    pub(super) kind: WordKind,
    /// The line ends between it and the atom before.
    pub(super) line_ends: usize,
}

impl Atom<'_> {
    pub(super) fn is(&self, signs: &[&str]) -> bool {
        self.kind == WordKind::Sign && signs.contains(&self.text)
    }

    pub(super) fn is_comment(&self) -> bool {
        self.kind == WordKind::Comment
    }

    /// Whether it is a comment that nothing can follow on its line.
    pub(super) fn ends_its_line(&self) -> bool {
        self.is_comment() && self.text.starts_with("//")
    }

    pub(super) fn is_label(&self) -> bool {
        self.kind == WordKind::Label && self.text.starts_with('#')
    }
}

/// Each run is a comment between items, or an item with the comments inside it and after it on its last line.
pub(super) fn runs(source: &Source) -> Vec<Vec<Atom<'_>>> {
    let mut runs: Vec<Vec<Atom>> = Vec::new();
    let mut is_open = false;
    for atom in atoms(source) {
        let follows_brace = runs
            .last()
            .and_then(|run| run.last())
            .is_some_and(|last| last.is(&["}"]));
        let is_trailing =
            atom.is_comment() && atom.line_ends == 0 || atom.is(&[";"]) && follows_brace;
        match runs.last_mut() {
            Some(run) if is_open || is_trailing => run.push(atom),
            _ => runs.push(vec![atom]),
        }
        if !atom.is_comment() {
            is_open = !atom.is(&[";", "{", "}"]);
        }
    }
    runs
}

fn atoms(source: &Source) -> Vec<Atom<'_>> {
    let (text, mut atoms, mut end) = (source.text(), Vec::new(), 0);
    let mut add = |start: usize, length: usize, kind| {
        let line_ends = source.line(start) - source.line(end);
        atoms.push(Atom {
            text: text[start..start + length].trim_end(),
            kind,
            line_ends,
        });
        end = start + length;
    };
    for word in lm_words(source) {
        let range = word.span.range();
        if word.kind != WordKind::Comment {
            add(range.start, range.len(), word.kind);
            continue;
        }
        // Comments that follow each other are one word.
        let mut from = range.start;
        while let Some(start) = text[from..range.end].find('/').map(|at| from + at) {
            let length = comment_length(&text[start..range.end]);
            add(start, length, WordKind::Comment);
            from = start + length;
        }
    }
    atoms
}

fn comment_length(text: &str) -> usize {
    if text.starts_with("//") {
        return text.find(['\n', '\r']).unwrap_or(text.len());
    }
    let (bytes, mut at, mut depth) = (text.as_bytes(), 2, 1);
    while depth > 0 && at < bytes.len() {
        match &bytes[at..bytes.len().min(at + 2)] {
            b"/*" => (at, depth) = (at + 2, depth + 1),
            b"*/" => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    at.min(text.len())
}
