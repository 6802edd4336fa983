//! Text for a sentence, found in the lexer's automaton and checked by the scanner.

use std::cell::Cell;
use std::collections::VecDeque;

use fastrand::Rng;

use super::modal_texts::{ModalTexts, shortest_matches};
use super::random::below;
use crate::grammar::{Grammar, Reference, TerminalId, quoted};
use crate::limits;
use crate::runtime::scanner::{FINAL, Lexicon};

/// The characters that tokens are made of, where there is a choice.
const PREFERRED: &[u8] = b"abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ";
/// Texts kept for each terminal, and for what is skipped.
const CHOICES: usize = 8;

pub(super) struct Texts {
    lexicon: Lexicon,
    /// For each kind of token, texts that match it, the plainest first.
    choices: Vec<Vec<String>>,
    /// For each terminal, whether it is written as a literal, and so is always spelt that way.
    is_literal: Vec<bool>,
    /// The bytes that texts may still take. A short regex can need a long text.
    room: Cell<usize>,
}

/// The names of the terminals.
pub(crate) fn names<'g>(grammar: &'g Grammar, sentence: &[TerminalId]) -> Vec<&'g str> {
    sentence.iter().map(|&id| &*grammar[id].name).collect()
}

/// The sentence as a parser of terminal names reads it: a literal that holds white space has quotes.
pub(crate) fn typed_names(grammar: &Grammar, sentence: &[TerminalId]) -> String {
    let typed = |&id: &TerminalId| match &grammar[id].reference {
        Reference::Literal(literal) if literal.text.contains(char::is_whitespace) => {
            quoted(&literal.text)
        }
        _ => grammar[id].name.clone(),
    };
    sentence.iter().map(typed).collect::<Vec<_>>().join(" ")
}

/// An input that is this sentence, and whether it had to be given as terminal names.
pub(crate) fn text_of(grammar: &Grammar, sentence: &[TerminalId]) -> (String, bool) {
    let text = crate::lexer::compile(grammar)
        .ok()
        .and_then(|lexicon| Texts::new(grammar, lexicon).of(sentence, None));
    text.map_or_else(
        || (typed_names(grammar, sentence), true),
        |text| (text, false),
    )
}

impl Texts {
    pub(super) fn new(grammar: &Grammar, lexicon: Lexicon) -> Self {
        let mut texts = Self {
            choices: matches(&lexicon),
            is_literal: vec![false; grammar.terminals.len()],
            room: Cell::new(limits::SAMPLE_BYTES),
            lexicon,
        };
        for id in grammar.bnf.terminals() {
            if let Reference::Literal(literal) = &grammar[id].reference
                && texts.reads_as(&literal.text, &[id])
            {
                texts.choices[id.index()] = vec![literal.text.clone()];
                texts.is_literal[id.index()] = true;
            }
        }
        texts
    }

    /// A text that the scanner splits into exactly this sentence.
    pub(super) fn of(
        &self,
        sentence: &[TerminalId],
        mut random: Option<&mut Rng>,
    ) -> Option<String> {
        let longest = |id: &TerminalId| self.choices[id.index()].iter().map(String::len).max();
        let bytes = sentence.iter().filter_map(longest).sum();
        self.room.set(self.room.get().checked_sub(bytes)?);
        if let Some(rules) = &self.lexicon.state_rules {
            let texts = ModalTexts {
                lexicon: &self.lexicon,
                rules,
                choices: &self.choices,
            };
            return texts.of(sentence, random.map_or(0, |random| below(random, CHOICES)));
        }
        let skipped = self.choices[usize::from(self.lexicon.invalid) + 1]
            .iter()
            .map(String::as_str);
        let separators: Vec<&str> = [" ", ""].into_iter().chain(skipped).collect();
        for attempt in 0..CHOICES {
            let token = |&id: &TerminalId| match &mut random {
                Some(random) if attempt < CHOICES / 2 => self.varied(id, random),
                _ => self.choices[id.index()]
                    .iter()
                    .cycle()
                    .nth(attempt % (CHOICES / 2))
                    .cloned(),
            };
            let tokens: Vec<String> = sentence.iter().map(token).collect::<Option<_>>()?;
            let mut joined = separators.iter().map(|separator| tokens.join(separator));
            if let Some(text) = joined.find(|text| self.reads_as(text, sentence)) {
                return Some(text);
            }
        }
        None
    }

