//! Where some code can stop reading, given where it starts: the one way in which the parser looks ahead.
//!
//! The tokens in view are *places*, numbered downwards, and place 0 is the *horizon*, where the view ends. With
//! `t → a | a b` and the tokens `a b c`:
//!
//! ```text
//! place    3   2   1   0          t from {3} ends at {2, 1}
//! token    a   b   c              t c from {3} reaches the horizon, and t a ends nowhere
//! ```
//!
//! Nothing is known past the horizon, so all code gets through it, and a set that holds it needs no other member.
//!
//! A set is a list of places in the order of the text, and equal lists are one number. What a symbol makes of a set
//! is remembered, for each of its tails too. So the work is polynomial whatever the grammar, and a loop that can stop
//! anywhere costs one cell for each token, as its sets are tails of one another.

use super::bounds::TooLarge;
use super::memo::Memo;
use super::program::{FAIL, Op, Program};
use super::scanner::END;
use super::stacks::FUNCTIONS;

/// An odd number is the set of one place, and an even one is twice the index of a cell.
pub(crate) type Places = u32;

/// Going through so many calls whose ends are known counts as one step.
pub(crate) const CALLS_A_STEP: usize = 8;

pub(crate) const NOWHERE: Places = 0;
pub(crate) const HORIZON: Places = only(0);

pub(crate) const fn only(place: u32) -> Places {
    place << 1 | 1
}

/// Some tokens, as places.
pub(crate) trait View {
    /// The kind of the token at a place that is not the horizon.
    fn kind(&self, place: u32) -> u16;
    /// The place after that token, which has a lower number.
    fn next(&self, place: u32) -> u32;
}

/// What has been found out about one view.
pub(crate) struct Ends {
    /// The first place of a set, and the set of the others.
    cells: Vec<(u32, Places)>,
    cell_numbers: Memo,
    /// By symbol and set.
    readings: Memo,
    unions: Memo,
    /// A text can nest deeper than the call stack allows, so what waits for another result is kept here.
    tasks: Vec<Task>,
    merging: Vec<(u64, u32)>,
    /// The steps that may still be taken.
    pub(crate) allowance: usize,
}

/// A symbol to read from a set. For a function at one place, the other fields say how far that has got.
#[derive(Clone, Copy)]
struct Task {
    symbol: u32,
    from: Places,
    /// How many alternatives have been started.
    started: u32,
    /// Where the last of them is.
    address: u32,
    reached: Places,
    /// The ends of the earlier ones.
    found: Places,
}

impl Default for Ends {
    fn default() -> Self {
        Self {
            cells: vec![(0, NOWHERE)],
            cell_numbers: Memo::default(),
            readings: Memo::default(),
            unions: Memo::default(),
            tasks: Vec::new(),
            merging: Vec::new(),
            allowance: 0,
        }
    }
}

