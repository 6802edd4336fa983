//! The scanner of a lexer that has a state. It reads the whole input at once, in linear time.

use super::token_chain::Chain;
use super::token_run::TokenList;
// if layout
use super::layout::lay_out;
// end if
// if left_out
use super::left_out_matcher::{LeftOutMatcher, Place};
// end if
use super::longest::{Found, Matcher};
use super::scanned::{Flaw, Scanned};
use super::scanner::{END, Lexicon, RawToken};
use super::state_rules::{Fate, Match, ModeCommand, StateRules};

/// How many modes may be open at once.
pub(crate) const MOST_MODES: usize = 1 << 20;
/// How many empty matches in a row may enter or switch a mode.
const MOST_EMPTY: usize = 64;

/// A mode to go back to, and the text that left it.
#[derive(Clone, Copy)]
struct Opened {
    outer: u16,
    opener: RawToken,
    is_hidden: bool,
}

/// A token that more matches are still to finish.
#[derive(Clone, Copy)]
struct Begun {
    first: RawToken,
    /// The mode of that first match.
    mode: u16,
    /// The token will be skipped.
    is_hidden: bool,
}

pub(crate) struct StatefulScanner<'a> {
    lexicon: &'a Lexicon,
    rules: &'a StateRules,
    matcher: Matcher<'a>,
    text: &'a str,
    mode: u16,
    stack: Vec<Opened>,
    last_class: u16,
    begun: Option<Begun>,
    empty_matches: usize,
    /// The offsets at which a bracket that is never closed is taken to end, and how many of them have been passed.
    exits: &'a [usize],
    exits_passed: usize,
    /// Under a layout, also the skipped text that holds a line end.
    tokens: TokenList,
    scanned: Scanned,
    // if left_out
    left_out: LeftOutMatcher<'a>,
    // end if
}

impl<'a> StatefulScanner<'a> {
    pub(crate) fn new(lexicon: &'a Lexicon, rules: &'a StateRules, text: &'a str) -> Self {
        Self {
            lexicon,
            rules,
            matcher: Matcher::new(lexicon, rules, text),
            text,
            mode: 0,
            stack: Vec::new(),
            last_class: rules.last_classes[0],
            begun: None,
            empty_matches: 0,
            exits: &[],
            exits_passed: 0,
            tokens: TokenList::for_text(text),
            scanned: Scanned::default(),
            // if left_out
            left_out: LeftOutMatcher::new(rules, text),
            // end if
        }
    }

    pub(crate) fn with_exits(self, exits: &'a [usize]) -> Self {
        Self { exits, ..self }
    }

    /// Calls `note` with each piece of the text, its fate, and the mode in which it starts.
    pub(crate) fn scan(self, note: impl FnMut(RawToken, Fate, u16)) -> Scanned {
        self.run(None, note)
    }

    pub(crate) fn scan_quickly(self) -> Scanned {
        let chain = self.lexicon.chain();
        self.run(Some(chain), |_, _, _| {})
    }

    /// `note` misses the pieces that `chain` takes.
    #[inline(always)]
    fn run(mut self, chain: Option<&Chain>, mut note: impl FnMut(RawToken, Fate, u16)) -> Scanned {
        let length = self.text.len();
        let mut position = 0;
        let mut has_read_end = false;
        loop {
            while self
                .exits
                .get(self.exits_passed)
                .is_some_and(|&exit| exit <= position)
            {
                self.exits_passed += 1;
                self.mode = self.stack.pop().map_or(self.mode, |opened| opened.outer);
            }
            let mut found = None;
            if let Some(chain) = chain.filter(|_| self.is_ordinary(position)) {
                (position, found) = self.follow(chain, position);
            }
            if position == length && (has_read_end || !self.may_start_at_end()) {
                break;
            }
            let mode = self.begun.map_or(self.mode, |begun| begun.mode);
            let (piece, fate) = match found.map_or_else(|| self.longest(position), Ok) {
                Ok(Found { accept: 0, .. }) if position == length => break,
                Ok(Found { accept: 0, end }) => (self.no_match(position, end), Fate::Token),
                Ok(Found { accept, end }) => {
                    let taken = self.take(self.rules.accepted(accept), position, end.min(length));
                    has_read_end = position == length || end > length && taken.1 == Fate::Token;
                    taken
                }
                Err(flaw) => (self.invalid(position, length, Some(flaw)), Fate::Token),
            };
            position = piece.end as usize;
            if !matches!(fate, Fate::More | Fate::HiddenMore) {
                self.keep(piece, fate);
                note(piece, fate, mode);
            }
        }
        self.finish()
    }

