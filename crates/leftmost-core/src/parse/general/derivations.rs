//! Reads leftmost derivations out of a finished chart.

use super::chart::{Chart, Link, NONE, Part};
use crate::budget::{Exhausted, Meter};
use crate::limits;

/// Where a derivation leaves the preferred ways.
#[derive(Clone, Copy)]
pub(super) enum Turns<'a> {
    None,
    /// It takes the second way at the fork with this number.
    AtFork(usize),
    /// It takes these ways, one after the other, each when it next meets the part.
    Along(&'a [(Part, usize)]),
}

pub(super) struct Derivation {
    /// The addresses of its rules.
    pub(super) rules: Vec<u32>,
    /// How many of its parts can be made in another way.
    pub(super) forks: usize,
}

enum Task {
    Node(u32),
    Rule(u32),
}

struct Reader<'a> {
    chart: &'a Chart<'a>,
    tasks: Vec<Task>,
    forks: usize,
    turns: Turns<'a>,
}

impl Chart<'_> {
    pub(super) fn derivation(
        &self,
        turns: Turns<'_>,
        meter: &mut Meter,
    ) -> Result<Derivation, Exhausted> {
        let mut reader = Reader {
            chart: self,
            tasks: Vec::new(),
            forks: 0,
            turns,
        };
        self.accepting()
            .into_iter()
            .for_each(|item| reader.unfold(item));
        // The rule over the start symbol is not one of the grammar's.
        reader.tasks.pop();
        let mut rules = Vec::new();
        while let Some(task) = reader.tasks.pop() {
            if rules.len() > limits::GENERAL_ITEMS {
                return Err(Exhausted);
            }
            meter.spend(1)?;
            match task {
                Task::Rule(address) => rules.push(address),
                Task::Node(node) => {
                    let item = reader.way(Part::Node(node)).before;
                    reader.unfold(item);
                }
            }
        }
        Ok(Derivation {
            rules,
            forks: reader.forks,
        })
    }
}

impl Reader<'_> {
    /// The way in which this derivation makes the part.
    fn way(&mut self, part: Part) -> Link {
        let is_fork = self.chart.way(part, 1).is_some();
        let index = match self.turns {
            Turns::AtFork(fork) => usize::from(is_fork && self.forks == fork),
            Turns::Along([(next, way), rest @ ..]) if *next == part => {
                self.turns = Turns::Along(rest);
                *way
            }
            Turns::None | Turns::Along(_) => 0,
        };
        self.forks += usize::from(is_fork);
        let way = self.chart.way(part, index);
        way.expect("only the start of a rule is made in no way")
    }

    /// Pushes the children before the place of `item`, the last first, and then its rule.
    fn unfold(&mut self, mut item: u32) {
        let chart = self.chart;
        loop {
            let own = item;
            let place = &chart.general.places[chart.items[own as usize].place as usize];
            if place.is_first {
                return self.tasks.push(Task::Rule(place.address));
            }
            let link = self.way(Part::Item(own));
            if link.node != NONE {
                self.tasks.push(Task::Node(link.node));
            }
            item = link.before;
            // The rules that Leo's shortcut skipped. Their own links take no shortcut.
            while !chart.leads_to(item, own) {
                self.unfold(item);
                let Some(above) = chart.above(item) else {
                    return;
                };
                item = above;
            }
        }
    }
}
