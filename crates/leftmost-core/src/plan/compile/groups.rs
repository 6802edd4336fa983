//! Finds the brackets of a grammar, and gives what they enclose a function of its own.
//!
//! Terminals are brackets if they pair up within every alternative. Whatever is derived between two of them then has
//! its brackets in pairs too, so the tokens alone say where a group ends. `call → NAME "(" args ")" ";"` becomes
//! `call → NAME "(" G ";"` and `G → args ")"`. Several terminals may share their closer, as `{` and `${` do.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use crate::analysis::components;
use crate::grammar::TerminalId;
use crate::plan::Step;

/// A terminal of an alternative with more terminals than this is no bracket. This keeps the search linear.
const MOST_TERMINALS: usize = 64;

/// No more openers than this are looked for, for the same reason.
const MOST_OPENERS: usize = 32;

/// For each opener, its closer.
pub(super) type Brackets = FxHashMap<TerminalId, TerminalId>;

pub(super) fn brackets<'a>(alternatives: impl Iterator<Item = &'a [Step]>) -> Brackets {
    let alternatives = Vec::from_iter(alternatives);
    let mut uses: FxHashMap<TerminalId, Vec<&[Step]>> = FxHashMap::default();
    // The terminals that come after every use of each.
    let mut later: FxHashMap<TerminalId, Vec<TerminalId>> = FxHashMap::default();
    for &steps in &alternatives {
        let terminals = Vec::from_iter(steps.iter().filter_map(terminal_of));
        for (index, &terminal) in terminals.iter().enumerate() {
            let after = if terminals.len() > MOST_TERMINALS {
                &[]
            } else {
                &terminals[index + 1..]
            };
            uses.entry(terminal).or_default().push(steps);
            let always = later.entry(terminal).or_insert_with(|| after.to_vec());
            always.retain(|terminal| after.contains(terminal));
        }
    }
    let by_use = |terminal: &TerminalId| (Reverse(uses[terminal].len()), *terminal);
    let mut closers = Vec::from_iter(later.values().flatten().copied());
    closers.sort_unstable_by_key(by_use);
    closers.dedup();

    let mut brackets = Brackets::default();
    for closer in closers {
        let mut openers = Vec::new();
        // The commonest terminal that can open a closer which still has no opener is taken for one.
        for steps in &uses[&closer] {
            let terminals =
                Vec::from_iter(steps.iter().filter_map(terminal_of).take(MOST_TERMINALS));
            let count =
                |wanted: &[TerminalId]| terminals.iter().filter(|it| wanted.contains(it)).count();
            if count(&openers) < count(&[closer]) && openers.len() <= MOST_OPENERS {
                let can_open = |terminal: &TerminalId| {
                    *terminal != closer
                        && later[terminal].contains(&closer)
                        && !openers.contains(terminal)
                        && !brackets.contains_key(terminal)
                        && !brackets.values().any(|known| known == terminal)
                };
                let Some(opener) = terminals
                    .iter()
                    .copied()
                    .filter(can_open)
                    .min_by_key(by_use)
                else {
                    openers.clear();
                    break;
                };
                openers.push(opener);
            }
        }
        if brackets.contains_key(&closer) || brackets.len() + openers.len() > MOST_OPENERS {
            continue;
        }
        brackets.extend(openers.iter().map(|&opener| (opener, closer)));
        let concerned = openers
            .iter()
            .chain([&closer])
            .flat_map(|terminal| &uses[terminal]);
        if !openers.is_empty()
            && !concerned
                .into_iter()
                .all(|steps| pairs_up(steps, &brackets))
        {
            brackets.retain(|_, known| *known != closer);
        }
    }
    brackets
}

fn terminal_of(step: &Step) -> Option<TerminalId> {
    match step {
        Step::Token(terminal) => Some(*terminal),
        _ => None,
    }
}

/// Whether the brackets nest, with nothing between them that builds on the tree outside.
fn pairs_up(steps: &[Step], brackets: &Brackets) -> bool {
    let mut awaited = Vec::new();
    for step in steps {
        match step {
            Step::Token(terminal) if awaited.last() == Some(terminal) => _ = awaited.pop(),
            Step::Token(terminal) if brackets.values().any(|closer| closer == terminal) => {
                return false;
            }
            Step::Token(terminal) => awaited.extend(brackets.get(terminal)),
            Step::End => {}
            Step::Call { checkpoints, .. } if checkpoints.is_empty() => {}
            _ if awaited.is_empty() => {}
            _ => return false,
        }
    }
    awaited.is_empty()
}

/// The functions that read groups. Each has one alternative, and calls only those before it.
pub(super) struct GroupFunctions {
    pub(super) brackets: Brackets,
    /// The number of the first.
    first: usize,
    pub(super) bodies: Vec<Vec<Step>>,
    numbers: FxHashMap<Vec<Step>, usize>,
}

impl GroupFunctions {
    pub(super) fn new(brackets: Brackets, first: usize) -> Self {
        Self {
            brackets,
            first,
            bodies: Vec::new(),
            numbers: FxHashMap::default(),
        }
    }

    /// The steps, with a call in place of each group.
    pub(super) fn called_in(&mut self, steps: &[Step]) -> Vec<Step> {
        let mut kept = Vec::with_capacity(steps.len());
        // For each open group, its closer and where it starts in `kept`.
        let mut open = Vec::new();
        for step in steps {
            kept.push(step.clone());
            let Some(terminal) = terminal_of(step) else {
                continue;
            };
            if let Some((_, start)) = open.pop_if(|(closer, _)| *closer == terminal) {
                let function = self.number(kept.split_off(start));
                let checkpoints = Vec::new();
                kept.push(Step::Call {
                    function,
                    checkpoints,
                });
            } else if let Some(&closer) = self.brackets.get(&terminal) {
                open.push((closer, kept.len()));
            }
        }
        kept
    }

    fn number(&mut self, body: Vec<Step>) -> usize {
        *self.numbers.entry(body).or_insert_with_key(|body| {
            self.bodies.push(body.clone());
            self.first + self.bodies.len() - 1
        })
    }
}

/// For each function, a row of `width` bits: the terminals that it can read outside groups. `outside` has its steps
/// that lie there.
pub(super) fn held(outside: &[Vec<Step>], width: usize) -> Vec<u64> {
    let callee = |step: &Step| match step {
        Step::Call { function, .. } if *function < outside.len() => Some(*function),
        _ => None,
    };
    let callees = |steps: &Vec<Step>| Vec::from_iter(steps.iter().filter_map(callee));
    let callees = Vec::from_iter(outside.iter().map(callees));
    let words = width.div_ceil(64);
    let mut rows = vec![0_u64; outside.len() * words];
    for component in components(&callees) {
        let mut row = vec![0_u64; words];
        for &member in &component {
            for terminal in outside[member].iter().filter_map(terminal_of) {
                row[terminal.index() / 64] |= 1 << (terminal.index() % 64);
            }
            for callee in &callees[member] {
                let theirs = &rows[callee * words..][..words];
                row.iter_mut()
                    .zip(theirs)
                    .for_each(|(own, theirs)| *own |= theirs);
            }
        }
        for member in component {
            rows[member * words..][..words].copy_from_slice(&row);
        }
    }
    rows
}
