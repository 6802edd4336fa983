//! What recovery does to the tokens to make a sentence of them, and how the tree shows that.

use std::ops::Range;

use super::scanner::RawToken;
use super::tape::Tape;

/// Both lists are in order, and their indices are those of the tokens as they were scanned.
#[derive(Default)]
pub(crate) struct Edits {
    pub(crate) skipped: Vec<Range<usize>>,
    /// Each kind goes before the token of its index.
    pub(crate) supplied: Vec<(usize, u16)>,
}

/// How a sentence differs from the text.
pub(crate) struct Differences {
    strays: Vec<RawToken>,
    /// The indices in the sentence of the tokens that are not in the text.
    supplied: Vec<usize>,
}

impl Edits {
    /// Makes the sentence in place, as the tokens can be most of a parser's memory.
    pub(crate) fn apply(&self, tokens: &mut Vec<RawToken>) -> Differences {
        let mut skipped = self.skipped.iter().peekable();
        // A supplied token lies at the end of the token before it.
        let (mut supplied, mut gone) = (Vec::new(), 0);
        for &(index, kind) in &self.supplied {
            while let Some(range) = skipped.next_if(|range| range.end <= index) {
                gone += range.len();
            }
            let place = tokens[..index]
                .last()
                .map_or(0, |before| before.end as usize);
            supplied.push((index - gone, RawToken::new(kind, place, place)));
        }

        let mut strays = Vec::new();
        for (number, range) in self.skipped.iter().enumerate() {
            let next = self
                .skipped
                .get(number + 1)
                .map_or(tokens.len(), |next| next.start);
            let gap = range.start - strays.len();
            strays.extend(&tokens[range.clone()]);
            tokens.copy_within(range.end..next, gap);
        }
        let mut end = tokens.len() - strays.len();
        tokens.reserve_exact(supplied.len().saturating_sub(strays.len()));
        tokens.resize(end + supplied.len(), RawToken::new(0, 0, 0));
        for (earlier, &(index, token)) in supplied.iter().enumerate().rev() {
            tokens.copy_within(index..end, index + earlier + 1);
            tokens[index + earlier] = token;
            end = index;
        }
        let indices = supplied
            .iter()
            .enumerate()
            .map(|(earlier, (index, _))| index + earlier);
        Differences {
            strays,
            supplied: indices.collect(),
        }
    }
}

impl Differences {
    /// Makes the tree of the sentence that of the text.
    pub(crate) fn show_in(&self, tape: &mut Tape) {
        tape.mark_supplied(&self.supplied);
        tape.add_strays(&self.strays);
    }
}
