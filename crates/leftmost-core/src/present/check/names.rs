//! The spellings of one report, made once, as it repeats them many times.
//!
//! The choices inside the groups and repetitions of rule 3 are numbered 3.1, 3.2 and so on.

use crate::analysis::TerminalSet;
use crate::grammar::spell::end_last;
use crate::grammar::spell::{ARROW, EMPTY, Speller, braced, spaced};
use crate::grammar::{Grammar, NonterminalId, RuleId, SymbolId, TerminalId};
use crate::present::click::Click;
use crate::text::Text;
use crate::wording::abridged;

/// Characters shown of a group or a repetition that stands as a symbol.
const LONGEST_HELPER: usize = 48;
/// Symbols shown of a sequence that is quoted in an explanation.
const LONGEST_QUOTATION: usize = 40;

pub(crate) struct Names<'a> {
    pub(crate) speller: Speller<'a>,
    grammar: &'a Grammar,
    nonterminals: Vec<String>,
    /// For each helper rule, its number within its written rule.
    parts: Vec<usize>,
    /// The report is for the workbench.
    pub(super) is_live: bool,
    /// By nonterminal, whether the report speaks of it. With `None`, it speaks of all.
    pub(super) shown: Option<Vec<bool>>,
    /// The report goes into a handout, which speaks of no command and no source line.
    pub(in crate::present) is_handout: bool,
}

impl<'a> Names<'a> {
    pub(crate) fn new(grammar: &'a Grammar, end_marker: &'a str) -> Self {
        let speller = Speller::new(grammar, end_marker);
        let spell = |id| {
            let spelt = speller.nonterminal(id);
            let characters: Vec<char> = spelt.chars().collect();
            if grammar[id].helper.is_none() || characters.len() <= LONGEST_HELPER {
                return spelt;
            }
            let (head, tail) = (
                &characters[..LONGEST_HELPER - 12],
                &characters[characters.len() - 10..],
            );
            head.iter().chain(&['…']).chain(tail).collect()
        };
        let mut counts = vec![0; grammar.written.len()];
        let number = |index| {
            let count = &mut counts[grammar.owner(RuleId::new(index)).index()];
            *count += 1;
            *count
        };
        let parts = (grammar.written.len()..grammar.bnf.rule_count())
            .map(number)
            .collect();
        Self {
            speller,
            grammar,
            nonterminals: grammar.bnf.nonterminals().map(spell).collect(),
            parts,
            is_live: false,
            shown: None,
            is_handout: false,
        }
    }

    pub(crate) fn nonterminal(&self, id: NonterminalId) -> &str {
        &self.nonterminals[id.index()]
    }

    pub(crate) fn terminal(&self, id: TerminalId) -> String {
        self.speller.terminal(id)
    }

    pub(crate) fn symbol(&self, symbol: SymbolId) -> String {
        match symbol {
            SymbolId::Terminal(id) => self.terminal(id),
            SymbolId::Nonterminal(id) => self.nonterminal(id).to_owned(),
        }
    }

    /// `M[A, a]`.
    pub(crate) fn cell(&self, row: NonterminalId, column: TerminalId) -> String {
        format!(
            "M[{}, {}]",
            self.nonterminal(row),
            self.speller.member(column)
        )
    }

    /// The start of a sequence, or ε.
    pub(crate) fn quotation(&self, symbols: &[SymbolId]) -> String {
        let spelt = symbols.iter().map(|&symbol| self.symbol(symbol));
        spaced(abridged(spelt, LONGEST_QUOTATION))
    }

    pub(crate) fn number(&self, rule: RuleId) -> String {
        match rule.index().checked_sub(self.grammar.written.len()) {
            Some(helper) => format!(
                "{}.{}",
                self.grammar.owner(rule).number(),
                self.parts[helper]
            ),
            None => rule.number().to_string(),
        }
    }

    pub(crate) fn left_side(&self, rule: RuleId) -> &str {
        self.nonterminal(self.grammar.bnf[rule].lhs)
    }

    /// A rule as written, cut short if it is very long.
    pub(crate) fn right_side(&self, rule: RuleId) -> String {
        let rhs = &self.grammar.bnf[rule].rhs;
        if self.grammar.is_written(rule) && rhs.len() <= LONGEST_QUOTATION {
            let written = self.speller.right_side(rule);
            if written.len() <= 4 * LONGEST_HELPER {
                return written;
            }
        }
        self.quotation(rhs)
    }

    pub(crate) fn rule(&self, rule: RuleId) -> String {
        format!("{} {ARROW} {}", self.left_side(rule), self.right_side(rule))
    }
}

impl Names<'_> {
    pub(super) fn shows(&self, id: NonterminalId) -> bool {
        self.shown.as_ref().is_none_or(|shown| shown[id.index()])
    }

    pub(super) fn shows_rule(&self, rule: RuleId) -> bool {
        self.shows(self.grammar.bnf[rule].lhs)
    }

    /// `text`, which does something when it is clicked if the report is live.
    pub(super) fn clickable(&self, text: Text, click: impl FnOnce() -> Click) -> Text {
        if self.is_live {
            text.on_click(click())
        } else {
            text
        }
    }

    /// A set whose members each ask `question` about themselves.
    pub(super) fn asking_set(
        &self,
        grammar: &Grammar,
        set: &TerminalSet,
        with_empty: bool,
        question: impl Fn() -> String,
    ) -> Text {
        let terminals = end_last(set.iter()).into_iter();
        let members = terminals.map(|id| (self.speller.member(id), &*grammar[id].name));
        let members = members.chain(with_empty.then(|| (EMPTY.to_owned(), EMPTY)));
        if !self.is_live || set.is_empty() && !with_empty {
            return Text::formula(braced(members.map(|(spelt, _)| spelt)));
        }
        let asking = |(spelt, name): (String, &str)| {
            Text::from(spelt).on_click(Click::Why(question(), Some(name.to_owned())))
        };
        Text::formula(
            Text::from("{ ")
                .then(Text::join(members.map(asking), ", "))
                .then(" }"),
        )
    }
}

/// The question that a cell of the table asks.
pub(crate) fn cell_question(grammar: &Grammar, row: NonterminalId, column: TerminalId) -> String {
    format!("M[{}, {}]", grammar[row].name, grammar[column].name)
}
