//! Lays out a railroad diagram: a track runs from left to right through boxes, branches and loops.
//!
//! It draws on [`Diagram`], like the LR automaton, so that one picture serves SVG and LaTeX with no style sheet.

use crate::present::diagram::{Diagram, Point, Shape, Tone, label_width};

/// Half the height of a box.
const HALF: usize = 13;
/// The room for one bend, and between two boxes.
const BEND: usize = 12;
/// The least room between two branches.
const GAP: usize = 8;

/// A track that enters and leaves at one height. `above` and `below` are measured from there.
pub(super) struct Track {
    pub(super) width: usize,
    pub(super) above: usize,
    pub(super) below: usize,
    form: Form,
}

enum Form {
    Station {
        label: String,
        is_terminal: bool,
    },
    Sequence(Vec<Track>),
    /// The first branch is straight on, and the others are under it.
    Choice(Vec<Track>),
    /// The way forward, and under it the way back.
    Loop(Box<[Track; 2]>),
    /// The rows of a sequence that is too long for one. The track comes back up after the last.
    Rows(Vec<Track>),
}

impl Track {
    pub(super) fn station(label: String, is_terminal: bool) -> Self {
        Self {
            width: label_width(&label) + 2 * BEND,
            above: HALF,
            below: HALF,
            form: Form::Station { label, is_terminal },
        }
    }

    pub(super) fn straight() -> Self {
        Self::row(Vec::new())
    }

    /// It takes several rows rather than be wider than `room`.
    pub(super) fn sequence(items: Vec<Self>, room: usize) -> Self {
        let (mut rows, mut width) = (vec![Vec::new()], 0);
        for item in items {
            if width > 0 && width + item.width > room {
                rows.push(Vec::new());
                width = 0;
            }
            width += item.width + BEND;
            let last = rows.len() - 1;
            rows[last].push(item);
        }
        let mut rows = Vec::from_iter(rows.into_iter().map(Self::row));
        if rows.len() == 1 {
            return rows.remove(0);
        }
        Self::stacked(rows, 2 * GAP, Form::Rows)
    }

    /// There must be a branch.
    pub(super) fn choice(mut branches: Vec<Self>) -> Self {
        if branches.len() == 1 {
            return branches.remove(0);
        }
        Self::stacked(branches, GAP, Form::Choice)
    }

    pub(super) fn repeated(item: Self, separator: Self) -> Self {
        Self {
            width: item.width.max(separator.width) + 2 * BEND,
            above: item.above,
            below: item.step_to(&separator, GAP) + separator.below,
            form: Form::Loop(Box::new([item, separator])),
        }
    }

    fn row(items: Vec<Self>) -> Self {
        Self {
            width: items
                .iter()
                .map(|item| item.width + BEND)
                .sum::<usize>()
                .saturating_sub(BEND),
            above: items.iter().map(|item| item.above).max().unwrap_or(0),
            below: items.iter().map(|item| item.below).max().unwrap_or(0),
            form: Form::Sequence(items),
        }
    }

    fn stacked(tracks: Vec<Self>, gap: usize, form: fn(Vec<Self>) -> Form) -> Self {
        let steps = tracks.windows(2).map(|pair| pair[0].step_to(&pair[1], gap));
        Self {
            width: tracks.iter().map(|track| track.width).max().unwrap_or(0) + 4 * BEND,
            above: tracks[0].above,
            below: steps.sum::<usize>() + tracks[tracks.len() - 1].below,
            form: form(tracks),
        }
    }

    /// From its own line down to that of the track under it.
    fn step_to(&self, next: &Self, gap: usize) -> usize {
        (self.below + gap + next.above).max(2 * BEND)
    }

    /// Draws it with its entry at `(x, y)`.
    pub(super) fn draw(&self, (x, y): Point, diagram: &mut Diagram) {
        let end = x + self.width;
        match &self.form {
            Form::Station { label, is_terminal } => diagram.shapes.extend([
                Shape::Box {
                    corner: (x, y - HALF),
                    size: (self.width, 2 * HALF),
                    tone: if *is_terminal {
                        Tone::Good
                    } else {
                        Tone::Plain
                    },
                    is_round: *is_terminal,
                },
                Shape::Label {
                    start: (x + BEND, y),
                    text: label.clone(),
                    is_strong: false,
                },
            ]),
            Form::Sequence(items) => {
                let mut left = x;
                for item in items {
                    if left > x {
                        line(diagram, &[(left - BEND, y), (left, y)]);
                    }
                    item.draw((left, y), diagram);
                    left += item.width + BEND;
                }
            }
            Form::Choice(branches) => {
                let (left, mut level) = (x + 2 * BEND, y);
                for (index, branch) in branches.iter().enumerate() {
                    level += index
                        .checked_sub(1)
                        .map_or(0, |before| branches[before].step_to(branch, GAP));
                    line(
                        diagram,
                        &[(x, y), (x + BEND, y), (x + BEND, level), (left, level)],
                    );
                    branch.draw((left, level), diagram);
                    line(
                        diagram,
                        &[
                            (left + branch.width, level),
                            (end - BEND, level),
                            (end - BEND, y),
                            (end, y),
                        ],
                    );
                }
            }
            Form::Loop(ways) => {
                let [item, separator] = &**ways;
                let centred = |track: &Self| x + (self.width - track.width) / 2;
                let (left, back, level) = (
                    centred(item),
                    centred(separator),
                    y + item.step_to(separator, GAP),
                );
                line(diagram, &[(x, y), (left, y)]);
                item.draw((left, y), diagram);
                line(diagram, &[(left + item.width, y), (end, y)]);
                line(
                    diagram,
                    &[
                        (end - BEND, y),
                        (end, y),
                        (end, level),
                        (back + separator.width, level),
                    ],
                );
                separator.draw((back, level), diagram);
                line(diagram, &[(back, level), (x, level), (x, y), (x + BEND, y)]);
            }
            Form::Rows(rows) => {
                let (left, mut level) = (x + 2 * BEND, y);
                line(diagram, &[(x, y), (left, y)]);
                for (index, row) in rows.iter().enumerate() {
                    row.draw((left, level), diagram);
                    let right = left + row.width;
                    let Some(next) = rows.get(index + 1) else {
                        line(
                            diagram,
                            &[
                                (right, level),
                                (end - BEND / 2, level),
                                (end - BEND / 2, y),
                                (end, y),
                            ],
                        );
                        break;
                    };
                    let (between, under) =
                        (level + row.below + GAP, level + row.step_to(next, 2 * GAP));
                    let turn = right + BEND;
                    line(
                        diagram,
                        &[
                            (right, level),
                            (turn, level),
                            (turn, between),
                            (x + BEND, between),
                            (x + BEND, under),
                            (left, under),
                        ],
                    );
                    level = under;
                }
            }
        }
    }
}

pub(super) fn line(diagram: &mut Diagram, points: &[Point]) {
    let mut points = points.to_vec();
    points.dedup();
    diagram.shapes.push(Shape::Line {
        points,
        has_arrow: false,
    });
}
