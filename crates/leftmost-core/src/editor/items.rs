//! The definitions and declarations of a `.lm` text, found from its words alone.

use std::ops::Range;

use crate::grammar::Reference;
use crate::notation::{Word, WordKind, lm_words};
use crate::source::Source;

/// A definition or a declaration, up to its `;`. It holds the comments between its words.
#[derive(Clone, Copy)]
pub(super) struct Item<'a> {
    pub(super) words: &'a [Word],
    text: &'a str,
}

/// One that lacks its `;` ends where the next definition starts.
pub(super) fn items<'a>(words: &'a [Word], text: &'a str) -> Vec<Item<'a>> {
    let spelt = |word: &Word| &text[word.span.range()];
    let is_end =
        |word: &Word| word.kind == WordKind::Sign && matches!(spelt(word), ";" | "{" | "}");
    let mut starts_definition = vec![false; words.len()];
    let code =
        Vec::from_iter((0..words.len()).filter(|&index| words[index].kind != WordKind::Comment));
    for pair in code.windows(2) {
        starts_definition[pair[0]] = words[pair[0]].defines && spelt(&words[pair[1]]) == "=";
    }
    let runs = code.chunk_by(|&left, &right| !is_end(&words[left]) && !starts_definition[right]);
    runs.map(|run| Item {
        words: &words[run[0]..=run[run.len() - 1]],
        text,
    })
    .collect()
}

impl<'a> Item<'a> {
    /// The name that it defines.
    pub(super) fn name(&self) -> Option<&'a str> {
        self.words[0]
            .symbol
            .as_ref()
            .filter(|_| self.words[0].defines)
            .map(Reference::text)
    }

    pub(super) fn range(&self) -> Range<usize> {
        self.words[0]
            .span
            .to(self.words[self.words.len() - 1].span)
            .range()
    }

    /// The text of each word that is no comment.
    pub(super) fn code(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let text = self.text;
        self.words
            .iter()
            .filter(|word| word.kind != WordKind::Comment)
            .map(move |word| &text[word.span.range()])
    }

    pub(super) fn comments(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let text = self.text;
        self.words
            .iter()
            .filter(|word| word.kind == WordKind::Comment)
            .map(move |word| &text[word.span.range()])
    }
}

/// The path of each file that a `.lm` text imports, with the bytes of its literal.
pub fn imports(source: &Source) -> Vec<(String, Range<usize>)> {
    if !source.text().contains("%import") {
        return Vec::new();
    }
    let (words, text) = (lm_words(source), source.text());
    let import = |item: Item| {
        let path = item
            .words
            .iter()
            .find(|word| word.kind == WordKind::String)
            .filter(|_| item.code().next() == Some("%import"))?;
        Some((
            text[path.span.range()].trim_matches(['"', '\'']).to_owned(),
            path.span.range(),
        ))
    };
    items(&words, text).into_iter().filter_map(import).collect()
}
