//! A picture as boxes, lines and labels that are already in their places, in pixels from the top left.

use unicode_width::UnicodeWidthStr;

use crate::text::printable;

/// The width of one column of a label.
const CHARACTER_WIDTH: f64 = 8.5;

pub(crate) type Point = (usize, usize);

#[derive(Clone, Debug, Default)]
pub(crate) struct Diagram {
    pub(crate) width: usize,
    pub(crate) height: usize,
    /// Each is drawn over those before it.
    pub(crate) shapes: Vec<Shape>,
}

#[derive(Clone, Debug)]
pub(crate) enum Shape {
    Box {
        corner: Point,
        size: Point,
        tone: Tone,
        is_round: bool,
    },
    /// Straight stretches with rounded corners. An arrow points to the right.
    Line { points: Vec<Point>, has_arrow: bool },
    /// `start` is the middle of its left edge.
    Label {
        start: Point,
        text: String,
        is_strong: bool,
    },
}

/// The colours of a box.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tone {
    Plain,
    Good,
    Faint,
    Bad,
}

pub(crate) fn label_width(text: &str) -> usize {
    (printable(text).width() as f64 * CHARACTER_WIDTH).ceil() as usize
}
