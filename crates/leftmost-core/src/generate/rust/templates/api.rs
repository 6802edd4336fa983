use std::ops::Range;

use super::bounds::{Bounds, TooLarge};
use super::error::SyntaxError;
use super::fault::Fault;
use super::scanned::Scanned;
// if starts
use super::symbols::Start;
// end if
use super::symbols::{Terminal, NESTING_LIMIT};
use super::tables::{PROGRAM, PROGRAMS};
use super::tape::Tape;
use super::tree::Tree;

/// Offsets and sizes in a tree take 32 bits.
const MAX_BYTES: usize = 1 << 30;

type Parsed = Result<(Tape, Vec<Fault>), TooLarge>;

// if lexer
/// Checks that `text` is a sentence, without building a tree. The error is the first of [`parse`].
pub fn validate(text: &str) -> Result<(), SyntaxError> {
    validate_with_limit(text, NESTING_LIMIT)
}

/// Parses `text`. There is always a tree: see [`Tree::errors`].
pub fn parse(text: &str) -> Tree<'_> {
    parse_with_limit(text, NESTING_LIMIT)
}

/// [`validate`], with another limit than [`NESTING_LIMIT`]. No limit can overflow the stack.
pub fn validate_with_limit(text: &str, nesting: usize) -> Result<(), SyntaxError> {
    validate_from(0, text, nesting)
}

/// [`parse`], with another limit than [`NESTING_LIMIT`]. No limit can overflow the stack.
pub fn parse_with_limit(text: &str, nesting: usize) -> Tree<'_> {
    parse_from(0, text, nesting)
}

// end if
/// Parses the tokens that your own lexer found in `text`: each is a terminal, or `None` for text that is no
/// token, and its bytes. They must be in order and must not overlap. The end of the input needs no token.
pub fn parse_tokens<T: Into<Option<Terminal>>>(
    text: &str,
    tokens: impl IntoIterator<Item = (T, Range<usize>)>,
) -> Tree<'_> {
    parse_tokens_from(0, text, &mut tokens.into_iter().map(numbered))
}

// if starts
impl Start {
    // if lexer
    /// [`validate`], from this start symbol.
    pub fn validate(self, text: &str) -> Result<(), SyntaxError> {
        validate_from(self as usize, text, NESTING_LIMIT)
    }

    /// [`parse`], from this start symbol.
    pub fn parse(self, text: &str) -> Tree<'_> {
        parse_from(self as usize, text, NESTING_LIMIT)
    }

    // end if
    /// [`parse_tokens`], from this start symbol.
    pub fn parse_tokens<T: Into<Option<Terminal>>>(
        self,
        text: &str,
        tokens: impl IntoIterator<Item = (T, Range<usize>)>,
    ) -> Tree<'_> {
        parse_tokens_from(self as usize, text, &mut tokens.into_iter().map(numbered))
    }
}

// end if
// if lexer
fn validate_from(start: usize, text: &str, nesting: usize) -> Result<(), SyntaxError> {
    let faults = bounds(text, nesting).and_then(|bounds| {
        // if not buffered
        if super::run::<false>(start, text, bounds)?.is_some() {
            return Ok(Vec::new());
        }
        let scanned = PROGRAM.lexicon.scan(text);
        // end if
        // if buffered
        let mut scanned = PROGRAM.lexicon.scan(text);
        if super::run_scanned::<false>(start, &mut scanned, bounds)?.is_some() {
            return Ok(Vec::new());
        }
        // end if
        // if stateful
        let scanned = PROGRAMS[start].with_unclosed_ended(&PROGRAM.lexicon, text, scanned, bounds);
        // end if
        PROGRAMS[start].faults(&scanned, bounds, 1)
    });
    let faults = faults.map_err(|TooLarge| SyntaxError::too_large())?;
    SyntaxError::all(&faults, text).pop().map_or(Ok(()), Err)
}

fn parse_from(start: usize, text: &str, nesting: usize) -> Tree<'_> {
    let parsed = bounds(text, nesting).and_then(|bounds| {
        // if not buffered
        match super::run::<true>(start, text, bounds)? {
            Some(tape) => Ok((PROGRAMS[start].tree(tape, bounds)?, Vec::new())),
            None => PROGRAMS[start].recover(PROGRAM.lexicon.scan(text), bounds),
        }
        // end if
        // if buffered
        parse_scanned(start, text, PROGRAM.lexicon.scan(text), bounds)
        // end if
    });
    tree(text, parsed)
}

// end if
fn numbered((terminal, span): (impl Into<Option<Terminal>>, Range<usize>)) -> (u16, Range<usize>) {
    (
        terminal
            .into()
            .map_or(PROGRAM.lexicon.invalid, |terminal| terminal as u16),
        span,
    )
}

#[allow(clippy::let_and_return)]
fn parse_tokens_from<'a>(
    start: usize,
    text: &'a str,
    tokens: &mut dyn Iterator<Item = (u16, Range<usize>)>,
) -> Tree<'a> {
    let tree = match Scanned::given(text, tokens) {
        Ok(scanned) => tree(
            text,
            bounds(text, NESTING_LIMIT)
                .and_then(|bounds| parse_scanned(start, text, scanned, bounds)),
        ),
        Err(index) => Tree::new(
            text,
            Tape::of_strays(&[]),
            vec![SyntaxError::misplaced(index)],
        ),
    };
    // if comments
    tree.comments.get_or_init(Vec::new);
    // end if
    tree
}

#[allow(unused_variables, reason = "only a lexer with modes scans again")]
fn parse_scanned(start: usize, text: &str, mut scanned: Scanned, bounds: Bounds) -> Parsed {
    if let Some(tape) = super::run_scanned::<true>(start, &mut scanned, bounds)? {
        return Ok((PROGRAMS[start].tree(tape, bounds)?, Vec::new()));
    }
    // if stateful
    let scanned = PROGRAMS[start].with_unclosed_ended(&PROGRAM.lexicon, text, scanned, bounds);
    // end if
    PROGRAMS[start].recover(scanned, bounds)
}

fn tree(text: &str, parsed: Parsed) -> Tree<'_> {
    match parsed {
        Ok((tape, faults)) => Tree::new(text, tape, SyntaxError::all(&faults, text)),
        Err(TooLarge) => Tree::new(text, Tape::of_strays(&[]), vec![SyntaxError::too_large()]),
    }
}

fn bounds(text: &str, nesting: usize) -> Result<Bounds, TooLarge> {
    let bounds = Bounds {
        nesting,
        size: u32::MAX as usize,
        // if prediction
        work: Bounds::work_for(super::tables::BUDGET, text.len()),
        // end if
    };
    (text.len() <= MAX_BYTES).then_some(bounds).ok_or(TooLarge)
}
