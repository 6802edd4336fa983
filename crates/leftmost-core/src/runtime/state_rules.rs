//! The tables of a lexer that has a state: a stack of modes, the last token, and the indentation.

use std::borrow::Cow;

// if left_out
use super::left_out::LeftOut;
// end if

/// What goes with a DFA whose states accept an index into `matches`, plus one.
#[derive(Clone, Debug)]
pub(crate) struct StateRules {
    /// For each mode, a row with the start state for each class of last token.
    pub(crate) starts: Cow<'static, [u16]>,
    /// For each kind of token, its class. Kind 0 stands for the start of the input.
    pub(crate) last_classes: Cow<'static, [u16]>,
    pub(crate) last_class_count: usize,
    pub(crate) matches: Cow<'static, [Match]>,
    pub(crate) commands: Cow<'static, [ModeCommand]>,
    /// As in ANTLR: no token starts at the end of the input, and skipped text may leave a mode open.
    pub(crate) is_antlr: bool,
    // if layout
    pub(crate) layout: Option<Layout>,
    // end if
    // if left_out
    pub(crate) left_out: LeftOut,
    // end if
}

/// What to do when a pattern has matched.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Match {
    /// As a state of a plain lexer accepts it.
    pub(crate) kind: u16,
    pub(crate) fate: Fate,
    /// The lower wins a tie.
    pub(crate) rank: u16,
    /// The start state of what must follow, or 0 for anything.
    pub(crate) follower: u16,
    pub(crate) is_follower_forbidden: bool,
    /// What the state accepts if that test fails.
    pub(crate) otherwise: u16,
    /// A range of [`StateRules::commands`].
    pub(crate) commands: (u32, u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    Token,
    Skip,
    Comment,
    /// The text is the start of the next token.
    More,
    /// The same, and that token is skipped.
    HiddenMore,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ModeCommand {
    Push(u16),
    /// With nothing on the stack, it does nothing.
    Pop,
    Switch(u16),
}

// if layout
/// The tokens that stand for line ends and indentation.
#[derive(Clone, Debug)]
pub(crate) struct Layout {
    pub(crate) newline: u16,
    pub(crate) indent: u16,
    pub(crate) dedent: u16,
    /// Between the two tokens of a pair, lines are joined.
    pub(crate) brackets: Cow<'static, [(u16, u16)]>,
}
// end if

impl StateRules {
    /// The place in [`Self::starts`] for this mode and class of last token.
    pub(crate) fn index_of(&self, mode: u16, last_class: u16) -> usize {
        usize::from(mode) * self.last_class_count + usize::from(last_class)
    }

    pub(crate) fn accepted(&self, accept: u16) -> &Match {
        &self.matches[usize::from(accept) - 1]
    }

    pub(crate) fn commands_of(&self, matched: &Match) -> &[ModeCommand] {
        &self.commands[matched.commands.0 as usize..matched.commands.1 as usize]
    }
}
