//! Works out ahead of time all that a program does on one token.
//!
//! Most of a parser's work is to go down a ladder of rules to a token and up again. So the calls that were started on
//! one token, a *ladder*, are handled as one number, and a *move* takes them past a token. With
//! `sum → term ("+" term)*`, `term → atom ("*" atom)*` and `atom → n`:
//!
//! ```text
//! ladder                   token   written to the tree    ladders afterwards
//! "=" • sum ";"            n       n atom                 "=" sum • ";"  under  sum[term[atom •] •]
//! sum[term[atom •] •]      +       term +                 sum[term "+" • term]
//! sum[term[atom •] •]      ;       term sum               none, and the token is left to the ladder below
//! ```
//!
//! All the nodes of a ladder start at its first token, so the parser keeps that one place for them: the ladder's *base*.
//! This relies on the plan, in which a checkpoint that outlives a symbol is made before the first one.

use std::borrow::Cow;

use super::bounds::TooLarge;
use super::program::{FAIL, Op, Program};
use super::scanner::END;
use super::tape::node_entry;

/// The entries that a move writes, each with whether it is a node that starts in the ladder that the move began with.
/// The size of such a node lacks the entries between that ladder's base and the move.
pub(crate) type Template = Vec<(u64, bool)>;

#[derive(Clone, Default, Eq, Hash)]
#[allow(
    clippy::derived_hash_with_manual_eq,
    reason = "it compares the same fields"
)]
pub(crate) struct Ladder {
    /// Where each call goes on, the outermost first.
    pub(crate) addresses: Vec<u32>,
    /// How many entries before the base each checkpoint is. Those are empty nodes.
    pub(crate) checkpoints: Vec<u32>,
}

/// The derived one would call `memcmp`, which is very slow on an empty vector with some processors.
impl PartialEq for Ladder {
    fn eq(&self, other: &Self) -> bool {
        self.addresses.iter().eq(&other.addresses) && self.checkpoints.iter().eq(&other.checkpoints)
    }
}

/// The alternatives taken at the choices of one move, by address. Moves are tried in the order of their paths.
pub(crate) type Path = Vec<u32>;

/// A move, in full.
pub(crate) struct Rehearsed {
    pub(crate) path: Path,
    /// The [`Op::Predict`] of each of those choices.
    pub(crate) choices: Vec<u32>,
    /// The start of the next path that is allowed.
    pub(crate) rival: Option<Path>,
    /// The alternatives that it starts, the outermost first.
    pub(crate) started: Vec<u32>,
    pub(crate) template: Template,
    /// Which entry is the token. `None` if the ladder ends before it.
    pub(crate) token_at: Option<usize>,
    /// What is left of the ladder, and the ladder that the token starts. Either may be empty.
    pub(crate) kept: Ladder,
    pub(crate) opened: Ladder,
    /// The function that reads the group which the token opens.
    pub(crate) group: Option<u32>,
    pub(crate) accepts: bool,
}

/// Tells whether the code at an address, and then at those of some calls, innermost last, may be right.
pub(crate) type Allows<'a> = &'a mut dyn FnMut(u32, &[u32]) -> Result<bool, TooLarge>;

impl Ladder {
    /// The first move on a token of this kind that `allows` does not rule out, from the path `least` on. It starts
    /// none of the `barred` alternatives.
    pub(crate) fn first_move(
        &self,
        program: &Program,
        kind: u16,
        least: &[u32],
        barred: &[u32],
        allows: Allows,
    ) -> Result<Option<Rehearsed>, TooLarge> {
        let mut least = Cow::Borrowed(least);
        loop {
            let mut rehearsal = Rehearsal::new(program, self, kind, barred);
            let (mut path, mut choices, mut rival) = (roomy(), roomy(), None);
            let mut is_on_least = true;
            let halt = loop {
                let cell = match rehearsal.run() {
                    Halt::Choice(cell) => cell,
                    halt => break halt,
                };
                let lowest = least.get(path.len()).copied().filter(|_| is_on_least);
                let callers = &rehearsal.addresses[..rehearsal.addresses.len() - 1];
                let mut taken = None;
                for address in program.candidates(cell) {
                    if Some(address) < lowest
                        || barred.contains(&address)
                        || !allows(address, callers)?
                    {
                        continue;
                    }
                    if taken.is_some() {
                        rival = Some((path.len(), address));
                        break;
                    }
                    taken = Some(address);
                }
                let Some(address) = taken else {
                    break Halt::Failed;
                };
                is_on_least &= taken == lowest;
                path.push(address);
                choices.push(cell);
                rehearsal.addresses.pop();
                rehearsal.start(address);
            };
            let rival = rival.map(|(shared, address)| [&path[..shared], &[address]].concat());
            match (halt, rival) {
                (Halt::Failed, Some(rival)) => least = Cow::Owned(rival),
                (Halt::Failed, None) => return Ok(None),
                (halt, rival) => return Ok(Some(rehearsal.finish(halt, path, choices, rival))),
            }
        }
    }
}

/// A list that seldom has to grow for a usual ladder.
fn roomy<T>() -> Vec<T> {
    Vec::with_capacity(24)
}

#[derive(Clone, Copy)]
enum Checkpoint {
    /// It is this many entries before the base.
    Old(u32),
    /// It is before this entry of the move, and belongs to the call that has this many under it.
    New { entry: usize, call: usize },
}

#[derive(Clone, Copy)]
enum Halt {
    /// At this [`Op::Predict`].
    Choice(u32),
    Failed,
    Accepted,
    /// The ladder has ended, or the next token is needed.
    Moved,
    /// The same, where this function reads a group.
    Entered(u32),
}

