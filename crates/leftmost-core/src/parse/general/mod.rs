//! The general engine: Earley's algorithm, for any context-free grammar.
//!
//! Leo's shortcut keeps right recursion linear. Each item keeps at most two ways in which it was made. The first never
//! leads round a cycle, and a second one is a *fork*. With no fork the input has one tree. Most forks give a second tree,
//! and only if those that are tried do not is the input read again, into a chart that keeps every way.

mod chart;
mod derivations;
mod second_tree;

use crate::analysis::{Sets, Start, TerminalSet, dangling_rules, has_cycle};
use crate::budget::{Budget, Exhausted, Meter};
use crate::grammar::{Grammar, NonterminalId, SymbolId, TerminalId};
use crate::limits;
use crate::plan::{greedy, replay_steps};
use crate::rewrite::{Alternative, Scheme, families};
use crate::runtime::bounds::TooLarge;
use crate::runtime::fault::{Fault, Repair};
use crate::runtime::replay::{self, Step};
use crate::runtime::scanner::RawToken;
use crate::runtime::tape::Tape;
use chart::{Chart, Keep};
use derivations::Turns;

/// How many more forks are tried than trees are wanted, as some may give the same tree.
const SPARE_FORKS: usize = 4;
/// [`General::is_ambiguous`] starts with one of this many parts of its steps.
const HEAD_START_PARTS: u64 = 8;

#[derive(Clone, Debug)]
pub(crate) struct General {
    /// Every place in every rule. Places 0 and 1 are before and after the start symbol.
    places: Vec<Place>,
    /// For each nonterminal, its rules.
    rules: Vec<Vec<RuleStart>>,
    steps: Vec<Step>,
    /// With no cycle, any choice among the ways of making an item gives a finite tree.
    is_acyclic: bool,
}

#[derive(Clone, Copy, Debug)]
struct Place {
    /// `None` at the end of the rule.
    next: Option<SymbolId>,
    lhs: NonterminalId,
    /// The rule's address in the replay steps.
    address: u32,
    /// The replay steps between the symbol before and the next one.
    tree_ops: (u32, u32),
    is_first: bool,
    /// The rule holds a greedy terminal or dangles, so an inner rule should have the first pick of its text.
    yields: bool,
    /// The rule is like `if c S else S` beside `if c S`. No shortcut skips it, so that the two are compared.
    dangles: bool,
}

#[derive(Clone, Debug)]
struct RuleStart {
    place: u32,
    first: TerminalSet,
    nullable: bool,
}

pub(crate) enum Outcome {
    /// The trees that were asked for, and whether the input has several, unless the steps ran out before that was known.
    Accepted {
        trees: Vec<Tape>,
        is_ambiguous: Option<bool>,
    },
    Rejected(Fault),
}

impl General {
    /// Declared precedence is applied. Without it, every tree counts.
    pub(crate) fn new(grammar: &Grammar, meter: &mut Meter) -> Result<Self, Exhausted> {
        let mut scheme = Scheme::with_tree(grammar);
        scheme.reduce();
        for family in families(grammar, &scheme)
            .iter()
            .filter(|family| family.is_binding)
        {
            family.spell_out(&mut scheme, meter)?;
        }
        scheme.reduce();
        Ok(Self::of_scheme(&scheme, &greedy(grammar).terminals))
    }

    /// The engine for the rules alone, whatever is declared about them.
    pub(crate) fn of_rules(grammar: &Grammar) -> Self {
        let mut scheme = Scheme::with_tree(grammar);
        scheme.reduce();
        Self::of_scheme(&scheme, &TerminalSet::new(scheme.terminal_count))
    }

    fn of_scheme(scheme: &Scheme, greedy: &TerminalSet) -> Self {
        let bnf = scheme.bnf();
        let sets = Sets::new(&bnf);
        let (steps, addresses) = replay_steps(scheme);
        let top = Place {
            next: None,
            lhs: NonterminalId::new(bnf.nonterminal_count()),
            address: 0,
            tree_ops: (0, 0),
            is_first: false,
            yields: false,
            dangles: false,
        };
        let mut places = vec![
            Place {
                next: Some(SymbolId::Nonterminal(bnf.start())),
                is_first: true,
                ..top
            },
            top,
        ];
        let mut rules = vec![Vec::new(); bnf.nonterminal_count()];

        let dangling = dangling_rules(&bnf, |id| scheme[id].origin);
        let alternatives = scheme.definitions.iter().flat_map(|it| &it.alternatives);
        let addressed = alternatives.zip(addresses.into_iter().flatten());
        for ((id, rule), (alternative, address)) in bnf.rules().zip(addressed) {
            let Start {
                terminals: first,
                is_nullable: nullable,
            } = sets.first_of(&rule.rhs);
            rules[rule.lhs.index()].push(RuleStart {
                place: places.len() as u32,
                first,
                nullable,
            });
            let is_greedy = rule.rhs.iter().any(|symbol| {
                symbol
                    .terminal()
                    .is_some_and(|terminal| greedy.contains(terminal))
            });
            let nexts = rule.rhs.iter().copied().map(Some).chain([None]);
            let nexts = nexts.zip(tree_ops(alternative, address)).enumerate();
            places.extend(nexts.map(|(index, (next, tree_ops))| Place {
                next,
                lhs: rule.lhs,
                address,
                tree_ops,
                is_first: index == 0,
                yields: is_greedy || dangling.contains(&id),
                dangles: dangling.contains(&id),
            }));
        }
        Self {
            places,
            rules,
            steps,
            is_acyclic: !has_cycle(&bnf, &sets),
        }
    }

