//! The least lookahead of a grammar, the rules that need more, and the sets and table for one k.

use serde_json::{Map, Value, json};

use super::audience::Audience;
use super::document::{Block, Document, Table};
use super::search::undecided;
use crate::advice;
use crate::conventions::Conventions;
use crate::diagnostic::Error;
use crate::grammar::RuleId;
use crate::grammar::spell::{Speller, braced, spaced};
use crate::limits;
use crate::search::Lookahead;
use crate::search::{Clash, Least, Listing, LookaheadFindings, Word, names};
use crate::text::{Style, Text};
use crate::wording::{self, counted, listed, search as say};

impl Lookahead<'_> {
    /// The sets and table that were asked for, the clashes, and the two verdicts.
    pub fn document(&self) -> Result<Document, Error> {
        self.document_in(&Conventions::default())
    }

    /// The same in a course's conventions.
    pub fn document_in(&self, conventions: &Conventions) -> Result<Document, Error> {
        Ok(self.document_for(Audience::User(&conventions.end_marker)))
    }

    pub(super) fn document_for(&self, audience: Audience) -> Document {
        let speller = audience.speller(self.grammar);
        let mut document = Document::default();
        if !self.has_sentence {
            document.push(Block::Verdict(false, say::no_sentence()));
            return document;
        }
        if self.options.sets {
            self.write_sets(&mut document, speller);
        }
        if self.options.table {
            self.write_table(&mut document, speller);
        }
        let LookaheadFindings {
            ll,
            strong,
            left_recursive,
            ..
        } = &self.findings;
        if !left_recursive.is_empty() {
            let name = |&id| Text::code(speller.nonterminal(id));
            let names = listed(left_recursive.iter().map(name), limits::SHOWN_CLASHES);
            let verdict = audience.advised(say::left_recursive(names), advice::fix_removes_it());
            document.push(Block::Verdict(false, verdict));
            return document;
        }
        self.write_clashes(&mut document, speller, ll, say::ll(ll.fails_at));
        if strong.fails_at != ll.fails_at {
            self.write_clashes(
                &mut document,
                speller,
                strong,
                say::strong_ll(strong.fails_at),
            );
        }
        document.push(match &self.ambiguous {
            Some(sentence) => {
                Block::Verdict(false, say::ambiguous_for_any_k(speller.sentence(sentence)))
            }
            None => self.verdict(audience, ll, say::ll),
        });
        if ll.k.is_some_and(|k| k > 1) {
            document.push(self.verdict(audience, strong, say::strong_ll));
        }
        document
    }

    /// One JSON object.
    pub fn to_json(&self) -> Result<String, Error> {
        let grammar = self.grammar;
        let numbers = |rules: &[RuleId]| rules.iter().map(|rule| rule.number()).collect::<Vec<_>>();
        let clashes = |least: &Least| -> Vec<Value> {
            let clash = |clash: &Clash| {
                json!({
                    "nonterminal": grammar[grammar.bnf[clash.rules[0]].lhs].name,
                    "rules": numbers(&clash.rules),
                    "lookahead": names(grammar, &clash.lookahead),
                })
            };
            least
                .clashes
                .iter()
                .filter(|_| least.k.is_none())
                .map(clash)
                .collect()
        };
        let mut json = json!({
            "ll": self.ll(),
            "strong_ll": self.strong_ll(),
            "max": self.options.max,
            "undecided": self.findings.ran_short && self.ambiguous.is_none(),
            "ambiguous_input": self.ambiguous.as_ref().map(|sentence| names(grammar, sentence)),
            "left_recursive": self.findings.left_recursive.iter().map(|&id| &grammar[id].name).collect::<Vec<_>>(),
            "conflicts": clashes(&self.findings.ll),
            "strong_conflicts": clashes(&self.findings.strong),
        });
        let by_name = |value: &dyn Fn(&Listing) -> Value| -> Value {
            let entries = self
                .listings
                .iter()
                .map(|listing| (grammar[listing.nonterminal].name.clone(), value(listing)));
            entries.collect::<Map<_, _>>().into()
        };
        let words = |words: &[Word]| words.iter().map(|word| names(grammar, word)).collect();
        if self.options.sets || self.options.table {
            json["k"] = self.k.into();
        }
        if self.options.sets {
            json["first"] = by_name(&|listing| words(&listing.first));
            json["follow"] = by_name(&|listing| words(&listing.follow));
        }
        if self.options.table {
            let cell = |(word, rules): (&Word, &Vec<RuleId>)| json!({"lookahead": names(grammar, word), "rules": numbers(rules)});
            json["table"] = by_name(&|listing| listing.row.iter().map(cell).collect());
        }
        Ok(json.to_string())
    }

    fn verdict(&self, audience: Audience, least: &Least, class: fn(String) -> Text) -> Block {
        Block::Verdict(
            least.k.is_some(),
            match least.k {
                Some(1) => say::is_class(class("1".into())),
                Some(k) => say::is_least_class(class(k.to_string())),
                None if self.is_undecided(least) => {
                    let next = class((least.fails_at + 1).to_string());
                    return undecided(say::class_undecided(next), None, audience);
                }
                None => say::not_class(class("k".into()), self.options.max),
            },
        )
    }

    fn write_clashes(&self, document: &mut Document, speller: Speller, least: &Least, class: Text) {
        if !least.clashes.is_empty() {
            document.section(say::why_not(class));
            let clashes = least.clashes.iter().map(|clash| {
                let [one, other] = clash.rules.map(|rule| speller.rule(rule));
                say::clash(one, other, speller.sentence(&clash.lookahead))
            });
            document.push(Block::List(counted(clashes, limits::SHOWN_CLASHES)));
        }
    }

    fn write_sets(&self, document: &mut Document, speller: Speller) {
        let subscript = |digit: char| {
            digit
                .to_digit(10)
                .and_then(|digit| char::from_u32(u32::from('₀') + digit))
        };
        let k: String = self.k.to_string().chars().filter_map(subscript).collect();
        let member = |word: &Word| spaced(word.iter().map(|&id| speller.member(id)));
        let set = |words: &[Word]| Text::formula(braced(words.iter().map(member)));
        let row = |listing: &Listing| {
            vec![
                Text::formula(speller.nonterminal(listing.nonterminal)),
                set(&listing.first),
                set(&listing.follow),
            ]
        };
        document.section(say::sets_title(&k));
        document.push(Block::Table(Table {
            header: vec![
                say::nonterminal(),
                wording::check::first().then(&k),
                wording::check::follow().then(&k),
            ],
            rows: self.listings.iter().map(row).collect(),
            is_matrix: false,
        }));
    }

    fn write_table(&self, document: &mut Document, speller: Speller) {
        let mut rows = Vec::new();
        for listing in &self.listings {
            let mut name = Text::formula(speller.nonterminal(listing.nonterminal));
            for (word, rules) in &listing.row {
                let mut cell = Text::join(
                    rules.iter().map(|&rule| Text::formula(speller.rule(rule))),
                    "  ;  ",
                );
                if rules.len() > 1 {
                    cell = cell
                        .then("  (")
                        .then(wording::parse::conflict_label())
                        .then(")")
                        .styled(Style::BAD);
                }
                rows.push(vec![
                    std::mem::take(&mut name),
                    Text::formula(speller.sentence(word)),
                    cell,
                ]);
            }
        }
        document.section(say::table_title(self.k));
        document.push(Block::Table(Table {
            header: vec![
                say::nonterminal(),
                say::lookahead(),
                wording::check::rule_header(),
            ],
            rows,
            is_matrix: false,
        }));
    }
}
