//! The steps of a rewrite, each with its reasons and its rules before and after.

use serde_json::{Value, json};

use super::audience::Audience;
use super::document::{Block, Document};
use crate::advice;
use crate::conventions::Conventions;
use crate::diagnostic::Error;
use crate::grammar::spell::{ARROW, spaced};
use crate::grammar::{NonterminalId, SymbolId, TerminalId};
use crate::rewrite::{Change, Edit, Rewrite, RightSides, Stage};
use crate::text::{Language, Style, Text};
use crate::wording::{self, abridged, rewrite as say};

/// A document shows this many steps, alternatives of a rule and symbols of a sequence.
const SHOWN: usize = 60;

/// The account of a rewrite, for one audience.
pub(super) struct Account<'a> {
    rewrite: &'a Rewrite<'a>,
    audience: Audience<'a>,
}

impl Rewrite<'_> {
    /// The steps.
    pub fn document(&self) -> Result<Document, Error> {
        self.document_in(&Conventions::default())
    }

    /// The same in a course's conventions.
    pub fn document_in(&self, conventions: &Conventions) -> Result<Document, Error> {
        let mut document = self
            .account(Audience::User(&conventions.end_marker))
            .steps();
        if self.steps.is_empty() {
            document.paragraph(say::nothing_to_do());
        }
        Ok(document)
    }

    /// One JSON object, with the `start` and the `rules` of the result and the `steps`.
    pub fn to_json(&self) -> Result<String, Error> {
        Ok(self.account(Audience::PROGRAM).json().to_string())
    }

    pub(super) fn account<'a>(&'a self, audience: Audience<'a>) -> Account<'a> {
        Account {
            rewrite: self,
            audience,
        }
    }
}