/// The program, run on a ladder whose base is not known.
struct Rehearsal<'a> {
    program: &'a Program,
    kind: u16,
    addresses: Vec<u32>,
    checkpoints: Vec<Checkpoint>,
    /// The fewest calls that there have been.
    fewest_calls: usize,
    barred: &'a [u32],
    started: Vec<u32>,
    entries: Template,
    token_at: Option<usize>,
}

impl<'a> Rehearsal<'a> {
    fn new(program: &'a Program, ladder: &Ladder, kind: u16, barred: &'a [u32]) -> Self {
        let (mut addresses, mut checkpoints) = (roomy(), roomy());
        addresses.extend(&ladder.addresses);
        checkpoints.extend(ladder.checkpoints.iter().copied().map(Checkpoint::Old));
        Self {
            program,
            kind,
            addresses,
            checkpoints,
            barred,
            started: roomy(),
            fewest_calls: ladder.addresses.len(),
            entries: roomy(),
            token_at: None,
        }
    }

    /// Makes a call of the alternative or the choice at `address`.
    #[inline]
    fn start(&mut self, address: u32) {
        let is_barred = self.barred.contains(&address);
        self.addresses.push(if is_barred { FAIL } else { address });
        if !matches!(
            self.program.code[address as usize],
            Op::Predict(_) | Op::Return
        ) {
            self.started.push(address);
        }
    }

    fn run(&mut self) -> Halt {
        while let Some(&address) = self.addresses.last() {
            let op = self.program.code[address as usize];
            let mut group = None;
            if self.token_at.is_some() {
                group = self.program.group_of(op);
                if group.is_none() && (self.program.symbol_of(op).is_some() || op == Op::Checkpoint)
                {
                    break;
                }
            }
            let top = self.addresses.len() - 1;
            self.addresses[top] += 1;
            match op {
                Op::Predict(_) => return Halt::Choice(address),
                Op::Fail => return Halt::Failed,
                Op::Accept | Op::AtEnd if self.kind != END => return Halt::Failed,
                Op::Expect(kind) | Op::Leaf { kind, .. } if self.kind != kind => {
                    return Halt::Failed;
                }
                Op::Accept => return Halt::Accepted,
                Op::Call(_) | Op::CallLast(_) | Op::Jump(_) if group.is_some() => {}
                Op::Call(row) | Op::CallLast(row) => self.start(self.chosen(row)),
                Op::Jump(row) => {
                    self.addresses.pop();
                    self.start(self.chosen(row));
                    continue;
                }
                _ => self.build(op),
            }
            if op.is_last() {
                self.addresses.pop();
                self.fewest_calls = self.fewest_calls.min(self.addresses.len());
            }
            if let Some(function) = group {
                return Halt::Entered(function);
            }
        }
        Halt::Moved
    }

    fn chosen(&self, row: u32) -> u32 {
        self.program.choices[row as usize + usize::from(self.kind)]
    }

    /// Does what an operation does to the tree.
    #[inline]
    fn build(&mut self, op: Op) {
        let (entry, held) = (self.entries.len(), self.checkpoints.len());
        match op {
            Op::Expect(_) => self.take_token(),
            Op::Leaf { rule, .. } => {
                self.take_token();
                self.entries.push((node_entry(rule, 1), false));
            }
            Op::Checkpoint => self.checkpoints.push(Checkpoint::New {
                entry,
                call: self.addresses.len() - 1,
            }),
            Op::CopyCheckpoint(depth) => {
                let copy = self.checkpoints[held - 1 - depth as usize];
                self.checkpoints.push(copy);
            }
            Op::DropCheckpoints { keep, count } => {
                let kept = held - keep as usize;
                self.checkpoints.drain(kept - count as usize..kept);
            }
            Op::Node { depth, rule } => self.node(rule, held - 1 - depth as usize),
            Op::Finish(rule) => {
                self.node(rule, held - 1);
                self.checkpoints.pop();
            }
            // if replay
            Op::Log(choice) => self.entries.push((node_entry(choice, 0), false)),
            // end if
            _ => {}
        }
    }

    fn take_token(&mut self) {
        self.token_at = Some(self.entries.len());
        self.entries.push((0, false));
    }

    fn node(&mut self, rule: u32, checkpoint: usize) {
        let written = self.entries.len();
        self.entries.push(match self.checkpoints[checkpoint] {
            Checkpoint::Old(before) => (node_entry(rule, written + before as usize), true),
            Checkpoint::New { entry, .. } => (node_entry(rule, written - entry), false),
        });
    }

    /// Splits the stack at the first call that has a new checkpoint.
    fn finish(
        mut self,
        halt: Halt,
        path: Path,
        choices: Vec<u32>,
        rival: Option<Path>,
    ) -> Rehearsed {
        let (mut kept, mut opened) = (Ladder::default(), Ladder::default());
        let mut kept_calls = self.addresses.len();
        // if replay
        // A program that logs has no checkpoint, and its ladder would grow with the input.
        if self.program.replay.is_some() {
            kept_calls = self.fewest_calls;
        }
        // end if
        for &checkpoint in &self.checkpoints {
            match checkpoint {
                Checkpoint::Old(before) => kept.checkpoints.push(before),
                Checkpoint::New { entry, call } => {
                    kept_calls = kept_calls.min(call);
                    let before = self.token_at.unwrap_or(entry) - entry;
                    opened.checkpoints.push(before as u32);
                }
            }
        }
        opened.addresses = self.addresses.split_off(kept_calls);
        kept.addresses = self.addresses;
        Rehearsed {
            path,
            choices,
            rival,
            started: self.started,
            template: self.entries,
            token_at: self.token_at,
            kept,
            opened,
            group: match halt {
                Halt::Entered(function) => Some(function),
                _ => None,
            },
            accepts: matches!(halt, Halt::Accepted),
        }
    }
}