    /// Takes the matches that `chain` can. Gives the offset of the next, and that match if it is known.
    #[inline(always)]
    fn follow(&mut self, chain: &Chain, position: usize) -> (usize, Option<Found>) {
        let index = self.index_of(self.mode);
        let halt = chain.run(self.text.as_bytes(), index, position, &mut self.tokens);
        let (accept, situation) = (halt.link.accept, halt.link.situation);
        (self.mode, self.last_class) = (situation.mode, situation.last_class);
        if situation.owes_push {
            let uses_stack =
                |token: &&RawToken| chain.uses_stack.get(usize::from(token.kind)) == Some(&true);
            let opener = self.tokens.as_slice().iter().rfind(uses_stack);
            self.stack.extend(opener.map(|&opener| Opened {
                outer: 0,
                opener,
                is_hidden: false,
            }));
        }
        (halt.start, halt.end.map(|end| Found { accept, end }))
    }

    /// Whether only the mode and the last token bear on the match at `position`.
    #[inline(always)]
    fn is_ordinary(&self, position: usize) -> bool {
        (position > 0 || self.lexicon.first_start == self.lexicon.start)
            && position >= self.matcher.frontier
            && self.begun.is_none()
            && self.exits_passed == self.exits.len()
            && self.empty_matches == 0
            && self.stack.len() < MOST_MODES
    }

    #[inline(always)]
    #[allow(clippy::single_match, reason = "only a layout has the second case")]
    fn keep(&mut self, piece: RawToken, fate: Fate) {
        match fate {
            Fate::Token => self.push(piece),
            // if layout
            _ if self.rules.layout.is_some() && piece.text(self.text).contains(['\r', '\n']) => {
                let kind = self.lexicon.invalid + 1;
                self.tokens.push(RawToken { kind, ..piece })
            }
            // end if
            _ => {}
        }
    }

    fn may_start_at_end(&self) -> bool {
        !self.rules.is_antlr || self.text.is_empty() || self.begun.is_some()
    }

    #[inline(always)]
    fn push(&mut self, token: RawToken) {
        // Most lexers have no `%after`, and the next match then need not wait for this one's kind.
        if self.rules.last_class_count > 1 {
            self.last_class = self.rules.last_classes[usize::from(token.kind)];
        }
        self.tokens.push(token);
    }

    /// The place among the start states of this mode, after the last token.
    #[inline(always)]
    fn index_of(&self, mode: u16) -> usize {
        self.rules.index_of(mode, self.last_class)
    }

    #[inline(never)]
    #[allow(unused_mut, reason = "only some lexers leave patterns out of the DFA")]
    fn longest(&mut self, start: usize) -> Result<Found, Flaw> {
        if self.stack.len() > MOST_MODES {
            self.stack.clear();
            return Err(Flaw::TooManyModes);
        }
        let index = self.index_of(self.mode);
        let is_first = start == 0 && self.mode == 0 && self.tokens.as_slice().is_empty();
        let state = if is_first {
            self.lexicon.first_start
        } else {
            self.rules.starts[index]
        };
        let allows_empty = self.empty_matches < MOST_EMPTY;
        let mut found = self.matcher.longest(state, start, allows_empty);
        // if left_out
        let place = Place {
            situation: index,
            start,
            is_first,
            allows_empty,
        };
        self.left_out
            .improve(&mut found, place, &mut self.matcher)?;
        // end if
        Ok(found)
    }

    /// Whether a text of one byte or more matches at `start` in this mode.
    #[allow(unused_mut, reason = "only some lexers leave patterns out of the DFA")]
    fn has_match(&mut self, mode: u16, start: usize) -> bool {
        let index = self.index_of(mode);
        let mut found = self.matcher.longest(self.rules.starts[index], start, false);
        // if left_out
        let place = Place {
            situation: index,
            start,
            is_first: false,
            allows_empty: false,
        };
        if self.rules.left_out.is_all
            && self
                .left_out
                .improve(&mut found, place, &mut self.matcher)
                .is_err()
        {
            return false;
        }
        // end if
        found.accept != 0
    }

