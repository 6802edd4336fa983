//! Documents as GitHub's Markdown.

use super::options::RenderOptions;
use crate::present::document::{Block, Document};
use crate::text::printable;
use crate::text::{Language, Style, Text};
use crate::text::{code_span, longest_ticks};

impl Document {
    /// The document as Markdown, with pipe tables. Trees and aligned lines are blocks of code.
    pub fn to_markdown(&self, options: &RenderOptions) -> String {
        let inline = |text: &Text| inline(text, options.language, false);
        let block = |block: &Block| match block {
            Block::Title(title) => format!("# {}\n", inline(title)),
            Block::Heading(level, title) => {
                format!("#{} {}\n", "#".repeat(usize::from(*level)), inline(title))
            }
            Block::Paragraph(text) => inline(text) + "\n",
            Block::Verdict(_, text) => format!("> {}\n", inline(text)),
            Block::List(items) => items
                .iter()
                .map(|item| format!("- {}\n", inline(item)))
                .collect(),
            Block::Trees(_) | Block::Diagram(..) | Block::Room(_) | Block::NewPage => String::new(),
            Block::Table(table) | Block::Form(table) => {
                let cells = |row: &Vec<Text>| {
                    row.iter()
                        .map(|cell| self::inline(cell, options.language, true))
                        .collect::<Vec<_>>()
                };
                let lines = [
                    cells(&table.header),
                    vec!["---".to_owned(); table.header.len()],
                ]
                .into_iter()
                .chain(table.rows.iter().map(cells));
                lines
                    .map(|cells| format!("| {} |\n", cells.join(" | ")))
                    .collect()
            }
            Block::Aligned(_) | Block::Tree(_) => {
                let plain = Document {
                    blocks: vec![block.clone()],
                }
                .to_text(&RenderOptions {
                    colour: false,
                    width: 100,
                    ..options.clone()
                });
                let fence = "`".repeat(3.max(longest_ticks(&plain) + 1));
                format!("{fence}text\n{plain}{fence}\n")
            }
        };
        self.without_pictures()
            .map(|own| block(&own))
            .collect::<Vec<_>>()
            .join("\n")
    }
}

fn inline(text: &Text, language: Language, in_table: bool) -> String {
    let is_code = |style: Style| style.has(Style::CODE) || style.has(Style::FORMULA);
    let mut markdown = String::new();
    // Two spans of code that touch would read as one with backticks inside.
    for runs in text
        .runs(language)
        .chunk_by(|left, right| is_code(left.style) && is_code(right.style))
    {
        let text: String = runs.iter().map(|run| printable(&run.text)).collect();
        let core = text.trim();
        let mut piece = if core.is_empty() {
            String::new()
        } else if is_code(runs[0].style) && in_table {
            code_span(&core.replace('|', "\\|"))
        } else if is_code(runs[0].style) {
            code_span(core)
        } else {
            let starts_line = markdown.is_empty();
            let is_markup = |(index, character): (usize, char)| {
                "\\`*_[]<>|&#~$".contains(character)
                    || starts_line && index == 0 && "-+=".contains(character)
            };
            core.char_indices()
                .flat_map(|found| {
                    is_markup(found)
                        .then_some('\\')
                        .into_iter()
                        .chain([found.1])
                })
                .collect()
        };
        if !core.is_empty() && runs.iter().all(|run| run.style.has(Style::STRONG)) {
            piece = format!("**{piece}**");
        }
        let lead = text.len() - text.trim_start().len();
        markdown.extend([&text[..lead], &piece, &text[lead + core.len()..]]);
    }
    markdown.trim().to_owned()
}
