//! The parser of a program that has choices: it takes the first move that a glance allows, and goes back if that fails.
//!
//! This is depth-first search, so its tree is the first in order. A point of retry stays after its rule has returned:
//! this is not a PEG. Three things keep the search short.
//!
//! - When a group ends, the points of retry inside it are dropped, as any other way through it ends at the same token.
//! - A group that has been parsed is not parsed again.
//! - The work that is undone is counted. When it is out of proportion, a survey finds the way.

use super::bounds::{Bounds, TooLarge};
use super::chain::FROM_BASE;
use super::frames::{Frame, Progress, Stack};
use super::groups::{Group, Groups};
use super::moves::{BLOCK, Effect, Move, Moves, NO_CHAIN, State};
use super::program::Program;
use super::scanner::RawToken;
use super::survey::Survey;
use super::tape::{LONG, Tape, token_entry};

/// The moves that each token pays for, when the parser gets to it for the first time.
const MOVES_A_TOKEN: usize = 8;
/// The moves beyond those that call for a survey: a fixed number, and more for each token that was gone back over.
const THRASHING: [usize; 2] = [200, 8];
/// How many entries can be copied in the time of a move.
const ENTRIES_A_MOVE: usize = 16;
/// How far a horizon lies past the furthest failure, at least.
const MARGIN: u32 = 8;
/// The tree is made longer by this many entries at a time.
const GROWTH: usize = 1 << 11;
/// The origin of a point of retry that a survey left.
const SURVEYED: u32 = u32::MAX;

/// What a choice has cost, once.
#[derive(Clone, Copy)]
pub(crate) struct Predicted {
    /// The address of its `Op::Predict`.
    pub(crate) address: u32,
    pub(crate) tokens_seen: usize,
    /// The alternative that was taken did not fail, and a later one was never tried.
    pub(crate) is_by_order: bool,
}

/// How a run ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stop {
    /// It returned before the token of this index.
    Done(usize),
    /// Every way fails.
    Failed,
    /// The tokens nest too deep, or a survey would take more than its patience. They may be right or wrong.
    GaveUp,
}

#[derive(Clone, Copy)]
struct Retry {
    at: Progress,
    /// The index of the move that was taken.
    origin: u32,
    /// The slots before this one are in use, by it or by an earlier point.
    floor: u32,
    /// The furthest token at which that move has led to a failure.
    reach: u32,
}

/// How much work has been undone lately.
#[derive(Default)]
struct Waste {
    moves: usize,
    /// The earliest token that was gone back to since there was no waste.
    earliest: u32,
}

pub(crate) struct Trying<'a, const BUILD: bool> {
    program: &'a Program,
    moves: &'a mut Moves,
    tokens: &'a [RawToken],
    bounds: Bounds,
    /// The steps that one survey may take, if it is to give up before the bounds are passed.
    pub(crate) patience: Option<usize>,
    /// It is told of every choice.
    pub(crate) observer: Option<&'a mut dyn FnMut(Predicted)>,
    /// It has room after the entries that are written.
    tape: Tape,
    frames: Vec<Frame>,
    /// The slots before this one are kept for a point of retry or for the survey.
    floor: u32,
    surveyed_floor: u32,
    retries: Vec<Retry>,
    groups: Groups,
    waste: Waste,
    survey: Option<Survey<'a>>,
    /// Before this token, the survey settles choices.
    horizon: u32,
    margin: u32,
    /// The furthest token at which a try has failed.
    pub(crate) furthest: u32,
    /// An alternative was left untried, so the tokens may have another tree.
    pub(crate) has_tie: bool,
}

impl<'a, const BUILD: bool> Trying<'a, BUILD> {
    pub(crate) fn new(
        program: &'a Program,
        moves: &'a mut Moves,
        tokens: &'a [RawToken],
        bounds: Bounds,
    ) -> Self {
        moves.glances.ends.allowance = bounds.work;
        Self {
            program,
            moves,
            tokens,
            bounds,
            patience: None,
            observer: None,
            tape: Tape::for_text(if BUILD { 16 * tokens.len() } else { 0 }),
            frames: vec![Frame::default(); 64],
            floor: 0,
            surveyed_floor: 0,
            retries: Vec::new(),
            groups: Groups::default(),
            waste: Waste::default(),
            survey: None,
            horizon: 0,
            margin: MARGIN,
            furthest: 0,
            has_tie: false,
        }
    }

    /// What the last run wrote, if it was done.
    pub(crate) fn into_tape(self) -> Tape {
        self.tape
    }

