//! Documents as LaTeX. A page never ends with a heading, nor between a sentence and what it introduces.

use super::latex_layout::Layout;
use super::latex_table::{form, grid, table};
use super::latex_text::inline;
use super::latex_tree::{tree, trees};
use super::options::RenderOptions;
use crate::present::document::{Block, Document};
use crate::text::{Language, Text};
use crate::wording::lr::too_large_to_print;

const PACKAGES: &str = "amssymb,array,longtable,xcolor,tikz";
const PREAMBLE: &str = r"\documentclass[a4paper,10pt]{article}
\IfFileExists{lmodern.sty}{\usepackage[T1]{fontenc}\usepackage{lmodern}}{}
\usepackage[margin=17mm,footskip=8mm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{3pt}
\setlength{\columnsep}{16pt}
\setlength{\lineskip}{3pt}
\hyphenpenalty=10000
\makeatletter
\renewcommand{\section}{\@startsection{section}{1}{0pt}{-10pt}{2pt}{\large\bfseries}}
\renewcommand{\subsection}{\@startsection{subsection}{2}{0pt}{-5pt}{1pt}{\bfseries}}
\makeatother
\clubpenalty=10000
\widowpenalty=10000
\frenchspacing
\sloppy
\raggedbottom
";

impl Document {
    /// A whole LaTeX document for `pdflatex`, or with [`RenderOptions::fragment`] just its body.
    pub fn to_latex(&self, options: &RenderOptions) -> String {
        let introduces = |one: &Block, next: &Block| match one {
            Block::Title(_) | Block::Heading(..) => true,
            _ if matches!(next, Block::Verdict(..)) => true,
            Block::Paragraph(_) => !matches!(
                next,
                Block::Heading(..) | Block::Paragraph(_) | Block::Diagram(..) | Block::NewPage
            ),
            _ => false,
        };
        let layout = if options.fragment {
            Layout::OneColumn
        } else {
            Layout::of(self, options.language)
        };
        let groups = self
            .blocks
            .chunk_by(introduces)
            .map(|group| together(group, layout, options.language));
        let body = Vec::from_iter(groups).join("\n");
        if options.fragment {
            format!("% \\usepackage{{{PACKAGES}}}\n\n{body}")
        } else {
            format!(
                "{PREAMBLE}\\usepackage{{{PACKAGES}}}\n\\begin{{document}}\n\n{body}\n\\end{{document}}\n"
            )
        }
    }
}

/// Blocks that stay on one page, as far as the start of the last.
fn together(group: &[Block], layout: Layout, language: Language) -> String {
    let blocks = Vec::from_iter(group.iter().map(|own| block(own, layout, language)));
    let joined = blocks.join("\\par\\nopagebreak\n");
    // A long table lets a page break before it, so the page must have room for its first rows.
    if blocks.len() > 1 && blocks[blocks.len() - 1].contains("\\begin{longtable}") {
        let lines = 5 + 3 * blocks.len();
        return format!(
            "\\par\\penalty0\\ifdim\\dimexpr\\pagegoal-\\pagetotal<{lines}\\baselineskip\\newpage\\fi\n{joined}"
        );
    }
    joined
}

fn block(block: &Block, layout: Layout, language: Language) -> String {
    let inline = |text: &Text| inline(text, language);
    let heading = |level: u8, title: &Text| {
        format!(
            "\\{}section*{{{}}}\n",
            if level == 1 { "" } else { "sub" },
            inline(title)
        )
    };
    match block {
        Block::Title(title) if layout == Layout::TwoColumns => format!(
            "\\twocolumn[{{\\centering\\Large\\bfseries {}\\par\\bigskip}}]\n\\small\\raggedright\n",
            inline(title)
        ),
        Block::Title(title) => format!("{{\\centering\\Large\\bfseries {}\\par}}\n", inline(title)),
        Block::Heading(level, title) => heading(*level, title),
        Block::Paragraph(text) => inline(text) + "\n",
        Block::Verdict(_, text) => format!(
            "\\noindent\\fbox{{\\parbox{{\\dimexpr\\linewidth-2\\fboxsep-2\\fboxrule}}{{\\raggedright\\bfseries {}}}}}\n",
            inline(text)
        ),
        Block::List(items) if items.is_empty() => String::new(),
        Block::List(items) => {
            let items = String::from_iter(
                items
                    .iter()
                    .map(|item| format!("\\item {}\n", inline(item))),
            );
            format!(
                "\\begin{{list}}{{$\\bullet$}}{{\\topsep=0pt\\partopsep=0pt\\itemsep=0pt\\parsep=0pt}}\n{items}\\end{{list}}\n"
            )
        }
        Block::Aligned(rows) => table(None, rows, false, layout, language),
        Block::Table(whole) => grid(whole, layout, language),
        Block::Form(whole) => form(whole, language),
        Block::Tree(drawing) => tree(drawing, layout),
        Block::Trees(all) => trees(all, layout, language),
        Block::Diagram(title, sentence, diagram) => match diagram.to_tikz() {
            Some(tikz) => format!(
                "{}{}\\par\\nopagebreak\n{{\\centering\n{tikz}\\par}}\n",
                heading(1, title),
                inline(sentence)
            ),
            None => format!("{}{}\n", heading(1, title), inline(&too_large_to_print())),
        },
        Block::Room(lines) => format!(
            "\\noindent\\vbox{{{}}}\n",
            "\\noindent\\rule{0pt}{14pt}\\dotfill\\par\n".repeat(*lines)
        ),
        Block::NewPage => "\\clearpage\n".to_owned(),
    }
}
