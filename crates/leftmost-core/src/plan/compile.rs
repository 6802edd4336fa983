//! Compiles a plan to the table and the code that the driver runs.

mod groups;

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::model::{Choice, Decision, Lookaheads, Plan, Step};
use crate::analysis::TerminalSet;
use crate::diagnostic::{Diagnostic, Error};
use crate::grammar::TerminalId;
use crate::limits;
use crate::runtime::learnt::Learnt;
use crate::runtime::prediction::Prediction;
use crate::runtime::program::{FAIL, Op, Program};
use crate::runtime::scanner::Lexicon;
use crate::runtime::stacks::Derivable;
use crate::wording::parse as say;
use groups::{Brackets, GroupFunctions, brackets, held};

impl Plan {
    pub(crate) fn program(&self, lexicon: Lexicon) -> Result<Program, Error> {
        let width = usize::from(lexicon.invalid) + 2;
        let rows: usize = self
            .functions
            .iter()
            .map(|function| rows(&function.choice))
            .sum();
        // A cell that predicts lists its alternatives, and each of those counts as a cell too.
        let mut listed = 0_usize;
        if let Some(lookaheads) = &self.lookaheads {
            for terminals in lookaheads.predict.iter().flatten() {
                listed = listed.saturating_add(terminals.len());
            }
        }
        if rows.saturating_mul(width).max(listed) > limits::PARSER_CELLS {
            return Err(
                Diagnostic::error("limit", say::table_too_large(limits::PARSER_CELLS)).into(),
            );
        }
        let code = vec![Op::Fail, Op::Call(0), Op::Accept];
        let mut compiler = Compiler {
            width,
            code,
            choices: vec![FAIL; self.functions.len() * width],
        };
        let brackets = match self.lookaheads {
            Some(_) => brackets(
                self.functions
                    .iter()
                    .flat_map(|function| function.alternatives.iter().map(Vec::as_slice)),
            ),
            None => Brackets::default(),
        };
        let mut groups = GroupFunctions::new(brackets, self.functions.len());
        let (mut starts, mut outside) = (Vec::new(), Vec::new());
        for (index, function) in self.functions.iter().enumerate() {
            starts.push(compiler.code.len() as u32);
            let alternatives = Vec::from_iter(
                function
                    .alternatives
                    .iter()
                    .map(|steps| groups.called_in(steps)),
            );
            let addresses: Vec<u32> = alternatives
                .iter()
                .map(|steps| compiler.alternative(steps, function.parameters))
                .collect();
            outside.extend(self.lookaheads.is_some().then(|| alternatives.concat()));
            match &self.lookaheads {
                Some(lookaheads) => {
                    compiler.fill_exactly(index, &lookaheads.predict[index], &addresses)
                }
                None => compiler.fill(index * width, &function.choice, &addresses, 0),
            }
            compiler.choices[(index + 1) * width - 1] =
                addresses.get(function.shortest).copied().unwrap_or(FAIL);
        }
        for body in &groups.bodies {
            let address = compiler.alternative(body, 0);
            starts.push(address);
            compiler.choices.resize(starts.len() * width, address);
        }
        Ok(Program {
            lexicon,
            code: compiler.code.into(),
            choices: compiler.choices.into(),
            replay: self.replay.clone(),
            prediction: self
                .lookaheads
                .as_ref()
                .map(|lookaheads| prediction(lookaheads, &groups, &outside, starts, width)),
        })
    }
}

/// `outside` has the steps of each function that lie outside groups.
fn prediction(
    lookaheads: &Lookaheads,
    groups: &GroupFunctions,
    outside: &[Vec<Step>],
    addresses: Vec<u32>,
    width: usize,
) -> Prediction {
    let follow = lookaheads
        .follow
        .iter()
        .flat_map(|terminals| terminals.to_row(width));
    let mut functions = lookaheads.derivable.clone();
    for body in &groups.bodies {
        let lengths = body.iter().map(|step| match step {
            Step::Call { function, .. } => functions[*function].length,
            Step::Token(_) => 1,
            _ => 0,
        });
        functions.push(Derivable {
            length: lengths.fold(0, u32::saturating_add).min(1 << 24),
            is_nullable: false,
        });
    }
    let kind = |terminal: &TerminalId| terminal.index() as u16;
    let mut brackets = Vec::from_iter(
        groups
            .brackets
            .iter()
            .map(|(opener, closer)| (kind(opener), kind(closer))),
    );
    brackets.sort_unstable();
    Prediction {
        functions: functions.into(),
        held: held(outside, width).into(),
        first_group: lookaheads.derivable.len() as u32,
        brackets: brackets.into(),
        addresses: addresses.into(),
        follow: follow.collect(),
        learnt: Learnt::new(),
    }
}

/// The rows of the table that a choice takes: its own, and one for each further token that it looks at.
fn rows(choice: &Choice) -> usize {
    let further = choice.cases.iter().map(|(_, decision)| {
        if let Decision::Peek(next) = decision {
            rows(next)
        } else {
            0
        }
    });
    1 + further.sum::<usize>()
}

