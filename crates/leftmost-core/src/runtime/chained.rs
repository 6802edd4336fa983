//! Runs a chain over a text.

use super::chain::{Chain, FIRST_STATE, Leap, Link, MATCHED};
use super::scanner::RawToken;

/// How many slots a list of tokens fills in advance.
const SLOTS: usize = 256;
/// The most tokens that a list has room for before it has any.
const MOST_RESERVED: usize = 1 << 20;

/// A list with spare slots, so that a token can be written before it is known whether there is one.
pub(crate) struct TokenList {
    slots: Vec<RawToken>,
    count: usize,
}

/// The match at which a run has stopped.
pub(crate) struct Halt {
    pub(crate) start: usize,
    /// Where it ends, if that is known.
    pub(crate) end: Option<usize>,
    pub(crate) link: Link,
}

impl TokenList {
    pub(crate) fn for_text(text: &str) -> Self {
        Self {
            slots: Vec::with_capacity((text.len() / 3).min(MOST_RESERVED) + SLOTS),
            count: 0,
        }
    }

    // if stateful
    pub(crate) fn is_empty(&self) -> bool {
        self.count == 0
    }

    // end if
    #[inline(always)]
    pub(crate) fn push(&mut self, token: RawToken) {
        if self.count == self.slots.len() {
            self.add_slots();
        }
        self.slots[self.count] = token;
        self.count += 1;
    }

    pub(crate) fn into_vec(mut self) -> Vec<RawToken> {
        self.slots.truncate(self.count);
        self.slots
    }

    #[cold]
    fn add_slots(&mut self) {
        self.slots
            .resize(self.slots.len() + SLOTS, RawToken::new(0, 0, 0));
    }
}

impl Chain {
    /// Adds the tokens from `start` on, for as long as the tables suffice. The last match of a text is never taken.
    #[inline(always)]
    pub(crate) fn run(
        &self,
        bytes: &[u8],
        situation: usize,
        mut start: usize,
        tokens: &mut TokenList,
    ) -> Halt {
        let (cells, kinds) = (&*self.cells, &*self.kinds);
        let after_leaps = usize::from(FIRST_STATE) + self.leaps.len();
        let (after_match, after_token) =
            (usize::from(self.after_match), usize::from(self.after_token));
        let step = |state: usize, byte: u8| {
            usize::from(cells[self.columns[usize::from(byte)] as usize..][state])
        };
        let (mut state, mut position) = (usize::from(self.starts[situation]), start);
        let (mut slots, mut count) = (&mut *tokens.slots, tokens.count);
        let mut end = None;
        while let Some(&byte) = bytes.get(position) {
            let next = step(state, byte);
            let Some(slot) = slots.get_mut(count) else {
                tokens.add_slots();
                slots = &mut *tokens.slots;
                continue;
            };
            if next >= after_leaps {
                *slot = RawToken::new(kinds[state], start, position);
                count += usize::from(next >= after_token);
                start = std::hint::select_unpredictable(next >= after_match, position, start);
                (state, position) = (next, position + 1);
            } else if let Some(index) = next.checked_sub(usize::from(FIRST_STATE)) {
                let stop = self.leaps[index].stop(bytes, position + 1);
                state = if stop > position + 1 {
                    step(next, bytes[stop - 1])
                } else {
                    next
                };
                position = stop;
            } else {
                end = (next == usize::from(MATCHED)).then_some(position);
                break;
            }
        }
        tokens.count = count;
        Halt {
            start,
            end,
            link: self.links[state],
        }
    }
}

impl Leap {
    /// The offset of the first byte that matters, or one before it that is near the end of the text.
    #[inline(always)]
    fn stop(&self, bytes: &[u8], mut position: usize) -> usize {
        while let Some(block) = bytes.get(position..).and_then(<[u8]>::first_chunk::<16>) {
            // Written so that the compiler compares the whole block at once.
            let flags: [u8; 16] = std::array::from_fn(|index| {
                let is = |stop: &[u8; 16]| u8::from(block[index] == stop[index]).wrapping_neg();
                let [a, b, c, d] = &self.stops;
                is(a) | is(b) | is(c) | is(d) | (block[index] & self.high_bits[index])
            });
            let flags = u128::from_le_bytes(flags);
            if flags != 0 {
                return position + flags.trailing_zeros() as usize / 8;
            }
            position += 16;
        }
        position
    }
}
