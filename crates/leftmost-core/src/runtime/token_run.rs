//! Runs a chain over a text.

use super::scanner::RawToken;
use super::token_chain::{Chain, FIRST_STATE, Leap, Link, MATCHED};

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
    pub(crate) fn as_slice(&self) -> &[RawToken] {
        &self.slots[..self.count]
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
        static BLANK: [RawToken; SLOTS] = [RawToken {
            kind: 0,
            start: 0,
            end: 0,
        }; SLOTS];
        self.slots.extend_from_slice(&BLANK);
    }
}

/// Where a run is.
struct Cursor {
    state: usize,
    /// That of the match under way.
    start: usize,
    position: usize,
}

impl Chain {
    /// Adds the tokens from `start` on, for as long as the tables suffice. The last match of a text is never taken.
    #[inline(always)]
    pub(crate) fn run(
        &self,
        bytes: &[u8],
        situation: usize,
        start: usize,
        tokens: &mut TokenList,
    ) -> Halt {
        let mut at = Cursor {
            state: usize::from(self.starts[situation]),
            start,
            position: start,
        };
        let mut end = None;
        loop {
            self.walk(bytes, &mut at, tokens);
            let Some(&byte) = bytes.get(at.position) else {
                break;
            };
            let next = self.next(at.state, byte);
            let Some(index) = next.checked_sub(usize::from(FIRST_STATE)) else {
                end = (next == usize::from(MATCHED)).then_some(at.position);
                break;
            };
            let Some(leap) = self.leaps.get(index) else {
                tokens.add_slots();
                continue;
            };
            let first = at.position + 1;
            at.position = first + leap.length(&bytes[first..]);
            at.state = if at.position > first {
                self.next(next, bytes[at.position - 1])
            } else {
                next
            };
        }
        Halt {
            start: at.start,
            end,
            link: self.links[at.state],
        }
    }

    #[inline(always)]
    fn next(&self, state: usize, byte: u8) -> usize {
        usize::from(self.columns[usize::from(byte)][state])
    }

    /// Goes on while the next state is an ordinary one and there is a slot. It is apart so that all it needs stays in
    /// registers.
    #[inline(never)]
    fn walk(&self, bytes: &[u8], at: &mut Cursor, tokens: &mut TokenList) {
        let after_leaps = usize::from(FIRST_STATE) + self.leaps.len();
        let (after_match, after_token) =
            (usize::from(self.after_match), usize::from(self.after_token));
        let Cursor {
            mut state,
            mut start,
            mut position,
        } = *at;
        let (slots, mut count) = (&mut *tokens.slots, tokens.count);
        let (columns, kinds) = (&*self.columns, &*self.kinds);
        while let (Some(&byte), Some(slot)) = (bytes.get(position), slots.get_mut(count)) {
            let next = usize::from(columns[usize::from(byte)][state]);
            if next < after_leaps {
                break;
            }
            *slot = RawToken::new(kinds[state], start, position);
            count += usize::from(next >= after_token);
            start = std::hint::select_unpredictable(next >= after_match, position, start);
            (state, position) = (next, position + 1);
        }
        (*at, tokens.count) = (
            Cursor {
                state,
                start,
                position,
            },
            count,
        );
    }
}

impl Leap {
    /// How many bytes come before the first that matters. It may stop short near the end of the text.
    #[inline(never)]
    fn length(&self, bytes: &[u8]) -> usize {
        let (blocks, _) = bytes.as_chunks::<16>();
        for (index, block) in blocks.iter().enumerate() {
            // Written so that the compiler compares the whole block at once.
            let mut flags = [0; 16];
            for at in 0..16 {
                let is = |stop: usize| block[at] == self.stops[stop][at];
                let is_stop = is(0) | is(1) | is(2) | is(3);
                flags[at] = u8::from(is_stop).wrapping_neg() | (block[at] & self.high_bits[at]);
            }
            if flags.iter().fold(0, |all, flag| all | flag) != 0 {
                return 16 * index + u128::from_le_bytes(flags).trailing_zeros() as usize / 8;
            }
        }
        16 * blocks.len()
    }
}
