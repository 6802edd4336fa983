//! An LR analysis, and how its items and actions are spelt.

use crate::analysis::lr::{Action, Item, LrMethod};
use crate::grammar::spell::{ARROW, braced, end_last};
use crate::grammar::{NonterminalId, RuleId, SymbolId};
use crate::present::audience::Audience;
use crate::present::check::names::Names;
use crate::search::Lr;
use crate::text::{Style, Text};
use crate::wording::{abridged, lr as say, parse};

pub(crate) struct LrReport<'a> {
    pub(super) lr: &'a Lr<'a>,
    pub(super) audience: Audience<'a>,
    pub(super) names: Names<'a>,
    /// The name of the start symbol that is added.
    pub(super) new_start: String,
}

pub(super) fn class_name(method: LrMethod) -> &'static str {
    match method {
        LrMethod::Lr0 => "LR(0)",
        LrMethod::Slr => "SLR(1)",
        LrMethod::Lalr => "LALR(1)",
        LrMethod::Lr1 => "LR(1)",
    }
}

pub(super) fn state_name(number: usize) -> String {
    format!("I{number}")
}

impl<'a> LrReport<'a> {
    pub(crate) fn new(lr: &'a Lr<'a>, audience: Audience<'a>) -> Self {
        let grammar = lr.grammar;
        let mut new_start = format!("{}'", grammar[grammar.bnf.start()].name);
        while grammar.named(&new_start).is_some() {
            new_start.push('\'');
        }
        Self {
            lr,
            audience,
            names: Names::new(grammar, audience.end_marker()),
            new_start,
        }
    }

    pub(super) fn class(&self) -> &'static str {
        class_name(self.lr.options.method)
    }

    pub(super) fn is_added(&self, rule: RuleId) -> bool {
        rule.index() == self.lr.grammar.bnf.rule_count()
    }

    pub(super) fn left_side(&self, rule: RuleId) -> &str {
        if self.is_added(rule) {
            &self.new_start
        } else {
            self.names.left_side(rule)
        }
    }

    pub(super) fn number(&self, rule: RuleId) -> String {
        if self.is_added(rule) {
            "0".to_owned()
        } else {
            self.names.number(rule)
        }
    }

    /// In plain BNF, as its items have it.
    pub(super) fn rule(&self, rule: RuleId) -> String {
        format!(
            "{} {ARROW} {}",
            self.left_side(rule),
            self.names.quotation(&self.lr.automaton.bnf[rule].rhs)
        )
    }

    /// `A → α • β`.
    pub(super) fn item(&self, item: Item) -> String {
        let rhs = &self.lr.automaton.bnf[item.rule].rhs;
        let mut words = Vec::from_iter(rhs.iter().map(|&symbol| self.names.symbol(symbol)));
        words.insert(item.dot, "•".to_owned());
        format!("{} {ARROW} {}", self.left_side(item.rule), words.join(" "))
    }

    /// At most `most` lookaheads of an item, as in `{ a, $ }`, if the method has any.
    pub(super) fn lookaheads(&self, state: usize, index: usize, most: usize) -> Option<String> {
        let set = self.lr.automaton.states[state].lookaheads.get(index)?;
        let members = end_last(set.iter())
            .into_iter()
            .map(|id| self.names.speller.member(id));
        Some(braced(abridged(members, most)))
    }

    /// The nonterminals that have a column in the table.
    pub(super) fn nonterminals(&self) -> impl Iterator<Item = SymbolId> {
        let bnf = &self.lr.automaton.bnf;
        let is_used = |&id: &NonterminalId| id != bnf.start() && !bnf.alternatives(id).is_empty();
        bnf.nonterminals()
            .filter(is_used)
            .map(SymbolId::Nonterminal)
    }

    /// What the parser does with the actions of a cell.
    pub(crate) fn step(&self, actions: &[Action]) -> Text {
        match *actions {
            [] => parse::fails().styled(Style::BAD),
            [Action::Shift(state)] => say::shift(state),
            [Action::Accept] => parse::accepts().styled(Style::GOOD),
            [Action::Reduce(rule)] => say::reduce(
                Text::from(format!("({}) ", self.number(rule)))
                    .then(Text::formula(self.rule(rule))),
            ),
            _ => parse::conflict_label().styled(Style::BAD),
        }
    }
}
