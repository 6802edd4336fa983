//! The flat tree: one vector of 8-byte entries in post-order. Skipped text is the gaps between tokens.

use std::fmt;
use std::ops::Range;
use std::sync::OnceLock;

use super::scanner::RawToken;

const NODE: u64 = 1 << 63;
/// Set in a token that error recovery left out of the parse.
const STRAY: u64 = 1 << 62;
/// Set in a token that error recovery supplied.
const SUPPLIED: u64 = 1 << 61;
/// A token's length takes 14 bits. The end of one this long or longer is kept on the side.
pub(crate) const LONG: usize = (1 << 14) - 1;
/// The rule of a root that holds only stray tokens.
pub(crate) const NO_RULE: u32 = (1 << 30) - 1;

#[derive(Clone, Debug, Default)]
pub(crate) struct Tape {
    pub(crate) entries: Vec<u64>,
    /// The start and the end of each long token, in order.
    pub(crate) long_tokens: Vec<(u32, u32)>,
    /// The indices of the tokens, made only for a tree with long runs of nodes.
    token_indices: OnceLock<Vec<u32>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Entry {
    /// Its descendants are the `size` entries before it.
    Node {
        rule: u32,
        size: usize,
    },
    Token(RawToken),
    Stray(RawToken),
}

/// The entry of a token whose length is at most [`LONG`].
#[inline(always)]
pub(crate) fn token_entry(kind: u16, start: usize, length: usize) -> u64 {
    (u64::from(kind) << 46) | ((length as u64) << 32) | start as u64
}

#[inline(always)]
pub(crate) fn node_entry(rule: u32, size: usize) -> u64 {
    NODE | (u64::from(rule) << 32) | size as u64
}

impl Tape {
    /// An empty tape with room for the tree of a usual text of this length.
    pub(crate) fn for_text(length: usize) -> Self {
        Self {
            entries: Vec::with_capacity(length.div_ceil(64) * 16),
            ..Self::default()
        }
    }

    #[inline(always)]
    pub(crate) fn push_token(&mut self, token: RawToken) {
        let mut length = (token.end - token.start) as usize;
        if length >= LONG {
            self.long_tokens.push((token.start, token.end));
            length = LONG;
        }
        self.entries
            .push(token_entry(token.kind, token.start as usize, length));
    }

    /// Makes a node of all the entries from `start` on.
    #[inline(always)]
    pub(crate) fn push_node(&mut self, rule: u32, start: usize) {
        self.entries
            .push(node_entry(rule, self.entries.len() - start));
    }

    pub(crate) fn push_stray(&mut self, token: RawToken) {
        self.push_token(token);
        let last = self.root();
        self.entries[last] |= STRAY;
    }

    pub(crate) fn root(&self) -> usize {
        self.entries.len() - 1
    }

    #[inline]
    pub(crate) fn entry(&self, index: usize) -> Entry {
        let bits = self.entries[index];
        if bits & NODE != 0 {
            return Entry::Node {
                rule: (bits >> 32) as u32 & NO_RULE,
                size: bits as u32 as usize,
            };
        }
        let (start, length) = (bits as u32, (bits >> 32) as usize & LONG);
        let end = match length {
            LONG => self.long_tokens[self.long_tokens.partition_point(|long| long.0 < start)].1,
            _ => start + length as u32,
        };
        let token = RawToken {
            kind: ((bits & !SUPPLIED) >> 46) as u16,
            start,
            end,
        };
        if bits & STRAY == 0 {
            Entry::Token(token)
        } else {
            Entry::Stray(token)
        }
    }

    /// The index of the first entry of the subtree at `index`.
    #[inline]
    pub(crate) fn first(&self, index: usize) -> usize {
        let bits = self.entries[index];
        if bits & NODE == 0 {
            index
        } else {
            index - bits as u32 as usize
        }
    }