    /// Runs the code at `address` from the token of this index.
    pub(crate) fn run(&mut self, address: u32, position: usize) -> Result<Stop, TooLarge> {
        let (position, chain) = (position as u32, self.moves.chain_at(self.program, address));
        self.retries.clear();
        self.groups = Groups::default();
        self.waste = Waste::default();
        (self.floor, self.surveyed_floor) = (0, 0);
        (self.furthest, self.horizon) = (position, 0);
        self.frames[0].position = position;
        let stack = Stack {
            chain,
            ..Stack::default()
        };
        let at = Progress {
            stack,
            position,
            written: 0,
        };
        let stop = self.search(at);
        self.drop_retries(0);
        stop
    }

    fn search(&mut self, mut at: Progress) -> Result<Stop, TooLarge> {
        // What to look up: a state, and the token this far ahead.
        let (mut state, mut ahead) = (at.stack.chain, 0);
        let (tokens, mut count) = (self.tokens, 0);
        loop {
            count += 1;
            let seen = at.position as usize + ahead;
            let index = match self.moves.find(state, tokens[seen].kind) {
                Some(index) => index,
                None => self.moves.learn(self.program, state, &tokens[at.position as usize..=seen])?,
            };
            let mut next = self.moves.moves[index as usize];
            if next.effect == Effect::Asks {
                (state, ahead) = (next.next, ahead + 1);
                continue;
            }
            if next.retry != NO_CHAIN {
                if at.position < self.horizon {
                    next = self.surveyed_move(at, next)?;
                } else {
                    self.leave_retry(at, index);
                }
            }
            if self.observer.is_some() {
                self.observe_settled(index);
            }
            let before = at.stack;
            if !self.make(&next, &mut at)? {
                return Ok(Stop::GaveUp);
            }
            ahead = 0;
            match next.effect {
                Effect::Plain | Effect::Asks => {}
                Effect::Enters => count += self.enter(next.group, &mut at)?,
                Effect::Leaves => self.leave(next.group, before, at),
                Effect::Accepts => {
                    self.tape.entries.truncate(at.written as usize);
                    return Ok(Stop::Done(at.position as usize));
                }
                Effect::Fails => {
                    match self.go_back(at.position, std::mem::take(&mut count))? {
                        Ok(resumed) => (at, state, ahead) = resumed,
                        Err(stop) => return Ok(stop),
                    }
                    continue;
                }
            }
            state = at.stack.chain;
        }
    }

    /// Writes the entries of a move, and changes the stack. False if that nests too deep.
    #[inline(always)]
    fn make(&mut self, next: &Move, at: &mut Progress) -> Result<bool, TooLarge> {
        if BUILD {
            self.write(next, *at)?;
        }
        let token_at = at.written.wrapping_add(next.token_at);
        at.written = at.written.wrapping_add(next.entry_count);
        at.position += u32::from(next.reads_token);
        if next.kept != NO_CHAIN && !self.put_away(next.kept, at) {
            return Ok(false);
        }
        if next.opens {
            at.stack.base = token_at;
        }
        at.stack.chain = next.next;
        if next.next == NO_CHAIN {
            at.stack = self.frames[at.stack.below as usize].stack;
        }
        Ok(true)
    }

    #[inline(always)]
    fn write(&mut self, next: &Move, at: Progress) -> Result<(), TooLarge> {
        let (written, count) = (at.written as usize, next.entry_count as usize);
        if written + count + BLOCK > self.tape.entries.len() {
            self.make_room(written + count)?;
        }
        let since_base = u64::from(at.written - at.stack.base).wrapping_sub(FROM_BASE);
        let (first, mut done) = (next.first_entry as usize, 0);
        loop {
            let block = &self.moves.entries[first + done..][..BLOCK];
            let room = &mut self.tape.entries[written + done..][..BLOCK];
            for (slot, &entry) in room.iter_mut().zip(block) {
                let is_from_base = ((entry << 1) as i64 >> 63) as u64;
                *slot = entry.wrapping_add(is_from_base & since_base);
            }
            done += BLOCK;
            if done >= count {
                break;
            }
        }
        // A move that does not read the token puts it after its entries, where it is written over.
        let token = self.tokens[at.position as usize];
        let mut length = (token.end - token.start) as usize;
        if length >= LONG {
            length = LONG;
            if self.tape.long_tokens.last() < Some(&(token.start, token.end)) {
                self.tape.long_tokens.push((token.start, token.end));
            }
        }
        self.tape.entries[written + next.token_at as usize] =
            token_entry(token.kind, token.start as usize, length);
        Ok(())
    }

