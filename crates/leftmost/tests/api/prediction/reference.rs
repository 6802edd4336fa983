//! Small grammars made at random, and plain backtracking over them with ANTLR's precedence climbing. The fuzz target
//! `prediction` uses this file too.

use std::cell::Cell;

/// Gives a number under its argument.
pub type Pick<'a> = &'a mut dyn FnMut(usize) -> usize;

const RULES: usize = 3;
const LETTERS: [char; 3] = ['a', 'b', 'c'];
const BRACKETS: [(char, char); 3] = [('(', ')'), ('[', ']'), ('{', ']')];
/// Backtracking takes exponential time, so it gives up after this many steps.
const MOST_STEPS: usize = 30_000;

enum Item {
    Token(char),
    Rule(usize),
    /// Alternatives, and what follows their brackets.
    Group(Vec<Vec<Item>>, &'static str),
}

/// A sequence that is not empty. It starts with a token or a rule later than `own`.
fn sequence(pick: Pick, own: usize, depth: usize) -> Vec<Item> {
    let mut items = vec![if own + 1 < RULES && pick(2) == 1 {
        Item::Rule(own + 1 + pick(RULES - own - 1))
    } else {
        Item::Token(LETTERS[pick(3)])
    }];
    for _ in 0..pick(3) {
        items.push(match pick(5) {
            0 | 1 => Item::Token(LETTERS[pick(3)]),
            2 if depth < 2 => {
                let alternatives =
                    Vec::from_iter((0..=pick(2)).map(|_| sequence(pick, own, depth + 1)));
                Item::Group(alternatives, ["", "?", "*", "+", "??", "*?", "+?"][pick(7)])
            }
            _ => Item::Rule(pick(RULES)),
        });
    }
    if pick(4) == 3 {
        let (opener, closer) = BRACKETS[pick(5) % 3];
        let start = pick(items.len() + 1);
        // Now and then a bracket has no partner, and so makes no group.
        if pick(20) < 19 {
            items.insert(start + pick(items.len() - start + 1), Item::Token(closer));
        }
        items.insert(start, Item::Token(opener));
    }
    items
}

fn alternatives(pick: Pick, own: usize) -> Vec<Vec<Item>> {
    let mut alternatives = vec![vec![Item::Token(LETTERS[pick(3)])]];
    for _ in 0..=pick(3) {
        let mut items = sequence(pick, own, 0);
        if pick(3) == 2 {
            items.insert(0, Item::Rule(own));
            items.extend((pick(2) == 1).then_some(Item::Rule(own)));
        }
        alternatives.insert(pick(alternatives.len() + 1), items);
    }
    alternatives
}

fn spelt(alternatives: &[Vec<Item>]) -> String {
    let item = |item: &Item| match item {
        Item::Token(token) => format!("'{token}'"),
        Item::Rule(rule) => format!("r{rule}"),
        Item::Group(alternatives, suffix) => format!("({}){suffix}", spelt(alternatives)),
    };
    Vec::from_iter(
        alternatives
            .iter()
            .map(|items| Vec::from_iter(items.iter().map(item)).join(" ")),
    )
    .join(" | ")
}

/// Takes the rest of the text and the tree so far, and gives the whole tree if all that follows succeeds.
type Next<'a> = &'a dyn Fn(&str, String) -> Option<String>;

pub struct Backtracker {
    rules: Vec<Vec<Vec<Item>>>,
    steps: Cell<usize>,
}

impl Backtracker {
    pub fn new(pick: Pick) -> Self {
        Self {
            rules: Vec::from_iter((0..RULES).map(|own| alternatives(pick, own))),
            steps: Cell::new(0),
        }
    }

    /// The grammar, in ANTLR's notation or in ours.
    pub fn text(&self, is_antlr: bool) -> String {
        let (head, sign) = if is_antlr {
            ("grammar G;", ':')
        } else {
            ("%resolve order ;", '=')
        };
        let rules = self.rules.iter().enumerate();
        let rules = rules.map(|(rule, own)| format!("r{rule} {sign} {} ;\n", spelt(own)));
        format!("{head}\n{}", String::from_iter(rules))
    }

    /// A sentence of about `size` symbols, which may then get a slip.
    pub fn input(&self, pick: Pick, mut size: usize) -> String {
        let mut input = String::new();
        self.derive(&[Item::Rule(0)], pick, &mut size, &mut input);
        if pick(3) == 2 {
            let place = pick(input.len());
            let other = ["", "a", "b", "c", "(", ")", "]"][pick(7)];
            input.replace_range(place..place + pick(2), other);
        }
        input
    }