    /// The children of the entry at `index`, from the last to the first.
    pub(crate) fn children_backwards(&self, index: usize) -> impl Iterator<Item = usize> + '_ {
        let first = self.first(index);
        let before = move |next: usize| (next > first).then(|| next - 1);
        std::iter::successors(before(index), move |&child| before(self.first(child)))
    }

    /// From the start of the subtree's first token to the end of its last. A subtree with no token
    /// lies at the end of the token before it, and the root covers the whole text.
    pub(crate) fn span(&self, index: usize, text: &str) -> Range<usize> {
        if index == self.root() {
            return 0..text.len();
        }
        let range = |index| match self.entry(index) {
            Entry::Token(token) | Entry::Stray(token) => token.start as usize..token.end as usize,
            Entry::Node { .. } => 0..0,
        };
        let first = self.first(index);
        match self.token_up_to(index) {
            Some(last) if last >= first => range(self.token_from(first)).start..range(last).end,
            Some(before) => range(before).end..range(before).end,
            None => 0..0,
        }
    }

    fn token_up_to(&self, index: usize) -> Option<usize> {
        (index.saturating_sub(32)..=index)
            .rfind(|&near| self.is_token(near))
            .or_else(|| {
                let indices = self.token_indices();
                indices[..indices.partition_point(|&token| token as usize <= index)]
                    .last()
                    .map(|&token| token as usize)
            })
    }

    /// There must be such a token.
    fn token_from(&self, index: usize) -> usize {
        (index..index + 32)
            .find(|&near| self.is_token(near))
            .unwrap_or_else(|| {
                let indices = self.token_indices();
                indices[indices.partition_point(|&token| (token as usize) < index)] as usize
            })
    }

    pub(crate) fn is_token(&self, index: usize) -> bool {
        self.entries[index] & NODE == 0
    }

    pub(crate) fn is_supplied(&self, index: usize) -> bool {
        self.entries[index] & (NODE | SUPPLIED) == SUPPLIED
    }

    /// Marks tokens as supplied, given their places in order among those that are not strays.
    pub(crate) fn mark_supplied(&mut self, places: &[usize]) {
        let mut tokens = self
            .entries
            .iter_mut()
            .filter(|entry| **entry & (NODE | STRAY) == 0);
        let mut next = 0;
        for &place in places {
            if let Some(entry) = tokens.nth(place - next) {
                *entry |= SUPPLIED;
            }
            next = place + 1;
        }
    }

