//! Finds a shortest sentence that only one of two grammars has, or a proof that there is none.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Word;
use super::bisimulation::{Splitting, bisimilar};
use super::plain::{plain, size};
use super::slices::{Pace, Slices};
use super::words::{Keep, WordSets};
use crate::analysis::Shortest;
use crate::budget::{Exhausted, Meter};
use crate::grammar::{Bnf, Grammar, NonterminalId, Production, Reference, SymbolId, TerminalId};
use crate::limits;
use crate::rewrite::{Means, repaired};

#[derive(Clone, Debug)]
pub(crate) struct Compared {
    pub(crate) finding: ComparisonFinding,
    /// The grammars have the same sentences up to this length.
    pub(crate) checked_up_to: Option<usize>,
}

#[derive(Clone, Debug)]
pub(crate) enum ComparisonFinding {
    Equal(Equal),
    /// The grammar that has the sentence, 0 or 1, and the sentence in that grammar's terminals.
    OnlyIn(usize, Word),
    Undecided,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Equal {
    SameRules,
    Finite,
    Regular,
    Bisimilar,
}

pub(crate) fn compare(grammars: [&Grammar; 2], meter: &mut Meter) -> Compared {
    let mut alphabet = Alphabet::default();
    let numbers = grammars.map(|grammar| alphabet.numbers(grammar));
    let mut checked_up_to = None;
    let mut finding = search(grammars, &mut alphabet, &mut checked_up_to, meter)
        .unwrap_or(ComparisonFinding::Undecided);
    if let ComparisonFinding::OnlyIn(side, sentence) = &mut finding {
        let own: FxHashMap<_, _> = numbers[*side]
            .iter()
            .zip(grammars[*side].bnf.terminals())
            .collect();
        sentence
            .iter_mut()
            .for_each(|terminal| *terminal = own[&*terminal]);
    }
    Compared {
        finding,
        checked_up_to,
    }
}

fn search(
    grammars: [&Grammar; 2],
    alphabet: &mut Alphabet,
    checked_up_to: &mut Option<usize>,
    meter: &mut Meter,
) -> Result<ComparisonFinding, Exhausted> {
    let sides = [
        alphabet.plain(grammars[0], meter)?,
        alphabet.plain(grammars[1], meter)?,
    ];
    let is_copy = is_renamed_copy(&sides);
    let longest = grammars.map(|grammar| grammar.spellable(limits::SAMPLE_LENGTH));
    let mut enumerate = |meter: &mut Meter| first_difference(&sides, longest, checked_up_to, meter);
    if let Ok(finding) = meter.share(20, &mut enumerate) {
        return Ok(finding);
    }
    if is_copy
        || meter
            .share(4, |meter| merged(&sides, meter))
            .is_ok_and(|(_, [one, other])| one == other)
    {
        return Ok(ComparisonFinding::Equal(Equal::SameRules));
    }
    if let Ok(Some(proof)) = meter.share(2, |meter| prove(grammars, &sides, alphabet, meter)) {
        return Ok(ComparisonFinding::Equal(proof));
    }
    enumerate(meter)
}

fn first_difference(
    sides: &[Bnf; 2],
    longest: [usize; 2],
    checked_up_to: &mut Option<usize>,
    meter: &mut Meter,
) -> Result<ComparisonFinding, Exhausted> {
    // If the shortest sentences differ in length, the shorter is the answer, however long it is.
    let shortest = sides.each_ref().map(Shortest::new);
    let lengths = [0, 1].map(|side| {
        shortest[side]
            .length(sides[side].start())
            .unwrap_or(usize::MAX)
    });
    let side = usize::from(lengths[1] < lengths[0]);
    let start = [SymbolId::Nonterminal(sides[side].start())];
    if lengths[side] < usize::MAX {
        *checked_up_to = lengths[side].checked_sub(1).max(*checked_up_to);
    }
    if lengths[0] != lengths[1] {
        let sentence = shortest[side]
            .sentence(&start, longest[side])
            .ok_or(Exhausted)?;
        return Ok(ComparisonFinding::OnlyIn(side, sentence));
    }
    let mut words = WordSets::new();
    let mut slices = [
        Slices::new(&sides[0], Pace::Sentences, meter)?,
        Slices::new(&sides[1], Pace::Sentences, meter)?,
    ];
    while let Some(length) = slices.iter().find_map(Slices::next_length) {
        for side in &mut slices {
            side.advance(&mut words, None, meter)?;
        }
        let sentences = slices.each_ref().map(|side| side.sentences(length));
        for side in [0, 1] {
            let own = words.filter(sentences[side], Keep::Unshared, sentences[1 - side], meter)?;
            if let Some(sentence) = words.iter(own).next() {
                return Ok(ComparisonFinding::OnlyIn(side, sentence));
            }
        }
        *checked_up_to = Some(length).max(*checked_up_to);
    }
    Ok(ComparisonFinding::Equal(Equal::Finite))
}

/// Whether the second grammar has the first one's rules, in their order. It takes linear time.
fn is_renamed_copy([one, other]: &[Bnf; 2]) -> bool {
    let mut partners = vec![None; one.nonterminal_count()];
    let mut pending = vec![(
        SymbolId::Nonterminal(one.start()),
        SymbolId::Nonterminal(other.start()),
    )];
    while let Some(pair) = pending.pop() {
        match pair {
            (SymbolId::Nonterminal(id), SymbolId::Nonterminal(partner))
                if partners[id.index()].is_none() =>
            {
                partners[id.index()] = Some(partner);
                let (rules, copies) = (one.alternatives(id), other.alternatives(partner));
                if !rules
                    .iter()
                    .map(|&rule| one[rule].rhs.len())
                    .eq(copies.iter().map(|&rule| other[rule].rhs.len()))
                {
                    return false;
                }
                let copied = copies
                    .iter()
                    .flat_map(|&rule| other[rule].rhs.iter().copied());
                pending.extend(
                    rules
                        .iter()
                        .flat_map(|&rule| one[rule].rhs.iter().copied())
                        .zip(copied),
                );
            }
            (SymbolId::Nonterminal(id), SymbolId::Nonterminal(partner))
                if partners[id.index()] == Some(partner) => {}
            (SymbolId::Terminal(terminal), SymbolId::Terminal(copy)) if terminal == copy => {}
            _ => return false,
        }
    }
    true
}

/// Tries the grammars as they are, then as near to LL(1) as they can be brought.
fn prove(
    grammars: [&Grammar; 2],
    sides: &[Bnf; 2],
    alphabet: &mut Alphabet,
    meter: &mut Meter,
) -> Result<Option<Equal>, Exhausted> {
    let attempt = |sides: &[Bnf; 2], meter: &mut Meter| {
        let (bnf, starts) = merged(sides, meter).ok()?;
        if starts[0] == starts[1] {
            return Some(Equal::Bisimilar);
        }
        let ways = [
            (8, Splitting::Never, Equal::Regular),
            (1, Splitting::WhereAlike, Equal::Bisimilar),
        ];
        ways.into_iter().find_map(|(parts, splitting, proof)| {
            (meter.share(parts, |meter| bisimilar(&bnf, starts, splitting, meter)) == Ok(true))
                .then_some(proof)
        })
    };
    if let Some(proof) = meter.share(4, |meter| attempt(sides, meter)) {
        return Ok(Some(proof));
    }
    let mut repair = |grammar: &Grammar| {
        let rules = without_declarations(grammar);
        let repair = meter
            .share(4, |meter| repaired(&rules, Means::All, meter))
            .map_err(|_| Exhausted)?;
        alphabet.plain(repair.rewrite.grammar(), meter)
    };
    let sides = [repair(grammars[0])?, repair(grammars[1])?];
    Ok(attempt(&sides, meter))
}

/// Without the declarations, which could make a repair leave sentences out.
pub(crate) fn without_declarations(grammar: &Grammar) -> Grammar {
    let mut rules = grammar.clone();
    rules.levels.clear();
    for terminal in &mut rules.terminals {
        (terminal.level, terminal.greedy) = (None, false);
    }
    rules
        .written
        .iter_mut()
        .for_each(|rule| rule.precedence = None);
    rules
}

/// Both grammars as one, in which nonterminals with the same rules up to renaming are one, and their start symbols.
fn merged(sides: &[Bnf; 2], meter: &mut Meter) -> Result<(Bnf, [NonterminalId; 2]), Exhausted> {
    let mut classes = sides
        .each_ref()
        .map(|side| vec![NonterminalId::new(0); side.nonterminal_count()]);
    let mut count = 1;
    loop {
        meter.spend(
            sides
                .iter()
                .map(|side| size(side) + 12 * side.rule_count() + side.nonterminal_count())
                .sum(),
        )?;
        let mut numbers = FxHashMap::default();
        let refined = [0, 1].map(|side| {
            let (bnf, classes) = (&sides[side], &classes[side]);
            let renamed = |symbol: &SymbolId| {
                symbol
                    .nonterminal()
                    .map_or(*symbol, |id| SymbolId::Nonterminal(classes[id.index()]))
            };
            let refine = |id: NonterminalId| {
                let rules: BTreeSet<Vec<SymbolId>> = bnf
                    .alternatives(id)
                    .iter()
                    .map(|&rule| bnf[rule].rhs.iter().map(renamed).collect())
                    .collect();
                let fresh = NonterminalId::new(numbers.len());
                *numbers.entry((classes[id.index()], rules)).or_insert(fresh)
            };
            bnf.nonterminals().map(refine).collect()
        });
        if std::mem::replace(&mut count, numbers.len()) == count {
            let starts = [0, 1].map(|side| classes[side][sides[side].start().index()]);
            let definitions: BTreeSet<_> = numbers.into_keys().collect();
            let rules = definitions
                .into_iter()
                .flat_map(|(lhs, rules)| rules.into_iter().map(move |rhs| Production { lhs, rhs }));
            let terminals = sides[0].terminal_count().max(sides[1].terminal_count());
            return Ok((
                Bnf::new(terminals, count, starts[0], rules.collect()),
                starts,
            ));
        }
        classes = refined;
    }
}

/// One numbering for the terminals of several grammars.
#[derive(Default)]
struct Alphabet(FxHashMap<String, TerminalId>);

impl Alphabet {
    /// A literal goes by its text even where a nonterminal has taken that name.
    fn numbers(&mut self, grammar: &Grammar) -> Vec<TerminalId> {
        let mut taken: FxHashSet<&str> = grammar
            .terminals
            .iter()
            .skip(1)
            .map(|terminal| &*terminal.name)
            .collect();
        let numbers = grammar.terminals.iter().skip(1).map(|terminal| {
            let name = match &terminal.reference {
                Reference::Literal(literal) if taken.insert(&literal.text) => &literal.text,
                _ => &terminal.name,
            };
            let fresh = TerminalId::new(self.0.len() + 1);
            *self.0.entry(name.clone()).or_insert(fresh)
        });
        [TerminalId::END].into_iter().chain(numbers).collect()
    }

    fn plain(&mut self, grammar: &Grammar, meter: &mut Meter) -> Result<Bnf, Exhausted> {
        let (numbers, bnf) = (self.numbers(grammar), plain(&grammar.bnf, meter)?);
        let renamed = |symbol: &SymbolId| {
            symbol
                .terminal()
                .map_or(*symbol, |id| SymbolId::Terminal(numbers[id.index()]))
        };
        let rules = bnf.rules().map(|(_, rule)| Production {
            lhs: rule.lhs,
            rhs: rule.rhs.iter().map(renamed).collect(),
        });
        Ok(Bnf::new(
            self.0.len() + 1,
            bnf.nonterminal_count(),
            bnf.start(),
            rules.collect(),
        ))
    }
}
