//! Splits text into tokens by longest match, in time linear in the text.

use std::borrow::Cow;
use std::collections::HashSet;
// if chained
use std::sync::OnceLock;
// end if

// if chained
use super::token_chain::Chain;
// end if
// if stateful
use super::state_rules::StateRules;
// end if

/// The kind of the token at the end of the input.
pub(crate) const END: u16 = 0;
/// Set in what a state accepts when no byte leads on from it.
pub(crate) const FINAL: u16 = 0x8000;
/// How far a scan may run past its token before the next scans remember their failures.
pub(crate) const OVERSHOOT: usize = 32;

/// A DFA over bytes. State 0 is dead.
#[derive(Clone, Debug)]
pub(crate) struct Lexicon {
    pub(crate) classes: [u8; 256],
    pub(crate) class_count: usize,
    /// One row of `class_count` targets for each state.
    pub(crate) transitions: Cow<'static, [u16]>,
    /// For each state: 0 for nothing, a terminal, `invalid`, `invalid + 1` for skipped text, or
    /// `invalid + 2 + i` for the opener of `delimited[i]`.
    pub(crate) accepts: Cow<'static, [u16]>,
    pub(crate) start: u16,
    /// The start state at offset 0.
    pub(crate) first_start: u16,
    /// The kind of text that is no token: one more than the last terminal.
    pub(crate) invalid: u16,
    // if delimited
    pub(crate) delimited: Cow<'static, [Delimited]>,
    // end if
    // if comments
    /// The states that accept a comment, in a lexer that has no state.
    pub(crate) comment_states: Cow<'static, [u16]>,
    // end if
    // if stateful
    /// If present, it says what `accepts` means, and [`Scanner`] cannot run this lexer.
    pub(crate) state_rules: Option<StateRules>,
    // end if
    // if chained
    pub(crate) chain: OnceLock<Chain>,
    // end if
    /// A last character among these is the end marker.
    pub(crate) end_markers: Cow<'static, [char]>,
}

// if delimited
/// A token that runs from its opener to the text `before`, the echo, then `after`.
#[derive(Clone, Debug)]
pub(crate) struct Delimited {
    pub(crate) kind: u16,
    pub(crate) before: Cow<'static, str>,
    /// The echo is the opener without this many bytes at its start and at its end.
    pub(crate) echo: Option<(usize, usize)>,
    pub(crate) after: Cow<'static, str>,
    pub(crate) nested: bool,
}
// end if

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RawToken {
    pub(crate) kind: u16,
    pub(crate) start: u32,
    pub(crate) end: u32,
}

pub(crate) struct Scanner<'a> {
    lexicon: &'a Lexicon,
    transitions: &'a [u16],
    accepts: &'a [u16],
    pub(crate) text: &'a str,
    /// Where the next token is looked for.
    pub(crate) position: usize,
    /// Scans that start before this offset are careful. It is the furthest that one has run in vain.
    pub(crate) frontier: usize,
    /// States and offsets from which nothing can be accepted.
    pub(crate) hopeless: Option<HashSet<(u16, usize)>>,
}

impl RawToken {
    #[inline(always)]
    pub(crate) fn new(kind: u16, start: usize, end: usize) -> Self {
        Self {
            kind,
            start: start as u32,
            end: end as u32,
        }
    }

    #[inline]
    pub(crate) fn text(self, input: &str) -> &str {
        &input[self.start as usize..self.end as usize]
    }
}

impl Lexicon {
    #[inline(always)]
    pub(crate) fn next(&self, state: u16, byte: u8) -> u16 {
        let class = usize::from(self.classes[usize::from(byte)]);
        self.transitions[usize::from(state) * self.class_count + class]
    }

    /// `text` without a last end marker.
    pub(crate) fn content<'t>(&self, text: &'t str) -> &'t str {
        if self.end_markers.is_empty() {
            return text;
        }
        text.trim_end()
            .strip_suffix(&*self.end_markers)
            .unwrap_or(text)
    }
}

impl<'a> Scanner<'a> {
    /// `text` must be shorter than 4 GiB.
    pub(crate) fn new(lexicon: &'a Lexicon, text: &'a str) -> Self {
        Self::at(lexicon, lexicon.content(text), 0)
    }

    /// A scanner in the middle of a text that has no end marker.
    pub(crate) fn at(lexicon: &'a Lexicon, text: &'a str, position: usize) -> Self {
        let (transitions, accepts) = (&*lexicon.transitions, &*lexicon.accepts);
        // The plain match knows neither the first start state nor a start state that is dead.
        let frontier = if lexicon.start == 0 { usize::MAX } else { 1 };
        Self {
            lexicon,
            transitions,
            accepts,
            text,
            position,
            frontier,
            hopeless: None,
        }
    }

