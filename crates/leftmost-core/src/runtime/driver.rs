//! The pushdown automaton that runs a program on correct input. It stops at the first error.

use super::bounds::{Bounds, STEPS_A_NODE, TooLarge};
use super::program::{ENTRY, Op, Program};
use super::scanner::{END, Lexicon, RawToken, Scanner};
use super::tape::Tape;

/// The calls that a run may make for each node of its [`Bounds::size`].
const CALLS_A_NODE: usize = STEPS_A_NODE / 4;
/// How many calls the driver makes between two looks at its bounds.
const STRETCH: usize = 1 << 16;

/// Where the driver gets its tokens.
pub(crate) trait Tokens {
    /// The next token, and then [`END`] for ever.
    fn next_token(&mut self) -> RawToken;
    // if lookahead
    /// The kind of the token that the `ahead`-th call of `next_token` from now would give.
    fn peek(&mut self, ahead: u8) -> u16;
    // end if
}

impl Tokens for Scanner<'_> {
    #[inline(always)]
    fn next_token(&mut self) -> RawToken {
        self.token()
    }

    // if lookahead
    #[inline(never)]
    fn peek(&mut self, ahead: u8) -> u16 {
        let position = self.position;
        let kind = (0..ahead).fold(END, |_, _| self.token().kind);
        self.position = position;
        kind
    }
    // end if
}

impl Tokens for std::slice::Iter<'_, RawToken> {
    fn next_token(&mut self) -> RawToken {
        self.next().copied().unwrap_or(RawToken {
            kind: END,
            start: 0,
            end: 0,
        })
    }

    // if lookahead
    fn peek(&mut self, ahead: u8) -> u16 {
        self.as_slice()
            .get(usize::from(ahead) - 1)
            .map_or(END, |token| token.kind)
    }
    // end if
}

impl Program {
    /// Adds to `tape` the tree or the log of the tokens, with `BUILD`, and gives it back if they are
    /// a sentence.
    pub(crate) fn run<const BUILD: bool>(
        &self,
        mut tokens: impl Tokens,
        Bounds {
            mut nesting, size, ..
        }: Bounds,
        mut tape: Tape,
    ) -> Result<Option<Tape>, TooLarge> {
        let (code, choices) = (&*self.code, &*self.choices);
        // Twice the address, plus one if the call went deeper.
        let mut returns: Vec<u32> = Vec::with_capacity(128);
        let mut checkpoints: Vec<u32> = Vec::with_capacity(128);
        let mut token = tokens.next_token();
        let mut address = ENTRY;
        let mut calls = 0_usize;
        loop {
            let op = code[address as usize];
            address += 1;
            // The operations that choose an alternative give its address, and those that return give `None`.
            let chosen = match op {
                Op::Fail => return Ok(None),
                Op::Accept => return Ok((token.kind == END).then_some(tape)),
                Op::Expect(kind) | Op::Leaf { kind, .. } if token.kind != kind => return Ok(None),
                Op::Expect(_) => {
                    if BUILD {
                        tape.push_token(token);
                    }
                    token = tokens.next_token();
                    continue;
                }
                Op::Leaf { rule, .. } => {
                    if BUILD {
                        tape.push_token(token);
                        tape.push_node(rule, tape.entries.len() - 1);
                    }
                    token = tokens.next_token();
                    None
                }
                Op::AtEnd if token.kind != END => return Ok(None),
                Op::Call(_) if nesting == 0 => return Ok(None),
                Op::Call(row) | Op::CallLast(row) => {
                    let chosen = choices[row as usize + usize::from(token.kind)];
                    // Most loops and options are empty, and those need no frame.
                    if matches!(code[chosen as usize], Op::Return) {
                        continue;
                    }
                    let is_deeper = matches!(op, Op::Call(_));
                    nesting -= usize::from(is_deeper);
                    returns.push(2 * address + u32::from(is_deeper));
                    Some(chosen)
                }
                Op::Jump(row) => Some(choices[row as usize + usize::from(token.kind)]),
                // if lookahead
                Op::Candidate(_) => return Ok(None),
                Op::Peek { ahead, row } => {
                    Some(choices[row as usize + usize::from(tokens.peek(ahead))])
                }
                // end if
                Op::Return => None,
                Op::Finish(rule) => {
                    if BUILD {
                        tape.push_node(rule, checkpoints.pop().unwrap_or(0) as usize);
                    }
                    None
                }
                _ => {
                    if BUILD {
                        build(op, &mut tape, &mut checkpoints);
                    }
                    continue;
                }
            };
            if let Some(chosen) = chosen {
                calls += 1;
                if calls & (STRETCH - 1) == 0
                    && size < (calls / CALLS_A_NODE).max(tape.entries.len() + returns.len())
                {
                    return Err(TooLarge);
                }
                // Most alternatives start with a checkpoint.
                address = chosen;
                if matches!(code[address as usize], Op::Checkpoint) {
                    address += 1;
                    if BUILD {
                        checkpoints.push(tape.entries.len() as u32);
                    }
                }
                continue;
            }
            // Most returns lead to another.
            loop {
                let back = returns.pop().unwrap_or(0);
                nesting += (back & 1) as usize;
                address = back / 2;
                let Op::Finish(rule) = code[address as usize] else {
                    break;
                };
                if BUILD {
                    tape.push_node(rule, checkpoints.pop().unwrap_or(0) as usize);
                }
            }
        }
    }

    /// What [`Self::run`] writes for a text, if that is a sentence. The lexer must have no state.
    pub(crate) fn run_text<const BUILD: bool>(
        &self,
        lexicon: &Lexicon,
        text: &str,
        bounds: Bounds,
    ) -> Result<Option<Tape>, TooLarge> {
        let tape = Tape::for_text(if BUILD { text.len() } else { 0 });
        self.run::<BUILD>(Scanner::new(lexicon, text), bounds, tape)
    }

    /// The tree, from what a successful run wrote.
    #[allow(unused_variables, reason = "only a replay needs the bounds")]
    pub(crate) fn tree(&self, tape: Tape, bounds: Bounds) -> Result<Tape, TooLarge> {
        // if replay
        if let Some(replay) = &self.replay {
            return replay.tree(&tape, bounds.size);
        }
        // end if
        Ok(tape)
    }
}

/// Runs an operation that only works on the tree.
#[inline(always)]
fn build(op: Op, tape: &mut Tape, checkpoints: &mut Vec<u32>) {
    match op {
        Op::Checkpoint => checkpoints.push(tape.entries.len() as u32),
        Op::CopyCheckpoint(depth) => {
            checkpoints.push(checkpoints[checkpoints.len() - 1 - depth as usize])
        }
        Op::DropCheckpoints { keep, count } => {
            let kept = checkpoints.len() - keep as usize;
            for from in kept..checkpoints.len() {
                checkpoints[from - count as usize] = checkpoints[from];
            }
            checkpoints.truncate(checkpoints.len() - count as usize);
        }
        Op::Node { depth, rule } => tape.push_node(
            rule,
            checkpoints[checkpoints.len() - 1 - depth as usize] as usize,
        ),
        // if replay
        Op::Log(choice) => tape.push_node(choice, tape.entries.len()),
        // end if
        _ => {}
    }
}
