//! Puts the tokens for line ends, indents and dedents among the others.
//!
//! ```text
//! if a:          "if" NAME ":" NEWLINE
//!     f(1,       INDENT NAME "(" NUMBER ","
//!   2)           NUMBER ")" NEWLINE
//! b              DEDENT NAME NEWLINE
//! ```

use super::scanned::{Flaw, Scanned};
use super::scanner::{END, RawToken};
use super::state_rules::Layout;

/// Skipped text with at least one line end.
#[derive(Clone, Copy)]
struct Gap {
    first_line_end: usize,
    last_line_start: usize,
}

/// What a token does to the joining of lines.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Bracket {
    None,
    Opens,
    Closes,
    /// It joins only the lines that are more indented, so that one slip does not join all the rest.
    NeverClosed,
}

/// Adds the tokens of `layout` to `scanned`, and an `invalid` one for each indentation that is wrong. It takes away the
/// pieces of skipped text, whose kind is the one after `invalid`. At each of the offsets of `exits`, a bracket that is
/// never closed stops joining lines.
pub(crate) fn lay_out(
    layout: &Layout,
    invalid: u16,
    text: &str,
    mut exits: &[usize],
    scanned: &mut Scanned,
) {
    let plain = std::mem::take(&mut scanned.tokens);
    let brackets = brackets(layout, invalid, &plain);
    let last_exit = exits.last().copied().unwrap_or(0);
    let unexited = plain.partition_point(|token| (token.start as usize) < last_exit);
    let unclosed = brackets[unexited..]
        .iter()
        .position(|&it| it == Bracket::NeverClosed);
    scanned.first_opener = scanned
        .first_opener
        .or(unclosed.map(|index| plain[unexited + index]));
    scanned.tokens.reserve(plain.len() + plain.len() / 4);
    let mut writer = Writer {
        layout,
        invalid,
        text,
        scanned,
        levels: Vec::new(),
        has_only_spaces: true,
    };
    let (mut index, mut depth, mut is_left_open) = (0, 0_usize, false);
    while index < plain.len() {
        let mut gap = None::<Gap>;
        while plain[index].kind > invalid {
            if let Some(next) = Gap::at_end_of(text, plain[index]) {
                gap.get_or_insert(next).last_line_start = next.last_line_start;
            }
            index += 1;
        }
        let (first, has_line) = (plain[index], !writer.scanned.tokens.is_empty());
        // The first token and the end of the input start a line even with no line end before them.
        let bare = Some(Gap {
            first_line_end: text.len(),
            last_line_start: 0,
        });
        let gap = gap.or(bare.filter(|_| !has_line || first.kind == END));
        if let Some(gap) = gap.filter(|_| depth == 0) {
            let indentation = if first.kind == END {
                ""
            } else {
                writer.indentation(gap.last_line_start, first.start as usize)
            };
            while exits
                .first()
                .is_some_and(|&exit| exit <= first.start as usize)
            {
                (exits, is_left_open) = (&exits[1..], false);
            }
            is_left_open &= indentation.len() > writer.level().len();
            if !is_left_open {
                if has_line {
                    writer.end_line(gap.first_line_end, first);
                }
                writer.start_line(indentation, gap.last_line_start, first);
            }
        }
        for (&token, &bracket) in plain[index..].iter().zip(&brackets[index..]) {
            if token.kind > invalid || token.kind == END && first.kind != END {
                break;
            }
            writer.scanned.tokens.push(token);
            is_left_open |= (bracket == Bracket::NeverClosed) & (depth == 0);
            depth += usize::from(bracket == Bracket::Opens);
            depth -= usize::from(bracket == Bracket::Closes);
            index += 1;
        }
    }
    scanned.flaws.sort_by_key(|(token, _)| token.start);
}

impl Gap {
    /// The line ends in the white space with which `skipped` ends, but for one after a backslash and those before it.
    #[inline(always)]
    fn at_end_of(text: &str, skipped: RawToken) -> Option<Self> {
        let (bytes, start) = (text.as_bytes(), skipped.start as usize);
        let mut gap = None::<Self>;
        for at in (start..skipped.end as usize).rev() {
            match bytes[start..=at] {
                [.., b' ' | b'\t' | b'\x0c'] => {}
                [.., b'\\', _] | [.., b'\\', b'\r', b'\n'] => break,
                [.., b'\r' | b'\n'] => {
                    let own = Self {
                        first_line_end: at,
                        last_line_start: at + 1,
                    };
                    gap.get_or_insert(own).first_line_end = at;
                }
                _ => break,
            }
        }
        gap
    }
}

/// Whether `text[start..end]` is all spaces. It may say no for a long run, or near the end of the text.
#[inline(always)]
fn is_all_spaces(text: &[u8], start: usize, end: usize) -> bool {
    let spaces = |half: &[u8; 16]| {
        (u128::from_le_bytes(*half) ^ u128::from_le_bytes([b' '; 16])).trailing_zeros() as usize / 8
    };
    match text[start..].as_chunks::<16>().0 {
        [first, second, ..] => {
            let (first, second) = (spaces(first), spaces(second));
            first + second * (first / 16) >= end - start
        }
        _ => false,
    }
}