    #[cold]
    fn make_room(&mut self, entries: usize) -> Result<(), TooLarge> {
        if entries > self.bounds.size.min(u32::MAX as usize - 2 * GROWTH) {
            return Err(TooLarge);
        }
        let length = self.tape.entries.len().max(entries + BLOCK);
        let roomy = (entries + GROWTH).min(self.tape.entries.capacity());
        self.tape.entries.resize(length.max(roomy), 0);
        Ok(())
    }

    /// Makes a frame of a chain that has the present base. False if that nests too deep.
    #[inline(always)]
    fn put_away(&mut self, chain: State, at: &mut Progress) -> bool {
        let below = at.stack.below;
        let slot = self.floor.max(below + 1);
        if slot as usize >= self.frames.len() {
            self.frames.resize(slot as usize + 64, Frame::default());
        }
        let depth = self.frames[below as usize].depth + self.moves.depths[chain as usize];
        self.frames[slot as usize] = Frame {
            stack: Stack { chain, ..at.stack },
            depth,
            position: at.position,
        };
        at.stack.below = slot;
        depth as usize <= self.bounds.nesting
    }

    /// Starts the group that `chain` reads, or steps over it if it is known. Gives the cost of that in moves.
    #[inline(always)]
    fn enter(&mut self, chain: State, at: &mut Progress) -> Result<usize, TooLarge> {
        let Some(known) = self.groups.find(chain, at.position) else {
            self.put_away(at.stack.chain, at);
            (at.stack.chain, at.stack.base) = (chain, at.written);
            return Ok(0);
        };
        let (written, count) = (at.written as usize, known.entries.1.wrapping_sub(known.entries.0));
        (at.position, at.written) = (known.tokens.1, at.written.wrapping_add(count));
        if !BUILD {
            return Ok(0);
        }
        self.make_room(written + count as usize)?;
        self.tape.entries[written..][..count as usize].copy_from_slice(self.groups.entries_of(known));
        Ok(count as usize / ENTRIES_A_MOVE)
    }

    /// Ends the group that `inside` was reading, and that `chain` began.
    #[inline(always)]
    fn leave(&mut self, chain: State, inside: Stack, at: Progress) {
        let start = self.frames[inside.below as usize].position;
        if self.retries.last().is_some_and(|last| last.at.position >= start) {
            self.drop_retries(start);
        }
        if self.retries.is_empty() {
            return self.groups.forget_built();
        }
        self.groups.note(Group {
            chain,
            tokens: (start, at.position),
            entries: (inside.base, at.written),
        });
    }

    #[inline(always)]
    fn leave_retry(&mut self, at: Progress, origin: u32) {
        self.floor = self.floor.max(at.stack.below + 1);
        self.retries.push(Retry {
            at,
            origin,
            floor: self.floor,
            reach: 0,
        });
    }

    /// Drops the points of retry from the token of this index on.
    fn drop_retries(&mut self, start: u32) {
        while let Some(retry) = self.retries.pop_if(|last| last.at.position >= start) {
            self.has_tie = true;
            if self.observer.is_some() {
                self.observe_open(retry, true);
            }
        }
        self.lower_floor();
    }

    fn lower_floor(&mut self) {
        let needed = self.retries.last().map_or(0, |last| last.floor);
        self.floor = needed.max(self.surveyed_floor);
    }

    /// After a failure at the token of this index, `count` moves after the last one: where to go on, and what to look
    /// up there.
    #[inline(never)]
    #[allow(clippy::type_complexity)]
    fn go_back(
        &mut self,
        position: u32,
        count: usize,
    ) -> Result<Result<(Progress, State, usize), Stop>, TooLarge> {
        let paid = MOVES_A_TOKEN * position.saturating_sub(self.furthest) as usize;
        self.furthest = self.furthest.max(position);
        self.waste.moves = (self.waste.moves + count).saturating_sub(paid);
        let Some(last) = self.retries.last_mut() else {
            return Ok(Err(Stop::Failed));
        };
        last.reach = last.reach.max(position);
        let retry = *last;
        if self.waste.moves == 0 || retry.at.position < self.waste.earliest {
            self.waste.earliest = retry.at.position;
        }
        let gone_back = (self.furthest - self.waste.earliest) as usize;
        if retry.origin == SURVEYED || self.waste.moves > THRASHING[0] + THRASHING[1] * gone_back {
            return Ok(self.start_survey()?.map(|at| (at, at.stack.chain, 0)));
        }
        self.pop_retry();
        self.undo(retry.at);
        let tried = &self.tokens[retry.at.position as usize..=retry.reach as usize];
        self.moves.note_failure(self.program, retry.origin, tried)?;
        let failed = &self.moves.moves[retry.origin as usize];
        Ok(Ok((retry.at, failed.retry, usize::from(failed.ahead))))
    }