    /// Obeys a match. Gives its token, from where that began.
    #[inline(always)]
    #[allow(unused_mut, reason = "only delimited tokens change the match")]
    fn take(&mut self, matched: &Match, start: usize, mut end: usize) -> (RawToken, Fate) {
        let (mut kind, mut fate) = (matched.kind, matched.fate);
        // if delimited
        if let Some(index) = kind.checked_sub(self.lexicon.invalid + 2) {
            let delimited = &self.lexicon.delimited[usize::from(index)];
            let Some(closed) = delimited.end(self.text, start, end) else {
                let flaw = Flaw::Unclosed(RawToken::new(delimited.kind, start, end));
                return (
                    self.invalid(start, self.text.len(), Some(flaw)),
                    Fate::Token,
                );
            };
            (kind, end) = (delimited.kind, closed);
        }
        // end if
        let mut token = RawToken::new(kind, start, end);
        let (mode, depth) = (self.mode, self.stack.len());
        for &command in self.rules.commands_of(matched) {
            self.obey(command, token, fate);
        }
        self.empty_matches = if end > start {
            0
        } else {
            self.empty_matches + usize::from(self.stack.len() >= depth)
        };
        if matches!(fate, Fate::More | Fate::HiddenMore) {
            let begun = self.begun.get_or_insert(Begun {
                first: token,
                mode,
                is_hidden: false,
            });
            begun.is_hidden |= fate == Fate::HiddenMore;
        } else if let Some(Begun {
            first, is_hidden, ..
        }) = self.begun
        {
            (self.begun, token.start) = (None, first.start);
            if is_hidden && fate == Fate::Token {
                fate = Fate::Skip;
            }
        }
        (token, fate)
    }

    fn obey(&mut self, command: ModeCommand, opener: RawToken, fate: Fate) {
        self.mode = match command {
            ModeCommand::Push(mode) => {
                self.stack.push(Opened {
                    outer: self.mode,
                    opener,
                    is_hidden: matches!(fate, Fate::Skip | Fate::Comment),
                });
                mode
            }
            ModeCommand::Pop => self.stack.pop().map_or(self.mode, |opened| opened.outer),
            ModeCommand::Switch(mode) => mode,
        };
    }

    /// The invalid token at `start`, where the DFA ran to `stop` in vain.
    ///
    /// A line end that only the outer mode knows is most likely in a string that lacks its quote. That
    /// mode is left, so that the next lines are read right.
    #[cold]
    fn no_match(&mut self, start: usize, stop: usize) -> RawToken {
        let outer = self.stack.last().copied().filter(|opened| {
            self.text[start..].starts_with(['\n', '\r']) && self.has_match(opened.outer, start)
        });
        if let Some(Opened { opener, .. }) = outer {
            self.obey(ModeCommand::Pop, opener, Fate::Token);
            return self.invalid(start, start, Some(Flaw::Unclosed(opener)));
        }
        let end =
            (stop.max(start + 1)..self.text.len()).find(|&end| self.text.is_char_boundary(end));
        self.empty_matches = 0;
        self.invalid(start, end.unwrap_or(self.text.len()), None)
    }

    /// An invalid token up to `end`, which takes in the one that was begun.
    #[cold]
    fn invalid(&mut self, start: usize, end: usize, flaw: Option<Flaw>) -> RawToken {
        let start = self
            .begun
            .take()
            .map_or(start, |begun| begun.first.start as usize);
        let token = RawToken::new(self.lexicon.invalid, start, end);
        self.scanned.flaws.extend(flaw.map(|flaw| (token, flaw)));
        token
    }

    fn finish(mut self) -> Scanned {
        let length = self.text.len();
        // Skipped text that opened a mode leaves no token, so only the lexer can tell that it is never closed.
        let hidden = self.stack.iter().find(|opened| {
            opened.is_hidden
                && !self.rules.is_antlr
                && self.rules.commands.contains(&ModeCommand::Pop)
        });
        let unclosed = self
            .begun
            .map(|begun| begun.first)
            .or(hidden.map(|opened| opened.opener));
        if let Some(opener) = unclosed {
            let token = self.invalid(length, length, Some(Flaw::Unclosed(opener)));
            self.push(token);
        } else if let Some(opened) = self.stack.last() {
            let pops =
                |matched: &&Match| self.rules.commands_of(matched).contains(&ModeCommand::Pop);
            let closers: Vec<u16> = self
                .rules
                .matches
                .iter()
                .filter(pops)
                .map(|matched| matched.kind)
                .collect();
            self.scanned.first_opener = (!closers.is_empty()).then_some(self.stack[0].opener);
            self.scanned.last_opener = (!closers.is_empty()).then_some(opened.opener);
            if self.stack.len() == 1 || self.rules.is_antlr {
                self.scanned.closers = closers;
            }
        }
        self.tokens.push(RawToken::new(END, length, length));
        self.scanned.tokens = self.tokens.into_vec();
        // if layout
        if let Some(layout) = &self.rules.layout {
            lay_out(
                layout,
                self.lexicon.invalid,
                self.text,
                self.exits,
                &mut self.scanned,
            );
        }
        // end if
        self.scanned
    }
}
