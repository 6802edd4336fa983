//! Trees in Graphviz's DOT language.

use super::svg::{clip, colours};
use crate::present::document::{Drawing, DrawnKind};
use crate::text::printable;

impl Drawing {
    pub(crate) fn to_dot(&self) -> String {
        let mut dot = String::from(
            "digraph tree {\n  ordering=out;\n  ranksep=0.35;\n  \
             node [shape=box, style=\"rounded,filled\", fontname=\"Helvetica\", width=0.4, height=0.35];\n  \
             edge [arrowhead=none, color=\"#8c959f\"];\n",
        );
        for (index, (node, parent)) in self.nodes.iter().zip(self.parents()).enumerate() {
            let mut label = escape_label(&clip(&node.label));
            if let Some(detail) = &node.detail {
                label = format!("{label}\\n{}", escape_label(&clip(detail)));
            }
            let (fill, stroke) = colours(node.kind);
            let corners = if node.kind == DrawnKind::Terminal {
                ", style=filled"
            } else {
                ""
            };
            dot += &format!(
                "  n{index} [label=\"{label}\", fillcolor=\"{fill}\", color=\"{stroke}\"{corners}];\n"
            );
            if let Some(parent) = parent {
                dot += &format!("  n{parent} -> n{index};\n");
            }
        }
        dot + "}\n"
    }
}

/// Graphviz reads HTML entities even in a quoted label.
pub(in crate::present) fn escape_label(text: &str) -> String {
    printable(text)
        .replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}
