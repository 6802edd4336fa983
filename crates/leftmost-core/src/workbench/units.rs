//! Places in a text as a browser counts them: in UTF-16 units.

use std::ops::Range;

use serde_json::{Value, json};

use crate::notation::Word;

pub(super) struct Units {
    /// After each character that is not ASCII: its end in bytes, and how many more bytes than units there are so far.
    savings: Vec<(usize, usize)>,
}

impl Units {
    pub(super) fn new(text: &str) -> Self {
        let mut saved = 0;
        let saving = |(at, character): (usize, char)| {
            saved += character.len_utf8() - character.len_utf16();
            (at + character.len_utf8(), saved)
        };
        Self {
            savings: text
                .char_indices()
                .filter(|(_, character)| !character.is_ascii())
                .map(saving)
                .collect(),
        }
    }

    pub(super) fn range(&self, bytes: Range<usize>) -> [usize; 2] {
        [bytes.start, bytes.end].map(|offset| {
            let before = &self.savings[..self.savings.partition_point(|&(end, _)| end <= offset)];
            offset - before.last().map_or(0, |&(_, saved)| saved)
        })
    }

    /// Each as its start, its end and its kind.
    pub(super) fn words(&self, words: impl IntoIterator<Item = Word>) -> Value {
        let word = |word: Word| {
            let [start, end] = self.range(word.span.range());
            json!([start, end, word.kind.name()])
        };
        words.into_iter().map(word).collect()
    }
}