    /// The kind and the end of the next token, which may be a skipped one.
    #[inline(always)]
    pub(crate) fn next_match(&mut self) -> (u16, usize) {
        let start = self.position;
        let (mut kind, mut end) = if start < self.frontier {
            (0, start)
        } else {
            self.plain_match(self.lexicon.start, start)
        };
        if kind == 0 {
            (kind, end) = self.careful_match(start);
        }
        // if delimited
        if let Some(index) = kind.checked_sub(self.lexicon.invalid + 2) {
            (kind, end) = self.close(usize::from(index), start, end);
        }
        // end if
        self.position = end;
        (kind, end)
    }

    /// The next token that is not skipped.
    #[inline(always)]
    pub(crate) fn token(&mut self) -> RawToken {
        loop {
            let start = self.position;
            let (kind, end) = self.next_match();
            if kind != self.lexicon.invalid + 1 {
                return RawToken::new(kind, start, end);
            }
        }
    }

    /// Runs until no byte leads on, and gives what is accepted there, which may be nothing.
    #[inline(always)]
    pub(crate) fn plain_match(&self, mut state: u16, start: usize) -> (u16, usize) {
        let (bytes, classes, width) = (
            self.text.as_bytes(),
            &self.lexicon.classes,
            self.lexicon.class_count,
        );

        let mut row = &self.transitions[usize::from(state) * width..][..width];
        let mut position = start;
        let mut accept = 0;
        while let Some(&byte) = bytes.get(position) {
            let next = row[usize::from(classes[usize::from(byte)])];
            // A state that loops on itself costs one lookup a byte, and none waits for another.
            if next == state {
                position += 1;
                continue;
            }
            if next == 0 {
                break;
            }
            position += 1;
            state = next;
            accept = self.accepts[usize::from(state)];
            if accept & FINAL != 0 {
                break;
            }
            row = &self.transitions[usize::from(state) * width..][..width];
        }
        (accept & !FINAL, position)
    }

    /// The longest match in any case: at either end of the text, backing up, or on bad text.
    #[cold]
    fn careful_match(&mut self, start: usize) -> (u16, usize) {
        let (lexicon, bytes) = (self.lexicon, self.text.as_bytes());
        if start >= bytes.len() {
            return (END, start);
        }
        let mut state = if start == 0 {
            lexicon.first_start
        } else {
            lexicon.start
        };
        let (mut kind, mut end, mut position) = (0, start, start);
        let mut trail = Vec::new();
        while let Some(&byte) = bytes.get(position) {
            state = lexicon.next(state, byte);
            if state == 0 {
                break;
            }
            position += 1;
            if self.accepts[usize::from(state)] != 0 {
                (kind, end) = (self.accepts[usize::from(state)] & !FINAL, position);
                trail.clear();
            } else if kind != 0 && position & (OVERSHOOT - 1) == 0 {
                if self
                    .hopeless
                    .as_ref()
                    .is_some_and(|known| known.contains(&(state, position)))
                {
                    break;
                }
                trail.push((state, position));
            }
        }
        if kind == 0 {
            let end =
                (position.max(start + 1)..bytes.len()).find(|&end| self.text.is_char_boundary(end));
            return (lexicon.invalid, end.unwrap_or(bytes.len()));
        }
        if position > end + OVERSHOOT {
            self.frontier = self.frontier.max(position);
            self.hopeless.get_or_insert_with(HashSet::new).extend(trail);
        }
        (kind, end)
    }

    // if delimited
    /// Finds the end of a delimited token whose opener is `start..opened`.
    fn close(&self, index: usize, start: usize, opened: usize) -> (u16, usize) {
        let delimited = &self.lexicon.delimited[index];
        match delimited.end(self.text, start, opened) {
            Some(end) => (delimited.kind, end),
            None => (self.lexicon.invalid, self.text.len()),
        }
    }
    // end if
}

// if delimited
impl Delimited {
    /// The end of the token whose opener is `text[start..opened]`, if it has one.
    pub(crate) fn end(&self, text: &str, start: usize, opened: usize) -> Option<usize> {
        let opener = &text[start..opened];
        let closer = match self.echo {
            Some((left, right)) => Cow::Owned(
                [
                    &self.before,
                    &opener[left..opener.len() - right],
                    &self.after,
                ]
                .concat(),
            ),
            None => Cow::Borrowed(&*self.before),
        };
        if !self.nested {
            return text[opened..]
                .find(&*closer)
                .map(|found| opened + found + closer.len());
        }
        let (mut position, mut depth) = (opened, 1_usize);
        while depth > 0 {
            let rest = text.as_bytes().get(position..)?;
            if rest.starts_with(closer.as_bytes()) {
                (position, depth) = (position + closer.len(), depth - 1);
            } else if rest.starts_with(opener.as_bytes()) {
                (position, depth) = (position + opener.len(), depth + 1);
            } else {
                position += 1;
            }
        }
        Some(position)
    }
}
// end if