    /// Inserts and changes characters at random, as long as the text stays this terminal.
    fn varied(&self, id: TerminalId, random: &mut Rng) -> Option<String> {
        let choices = &self.choices[id.index()];
        let mut text = choices.first()?.clone();
        if self.is_literal[id.index()] {
            return Some(text);
        }
        let other = &choices[below(random, choices.len())];
        if other.bytes().all(|byte| byte.is_ascii_graphic()) {
            text.clone_from(other);
        }
        for _ in 0..6 {
            let (mut changed, at) = (text.clone(), below(random, text.len() + 1));
            let range = at..at + below(random, 2);
            if text.get(range.clone()).is_some() {
                let new = char::from(PREFERRED[below(random, PREFERRED.len())]);
                changed.replace_range(range, &new.to_string());
                if self.reads_as(&changed, &[id]) {
                    text = changed;
                }
            }
        }
        Some(text)
    }

    fn reads_as(&self, text: &str, sentence: &[TerminalId]) -> bool {
        let kinds = self
            .lexicon
            .scan(text)
            .tokens
            .into_iter()
            .map(|token| usize::from(token.kind));
        kinds.eq(sentence
            .iter()
            .chain([&TerminalId::END])
            .map(|id| id.index()))
    }
}

/// For each kind of token, the shortest ways to its states: first those without a control character.
fn matches(lexicon: &Lexicon) -> Vec<Vec<String>> {
    let skip = usize::from(lexicon.invalid) + 1;
    let mut choices = vec![Vec::<String>::new(); skip + 1];
    let printable = PREFERRED
        .iter()
        .copied()
        .chain(b'!'..=b'~')
        .chain([b' '])
        .chain(0xa0..=0xff)
        .chain(0x80..0xa0);
    for controls in [
        Vec::new(),
        [b'\n', b'\t']
            .into_iter()
            .chain(0..0x20)
            .chain([0x7f])
            .collect(),
    ] {
        let mut is_seen = [false; 256];
        let mut bytes: Vec<u8> = printable.clone().chain(controls).collect();
        bytes.retain(|&byte| {
            !std::mem::replace(
                &mut is_seen[usize::from(lexicon.classes[usize::from(byte)])],
                true,
            )
        });
        let mut is_reached = vec![false; lexicon.accepts.len()];
        is_reached[0] = true;
        let in_modes = lexicon
            .state_rules
            .iter()
            .flat_map(|rules| rules.starts.iter().copied());
        let starts = [lexicon.start, lexicon.first_start]
            .into_iter()
            .chain(in_modes);
        let mut pending = VecDeque::from_iter(starts.map(|state| (usize::from(state), Vec::new())));
        while let Some((state, path)) = pending.pop_front() {
            for &byte in &bytes {
                let class = usize::from(lexicon.classes[usize::from(byte)]);
                let next = usize::from(lexicon.transitions[state * lexicon.class_count + class]);
                if !std::mem::replace(&mut is_reached[next], true) {
                    pending.push_back((next, [&path[..], &[byte]].concat()));
                }
            }
            let Ok(text) = String::from_utf8(path) else {
                continue;
            };
            let mut accept = lexicon.accepts[state] & !FINAL;
            while accept != 0 {
                let matched = lexicon
                    .state_rules
                    .as_ref()
                    .map(|rules| rules.accepted(accept));
                offer(
                    lexicon,
                    matched.map_or(accept, |matched| matched.kind),
                    &text,
                    &mut choices,
                );
                accept = matched.map_or(0, |matched| matched.otherwise);
            }
        }
    }
    if let Some(rules) = &lexicon.state_rules {
        let shortest = shortest_matches(&rules.left_out.nfa);
        for (rule, &accept) in (rules.left_out.patterns.iter()).zip(&*rules.left_out.accepts) {
            let bytes = shortest[rule.entry as usize].clone();
            if let Some(text) = bytes.and_then(|bytes| String::from_utf8(bytes).ok()) {
                offer(lexicon, rules.accepted(accept).kind, &text, &mut choices);
            }
        }
    }
    choices
}

/// Adds a text that a state accepts as `kind`, with its closer if it is an opener.
fn offer(lexicon: &Lexicon, mut kind: u16, text: &str, choices: &mut [Vec<String>]) {
    let mut text = text.to_owned();
    if let Some(index) = kind.checked_sub(lexicon.invalid + 2) {
        let delimited = &lexicon.delimited[usize::from(index)];
        let echo = delimited
            .echo
            .and_then(|(start, end)| text.get(start..text.len().checked_sub(end)?));
        text = [
            &text,
            &*delimited.before,
            echo.unwrap_or(""),
            &delimited.after,
        ]
        .concat();
        kind = delimited.kind;
    }
    let own = &mut choices[usize::from(kind)];
    if own.len() < CHOICES && !own.contains(&text) {
        own.push(text);
    }
}