    fn derive(&self, items: &[Item], pick: Pick, size: &mut usize, input: &mut String) {
        for item in items {
            *size = size.saturating_sub(1);
            let (alternatives, times) = match item {
                Item::Token(token) => {
                    input.push(*token);
                    continue;
                }
                Item::Rule(rule) => (&self.rules[*rule], 1),
                Item::Group(alternatives, suffix) => match suffix.chars().next() {
                    None => (alternatives, 1),
                    Some('?') => (alternatives, pick(2)),
                    Some(sign) => (alternatives, pick(3) + usize::from(sign == '+')),
                },
            };
            for _ in 0..times {
                // Each rule has an alternative of one token, with which a sentence can end.
                let shortest = alternatives
                    .iter()
                    .find(|items| matches!(items[..], [Item::Token(_)]));
                let any = &alternatives[pick(alternatives.len())];
                self.derive(
                    shortest.filter(|_| *size == 0).unwrap_or(any),
                    pick,
                    size,
                    input,
                );
            }
        }
    }

    /// The first tree in order, if there is one. `None` if it takes too long to tell.
    pub fn first_tree(&self, input: &str) -> Option<Option<String>> {
        self.steps.set(0);
        let whole: Next = &|rest, tree| rest.is_empty().then(|| tree[1..].to_owned());
        let tree = self.rule(0, usize::MAX, input, String::new(), whole);
        (self.steps.get() < MOST_STEPS).then_some(tree)
    }

    /// Only the operators in the first `limit` alternatives may follow an operand.
    fn rule(
        &self,
        rule: usize,
        limit: usize,
        text: &str,
        tree: String,
        next: Next,
    ) -> Option<String> {
        let is_own =
            |item: Option<&Item>| matches!(item, Some(Item::Rule(called)) if *called == rule);
        let is_recursive = self.rules[rule].iter().any(|items| is_own(items.first()));
        let mut starters = self.rules[rule]
            .iter()
            .enumerate()
            .filter(|(_, items)| !is_own(items.first()));
        starters.find_map(|(index, items)| {
            let last = (is_recursive && is_own(items.last())).then_some(index + 1);
            self.items(items, last, text, String::new(), &|text, inside| {
                self.operators(
                    rule,
                    limit,
                    text,
                    (&tree, format!(" (r{rule}{inside})")),
                    next,
                )
            })
        })
    }

    fn operators(
        &self,
        rule: usize,
        limit: usize,
        text: &str,
        (before, operand): (&str, String),
        next: Next,
    ) -> Option<String> {
        let is_own =
            |item: Option<&Item>| matches!(item, Some(Item::Rule(called)) if *called == rule);
        let operators = self.rules[rule]
            .iter()
            .enumerate()
            .take(limit)
            .filter(|(_, items)| is_own(items.first()));
        let (binary, postfix): (Vec<_>, Vec<_>) =
            operators.partition(|(_, items)| is_own(items.last()));
        let longer = binary
            .into_iter()
            .chain(postfix)
            .find_map(|(index, items)| {
                let last = is_own(items.last()).then_some(index);
                self.items(&items[1..], last, text, operand.clone(), &|text, inside| {
                    self.operators(
                        rule,
                        limit,
                        text,
                        (before, format!(" (r{rule}{inside})")),
                        next,
                    )
                })
            });
        longer.or_else(|| next(text, format!("{before}{operand}")))
    }

    /// `last` is the limit for a rule that ends the items.
    fn items(
        &self,
        items: &[Item],
        last: Option<usize>,
        text: &str,
        tree: String,
        next: Next,
    ) -> Option<String> {
        self.steps.set(self.steps.get() + 1);
        if self.steps.get() >= MOST_STEPS {
            return None;
        }
        let Some((first, rest)) = items.split_first() else {
            return next(text, tree);
        };
        let next: Next = &|text, tree| self.items(rest, last, text, tree, next);
        match first {
            Item::Token(token) => next(text.strip_prefix(*token)?, format!("{tree} \"{token}\"")),
            Item::Rule(rule) => self.rule(
                *rule,
                last.filter(|_| rest.is_empty()).unwrap_or(usize::MAX),
                text,
                tree,
                next,
            ),
            Item::Group(alternatives, suffix) => self.group(alternatives, suffix, text, tree, next),
        }
    }

    fn group(
        &self,
        alternatives: &[Vec<Item>],
        suffix: &str,
        text: &str,
        tree: String,
        next: Next,
    ) -> Option<String> {
        let again = suffix.replace('+', "*");
        let after: Next = &|text, tree| {
            if again.starts_with('*') {
                self.group(alternatives, &again, text, tree, next)
            } else {
                next(text, tree)
            }
        };
        let enter = || {
            alternatives
                .iter()
                .find_map(|items| self.items(items, None, text, tree.clone(), after))
        };
        match suffix {
            "?" | "*" => enter().or_else(|| next(text, tree.clone())),
            "??" | "*?" => next(text, tree.clone()).or_else(enter),
            _ => enter(),
        }
    }
}
