//! Scans a whole input, with the scanner that its lexer needs.

// if comments
use std::ops::Range;

// end if
// if chained
use super::token_run::TokenList;
// end if
use super::scanned::Scanned;
use super::scanner::{END, Lexicon, RawToken, Scanner};
// if stateful
use super::state_rules::Fate;
use super::stateful::StatefulScanner;
// end if

impl Lexicon {
    /// Every token of `text`.
    pub(crate) fn scan(&self, text: &str) -> Scanned {
        // if stateful
        if let Some(rules) = &self.state_rules {
            return StatefulScanner::new(self, rules, text).scan_quickly();
        }
        // end if
        let mut scanner = Scanner::new(self, text);
        let mut tokens = Vec::<RawToken>::new();
        // if chained
        self.scan_by_chain(&mut scanner, &mut tokens);
        // end if
        while tokens.last().is_none_or(|token| token.kind != END) {
            tokens.push(scanner.token());
        }
        Scanned::new(tokens)
    }

    // if chained
    /// Sets `found` to the tokens before the end.
    fn scan_by_chain(&self, scanner: &mut Scanner<'_>, found: &mut Vec<RawToken>) {
        let (chain, mut tokens) = (self.chain(), TokenList::for_text(scanner.text));
        // With one start state, the first match needs no more care than the others.
        if self.first_start == self.start && self.start != 0 {
            scanner.frontier = 0;
        }
        loop {
            if scanner.position >= scanner.frontier {
                let halt = chain.run(scanner.text.as_bytes(), 0, scanner.position, &mut tokens);
                scanner.position = halt.start;
            }
            let start = scanner.position;
            match scanner.next_match() {
                (END, _) => break,
                (kind, _) if kind == self.invalid + 1 => {}
                (kind, end) => tokens.push(RawToken::new(kind, start, end)),
            }
        }
        *found = tokens.into_vec();
    }

    // end if
    // if comments
    /// The comments of `text`, in order.
    pub(crate) fn comments(&self, text: &str) -> Vec<Range<usize>> {
        let mut comments = Vec::new();
        // if stateful
        if let Some(rules) = &self.state_rules {
            StatefulScanner::new(self, rules, text).scan(|piece, fate, _| {
                if fate == Fate::Comment {
                    comments.push(piece.start as usize..piece.end as usize);
                }
            });
            return comments;
        }
        // end if
        let mut scanner = Scanner::new(self, text);
        loop {
            let start = scanner.position;
            match scanner.next_match() {
                (END, _) => return comments,
                (kind, end) if kind == self.invalid + 1 && self.is_comment(text, start..end) => {
                    comments.push(start..end)
                }
                _ => {}
            }
        }
    }

    /// Whether the last state that accepts in this skipped text is a comment's.
    pub(crate) fn is_comment(&self, text: &str, skipped: Range<usize>) -> bool {
        let mut state = if skipped.start == 0 {
            self.first_start
        } else {
            self.start
        };
        let mut last = 0;
        for byte in text[skipped].bytes() {
            state = self.next(state, byte);
            if self.accepts[usize::from(state)] != 0 {
                last = state;
            }
        }
        self.comment_states.contains(&last)
    }
    // end if
}