struct Compiler {
    width: usize,
    code: Vec<Op>,
    choices: Vec<u32>,
}

impl Compiler {
    /// Fills the row of a function with its only alternative for each terminal, or with a prediction among several.
    fn fill_exactly(&mut self, function: usize, predict: &[TerminalSet], addresses: &[u32]) {
        let row = &mut self.choices[function * self.width..][..self.width];
        let mut shared: BTreeMap<usize, Vec<u32>> = BTreeMap::new();
        for (terminals, &address) in predict.iter().zip(addresses) {
            for terminal in terminals.iter().map(TerminalId::index) {
                match row[terminal] {
                    FAIL => row[terminal] = address,
                    first => shared
                        .entry(terminal)
                        .or_insert_with(|| vec![first])
                        .push(address),
                }
            }
        }
        let mut known = FxHashMap::default();
        for (terminal, candidates) in shared {
            row[terminal] = *known.entry(candidates).or_insert_with_key(|candidates| {
                let address = self.code.len() as u32;
                self.code.push(Op::Predict(function as u32));
                self.code
                    .extend(candidates.iter().copied().map(Op::Candidate));
                address
            });
        }
    }

    fn fill(&mut self, row: usize, choice: &Choice, addresses: &[u32], ahead: u8) {
        self.choices[row..row + self.width].fill(
            choice
                .otherwise
                .map_or(FAIL, |alternative| addresses[alternative]),
        );
        for (terminal, decision) in &choice.cases {
            self.choices[row + terminal.index()] = match decision {
                Decision::Take(alternative) => addresses[*alternative],
                Decision::Fail => FAIL,
                Decision::Peek(next) => {
                    let (address, next_row) = (self.code.len() as u32, self.choices.len());
                    self.code.push(Op::Peek {
                        ahead: ahead + 1,
                        row: next_row as u32,
                    });
                    if ahead == 0 {
                        self.code.extend(
                            next.outcomes()
                                .into_iter()
                                .map(|alternative| Op::Candidate(addresses[alternative])),
                        );
                        self.code.push(Op::Fail);
                    }
                    self.choices.resize(next_row + self.width, FAIL);
                    self.fill(next_row, next, addresses, ahead + 1);
                    address
                }
            };
        }
    }

    /// The address of the code. The checkpoints of a function are the top of the stack, and it drops them.
    fn alternative(&mut self, steps: &[Step], parameters: usize) -> u32 {
        let address = self.code.len() as u32;
        if let [
            Step::Checkpoint(0),
            Step::Token(terminal),
            Step::Node {
                rule,
                checkpoint: 0,
            },
        ] = steps
        {
            self.code.push(Op::Leaf {
                kind: terminal.index() as u16,
                rule: rule.index() as u32,
            });
            return address;
        }
        let last_read = steps
            .iter()
            .rposition(|step| !matches!(step, Step::Checkpoint(_) | Step::Node { .. }));
        let mut held = parameters;
        for (index, step) in steps.iter().enumerate() {
            let is_last = index + 1 == steps.len();
            let op = match step {
                Step::Token(terminal) => Op::Expect(terminal.index() as u16),
                Step::End => Op::AtEnd,
                Step::Log(choice) => Op::Log(*choice),
                Step::Checkpoint(_) => {
                    held += 1;
                    Op::Checkpoint
                }
                Step::Node { rule, .. } if is_last && held == 1 => Op::Finish(rule.index() as u32),
                Step::Node { rule, checkpoint } => Op::Node {
                    depth: (held - 1 - checkpoint) as u32,
                    rule: rule.index() as u32,
                },
                Step::Call {
                    function,
                    checkpoints,
                } => {
                    let row = (function * self.width) as u32;
                    if is_last && checkpoints.iter().copied().eq(0..checkpoints.len()) {
                        self.drop_checkpoints(0, held - checkpoints.len());
                    } else {
                        self.code.extend(checkpoints.iter().zip(held..).map(
                            |(checkpoint, count)| {
                                Op::CopyCheckpoint((count - 1 - checkpoint) as u32)
                            },
                        ));
                        self.drop_checkpoints(checkpoints.len(), if is_last { held } else { 0 });
                    }
                    if is_last {
                        Op::Jump(row)
                    } else if Some(index) == last_read {
                        Op::CallLast(row)
                    } else {
                        Op::Call(row)
                    }
                }
            };
            self.code.push(op);
            if matches!(op, Op::Jump(_) | Op::Finish(_)) {
                return address;
            }
        }
        self.drop_checkpoints(0, held);
        self.code.push(Op::Return);
        address
    }

    fn drop_checkpoints(&mut self, keep: usize, count: usize) {
        if count > 0 {
            self.code.push(Op::DropCheckpoints {
                keep: keep as u32,
                count: count as u32,
            });
        }
    }
}