    // if comments
    /// Those of `comments` that lie between the subtree at `index` and the last token before it that has text.
    pub(crate) fn comments_before<'c>(
        &self,
        index: usize,
        text: &str,
        comments: &'c [Range<usize>],
    ) -> &'c [Range<usize>] {
        let mut before = self.first(index);
        let mut gap_start = 0;
        while let Some(token) = before
            .checked_sub(1)
            .and_then(|last| self.token_up_to(last))
        {
            let span = self.span(token, text);
            before = token;
            if !span.is_empty() {
                gap_start = span.end;
                break;
            }
        }
        let gap_end = self.span(index, text).start.max(gap_start);
        let up_to = |offset: usize| comments.partition_point(|comment| comment.start < offset);
        &comments[up_to(gap_start)..up_to(gap_end)]
    }
    // end if

    fn token_indices(&self) -> &[u32] {
        let indices = 0..self.entries.len() as u32;
        self.token_indices.get_or_init(|| {
            indices
                .filter(|&index| self.is_token(index as usize))
                .collect()
        })
    }

    /// Walks the subtree at `index` in document order, without recursion.
    pub(crate) fn walk(&self, index: usize) -> Walk<'_> {
        Walk {
            tape: self,
            pending: vec![Visit::Enter(index)],
        }
    }

    /// The tree on one line. `name` gives the name of the node at an index.
    pub(crate) fn write_sexp<'n>(
        &self,
        out: &mut fmt::Formatter<'_>,
        text: &str,
        name: impl Fn(usize) -> &'n str,
    ) -> fmt::Result {
        let mut sexp = String::new();
        for visit in self.walk(self.root()) {
            flush_if_full(&mut sexp, out)?;
            let Visit::Enter(index) = visit else {
                sexp.push(')');
                continue;
            };
            if index != self.root() {
                sexp.push(' ');
            }
            match self.entry(index) {
                Entry::Node { .. } => sexp.extend(["(", name(index)]),
                Entry::Token(token) => write_json_string(&mut sexp, token.text(text)),
                Entry::Stray(token) => {
                    sexp.push_str("(<error> ");
                    write_json_string(&mut sexp, token.text(text));
                    sexp.push(')');
                }
            }
        }
        out.write_str(&sexp)
    }

    /// Adds `strays`, each as high up as its place in the text allows: just before the next token, or else last.
    pub(crate) fn add_strays(&mut self, strays: &[RawToken]) {
        let mut added = Self::default();
        // For each stray, the index of the entry before which it goes.
        let (mut places, mut index) = (Vec::with_capacity(strays.len()), 0);
        for &stray in strays {
            while index < self.root()
                && !(self.is_token(index) && stray.end <= self.entries[index] as u32)
            {
                index += 1;
            }
            places.push(index);
            added.push_stray(stray);
        }
        self.long_tokens.extend(added.long_tokens);
        self.long_tokens.sort_unstable();
        let (root, mut left) = (self.root(), strays.len());
        self.entries.reserve_exact(left);
        self.entries.resize(root + 1 + left, 0);
        for index in (places.first().map_or(root + 1, |&first| first)..=root).rev() {
            let first = self.first(index);
            let outside = match places[left - 1] {
                _ if index == root => 0,
                last if last <= first => left,
                _ => places.partition_point(|&place| place <= first),
            };
            self.entries[index + left] = self.entries[index] + (left - outside) as u64;
            while left > 0 && places[left - 1] == index {
                left -= 1;
                self.entries[index + left] = added.entries[left];
            }
        }
    }
}

/// A printed tree can be far larger than its input, so it is written in pieces.
pub(crate) fn flush_if_full(piece: &mut String, out: &mut impl fmt::Write) -> fmt::Result {
    if piece.len() > 1 << 16 {
        out.write_str(piece)?;
        piece.clear();
    }
    Ok(())
}

pub(crate) fn write_json_string(json: &mut String, text: &str) {
    json.push('"');
    let (plain, rest) = text.split_at(
        text.bytes()
            .position(|byte| matches!(byte, b'"' | b'\\' | 0..0x20))
            .unwrap_or(text.len()),
    );
    json.push_str(plain);
    for character in rest.chars() {
        match character {
            '"' | '\\' => json.extend(['\\', character]),
            '\n' => json.push_str("\\n"),
            '\r' => json.push_str("\\r"),
            '\t' => json.push_str("\\t"),
            '\u{8}' => json.push_str("\\b"),
            '\u{c}' => json.push_str("\\f"),
            '\0'..='\u{1f}' => json.push_str(&format!("\\u{:04x}", u32::from(character))),
            _ => json.push(character),
        }
    }
    json.push('"');
}

/// Every entry is entered, and a node is left after its children.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Visit {
    Enter(usize),
    Leave(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Walk<'a> {
    tape: &'a Tape,
    pending: Vec<Visit>,
}

impl Iterator for Walk<'_> {
    type Item = Visit;

    fn next(&mut self) -> Option<Visit> {
        let visit = self.pending.pop()?;
        match visit {
            Visit::Enter(index) if !self.tape.is_token(index) => {
                self.pending.push(Visit::Leave(index));
                for child in self.tape.children_backwards(index) {
                    self.pending.push(Visit::Enter(child));
                }
            }
            _ => {}
        }
        Some(visit)
    }
}
