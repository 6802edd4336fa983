//! Small random grammars with one chosen trait, so that each student gets a different one.
//!
//! Candidates are drawn until the analysis itself finds the trait, and nothing else, in one of them.

use fastrand::Rng;

use crate::analysis::{CauseKind, LeftRecursion, Reduction, Sets, causes, conflicts};
use crate::budget::Budget;
use crate::grammar::{Bnf, Grammar, NonterminalId, Production, SymbolId, TerminalId};
use crate::notation::ReadOptions;
use crate::rewrite::{Means, repaired};
use crate::source::Source;

const NONTERMINALS: [char; 4] = ['S', 'A', 'B', 'C'];
const TERMINALS: [char; 7] = ['$', 'a', 'b', 'c', 'd', 'e', 'f'];
/// A repair that takes more steps than this is too hard to set as an exercise.
const REPAIR_STEPS: u64 = 200_000;
const MOST_REPAIRED_RULES: usize = 14;

/// What a random grammar is meant to teach.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GrammarTrait {
    /// No conflict.
    Ll1,
    /// One nonterminal is immediately left-recursive.
    LeftRecursion,
    /// Two rules of one nonterminal start alike.
    CommonPrefix,
    /// A terminal can both start a nullable nonterminal and follow it.
    FirstFollow,
}

impl GrammarTrait {
    /// The text of a small reduced grammar with this trait and no other cause of conflict.
    ///
    /// It has a nullable nonterminal, recursion, and an equivalent LL(1) grammar. The seed decides it.
    pub fn random_grammar(self, seed: u64) -> String {
        let mut random = Rng::with_seed(seed);
        loop {
            let bnf = self.candidate(&mut random);
            if is_sensible(&bnf) && self.is_alone_in(&bnf) {
                let text = write(&bnf);
                if has_short_repair(&text) {
                    return text;
                }
            }
        }
    }

    fn candidate(self, random: &mut Rng) -> Bnf {
        let count = random.u8(3..=4);
        let terminal =
            |random: &mut Rng| SymbolId::Terminal(TerminalId::new(random.u8(1..=count + 2).into()));
        let nonterminal =
            |random: &mut Rng, from| NonterminalId::new(random.u8(from..count).into());
        let planted = nonterminal(random, 0);
        let mut rules = Vec::new();
        for index in 0..count {
            let lhs = NonterminalId::new(index.into());
            let right_side = |random: &mut Rng| {
                // Only a later nonterminal comes first, so that there is no left recursion by chance.
                let mut rhs = vec![if index + 1 < count && random.u8(..3) == 0 {
                    SymbolId::Nonterminal(nonterminal(random, index + 1))
                } else {
                    terminal(random)
                }];
                for _ in 0..[0, 1, 1, 2, 2][usize::from(random.u8(..5))] {
                    rhs.push(match random.bool() {
                        true => terminal(random),
                        false => SymbolId::Nonterminal(nonterminal(random, 0)),
                    });
                }
                rhs
            };
            let mut sides = vec![right_side(random)];
            match self {
                Self::LeftRecursion if lhs == planted => {
                    let mut rhs = vec![SymbolId::Nonterminal(lhs), terminal(random)];
                    rhs.extend(right_side(random).get(1));
                    sides.insert(0, rhs);
                }
                Self::CommonPrefix if lhs == planted => {
                    let mut rhs: Vec<_> = sides[0].iter().copied().take(2).collect();
                    rhs.push(terminal(random));
                    sides.push(rhs);
                }
                _ if index > 0 && random.bool() => sides.push(Vec::new()),
                _ if index > 0 || random.bool() => sides.push(right_side(random)),
                _ => {}
            }
            rules.extend(sides.into_iter().map(|rhs| Production { lhs, rhs }));
        }
        Bnf::new(TERMINALS.len(), count.into(), NonterminalId::new(0), rules)
    }

    fn is_alone_in(self, bnf: &Bnf) -> bool {
        let sets = Sets::new(bnf);
        let found = causes(bnf, &sets, &conflicts(bnf, &sets));
        let wanted = match self {
            Self::Ll1 => None,
            Self::LeftRecursion => Some(CauseKind::ImmediateLeftRecursion),
            Self::CommonPrefix => Some(CauseKind::CommonPrefix),
            Self::FirstFollow => Some(CauseKind::Follow),
        };
        found.iter().map(|cause| cause.kind).eq(wanted)
            && LeftRecursion::new(bnf, &sets).nonterminals().count()
                == usize::from(self == Self::LeftRecursion)
    }
}

/// Reduced, with an empty rule, a recursive one, three terminals or more, and nothing said twice.
fn is_sensible(bnf: &Bnf) -> bool {
    let rules: Vec<&Production> = bnf.rules().map(|(_, rule)| rule).collect();
    let is_used = |symbol| rules.iter().any(|rule| rule.rhs.contains(&symbol));
    let stutters = |rule: &&Production| rule.rhs.windows(2).any(|pair| pair[0] == pair[1]);
    let is_recursive = |rule: &&Production| rule.rhs.contains(&SymbolId::Nonterminal(rule.lhs));
    let terminals = bnf.terminals().map(SymbolId::Terminal);
    rules.iter().any(|rule| rule.rhs.is_empty())
        && rules.iter().any(is_recursive)
        && !rules.iter().any(stutters)
        && rules.windows(2).all(|pair| pair[0] != pair[1])
        && terminals.filter(|&symbol| is_used(symbol)).count() >= 3
        && Reduction::new(bnf).bnf.rules().count() == rules.len()
}

fn has_short_repair(text: &str) -> bool {
    Grammar::read(&Source::new("", text), &ReadOptions::default()).is_ok_and(|grammar| {
        repaired(
            &grammar,
            Means::Textbook,
            &mut Budget::new(REPAIR_STEPS).meter(),
        )
        .is_ok_and(|repair| {
            repair.is_ll1 && repair.rewrite.grammar().written.len() <= MOST_REPAIRED_RULES
        })
    })
}

fn write(bnf: &Bnf) -> String {
    let letter = |symbol: &SymbolId| match symbol {
        SymbolId::Terminal(id) => TERMINALS[id.index()].to_string(),
        SymbolId::Nonterminal(id) => NONTERMINALS[id.index()].to_string(),
    };
    let line = |id: NonterminalId| {
        let sides = bnf
            .alternatives(id)
            .iter()
            .map(|&rule| match &bnf[rule].rhs[..] {
                [] => "ε".to_owned(),
                rhs => Vec::from_iter(rhs.iter().map(letter)).join(" "),
            });
        format!(
            "{} -> {}\n",
            NONTERMINALS[id.index()],
            Vec::from_iter(sides).join(" | ")
        )
    };
    bnf.nonterminals().map(line).collect()
}
