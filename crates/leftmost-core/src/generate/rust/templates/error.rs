use std::fmt;
use std::ops::Range;

use super::abridging::abridged;
use super::fault::{Fault, Repair};
// if stateful
use super::scanned::Flaw;
// end if
use super::scanner::RawToken;
use super::symbols::{Terminal, FIRSTS, NAMEABLE};

/// The first token with which no sentence goes on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SyntaxError {
    /// Its bytes in the text, or those of the token that opened what is never closed.
    pub span: Range<usize>,
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
    /// `None` for text that is no token.
    pub found: Option<Terminal>,
    /// Every terminal with which a sentence goes on there, and no other. It is empty if the error
    /// is that a limit was passed.
    pub expected: Vec<Terminal>,
    /// The error in English, without its place.
    pub message: String,
    /// The slip that recovery assumed, such as "missing `,`".
    pub repair: Option<String>,
}

#[derive(Clone, Copy)]
struct Place {
    offset: usize,
    line: usize,
    column: usize,
}

impl Place {
    const START: Self = Self {
        offset: 0,
        line: 1,
        column: 1,
    };

    /// A line ends with LF, CR LF or CR.
    fn moved(self, offset: usize, text: &str) -> Self {
        let (mut place, bytes) = (
            if offset < self.offset {
                Self::START
            } else {
                self
            },
            text.as_bytes(),
        );
        for at in place.offset..offset {
            if bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')) {
                (place.line, place.column) = (place.line + 1, 1);
            } else {
                place.column += usize::from(text.is_char_boundary(at));
            }
        }
        Self { offset, ..place }
    }
}

impl SyntaxError {
    /// The errors of `text`, whose faults are in order.
    pub(super) fn all(faults: &[Fault], text: &str) -> Vec<Self> {
        let mut place = Place::START;
        faults
            .iter()
            .map(|fault| Self::new(fault, text, &mut place))
            .collect()
    }

    pub(super) fn too_large() -> Self {
        Self {
            span: 0..0,
            line: 1,
            column: 1,
            found: None,
            expected: Vec::new(),
            // if not prediction
            message: "the input is too large".to_owned(),
            // end if
            // if prediction
            message: "the input is too large, or its choices take too much lookahead".to_owned(),
            // end if
            repair: None,
        }
    }

    pub(super) fn misplaced(index: usize) -> Self {
        Self {
            message: format!(
                "token {} starts before the end of the one before it, or is not a part of the text",
                index + 1
            ),
            ..Self::too_large()
        }
    }

    fn new(fault: &Fault, text: &str, place: &mut Place) -> Self {
        let terminal = |kind: u16| Terminal::ALL[usize::from(kind)];
        let shown = |token: RawToken| match token.text(text) {
            blank if blank.trim().is_empty() && usize::from(token.kind) < Terminal::ALL.len() => {
                terminal(token.kind).to_string()
            }
            text => format!(
                "`{}`",
                text.chars().take(40).map(visible).collect::<String>()
            ),
        };
        let before = *place;
        let placed = |token: RawToken| {
            let Place { line, column, .. } = before.moved(token.start as usize, text);
            if token == fault.found {
                shown(token)
            } else {
                format!("{} at {line}:{column}", shown(token))
            }
        };
        let repair = match fault.repair {
            Repair::Insert { kind, before } if before == fault.found => {
                Some(format!("missing {}", terminal(kind)))
            }
            Repair::Insert { kind, before } => Some(format!(
                "missing {} before {}",
                terminal(kind),
                placed(before)
            )),
            Repair::Delete(token) => Some(format!("unexpected {}", placed(token))),
            Repair::Replace { token, kind } => {
                Some(format!("{} was read as {}", placed(token), terminal(kind)))
            }
            Repair::Skip | Repair::TooDeep => None,
        };
        let expected: Vec<Terminal> = fault.expected.iter().map(|&kind| terminal(kind)).collect();
        let (rules, mut kinds) = abridged(FIRSTS, Terminal::ALL.len(), &fault.expected);
        kinds.sort_by_key(|&kind| kind == 0);
        let rules = rules.into_iter().map(|index| NAMEABLE[index].to_owned());
        let mut names: Vec<String> = rules
            .chain(kinds.into_iter().map(|kind| terminal(kind).to_string()))
            .collect();
        let message = match names.pop() {
            _ if fault.repair == Repair::TooDeep => "the input is nested too deeply".to_owned(),
            Some(only) if names.is_empty() => {
                format!("expected {only}, found {}", shown(fault.found))
            }
            Some(last) => format!(
                "expected {} or {last}, found {}",
                names.join(", "),
                shown(fault.found)
            ),
            None => format!("unexpected {}", shown(fault.found)),
        };
        // if stateful
        let (message, repair) = match fault.flaw {
            None => (message, repair),
            Some(Flaw::Unclosed(opener)) => (format!("{} is never closed", shown(opener)), None),
            Some(Flaw::TooManyModes) => ("too many modes are open".to_owned(), None),
            Some(Flaw::TooAmbiguous) => (
                "a recursive token can be read in too many ways".to_owned(),
                None,
            ),
            Some(Flaw::UnknownLevel) => (
                "this line lines up with no block around it".to_owned(),
                None,
            ),
            Some(Flaw::MixedIndentation) => (
                "this line and the one before are indented with different mixes of tabs and spaces"
                    .to_owned(),
                None,
            ),
        };
        // end if
        *place = place.moved(fault.place().start as usize, text);
        let found = Terminal::ALL.get(usize::from(fault.found.kind)).copied();
        Self {
            span: place.offset..fault.place().end as usize,
            line: place.line,
            column: place.column,
            found,
            expected,
            message,
            repair,
        }
    }
}

/// The character, or its code point if it shows as nothing or as a space.
fn visible(character: char) -> String {
    match u32::from(character) {
        _ if character.is_control() => "\u{fffd}".to_owned(),
        code @ (0xA0
        | 0xAD
        | 0x2000..=0x200F
        | 0x2028..=0x202F
        | 0x205F..=0x206F
        | 0x3000
        | 0xFEFF) => {
            format!("<U+{code:04X}>")
        }
        _ => character.to_string(),
    }
}

/// `line:column: message (repair)`.
impl fmt::Display for SyntaxError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}: {}", self.line, self.column, self.message)?;
        self.repair
            .iter()
            .try_for_each(|repair| write!(formatter, " ({repair})"))
    }
}

impl std::error::Error for SyntaxError {}
