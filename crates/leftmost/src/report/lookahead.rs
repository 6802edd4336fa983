//! The least lookahead of a grammar, the rules that need more, and the sets and table for one k.

use serde_json::{Map, Value, json};

use super::audience::Audience;
use super::document::{Block, Document, Table};
use super::search::{rules_alone, undecided};
use super::spell::{Speller, braced, spaced};
use crate::analysis::{Reduction, ensure_within_limits};
use crate::budget::{Budget, Exhausted};
use crate::diagnostic::{Diagnostic, Error};
use crate::grammar::{Grammar, RuleId};
use crate::limits;
use crate::search::{Clash, Least, Listing, LookaheadFindings, PrefixSets, Word, lookahead, names};
use crate::wording::{self, Style, Text, counted, listed, search as say};

/// The least k for which a grammar is LL(k), and strong LL(k). Useless rules are left out.
///
/// ```
/// use leftmost::{Grammar, Lookahead, LookaheadOptions};
///
/// let grammar: Grammar = "S -> a A a a | b A b a\nA -> b | ε".parse()?;
/// let lookahead = Lookahead::new(&grammar, &LookaheadOptions::default())?;
/// assert_eq!((lookahead.ll(), lookahead.strong_ll()), (Some(2), Some(3)));
/// # Ok::<(), leftmost::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Lookahead<'g> {
    grammar: &'g Grammar,
    options: LookaheadOptions,
    has_sentence: bool,
    findings: LookaheadFindings,
    /// The k of the listings.
    k: usize,
    listings: Vec<Listing>,
    diagnostics: Vec<Diagnostic>,
    pub(super) audience: Audience<'g>,
}

/// What a [`Lookahead`] tries and shows.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LookaheadOptions {
    /// The greatest k to try. 4 by default.
    pub max: usize,
    /// Whether to give FIRSTk and FOLLOWk, for the least k of strong LL(k), else of LL(k), else for `max`.
    pub sets: bool,
    /// Whether to give the strong LL(k) table, for the same k.
    pub table: bool,
    /// For the search, and again for the sets and the table.
    pub budget: Budget,
}

impl Default for LookaheadOptions {
    fn default() -> Self {
        Self {
            max: 4,
            sets: false,
            table: false,
            budget: Budget::default(),
        }
    }
}

impl<'g> Lookahead<'g> {
    /// Runs the search.
    pub fn new(grammar: &'g Grammar, options: &LookaheadOptions) -> Result<Self, Error> {
        if !(1..=limits::LOOKAHEAD).contains(&options.max) {
            return Err(Diagnostic::error("limit", say::lookahead_range(limits::LOOKAHEAD)).into());
        }
        ensure_within_limits(&grammar.bnf)?;
        let reduction = Reduction::new(&grammar.bnf);
        let findings = lookahead(&reduction.bnf, options.max, &mut options.budget.meter());
        let k = findings.strong.k.or(findings.ll.k).unwrap_or(options.max);
        let mut listings = Vec::new();
        if options.sets || options.table {
            let meter = &mut options.budget.meter();
            listings = PrefixSets::new(&reduction.bnf, k, meter)
                .and_then(|mut sets| sets.listings(options.table, meter))
                .map_err(|Exhausted| {
                    Diagnostic::error("limit", say::sets_too_large(k))
                        .with_help(say::sets_too_large_help())
                })?;
        }
        Ok(Self {
            grammar,
            options: options.clone(),
            has_sentence: reduction.has_sentence(),
            findings,
            k,
            listings,
            diagnostics: rules_alone(&[grammar]),
            audience: Audience::User,
        })
    }

    /// Whether the grammar is LL(k) for some k up to the maximum, or `None` if the budget ran out first.
    pub fn is_ll(&self) -> Option<bool> {
        (self.ll().is_some() || !self.is_undecided(&self.findings.ll))
            .then_some(self.ll().is_some())
    }

    /// The least k for LL(k), if one was found.
    pub fn ll(&self) -> Option<usize> {
        self.findings.ll.k
    }

    /// The least k for strong LL(k), if one was found.
    pub fn strong_ll(&self) -> Option<usize> {
        self.findings.strong.k
    }

    /// A note if the grammar has declarations, which the answer leaves aside.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The sets and table that were asked for, the clashes, and the two verdicts.
    pub fn document(&self) -> Result<Document, Error> {
        let mut document = Document::default();
        if !self.has_sentence {
            document.push(Block::Verdict(false, say::no_sentence()));
            return Ok(document);
        }
        if self.options.sets {
            self.write_sets(&mut document);
        }
        if self.options.table {
            self.write_table(&mut document);
        }
        let LookaheadFindings {
            ll,
            strong,
            left_recursive,
            ..
        } = &self.findings;
        if !left_recursive.is_empty() {
            let name = |&id| Text::code(self.speller().nonterminal(id));
            let names = listed(left_recursive.iter().map(name), limits::SHOWN_CLASHES);
            let verdict =
                (self.audience).advised(say::left_recursive(names), say::fix_removes_it());
            document.push(Block::Verdict(false, verdict));
            return Ok(document);
        }
        self.write_clashes(&mut document, ll, say::ll(ll.fails_at));
        if strong.fails_at != ll.fails_at {
            self.write_clashes(&mut document, strong, say::strong_ll(strong.fails_at));
        }
        document.push(self.verdict(ll, say::ll));
        if ll.k.is_some_and(|k| k > 1) {
            document.push(self.verdict(strong, say::strong_ll));
        }
        Ok(document)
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
            "undecided": self.findings.ran_short,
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

    fn speller(&self) -> Speller<'_> {
        self.audience.speller(self.grammar)
    }

    fn is_undecided(&self, least: &Least) -> bool {
        self.findings.ran_short && least.fails_at < self.options.max
    }

    fn verdict(&self, least: &Least, class: fn(String) -> Text) -> Block {
        Block::Verdict(
            least.k.is_some(),
            match least.k {
                Some(1) => say::is_class(class("1".into())),
                Some(k) => say::is_least_class(class(k.to_string())),
                None if self.is_undecided(least) => {
                    let next = class((least.fails_at + 1).to_string());
                    return undecided(say::class_undecided(next), None, self.audience);
                }
                None => say::not_class(class("k".into()), self.options.max),
            },
        )
    }

    fn write_clashes(&self, document: &mut Document, least: &Least, class: Text) {
        if !least.clashes.is_empty() {
            document.section(say::why_not(class));
            let clashes = least.clashes.iter().map(|clash| {
                let [one, other] = clash.rules.map(|rule| self.speller().rule(rule));
                say::clash(one, other, self.speller().sentence(&clash.lookahead))
            });
            document.push(Block::List(counted(clashes, limits::SHOWN_CLASHES)));
        }
    }

    fn write_sets(&self, document: &mut Document) {
        let speller = self.speller();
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

    fn write_table(&self, document: &mut Document) {
        let speller = self.speller();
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
                        .then(wording::parse::conflict_mark())
                        .then(")")
                        .styled(Style::BAD);
                }
                rows.push(vec![
                    std::mem::take(&mut name),
                    Text::formula(self.speller().sentence(word)),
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
