//! A syntax error, and how parsing went on after it.

// if stateful
use super::scanned::Flaw;
// end if
use super::scanned::Scanned;
use super::scanner::RawToken;

/// How many errors are reported. Later ones are repaired in silence.
pub(crate) const MAX_ERRORS: usize = 100;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fault {
    /// The first token with which no sentence goes on.
    pub(crate) found: RawToken,
    pub(crate) expected: Vec<u16>,
    pub(crate) repair: Repair,
    // if stateful
    /// The cause, if the lexer knows it.
    pub(crate) flaw: Option<Flaw>,
    // end if
}

impl Fault {
    #[allow(unused_variables, reason = "only a lexer with a state knows a cause")]
    pub(crate) fn new(
        scanned: &Scanned,
        found: RawToken,
        expected: Vec<u16>,
        repair: Repair,
    ) -> Self {
        Self {
            // if stateful
            flaw: scanned.flaw_at(found, &expected),
            // end if
            found,
            expected,
            repair,
        }
    }

    /// Where to report it: at what was left open, or else at the token.
    pub(crate) fn place(&self) -> RawToken {
        // if stateful
        if let Some(Flaw::Unclosed(opener)) = self.flaw {
            return opener;
        }
        // end if
        self.found
    }
}

/// How parsing went on after an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Repair {
    Insert {
        kind: u16,
        before: RawToken,
    },
    Delete(RawToken),
    Replace {
        token: RawToken,
        kind: u16,
    },
    Skip,
    /// The input nests past the limit, and the rest of it was skipped.
    TooDeep,
}
