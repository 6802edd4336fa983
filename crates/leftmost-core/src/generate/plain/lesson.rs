//! What a plain parser is written from, in either language.

use crate::analysis::automaton::first_stack;
use crate::analysis::{Reduction, Sets, is_ll1};
use crate::generate::job::file_name;
use crate::generate::names::{NameParts, commented};
use crate::generate::{GenerateOptions, ParserStyle};
use crate::grammar::spell::{Speller, end_last};
use crate::grammar::{Bnf, Grammar, NonterminalId, RuleId, SymbolId, TerminalId};
use crate::text::Text;
use crate::wording::plain as say;

pub(super) struct Lesson<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) options: &'a GenerateOptions,
    /// The reduced grammar.
    pub(super) bnf: Bnf,
    /// Otherwise it is LL(1).
    pub(super) backtracks: bool,
    sets: Sets,
}

/// Terminals on which a rule is chosen.
pub(super) struct Entry {
    pub(super) rule: RuleId,
    pub(super) terminals: Vec<TerminalId>,
    /// The rule, and why it is chosen if it is for FOLLOW.
    pub(super) comment: String,
}

impl<'a> Lesson<'a> {
    pub(super) fn new(grammar: &'a Grammar, options: &'a GenerateOptions) -> Self {
        let bnf = Reduction::new(&grammar.bnf).bnf;
        let sets = Sets::new(&bnf);
        Self {
            grammar,
            options,
            backtracks: !is_ll1(&bnf, &sets),
            bnf,
            sets,
        }
    }

    pub(super) fn has_table(&self) -> bool {
        self.options.style == ParserStyle::Table
    }

    pub(super) fn say(&self, text: Text) -> String {
        text.in_language(self.options.language)
    }

    /// The lines of the comment that opens the file.
    pub(super) fn heading(&self) -> Vec<String> {
        let title = match (self.backtracks, self.has_table()) {
            (true, _) => say::backtracking_title(),
            (false, true) => say::table_title(),
            (false, false) => say::descent_title(),
        };
        let speller = Speller::plain(self.grammar);
        let line = |id: NonterminalId| {
            let sides = self
                .bnf
                .alternatives(id)
                .iter()
                .map(|&rule| speller.sequence(&self.bnf[rule].rhs));
            commented(&format!(
                "  {} → {}",
                speller.nonterminal(id),
                Vec::from_iter(sides).join(" | ")
            ))
        };
        let opening = [title, say::from_file(file_name(self.grammar))].map(|text| self.say(text));
        opening
            .into_iter()
            .chain(self.nonterminals().map(line))
            .collect()
    }

    pub(super) fn nonterminals(&self) -> impl Iterator<Item = NonterminalId> {
        self.bnf
            .nonterminals()
            .filter(|&id| !self.bnf.alternatives(id).is_empty())
    }

    /// The words of each nonterminal's identifier. A group goes by the nonterminal that holds it.
    pub(super) fn words(&self, id: NonterminalId) -> NameParts {
        let head = NameParts::new(&self.grammar[self.grammar.written_head(id)].name);
        if self.grammar[id].helper.is_some() {
            head.then(&NameParts::new("group"))
        } else {
            head
        }
    }

    pub(super) fn rule(&self, rule: RuleId) -> String {
        commented(&Speller::plain(self.grammar).rule(rule))
    }

    /// The stack that a table starts with, top first.
    pub(super) fn first_stack(&self) -> Vec<SymbolId> {
        first_stack(&self.bnf).into_iter().rev().collect()
    }

    /// The row of the table, rule by rule. With `splits`, the terminals that come from FOLLOW stand apart.
    pub(super) fn row(&self, id: NonterminalId, splits: bool) -> Vec<Entry> {
        let mut entries = Vec::new();
        for &rule in self.bnf.alternatives(id) {
            let first = self.sets.first_of(&self.bnf[rule].rhs).terminals;
            let predict = self.sets.predict(&self.bnf[rule]);
            let on_follow = self.say(say::on_follow(
                self.rule(rule),
                commented(&Speller::plain(self.grammar).nonterminal(id)),
            ));
            let parts = if splits || first.is_empty() {
                vec![
                    (predict.difference(&first), on_follow),
                    (first, self.rule(rule)),
                ]
            } else {
                vec![(predict, self.rule(rule))]
            };
            for (set, comment) in parts.into_iter().rev().filter(|(set, _)| !set.is_empty()) {
                entries.push(Entry {
                    rule,
                    terminals: end_last(set.iter()),
                    comment,
                });
            }
        }
        entries
    }
}