impl Ends {
    /// How many results it holds.
    pub(crate) fn size(&self) -> usize {
        self.cells.len() + self.readings.len() + self.unions.len()
    }

    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), TooLarge> {
        self.allowance = self.allowance.checked_sub(steps).ok_or(TooLarge)?;
        Ok(())
    }

    /// The first place of a set that is not empty, and the set of the others.
    pub(crate) fn split(&self, set: Places) -> (u32, Places) {
        if set & 1 == 1 {
            (set >> 1, NOWHERE)
        } else {
            self.cells[set as usize >> 1]
        }
    }

    /// Where the code at `address` can return, if it starts at one of `from`.
    pub(crate) fn after(
        &mut self,
        program: &Program,
        view: &impl View,
        mut address: u32,
        mut from: Places,
    ) -> Result<Places, TooLarge> {
        while let Some(needed) = self.run(program, view, &mut address, &mut from) {
            self.tasks.clear();
            self.tasks.push(needed);
            while let Some(mut task) = self.tasks.pop() {
                self.spend(1)?;
                match self.resume(program, view, &mut task) {
                    Ok(ends) => self.readings.insert(key(task.symbol, task.from), ends),
                    Err(needed) => self.tasks.extend([task, needed]),
                }
            }
        }
        Ok(from)
    }

    /// Moves `address` and `set` on until the code returns, or gives what must be worked out first.
    fn run(
        &self,
        program: &Program,
        view: &impl View,
        address: &mut u32,
        set: &mut Places,
    ) -> Option<Task> {
        while *set > HORIZON {
            let op = program.code[*address as usize];
            if let Some(symbol) = program.symbol_of(op) {
                match self.known(program, view, symbol, *set) {
                    Ok(ends) => *set = ends,
                    Err(needed) => return Some(needed),
                }
            }
            if op == Op::Accept && *set != NOWHERE {
                *set = HORIZON;
            }
            if op.is_last() {
                break;
            }
            *address += 1;
        }
        None
    }

    /// The ends of a symbol if they are plain or remembered, and otherwise the task of finding them.
    #[inline]
    fn known(
        &self,
        program: &Program,
        view: &impl View,
        symbol: u32,
        from: Places,
    ) -> Result<Places, Task> {
        if from & 1 == 1 {
            let (place, kind) = (from >> 1, view.kind(from >> 1));
            match symbol.checked_sub(FUNCTIONS) {
                None if symbol != u32::from(kind) => return Ok(NOWHERE),
                // The end of the input is never used up.
                None if kind == END => return Ok(from),
                None => return Ok(only(view.next(place))),
                Some(function) => match program.code[program.cell(function, kind) as usize] {
                    Op::Fail => return Ok(NOWHERE),
                    Op::Return => return Ok(from),
                    _ => {}
                },
            }
        }
        self.readings.get(key(symbol, from)).ok_or(Task {
            symbol,
            from,
            started: 0,
            address: FAIL,
            reached: NOWHERE,
            found: NOWHERE,
        })
    }

    /// The result of a task, or another that it must wait for.
    fn resume(
        &mut self,
        program: &Program,
        view: &impl View,
        task: &mut Task,
    ) -> Result<Places, Task> {
        let (place, others) = self.split(task.from);
        if others != NOWHERE {
            let own = self.known(program, view, task.symbol, only(place))?;
            if own == HORIZON {
                return Ok(HORIZON);
            }
            let theirs = self.known(program, view, task.symbol, others)?;
            return Ok(self.union(own, theirs));
        }
        let cell = program.cell(task.symbol - FUNCTIONS, view.kind(place));
        loop {
            if let Some(needed) = self.run(program, view, &mut task.address, &mut task.reached) {
                return Err(needed);
            }
            task.found = self.union(task.found, task.reached);
            match program.candidate(cell, task.started) {
                Some(address) if task.found != HORIZON => {
                    (task.address, task.reached) = (address, task.from);
                    task.started += 1;
                }
                _ => return Ok(task.found),
            }
        }
    }

    fn union(&mut self, mut one: Places, mut other: Places) -> Places {
        if one == HORIZON || other == HORIZON {
            return HORIZON;
        }
        let mut rest = loop {
            if one == other || one.min(other) == NOWHERE {
                break one.max(other);
            }
            let pair = key(one.min(other), one.max(other));
            if let Some(known) = self.unions.get(pair) {
                break known;
            }
            let (left, right) = (self.split(one), self.split(other));
            let first = left.0.max(right.0);
            self.merging.push((pair, first));
            one = if left.0 == first { left.1 } else { one };
            other = if right.0 == first { right.1 } else { other };
        };
        self.allowance = self.allowance.saturating_sub(4 * self.merging.len());
        while let Some((pair, first)) = self.merging.pop() {
            rest = self.cell(first, rest);
            self.unions.insert(pair, rest);
        }
        rest
    }

    fn cell(&mut self, first: u32, others: Places) -> Places {
        if others == NOWHERE {
            return only(first);
        }
        self.cell_numbers
            .get(key(first, others))
            .unwrap_or_else(|| {
                let set = 2 * self.cells.len() as Places;
                self.cells.push((first, others));
                self.cell_numbers.insert(key(first, others), set);
                set
            })
    }
}

/// The key under which to remember something of a set.
pub(crate) fn key(first: u32, set: Places) -> u64 {
    u64::from(first) << 32 | u64::from(set)
}