    /// Parses `tokens`, which end with the end of the input, and builds up to `most_trees` trees.
    pub(crate) fn parse(
        &self,
        tokens: &[RawToken],
        most_trees: usize,
        meter: &mut Meter,
    ) -> Result<Outcome, Exhausted> {
        self.parse_earning(tokens, most_trees, 0, meter)
    }

    /// Whether the tokens have several trees, or `None` if the budget does not tell.
    ///
    /// Most of the steps are earned token by token. So an input that is far too long for them is given up near its start.
    pub(crate) fn is_ambiguous(&self, tokens: &[RawToken], budget: &Budget) -> Option<bool> {
        let head_start = budget.with_steps(budget.steps() / HEAD_START_PARTS);
        let wage = (budget.steps() - head_start.steps()) / tokens.len() as u64;
        let wage = usize::try_from(wage).unwrap_or(usize::MAX);
        match self.parse_earning(tokens, 1, wage, &mut head_start.meter()) {
            Ok(Outcome::Accepted { is_ambiguous, .. }) => is_ambiguous,
            Ok(Outcome::Rejected(_)) => Some(false),
            Err(Exhausted) => None,
        }
    }

    /// Each token adds `wage` steps to the meter.
    fn parse_earning(
        &self,
        tokens: &[RawToken],
        most_trees: usize,
        wage: usize,
        meter: &mut Meter,
    ) -> Result<Outcome, Exhausted> {
        let mut chart = Chart::new(self, Keep::Two);
        for &token in tokens {
            meter.grant(wage);
            if !chart.read(TerminalId::new(usize::from(token.kind)), meter)? {
                return Ok(Outcome::Rejected(Fault {
                    found: token,
                    expected: chart.expected(meter)?,
                    repair: Repair::Skip,
                    flaw: None,
                }));
            }
        }
        if most_trees == 0 {
            return Ok(Outcome::Accepted {
                trees: Vec::new(),
                is_ambiguous: None,
            });
        }
        let preferred = chart.derivation(Turns::None, meter)?;
        let forks = preferred.forks;
        let mut trees = vec![self.tree(preferred.rules, tokens)?];
        let wanted = most_trees.max(2);
        let mut add_other_trees = || -> Result<(), Exhausted> {
            for fork in 0..forks.min((wanted - 1).saturating_add(SPARE_FORKS)) {
                let tree =
                    self.tree(chart.derivation(Turns::AtFork(fork), meter)?.rules, tokens)?;
                // Derivations that differ only inside a group or a repetition give the same tree.
                if trees.iter().all(|known| known.entries != tree.entries) {
                    trees.push(tree);
                }
                if trees.len() == wanted {
                    break;
                }
            }
            Ok(())
        };
        let mut search = add_other_trees();
        drop(chart);
        if search.is_ok() && forks > 0 && trees.len() == 1 {
            search = self.second_tree(tokens, meter).map(|it| trees.extend(it));
        }
        let is_ambiguous = (search.is_ok() || trees.len() > 1).then_some(trees.len() > 1);
        trees.truncate(most_trees);
        Ok(Outcome::Accepted {
            trees,
            is_ambiguous,
        })
    }

    /// A tree of a sentence other than the preferred one, if it has any.
    fn second_tree(
        &self,
        tokens: &[RawToken],
        meter: &mut Meter,
    ) -> Result<Option<Tape>, Exhausted> {
        let mut chart = Chart::new(self, Keep::All);
        for token in tokens {
            chart.read(TerminalId::new(usize::from(token.kind)), meter)?;
        }
        let Some(path) = chart.path_to_second_tree(meter)? else {
            return Ok(None);
        };
        let derivation = chart.derivation(Turns::Along(&path), meter)?;
        self.tree(derivation.rules, tokens).map(Some)
    }

    fn tree(&self, rules: Vec<u32>, tokens: &[RawToken]) -> Result<Tape, Exhausted> {
        replay::build(
            &self.steps,
            rules.into_iter(),
            tokens.iter().copied(),
            limits::GENERAL_ITEMS,
        )
        .map_err(|TooLarge| Exhausted)
    }
}

/// For each place of an alternative whose replay steps start at `address`, the range of the tree ops just before it.
fn tree_ops(alternative: &Alternative, mut address: u32) -> impl Iterator<Item = (u32, u32)> {
    // The end marker has no step.
    let has_step = |symbol| symbol != SymbolId::Terminal(TerminalId::END);
    let mut symbols = alternative.symbols();
    let runs = alternative.items.split(|item| item.symbol().is_some());
    runs.map(move |run| {
        let range = (address, address + run.len() as u32);
        address = range.1 + u32::from(symbols.next().is_some_and(has_step));
        range
    })
}
