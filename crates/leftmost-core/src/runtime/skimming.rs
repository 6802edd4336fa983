//! Runs a deterministic program over correct tokens as fast as it can, to get its stack shortly before an error.

use super::program::{Op, Program};
use super::scanner::{END, RawToken};

/// The stack is copied after every so many tokens, or more if it is deeper than that.
pub(crate) const STRETCH: usize = 4096;
/// The operations that one token may take. A grammar that needs more is left to the recogniser, which counts them.
const MOST_STEPS: usize = 1000;

impl Program {
    /// From a stack of addresses, the next on top: how many of the tokens were read, and the stack after them. It stops
    /// at least a [`STRETCH`] before any error, before the last token, and before nesting too deep.
    pub(crate) fn skim(
        &self,
        mut stack: Vec<u32>,
        tokens: &[RawToken],
        nesting: usize,
    ) -> (usize, Vec<u32>) {
        let mut safe = (0, stack.clone());
        let mut latest = safe.clone();
        loop {
            let end = latest.0 + STRETCH.max(stack.len());
            if end >= tokens.len()
                || self
                    .skim_stretch(&mut stack, tokens, latest.0..end, nesting)
                    .is_none()
            {
                return safe;
            }
            safe = std::mem::replace(&mut latest, (end, stack.clone()));
        }
    }

    fn skim_stretch(
        &self,
        stack: &mut Vec<u32>,
        tokens: &[RawToken],
        stretch: std::ops::Range<usize>,
        nesting: usize,
    ) -> Option<()> {
        let (code, choices) = (&*self.code, &*self.choices);
        let (mut address, mut steps) = (stack.pop()?, MOST_STEPS * stretch.len());
        for index in stretch {
            let kind = tokens[index].kind;
            loop {
                let op = code[address as usize];
                address += 1;
                match op {
                    Op::Expect(wanted) if wanted == kind => break,
                    Op::Leaf { kind: wanted, .. } if wanted == kind => {
                        address = stack.pop()?;
                        break;
                    }
                    Op::Fail | Op::Accept | Op::Expect(_) | Op::Leaf { .. } => return None,
                    Op::AtEnd if kind != END => return None,
                    Op::Call(row) => {
                        steps = steps.checked_sub(1).filter(|_| stack.len() < nesting)?;
                        stack.push(address);
                        address = choices[row as usize + usize::from(kind)];
                    }
                    Op::CallLast(row) | Op::Jump(row) => {
                        address = choices[row as usize + usize::from(kind)]
                    }
                    Op::Return | Op::Finish(_) => address = stack.pop()?,
                    // if lookahead
                    Op::Candidate(_) => return None,
                    Op::Peek { ahead, row } => {
                        let further = tokens.get(index + usize::from(ahead))?;
                        address = choices[row as usize + usize::from(further.kind)];
                    }
                    // end if
                    _ => {}
                }
            }
        }
        stack.push(address);
        Some(())
    }
}
