//! Text for a sentence when the lexer has a state, so that a token's text depends on what came before.
//!
//! The text grows one token at a time, and each step is checked by the scanner.

use crate::grammar::TerminalId;
use crate::runtime::longest::END_BYTE;
use crate::runtime::scanner::{END, Lexicon};
use crate::runtime::state_rules::StateRules;
use crate::runtime::threads::{Nfa, NfaStep};

/// How many bytes may be scanned for one sentence.
const SCANNED_BYTES: usize = 4 << 20;
const INDENT: &str = "    ";

pub(super) struct ModalTexts<'a> {
    pub(super) lexicon: &'a Lexicon,
    pub(super) rules: &'a StateRules,
    /// For each kind of token, then for skipped text and the starts of tokens, texts that may match it.
    pub(super) choices: &'a [Vec<String>],
}

/// A token of the sentence that has text, and the line ends and indentation before it.
struct Slot {
    kind: u16,
    line_start: Option<String>,
}

impl ModalTexts<'_> {
    /// `variant` picks among the texts of a token.
    pub(super) fn of(&self, sentence: &[TerminalId], variant: usize) -> Option<String> {
        let kinds = Vec::from_iter(sentence.iter().map(|id| id.index() as u16));
        let slots = self.slots(&kinds);
        let (mut text, mut room) = (String::new(), SCANNED_BYTES);
        // For each slot that is filled, where its text starts and which of its spellings is next to try.
        let mut filled: Vec<(usize, usize)> = Vec::new();
        let mut attempt = 0;
        loop {
            let index = filled.len();
            let spelling = match slots.get(index) {
                Some(slot) => self.spelling(slot, index == 0, attempt, variant + index * variant),
                None if self.kinds(&text).eq(kinds.iter().copied()) => return Some(text),
                None => None,
            };
            let Some(spelling) = spelling else {
                let (start, next) = filled.pop()?;
                text.truncate(start);
                attempt = next;
                continue;
            };
            let start = text.len();
            text += &spelling;
            attempt += 1;
            room = room.checked_sub(text.len() + 64)?;
            if self.may_start_with(&text, &slots[..=index]) {
                filled.push((start, std::mem::take(&mut attempt)));
            } else {
                text.truncate(start);
            }
        }
    }

    fn slots(&self, kinds: &[u16]) -> Vec<Slot> {
        let (mut slots, mut depth, mut ends_line) = (Vec::new(), 0_usize, false);
        for &kind in kinds {
            match &self.rules.layout {
                Some(layout) if kind == layout.newline => ends_line = true,
                Some(layout) if kind == layout.indent => depth += 1,
                Some(layout) if kind == layout.dedent => depth = depth.saturating_sub(1),
                _ => slots.push(Slot {
                    kind,
                    line_start: std::mem::take(&mut ends_line)
                        .then(|| format!("\n{}", INDENT.repeat(depth))),
                }),
            }
        }
        slots
    }

    /// The spellings of a slot in turn: each text of its token after a space, after nothing, then after other skipped text.
    fn spelling(
        &self,
        slot: &Slot,
        is_first: bool,
        attempt: usize,
        variant: usize,
    ) -> Option<String> {
        let own = &self.choices[usize::from(slot.kind)];
        let text = own.get((attempt + variant).checked_rem(own.len())?)?;
        let skipped = self.choices[usize::from(self.lexicon.invalid) + 1]
            .iter()
            .map(String::as_str);
        let spaces: &[&str] = if is_first || slot.line_start.is_some() {
            &[""]
        } else {
            &[" ", ""]
        };
        let spaced = skipped.clone().map(|skipped| format!(" {skipped}"));
        let mut separators = spaces
            .iter()
            .copied()
            .chain(skipped)
            .map(str::to_owned)
            .chain(spaced);
        Some(
            [
                slot.line_start.as_deref().unwrap_or(""),
                &separators.nth(attempt / own.len())?,
                text,
            ]
            .concat(),
        )
    }

    fn kinds(&self, text: &str) -> impl Iterator<Item = u16> + use<> {
        self.lexicon
            .scan(text)
            .tokens
            .into_iter()
            .map(|token| token.kind)
            .filter(|&kind| kind != END)
    }

    /// The last token is not checked if it depends on what follows it.
    fn may_start_with(&self, text: &str, slots: &[Slot]) -> bool {
        let is_layout = |kind: &u16| {
            self.rules
                .layout
                .iter()
                .any(|layout| [layout.newline, layout.indent, layout.dedent].contains(kind))
        };
        let last = slots[slots.len() - 1].kind;
        let waits = self.rules.matches.iter().any(|matched| {
            matched.kind == last && matched.follower != 0 && !matched.is_follower_forbidden
        });
        let checked = &slots[..slots.len() - usize::from(waits)];
        self.kinds(text)
            .filter(|kind| !is_layout(kind))
            .take(checked.len())
            .eq(checked.iter().map(|slot| slot.kind))
    }
}

/// For each step, the shortest bytes that lead from it to a return.
pub(super) fn shortest_matches(nfa: &Nfa) -> Vec<Option<Vec<u8>>> {
    let mut shortest: Vec<Option<Vec<u8>>> = vec![None; nfa.steps.len()];
    for _ in 0..64 {
        let known = shortest.iter().flatten().count();
        for (index, &step) in (0..).zip(nfa.steps.iter()) {
            let from = |step: u32| shortest[step as usize].clone();
            let by_edge = |&(least, greatest, next): &(u8, u8, u32)| {
                let byte = if (least..=greatest).contains(&b'a') {
                    b'a'
                } else {
                    least
                };
                Some([&[byte], &from(next).filter(|_| byte != END_BYTE)?[..]].concat())
            };
            let found = match step {
                NfaStep::Read(..) => nfa
                    .edges_of(index)
                    .iter()
                    .filter_map(by_edge)
                    .min_by_key(Vec::len),
                NfaStep::Fork(first, second) => [first, second]
                    .into_iter()
                    .filter_map(from)
                    .min_by_key(Vec::len),
                NfaStep::Lazy(next) | NfaStep::AtStart(next) => from(next),
                NfaStep::Call { entry, next, .. } => from(entry)
                    .zip(from(next))
                    .map(|(call, rest)| [call, rest].concat()),
                NfaStep::Return => Some(Vec::new()),
            };
            shortest[index as usize] = found.filter(|bytes| bytes.len() < 256);
        }
        if shortest.iter().flatten().count() == known {
            break;
        }
    }
    shortest
}