    /// Removes the last point of retry, whose move has failed.
    fn pop_retry(&mut self) -> Option<Retry> {
        let retry = self.retries.pop()?;
        if let Some(earlier) = self.retries.last_mut() {
            earlier.reach = earlier.reach.max(retry.reach);
        }
        if self.observer.is_some() {
            self.observe_open(retry, false);
        }
        self.lower_floor();
        Some(retry)
    }

    fn undo(&mut self, to: Progress) {
        let tree = Some(&self.tape.entries[..]).filter(|_| BUILD);
        self.waste.moves += self.groups.undo(to.position, tree) / ENTRIES_A_MOVE;
    }

    /// Goes back to the last point of retry from which the parser gets past every failure so far.
    #[cold]
    fn start_survey(&mut self) -> Result<Result<Progress, Stop>, TooLarge> {
        let horizon = (self.furthest + 1 + self.margin).min(self.tokens.len() as u32);
        let left = self.moves.glances.ends.allowance;
        let allowance = self.patience.map_or(left, |patience| patience.min(left));
        let mut survey = Survey::new(self.program, &self.tokens[..horizon as usize], allowance);
        self.survey = None;
        self.surveyed_floor = self.floor;
        let at = loop {
            let Some(Retry { at, .. }) = self.pop_retry() else {
                return Ok(Err(Stop::Failed));
            };
            match survey.can_go_on(self.moves, &self.frames, at) {
                Ok(true) => break at,
                Ok(false) => {}
                Err(TooLarge) if allowance < left => return Ok(Err(Stop::GaveUp)),
                Err(TooLarge) => return Err(TooLarge),
            }
        };
        self.moves.glances.ends.allowance -= allowance - survey.ends.allowance;
        // Where surveys overlap, each looks twice as far as the last, so that all together take linear time.
        self.margin = if at.position < self.horizon {
            horizon - at.position
        } else {
            MARGIN
        };
        (self.survey, self.horizon) = (Some(survey), horizon);
        self.undo(at);
        self.waste = Waste::default();
        self.furthest = horizon - 1;
        Ok(Ok(at))
    }

    /// The move that the survey takes, where the glance would try `first`.
    #[cold]
    fn surveyed_move(&mut self, at: Progress, first: Move) -> Result<Move, TooLarge> {
        let Some(survey) = &mut self.survey else {
            return Ok(first);
        };
        survey.ends.allowance = self.moves.glances.ends.allowance;
        let found = survey.first_move(self.moves, &self.frames, at)?;
        self.moves.glances.ends.allowance = survey.ends.allowance;
        self.surveyed_floor = self.surveyed_floor.max(at.stack.below + 1);
        self.floor = self.floor.max(self.surveyed_floor);
        let Some(found) = found else {
            return Ok(first);
        };
        if found.rival.is_some() {
            self.leave_retry(at, SURVEYED);
        }
        Ok(self.moves.compiled(self.program, at.stack.chain, found))
    }

    /// Tells of the choices that the glance settled for a move.
    #[cold]
    fn observe_settled(&mut self, index: u32) {
        let origin = &self.moves.origins[index as usize];
        let tokens_seen = usize::from(self.moves.moves[index as usize].ahead) + 1;
        for (number, &address) in origin.choices.iter().enumerate() {
            if let Some(observer) = self.observer.as_mut().filter(|_| origin.open_choice != Some(number)) {
                observer(Predicted {
                    address,
                    tokens_seen,
                    is_by_order: false,
                });
            }
        }
    }

    /// Tells of the choice that a point of retry left open.
    #[cold]
    fn observe_open(&mut self, retry: Retry, is_by_order: bool) {
        let Some(origin) = self.moves.origins.get(retry.origin as usize) else {
            return;
        };
        let ahead = u32::from(self.moves.moves[retry.origin as usize].ahead);
        let tried = if is_by_order { 0 } else { retry.reach.saturating_sub(retry.at.position) };
        if let (Some(observer), Some(number)) = (&mut self.observer, origin.open_choice) {
            observer(Predicted {
                address: origin.choices[number],
                tokens_seen: ahead.max(tried) as usize + 1,
                is_by_order,
            });
        }
    }
}
