//! Trees in TikZ.

use super::latex_layout::Layout;
use super::latex_text::{escape, inline};
use super::svg::{LEVEL_HEIGHT, clip};
use crate::present::document::{Drawing, DrawnKind, DrawnNode};
use crate::text::{Language, Text};

/// The height that a tree may take in points, and the points of one of its pixels at full size.
const HEIGHT: f64 = 600.0;
const PIXEL: f64 = 0.52;
/// Levels are closer on paper than on a screen.
const FLATTENING: f64 = 0.8;
/// A tree that would have to shrink more than this is listed instead.
const SMALLEST_SCALE: f64 = 0.35;
/// Trees that would have to shrink more than this to stand side by side go one above the other.
const SMALLEST_SHARED_SCALE: f64 = 0.55;

pub(super) fn tree(drawing: &Drawing, layout: Layout) -> String {
    match picture(drawing, (layout.width(), HEIGHT), SMALLEST_SCALE) {
        Some(tikz) => format!("{{\\centering\n{tikz}\\par}}\n"),
        None => listing(drawing),
    }
}

/// The trees in one box, which no page can split, unless they are too large for that.
pub(super) fn trees(trees: &[(Text, Drawing)], layout: Layout, language: Language) -> String {
    let count = trees.len() as f64;
    let boxes = |room: (f64, f64), smallest: f64| -> Option<Vec<String>> {
        let boxed = |(caption, drawing): &(Text, Drawing)| {
            Some(format!(
                "\\begin{{minipage}}[b]{{{:.2}\\linewidth}}\\centering\n{}\\par{{\\small {}\\par}}\\end{{minipage}}",
                0.98 * room.0 / layout.width(),
                picture(drawing, room, smallest)?,
                inline(caption, language)
            ))
        };
        trees.iter().map(boxed).collect()
    };
    if let Some(boxes) = boxes((layout.width() / count, HEIGHT), SMALLEST_SHARED_SCALE) {
        return format!(
            "\\noindent\\hbox to\\linewidth{{{}}}\n",
            boxes.join("\\hss")
        );
    }
    match boxes((layout.width(), HEIGHT / count), SMALLEST_SCALE) {
        Some(boxes) => format!("\\noindent\\vbox{{{}}}\n", boxes.join("\\par\\medskip\n")),
        None => trees
            .iter()
            .map(|(caption, drawing)| {
                format!(
                    "{}\\par\\nopagebreak\n{}\n",
                    inline(caption, language),
                    tree(drawing, layout)
                )
            })
            .collect(),
    }
}

fn label(node: &DrawnNode) -> String {
    let detail = node.detail.as_ref().map(|detail| {
        format!(
            " \\textcolor[gray]{{0.4}}{{{}}}",
            escape(&clip(detail), true)
        )
    });
    format!(
        "\\texttt{{{}{}}}",
        escape(&clip(&node.label), true),
        detail.unwrap_or_default()
    )
}

fn listing(drawing: &Drawing) -> String {
    let line = |node: &DrawnNode| {
        format!(
            "\\noindent\\hspace*{{{}pt}}{{\\tiny {}}} {}\\par\n",
            6 * (node.depth % 60),
            node.depth,
            label(node)
        )
    };
    format!(
        "{{\\small\\setlength{{\\parskip}}{{0pt}}\n{}}}\n",
        String::from_iter(drawing.nodes.iter().map(line))
    )
}

/// `None` if it fits in `room` only at a scale under `smallest`.
fn picture(drawing: &Drawing, room: (f64, f64), smallest: f64) -> Option<String> {
    let parents = drawing.parents();
    let (centres, width) = drawing.lay_out(&parents);
    let levels = drawing
        .nodes
        .iter()
        .map(|node| node.depth + 1)
        .max()
        .unwrap_or(1);
    let height = (levels * LEVEL_HEIGHT) as f64 * FLATTENING;
    let scale = (room.0 / (width as f64 * PIXEL))
        .min(room.1 / (height * PIXEL))
        .min(1.0);
    if scale < smallest {
        return None;
    }
    let (across, down) = (PIXEL * scale, PIXEL * scale * FLATTENING);
    let mut tikz = format!(
        "\\begin{{tikzpicture}}[x={across:.3}pt, y=-{down:.3}pt, every node/.style={{scale={scale:.2}, font=\\small, inner sep=2pt, text height=7pt, text depth=1.5pt}}]\n"
    );
    for (index, (node, parent)) in drawing.nodes.iter().zip(parents).enumerate() {
        let style = match node.kind {
            DrawnKind::Terminal => "[draw, fill=black!6]",
            DrawnKind::Error => "[draw, dashed]",
            DrawnKind::Nonterminal | DrawnKind::Empty => "",
        };
        tikz += &format!(
            "\\node{style} (n{index}) at ({}, {}) {{{}}};\n",
            centres[index],
            node.depth * LEVEL_HEIGHT,
            label(node)
        );
        tikz.extend(
            parent.map(|parent| format!("\\draw (n{parent}.south) -- (n{index}.north);\n")),
        );
    }
    Some(tikz + "\\end{tikzpicture}")
}