/// What each token does. A closer with no opener is left alone.
fn brackets(layout: &Layout, invalid: u16, tokens: &[RawToken]) -> Vec<Bracket> {
    // For each kind of token, the first pair that it opens, and whether it closes any.
    let mut opens = vec![None; usize::from(invalid) + 2];
    let mut closes = vec![false; opens.len()];
    let mut is_bracket = closes.clone();
    for (index, pair) in layout.brackets.iter().enumerate() {
        let (opener, closer) = (usize::from(pair.0), usize::from(pair.1));
        opens[opener].get_or_insert(index);
        (closes[closer], is_bracket[opener], is_bracket[closer]) = (true, true, true);
    }
    let mut brackets = vec![Bracket::None; tokens.len()];
    // Each open bracket as its index and that of its pair, and how many of each pair are open.
    let mut open: Vec<(usize, usize)> = Vec::new();
    let mut counts = vec![0_usize; layout.brackets.len()];
    for (block_index, block) in tokens.chunks(64).enumerate() {
        // A bit for each bracket, so that the other tokens cost no branch.
        let mut bits = block.iter().rev().fold(0_u64, |bits, token| {
            bits << 1 | u64::from(is_bracket[usize::from(token.kind)])
        });
        while bits != 0 {
            let index = 64 * block_index + bits.trailing_zeros() as usize;
            bits &= bits - 1;
            let kind = tokens[index].kind;
            let mut pairs = layout.brackets.iter().zip(&counts);
            if closes[usize::from(kind)]
                && (open
                    .last()
                    .is_some_and(|last| layout.brackets[last.1].1 == kind)
                    || pairs.any(|(pair, &count)| pair.1 == kind && count > 0))
            {
                while let Some((opener, pair)) = open.pop() {
                    counts[pair] -= 1;
                    if layout.brackets[pair].1 == kind {
                        (brackets[opener], brackets[index]) = (Bracket::Opens, Bracket::Closes);
                        break;
                    }
                }
            } else if let Some(pair) = opens[usize::from(kind)] {
                open.push((index, pair));
                brackets[index] = Bracket::NeverClosed;
                counts[pair] += 1;
            }
        }
    }
    brackets
}

struct Writer<'a> {
    layout: &'a Layout,
    invalid: u16,
    text: &'a str,
    scanned: &'a mut Scanned,
    /// The indentation of each open block. Each starts with the one before.
    levels: Vec<&'a str>,
    /// No indentation so far had a tab, so that lengths are enough to compare them.
    has_only_spaces: bool,
}

impl<'a> Writer<'a> {
    fn level(&self) -> &'a str {
        self.levels.last().copied().unwrap_or("")
    }

    /// That of a line whose first token is at `token`.
    #[inline(always)]
    fn indentation(&mut self, mut start: usize, token: usize) -> &'a str {
        let bytes = self.text.as_bytes();
        if is_all_spaces(bytes, start, token) {
            return &self.text[start..token];
        }
        let mut end = start;
        while let Some(&byte @ (b' ' | b'\t' | b'\x0c')) = bytes[..token].get(end) {
            end += 1;
            self.has_only_spaces &= byte != b'\t';
            if byte == b'\x0c' {
                start = end;
            }
        }
        &self.text[start..end]
    }

    fn starts_with(&self, indentation: &str, start: &str) -> bool {
        indentation.len() >= start.len() && (self.has_only_spaces || indentation.starts_with(start))
    }

    fn is_level(&self, indentation: &str) -> bool {
        indentation.len() == self.level().len() && self.starts_with(indentation, self.level())
    }

    fn end_line(&mut self, start: usize, next: RawToken) {
        let end = start
            + if self.text[start..].starts_with("\r\n") {
                2
            } else {
                1
            };
        self.scanned.tokens.push(RawToken::new(
            self.layout.newline,
            start,
            end.min(next.start as usize),
        ));
    }

    /// A dedent lies at the end of the line before, and an indent just before `first`.
    fn start_line(&mut self, indentation: &'a str, line_start: usize, first: RawToken) {
        let (level, start) = (self.level(), first.start as usize);
        if self.is_level(indentation) {
            return;
        }
        if self.starts_with(indentation, level) {
            self.levels.push(indentation);
            self.scanned
                .tokens
                .push(RawToken::new(self.layout.indent, start, start));
            return;
        }
        // A line between two levels stays in the inner block.
        let line_end = self
            .scanned
            .tokens
            .last()
            .map_or(0, |token| token.end as usize);
        while let Some(&inner) = self.levels.last() {
            let outer = self
                .levels
                .len()
                .checked_sub(2)
                .map_or(0, |index| self.levels[index].len());
            if indentation.len() > outer || !self.starts_with(inner, indentation) {
                break;
            }
            self.levels.pop();
            self.scanned
                .tokens
                .push(RawToken::new(self.layout.dedent, line_end, line_end));
        }
        if !self.is_level(indentation) {
            let flaw = if level.starts_with(indentation) {
                Flaw::UnknownLevel
            } else {
                Flaw::MixedIndentation
            };
            let token = RawToken::new(self.invalid, line_start, line_start + indentation.len());
            self.scanned.tokens.push(token);
            self.scanned.flaws.push((token, flaw));
        }
    }
}