impl Account<'_> {
    pub(super) fn json(&self) -> Value {
        let grammar = self.rewrite.grammar();
        let rules = grammar.bnf.rules().map(|(id, rule)| {
            let rhs: Vec<&str> = rule
                .rhs
                .iter()
                .map(|&symbol| grammar.name(symbol))
                .collect();
            json!({ "id": id.number(), "lhs": grammar[rule.lhs].name, "rhs": rhs })
        });
        let steps = self.rewrite.steps.iter().map(|step| {
            let (kind, reason) = self.describe(&step.change, &[step.subject]);
            json!({ "kind": kind, "symbol": self.rewrite.names[step.subject.index()], "reason": reason.in_language(Language::English) })
        });
        json!({ "start": grammar[grammar.bnf.start()].name, "rules": rules.collect::<Value>(), "steps": steps.collect::<Value>() })
    }

    pub(super) fn steps(&self) -> Document {
        let (mut document, stages) = (Document::default(), self.rewrite.stages());
        for (number, stage) in (1_usize..).zip(stages.iter().take(SHOWN)) {
            let number = Text::from(format!("{number}. ")).styled(Style::STRONG);
            document.paragraph(number.then(self.reasons(stage)));
            let mut lines = self.lines(say::before(), stage, |edit| &edit.before);
            lines.extend(self.lines(say::after(), stage, |edit| &edit.after));
            document.push(Block::Aligned(lines));
        }
        if stages.len() > SHOWN {
            let more = say::more_steps(stages.len() - SHOWN);
            document.paragraph(self.audience.advised(more, advice::json_has_all_steps()));
        }
        document
    }

    /// A sentence for each change, then the new names.
    fn reasons(&self, stage: &Stage) -> Text {
        let changes = stage
            .steps
            .chunk_by(|one, other| match (&one.change, &other.change) {
                (Change::Factor(_), Change::Factor(_)) => one.subject == other.subject,
                (one, other) => one == other,
            });
        let mut sentences = Vec::from_iter(changes.take(SHOWN).map(|steps| {
            let prefixes = Vec::from_iter(steps.iter().filter_map(|step| match &step.change {
                Change::Factor(prefix) => Some(Text::code(self.sequence(prefix))),
                _ => None,
            }));
            if prefixes.len() > 1 {
                return say::factors(
                    self.names(&[steps[0].subject]),
                    wording::listed(prefixes.into_iter(), SHOWN),
                );
            }
            let subjects = Vec::from_iter(steps.iter().map(|step| step.subject));
            self.describe(&steps[0].change, &subjects).1
        }));
        let new = stage.edits.iter().filter(|edit| edit.before.is_empty());
        match Vec::from_iter(new.map(|edit| edit.nonterminal))[..] {
            [] => {}
            [only] => sentences.push(say::new_nonterminal(self.names(&[only]))),
            ref several => sentences.push(say::new_nonterminals(self.names(several))),
        }
        Text::join(sentences, " ")
    }

    /// The rules on one side of a stage, with `label` before the first.
    fn lines(&self, label: Text, stage: &Stage, side: fn(&Edit) -> &RightSides) -> Vec<Vec<Text>> {
        let edits = Vec::from_iter(stage.edits.iter().filter(|edit| !side(edit).is_empty()));
        let line = |edit: &&Edit| {
            vec![
                Text::default(),
                Text::formula(self.symbol(SymbolId::Nonterminal(edit.nonterminal))),
                Text::formula(format!("{ARROW} {}", self.alternatives(side(edit)))),
            ]
        };
        let mut lines = Vec::from_iter(edits.iter().take(SHOWN).map(line));
        let remark = match edits.len() {
            0 => Some(say::no_rule()),
            count => count
                .checked_sub(SHOWN)
                .filter(|&more| more > 0)
                .map(wording::and_more),
        };
        lines.extend(remark.map(|remark| vec![Text::default(), Text::default(), remark]));
        lines[0][0] = label.styled(Style::FAINT);
        lines
    }

    fn alternatives(&self, sides: &RightSides) -> String {
        let spelt = sides.iter().map(|symbols| self.sequence(symbols));
        Vec::from_iter(abridged(spelt, SHOWN)).join(" | ")
    }

    fn names(&self, ids: &[NonterminalId]) -> Text {
        let name = |&id| Text::code(self.symbol(SymbolId::Nonterminal(id)));
        wording::listed(ids.iter().map(name), SHOWN)
    }

    /// The kind of a change in JSON, and its reason.
    fn describe(&self, change: &Change, subjects: &[NonterminalId]) -> (&'static str, Text) {
        let name = |id: NonterminalId| self.symbol(SymbolId::Nonterminal(id));
        let names = |ids: &[NonterminalId]| self.names(ids);
        let subject = name(subjects[0]);
        match change {
            Change::Unproductive => ("unproductive", say::unproductive(names(subjects))),
            Change::Unreachable => ("unreachable", say::unreachable(names(subjects))),
            Change::Cycle => ("cycle", say::cycle(subject)),
            Change::SplitEmpty => ("split-empty", say::split_empty(names(subjects))),
            Change::Substitute(others) => ("substitute", say::substitute(subject, names(others))),
            Change::LeftRecursion => ("left-recursion", say::left_recursion(subject)),
            Change::LeftCorners(group) => {
                ("left-recursion", say::left_corners(subject, names(group)))
            }
            Change::Factor(prefix) => ("left-factor", say::factor(subject, self.sequence(prefix))),
            Change::Duplicate => ("duplicate", say::duplicate(subject)),
            Change::Expose(others, Some(terminal)) => (
                "substitute",
                say::expose(
                    subject,
                    names(others),
                    self.symbol(SymbolId::Terminal(*terminal)),
                ),
            ),
            Change::Expose(others, None) => {
                ("substitute", say::expose_empty(subject, names(others)))
            }
            Change::Absorb(inner, terminal) => (
                "merge-context",
                say::absorb(
                    subject,
                    name(*inner),
                    self.symbol(SymbolId::Terminal(*terminal)),
                ),
            ),
            Change::Suffix(suffix) => ("right-factor", say::suffix(subject, self.sequence(suffix))),
            Change::Operators => ("operators", say::operators(subject)),
            Change::Tighten(whole) => ("operators", say::tighten(subject, name(*whole))),
            Change::RepeatedLoop => ("duplicate", say::repeated_loop(subject)),
            Change::EmptyRules => ("epsilon", say::empty_rules()),
            Change::UnitRules => ("unit", say::unit_rules()),
            Change::Inline(inner) => ("inline", say::inline(names(subjects), name(*inner))),
            Change::NonEmpty(variant) => ("split-empty", say::non_empty(name(*variant), subject)),
            Change::NewStart => ("new-start", say::new_start(subject)),
            Change::EndMarker => (
                "end-marker",
                say::end_marker(self.symbol(SymbolId::Terminal(TerminalId::END))),
            ),
            Change::Name(state) => ("name", say::name_the_end(subject, name(*state))),
            Change::Reuse(state, sides) => {
                ("name", say::reuse(name(*state), self.alternatives(sides)))
            }
            Change::OnlyRule => ("inline", say::only_rule(names(subjects))),
            Change::Twin(twin) => ("name", say::twin(names(subjects), name(*twin))),
            Change::Periodic {
                terminal,
                offsets,
                period,
            } => {
                let multiple = if *period == 1 {
                    "k".to_owned()
                } else {
                    format!("{period}k")
                };
                let length = |&offset: &usize| match offset {
                    0 => Text::from(&multiple),
                    _ => format!("{multiple} + {offset}").into(),
                };
                let lengths =
                    Text::list(abridged(offsets.iter().map(length), SHOWN), wording::or());
                let letter = self.symbol(SymbolId::Terminal(*terminal));
                ("periodic", say::periodic(subject, letter, lengths))
            }
            Change::WrapTerminals => ("terminals", say::wrap_terminals()),
            Change::Pairs => ("pairs", say::pairs()),
            Change::TerminalFirst(others) => {
                ("substitute", say::terminal_first(subject, names(others)))
            }
        }
    }

    /// A helper that a step changed goes by its name, as in the result.
    fn symbol(&self, symbol: SymbolId) -> String {
        let is_folded = |id: NonterminalId| self.rewrite.folded.get(id.index()) == Some(&true);
        match symbol {
            SymbolId::Nonterminal(id) if !is_folded(id) => self.rewrite.names[id.index()].clone(),
            _ => self.audience.speller(self.rewrite.original).symbol(symbol),
        }
    }

    fn sequence(&self, symbols: &[SymbolId]) -> String {
        spaced(abridged(
            symbols.iter().map(|&symbol| self.symbol(symbol)),
            SHOWN,
        ))
    }
}
