//! Rules out an alternative by a token that it needs further on than a glance sees.
//!
//! `target "=" value` can only be right if an `=` comes before any token that no `target` has outside its brackets.
//! A scout looks for it, stepping over groups:
//!
//! ```text
//! a . b ( … ) [ … ] = c        an `=`, so the alternative is tried
//! a . b ( … ) ;                a `;` first, so it is not
//! ```

use super::prediction::Prediction;
use super::program::{FAIL, Program};
use super::scanner::{END, RawToken};
use super::stacks::FUNCTIONS;

/// How many tokens a scout reads before it lets the alternative be tried. This keeps nested groups linear.
const RANGE: usize = 128;
/// Only this many of an alternative's first symbols are looked for.
const MOST_SYMBOLS: usize = 8;

/// What a kind of token means outside groups.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sign {
    Passed,
    Wanted,
    Foreign,
}

pub(crate) struct Scout {
    /// For each kind of token: its sign, and what it adds to the open groups.
    signs: Vec<(Sign, i8)>,
}

impl Scout {
    /// A scout for the alternative at `address` that rules it out on these tokens, if there is one.
    pub(crate) fn against(program: &Program, address: u32, tokens: &[RawToken]) -> Option<Self> {
        let prediction = program.prediction.as_ref()?;
        let mut symbols = program.symbols_at(address);
        symbols.truncate(MOST_SYMBOLS);
        let is_needed = |symbol: u32| {
            symbol.checked_sub(FUNCTIONS).is_none_or(|function| {
                function < prediction.first_group
                    && !prediction.functions[function as usize].is_nullable
            })
        };
        let meaning = |wanted: usize, kind: u16| {
            let sign = sign(program, prediction, &symbols[..=wanted], kind);
            (sign, prediction.nesting_change(kind))
        };
        let wanted = (1..symbols.len()).find(|&wanted| {
            is_needed(symbols[wanted]) && !search(tokens, |kind| meaning(wanted, kind))
        })?;
        let signs = (0..=program.lexicon.invalid)
            .map(|kind| meaning(wanted, kind))
            .collect();
        Some(Self { signs })
    }

    /// Whether the alternative may be right at the first of these tokens.
    #[inline]
    pub(crate) fn allows(&self, tokens: &[RawToken]) -> bool {
        search(tokens, |kind| self.signs[usize::from(kind)])
    }
}

/// The sign of a kind of token, where the last of `symbols` is wanted after the others.
fn sign(program: &Program, prediction: &Prediction, symbols: &[u32], kind: u16) -> Sign {
    let starts = |symbol: u32| match symbol.checked_sub(FUNCTIONS) {
        Some(function) => program.cell(function, kind) != FAIL,
        None => symbol == u32::from(kind),
    };
    let holds = |&symbol: &u32| match symbol.checked_sub(FUNCTIONS) {
        Some(function) => prediction.can_hold(function, kind),
        None => symbol == u32::from(kind),
    };
    match symbols.split_last() {
        Some((&wanted, _)) if starts(wanted) => Sign::Wanted,
        Some((_, before)) if kind != END && before.iter().any(holds) => Sign::Passed,
        _ => Sign::Foreign,
    }
}

#[inline(always)]
fn search(tokens: &[RawToken], meaning: impl Fn(u16) -> (Sign, i8)) -> bool {
    let mut open_groups = 0;
    for token in &tokens[..tokens.len().min(RANGE)] {
        let (sign, change) = meaning(token.kind);
        if (open_groups == 0) & (sign != Sign::Passed) {
            return sign == Sign::Wanted;
        }
        open_groups += i32::from(change);
    }
    true
}
