//! Diagrams as SVG and as TikZ.

use super::latex_text::escape;
use super::svg::{FONT, colours};
use super::xml;
use crate::present::diagram::{Diagram, Point, Shape, Tone};
use crate::present::document::DrawnKind;

const CORNER_RADIUS: f64 = 9.0;
/// The room on a page in points, and the points of one pixel at full size and at the smallest.
const ROOM: (f64, f64) = (490.0, 680.0);
const PIXEL: f64 = 0.55;
const SMALLEST_PIXEL: f64 = 0.27;

impl Diagram {
    /// It has its own light ground, so it reads on a dark page too.
    pub(crate) fn to_svg(&self) -> String {
        let Self { width, height, .. } = self;
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             {FONT} fill=\"#1f2328\">\n<rect width=\"{width}\" height=\"{height}\" rx=\"6\" fill=\"#fff\"/>\n"
        );
        for shape in &self.shapes {
            svg += &match shape {
                &Shape::Box {
                    corner: (x, y),
                    size: (width, height),
                    tone,
                    is_round,
                } => {
                    let (fill, stroke) = tone_colours(tone);
                    let radius = if is_round { height / 2 } else { 4 };
                    format!(
                        "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"{radius}\" fill=\"{fill}\" stroke=\"{stroke}\"/>\n"
                    )
                }
                Shape::Line { points, has_arrow } => {
                    let head = points.last().filter(|_| *has_arrow);
                    let head = head
                        .map(|(x, y)| format!("<path d=\"M{x} {y}l-8 -4v8z\" fill=\"#57606a\"/>"));
                    format!(
                        "<path d=\"{}\" fill=\"none\" stroke=\"#57606a\"/>{}\n",
                        path(points),
                        head.unwrap_or_default()
                    )
                }
                Shape::Label {
                    start: (x, y),
                    text,
                    is_strong,
                } => {
                    let weight = if *is_strong {
                        " font-weight=\"bold\""
                    } else {
                        ""
                    };
                    format!(
                        "<text x=\"{x}\" y=\"{}\"{weight}>{}</text>\n",
                        y + 5,
                        xml::escape(text)
                    )
                }
            };
        }
        svg + "</svg>\n"
    }

    /// `None` if it would have to shrink too much to fit on a page.
    pub(super) fn to_tikz(&self) -> Option<String> {
        let unit = PIXEL
            .min(ROOM.0 / self.width as f64)
            .min(ROOM.1 / self.height as f64);
        if unit < SMALLEST_PIXEL {
            return None;
        }
        // The typewriter font is 5.25 points wide.
        let mut tikz = format!(
            "\\begin{{tikzpicture}}[x={unit:.3}pt, y=-{unit:.3}pt, rounded corners={:.1}pt, every node/.style={{scale={:.2}, anchor=base west, inner sep=0pt}}]\n",
            4.0 * unit,
            unit * 7.8 / 5.25,
        );
        for shape in &self.shapes {
            tikz += &match shape {
                &Shape::Box {
                    corner: (x, y),
                    size: (width, height),
                    tone,
                    ..
                } => {
                    let style = match tone {
                        Tone::Plain => "fill=black!3",
                        Tone::Good => "double, fill=black!3",
                        Tone::Faint => "black!40",
                        Tone::Bad => "very thick, red!70!black, fill=red!4",
                    };
                    format!(
                        "\\draw[{style}] ({x}, {y}) rectangle ({}, {});\n",
                        x + width,
                        y + height
                    )
                }
                Shape::Line { points, has_arrow } => {
                    let points = Vec::from_iter(points.iter().map(|(x, y)| format!("({x}, {y})")));
                    format!(
                        "\\draw{} {};\n",
                        if *has_arrow { "[-latex]" } else { "" },
                        points.join(" -- ")
                    )
                }
                Shape::Label {
                    start: (x, y),
                    text,
                    ..
                } => {
                    format!(
                        "\\node at ({x}, {}) {{\\texttt{{{}}}}};\n",
                        y + 5,
                        escape(text, true)
                    )
                }
            };
        }
        Some(tikz + "\\end{tikzpicture}\n")
    }
}

fn tone_colours(tone: Tone) -> (&'static str, &'static str) {
    colours(match tone {
        Tone::Plain => DrawnKind::Nonterminal,
        Tone::Good => DrawnKind::Terminal,
        Tone::Faint => DrawnKind::Empty,
        Tone::Bad => DrawnKind::Error,
    })
}

/// Each corner becomes a curve, which takes at most half of the stretch on either side.
fn path(points: &[Point]) -> String {
    let towards = |from: Point, to: Point| {
        let (dx, dy) = (to.0 as f64 - from.0 as f64, to.1 as f64 - from.1 as f64);
        let part = (CORNER_RADIUS / dx.hypot(dy)).min(0.5);
        format!(
            "{:.0} {:.0}",
            from.0 as f64 + dx * part,
            from.1 as f64 + dy * part
        )
    };
    let mut path = String::new();
    for (index, &(x, y)) in points.iter().enumerate() {
        path += &match (index.checked_sub(1), points.get(index + 1)) {
            (None, _) => format!("M{x} {y}"),
            (Some(_), None) => format!("L{x} {y}"),
            (Some(before), Some(&after)) => format!(
                "L{}Q{x} {y} {}",
                towards((x, y), points[before]),
                towards((x, y), after)
            ),
        };
    }
    path
}
