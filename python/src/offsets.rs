//! Bytes of a text as indices of its `str`, which count code points.

use std::ops::Range;

const BLOCK: usize = 64;

/// For each block of bytes, the code points that start before it. It is empty for ASCII.
pub(crate) struct Offsets(Vec<usize>);

impl Offsets {
    pub(crate) fn new(text: &str) -> Self {
        if text.is_ascii() {
            return Self(Vec::new());
        }
        let totals = text.as_bytes().chunks(BLOCK).scan(0, |total, block| {
            *total += starts(block);
            Some(*total)
        });
        Self([0].into_iter().chain(totals).collect())
    }

    pub(crate) fn span(&self, text: &str, bytes: Range<usize>) -> (usize, usize) {
        let index = |offset: usize| match self.0.get(offset / BLOCK) {
            Some(before) => before + starts(&text.as_bytes()[offset - offset % BLOCK..offset]),
            None => offset,
        };
        (index(bytes.start), index(bytes.end))
    }
}

/// Every byte but those of the form `10xxxxxx` starts a code point.
fn starts(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}
