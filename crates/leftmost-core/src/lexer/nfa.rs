//! Thompson's construction: parsed regexes as steps over bytes.

use regex_syntax::hir::{Class, Hir, HirKind, Look, Repetition};
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};
use rustc_hash::FxHashMap;

use crate::limits;
use crate::runtime::longest::END_BYTE;
use crate::runtime::threads::{Nfa, NfaStep};

type Edge = (u8, u8, u32);

/// A pattern, parsed.
#[derive(Clone)]
pub(super) struct Parsed {
    pub(super) hir: Hir,
    /// `None` for a regex. For an ANTLR rule, the rules that it calls: see [`crate::grammar::AntlrPattern`].
    pub(super) called: Option<Vec<Hir>>,
}

#[derive(Default)]
pub(super) struct NfaBuilder {
    steps: Vec<NfaStep>,
    edges: Vec<Edge>,
    /// The step for each list of edges, so that the characters of a class share their last bytes.
    readers: FxHashMap<Vec<Edge>, u32>,
    /// While an ANTLR rule is added, the entry of each rule that it calls.
    entries: Option<Vec<u32>>,
    /// The step that ends those rules.
    exit: u32,
    /// How many parts of patterns were added. Some make no step.
    parts: usize,
}

impl Parsed {
    pub(super) fn is_recursive(&self) -> bool {
        self.called
            .as_ref()
            .is_some_and(|called| !called.is_empty())
    }
}

impl NfaBuilder {
    /// The first step of the pattern and its last, or `None` past the limit.
    pub(super) fn add(&mut self, parsed: &Parsed) -> Option<(u32, u32)> {
        let end = self.push(NfaStep::Return);
        Some((self.entry(parsed, end)?, end))
    }

    fn entry(&mut self, parsed: &Parsed, end: u32) -> Option<u32> {
        let Some(called) = &parsed.called else {
            self.entries = None;
            // In the `regex` crate, a match ends every way that is less preferred, and not only the lazy ones.
            let entry = self.hir(&parsed.hir, end)?;
            return Some(if has_lazy_loop(&parsed.hir) {
                self.push(NfaStep::Lazy(entry))
            } else {
                entry
            });
        };
        let entries = Vec::from_iter(called.iter().map(|_| self.push(NfaStep::Return)));
        self.entries = Some(entries.clone());
        self.exit = self.push(NfaStep::Return);
        for (hir, entry) in called.iter().zip(entries) {
            let body = self.hir(hir, self.exit)?;
            self.steps[entry as usize] = NfaStep::Fork(body, body);
        }
        self.hir(&parsed.hir, end)
    }

    pub(super) fn finish(self) -> Nfa {
        Nfa {
            steps: self.steps.into(),
            edges: self.edges.into(),
        }
    }

    fn push(&mut self, step: NfaStep) -> u32 {
        self.steps.push(step);
        self.steps.len() as u32 - 1
    }

    fn read(&mut self, edges: Vec<Edge>) -> u32 {
        if let Some(&known) = self.readers.get(&edges) {
            return known;
        }
        let first = self.edges.len() as u32;
        self.edges.extend(&edges);
        let step = self.push(NfaStep::Read(first, self.edges.len() as u32));
        self.readers.insert(edges, step);
        step
    }

    /// The step that matches `hir` and then goes to `next`. The regex parser bounds the recursion.
    fn hir(&mut self, hir: &Hir, next: u32) -> Option<u32> {
        self.parts += 1;
        if self.parts + self.steps.len() + self.edges.len() > limits::LEXER_NFA_SIZE {
            return None;
        }
        Some(match hir.kind() {
            HirKind::Empty => next,
            HirKind::Literal(literal) => literal
                .0
                .iter()
                .rev()
                .fold(next, |next, &byte| self.read(vec![(byte, byte, next)])),
            HirKind::Class(Class::Bytes(class)) => self.read(
                class
                    .iter()
                    .map(|range| (range.start(), range.end(), next))
                    .collect(),
            ),
            HirKind::Class(Class::Unicode(class)) => {
                let sequences = Vec::from_iter(
                    class
                        .iter()
                        .flat_map(|range| Utf8Sequences::new(range.start(), range.end())),
                );
                self.characters(&sequences, 0, next)
            }
            HirKind::Look(Look::Start) => self.push(NfaStep::AtStart(next)),
            HirKind::Look(_) => self.read(vec![(END_BYTE, END_BYTE, next)]),
            HirKind::Capture(group) => match (&self.entries, group.sub.kind()) {
                (Some(entries), HirKind::Literal(number)) => {
                    let entry = entries[str::from_utf8(&number.0).ok()?.parse::<usize>().ok()?];
                    let exit = self.exit;
                    // A call at the end of a called rule needs no frame.
                    if next == exit {
                        entry
                    } else {
                        self.push(NfaStep::Call { entry, next, exit })
                    }
                }
                _ => self.hir(&group.sub, next)?,
            },
            HirKind::Concat(parts) => parts
                .iter()
                .rev()
                .try_fold(next, |next, part| self.hir(part, next))?,
            HirKind::Alternation(choices) => {
                let (last, others) = choices.split_last()?;
                let mut rest = self.hir(last, next)?;
                for choice in others.iter().rev() {
                    let first = self.hir(choice, next)?;
                    rest = self.push(NfaStep::Fork(first, rest));
                }
                rest
            }
            HirKind::Repetition(repetition) => self.repetition(repetition, next)?,
        })
    }

    /// The sequences are in order, and agree on their first `depth` bytes.
    fn characters(&mut self, sequences: &[Utf8Sequence], depth: usize, next: u32) -> u32 {
        if sequences
            .first()
            .is_some_and(|sequence| sequence.len() == depth)
        {
            return next;
        }
        let groups =
            sequences.chunk_by(|one, other| one.as_slice()[depth] == other.as_slice()[depth]);
        let edges = groups.map(|group| {
            let range = group[0].as_slice()[depth];
            (
                range.start,
                range.end,
                self.characters(group, depth + 1, next),
            )
        });
        let edges = edges.collect();
        self.read(edges)
    }

    fn repetition(&mut self, repetition: &Repetition, next: u32) -> Option<u32> {
        let Repetition {
            min,
            max,
            greedy,
            sub,
        } = repetition;
        let (mut entry, mut copies) = (next, *min);
        if let Some(max) = max {
            for _ in *min..*max {
                let body = self.hir(sub, entry)?;
                let choice = self.choice(body, next, *greedy);
                entry = self.push(choice);
            }
        } else {
            // `x*` is `(x+)?`, which keeps the order of preference where `x` can be empty.
            let again = self.push(NfaStep::Return);
            entry = self.hir(sub, again)?;
            let choice = self.choice(entry, next, *greedy);
            self.steps[again as usize] = choice;
            match copies.checked_sub(1) {
                Some(fewer) => copies = fewer,
                None if sub.properties().minimum_len() == Some(0) => entry = self.push(choice),
                None => entry = again,
            }
        }
        (0..copies).try_fold(entry, |entry, _| self.hir(sub, entry))
    }

    fn choice(&mut self, body: u32, exit: u32, is_greedy: bool) -> NfaStep {
        if is_greedy {
            NfaStep::Fork(body, exit)
        } else {
            NfaStep::Lazy(self.push(NfaStep::Fork(exit, body)))
        }
    }
}

pub(super) fn has_lazy_loop(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
        || hir.kind().subs().iter().any(has_lazy_loop)
}
