//! What a program needs in order to settle choices at run time.

use std::borrow::Cow;

use super::learnt::Learnt;
use super::stacks::Derivable;

#[derive(Clone, Debug)]
pub(crate) struct Prediction {
    pub(crate) functions: Cow<'static, [Derivable]>,
    /// The address at which the code of each function starts.
    pub(crate) addresses: Cow<'static, [u32]>,
    /// For each function that is not a group's, a row with a bit for each kind of token that can follow it.
    pub(crate) follow: Cow<'static, [u64]>,
    /// The same for the kinds that it can read outside groups.
    pub(crate) held: Cow<'static, [u64]>,
    /// Each function from this one on reads a group: what follows an opening bracket, and the bracket that closes it.
    pub(crate) first_group: u32,
    /// The kinds that open and close a group.
    pub(crate) brackets: Cow<'static, [(u16, u16)]>,
    pub(crate) learnt: Learnt,
}

impl Prediction {
    pub(crate) fn can_follow(&self, function: u32, kind: u16) -> bool {
        function >= self.first_group || self.has(&self.follow, function, kind)
    }

    /// Whether a function can read a token of this kind outside groups.
    pub(crate) fn can_hold(&self, function: u32, kind: u16) -> bool {
        function < self.first_group && self.has(&self.held, function, kind)
    }

    fn has(&self, rows: &[u64], function: u32, kind: u16) -> bool {
        let words = rows.len() / self.first_group as usize;
        rows[function as usize * words + usize::from(kind / 64)] >> (kind % 64) & 1 != 0
    }

    /// 1 for a kind that opens a group, -1 for one that closes a group, and 0 for any other.
    pub(crate) fn nesting_change(&self, kind: u16) -> i8 {
        let opens = self.brackets.iter().any(|pair| pair.0 == kind);
        i8::from(opens) - i8::from(self.brackets.iter().any(|pair| pair.1 == kind))
    }

    /// The function whose code has this address, or the first for the code that calls it.
    pub(crate) fn function_at(&self, address: u32) -> u32 {
        self.addresses
            .partition_point(|&start| start <= address)
            .saturating_sub(1) as u32
    }
}

/// A table from runs of equal cells, each as its length and then its cell. This is far shorter to compile.
#[allow(dead_code, reason = "generated parsers use it")]
pub(crate) fn expanded(runs: &[u32]) -> Cow<'static, [u32]> {
    let mut cells = Vec::with_capacity(runs.iter().step_by(2).map(|&length| length as usize).sum());
    for run in runs.chunks(2) {
        cells.resize(cells.len() + run[0] as usize, run[1]);
    }
    Cow::Owned(cells)
}
