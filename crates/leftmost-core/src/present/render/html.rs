//! Documents as HTML. Every piece of text goes through [`escape`].

use super::columns;
use super::options::RenderOptions;
use super::xml::{entities, escape};
use crate::present::document::{Block, Document, Drawing, Table};
use crate::text::{Language, Run, Style, Text};

/// The style sheet of a document, which the workbench uses too.
pub(crate) const STYLE_SHEET: &str = include_str!("document.css");
/// The characters that fit across a printed page.
const PAGE: usize = 92;

impl Document {
    /// One HTML file that needs no other and prints well, or with [`RenderOptions::fragment`] just
    /// the content, for a page of one's own.
    pub fn to_html(&self, options: &RenderOptions) -> String {
        let page = Page {
            language: options.language,
            is_live: false,
        };
        let body = page.blocks(self);
        if options.fragment {
            return body;
        }
        let title = self.blocks.iter().find_map(|block| match block {
            Block::Title(title) | Block::Heading(_, title) => {
                Some(escape(&title.in_language(options.language)))
            }
            _ => None,
        });
        format!(
            "<!doctype html>\n<html lang=\"{}\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>{}</title>\n<style>\n{STYLE_SHEET}</style>\n</head>\n<body class=\"document sheet\">\n{body}</body>\n</html>\n",
            options.language.code(),
            title.unwrap_or_default(),
        )
    }

    /// The content for the workbench: what can be asked about is a button, wide tables scroll, and no
    /// command is named.
    pub(crate) fn to_live_html(&self, language: Language) -> String {
        Page {
            language,
            is_live: true,
        }
        .blocks(self)
    }
}

impl Text {
    pub(crate) fn to_html(&self, language: Language) -> String {
        Page {
            language,
            is_live: false,
        }
        .inline(self)
    }
}

struct Page {
    language: Language,
    is_live: bool,
}

impl Page {
    fn blocks(&self, document: &Document) -> String {
        document
            .blocks
            .iter()
            .map(|block| self.block(block))
            .collect()
    }

    fn block(&self, block: &Block) -> String {
        match block {
            Block::Title(title) => self.element("h1", title) + "\n",
            Block::Heading(level, title) => self.element(&format!("h{}", level + 1), title) + "\n",
            Block::Paragraph(text) => self.paragraph(text),
            Block::Verdict(yes, text) => format!(
                "<p class=\"verdict {}\">{}</p>\n",
                if *yes { "yes" } else { "no" },
                self.inline(text)
            ),
            Block::List(items) => format!(
                "<ul>\n{}</ul>\n",
                items
                    .iter()
                    .map(|item| self.element("li", item) + "\n")
                    .collect::<String>()
            ),
            Block::Aligned(rows) => {
                let row = |row: &Vec<Text>| {
                    format!(
                        "<tr>{}</tr>\n",
                        row.iter()
                            .map(|cell| self.element("td", cell))
                            .collect::<String>()
                    )
                };
                format!(
                    "<div class=\"wide\"><table class=\"aligned\" role=\"presentation\">\n{}</table></div>\n",
                    rows.iter().map(row).collect::<String>()
                )
            }
            Block::Table(table) if self.is_live => self.table(table),
            Block::Table(table) => columns::split(table, PAGE, self.language)
                .iter()
                .map(|part| self.table(part))
                .collect(),
            Block::Tree(drawing) => format!("<figure>\n{}</figure>\n", drawing.to_svg()),
            Block::Trees(trees) => {
                let figure = |(caption, drawing): &(Text, Drawing)| {
                    format!(
                        "<figure>\n{}{}</figure>\n",
                        drawing.to_svg(),
                        self.element("figcaption", caption)
                    )
                };
                format!(
                    "<div class=\"together\">\n{}</div>\n",
                    String::from_iter(trees.iter().map(figure))
                )
            }
            Block::Diagram(title, sentence, diagram) => {
                format!(
                    "{}\n{}<figure>\n{}</figure>\n",
                    self.element("h2", title),
                    self.paragraph(sentence),
                    diagram.to_svg()
                )
            }
            Block::Form(table) => format!("<div class=\"form\">{}</div>\n", self.table(table)),
            Block::Room(lines) => "<p class=\"room\"></p>\n".repeat(*lines),
            Block::NewPage => "<hr class=\"new-page\">\n".to_owned(),
        }
    }

    fn table(&self, table: &Table) -> String {
        let header: String = table
            .header
            .iter()
            .map(|cell| self.element(if cell.is_empty() { "td" } else { "th" }, cell))
            .collect();
        let cell = |(column, cell)| {
            self.element(
                if column == 0 && table.is_matrix {
                    "th"
                } else {
                    "td"
                },
                cell,
            )
        };
        let rows: String = table
            .rows
            .iter()
            .map(|row| {
                format!(
                    "<tr>{}</tr>\n",
                    row.iter().enumerate().map(cell).collect::<String>()
                )
            })
            .collect();
        let class = if table.is_matrix {
            "grid matrix"
        } else {
            "grid"
        };
        format!(
            "<div class=\"wide\"><table class=\"{class}\">\n<thead><tr>{header}</tr></thead>\n<tbody>\n{rows}</tbody>\n</table></div>\n"
        )
    }

    fn paragraph(&self, text: &Text) -> String {
        match self.inline(text) {
            empty if empty.is_empty() => empty,
            content => format!("<p>{content}</p>\n"),
        }
    }

    fn element(&self, tag: &str, text: &Text) -> String {
        format!("<{tag}>{}</{tag}>", self.inline(text))
    }

    fn inline(&self, text: &Text) -> String {
        let (mut html, mut last_button) = (String::new(), None);
        let for_the_page = self.is_live.then(|| text.without_commands(self.language));
        for runs in for_the_page
            .as_ref()
            .unwrap_or(text)
            .runs(self.language)
            .chunk_by(|left, right| left.tag == right.tag)
        {
            let content: String = runs.iter().map(styled).collect();
            // A line may not break between a button and its comma or brace.
            let mut signs = [",", " }"].into_iter();
            let sign = signs
                .find_map(|sign| Some((sign, content.strip_prefix("<code>")?.strip_prefix(sign)?)));
            if let (Some(start), Some((sign, rest))) = (last_button.take(), sign) {
                html.insert_str(start, "<span class=\"with-comma\">");
                html.extend(["<code>", sign, "</code></span><code>", rest]);
                continue;
            }
            last_button = (self.is_live && runs[0].tag.is_some()).then_some(html.len());
            html += &match runs[0].tag.as_deref().filter(|_| self.is_live) {
                None => content,
                Some(tag) => format!(
                    "<button type=\"button\" class=\"ask\" data-{}=\"{}\">{content}</button>",
                    tag.name,
                    entities(&tag.value)
                ),
            };
        }
        html
    }
}

fn styled(run: &Run) -> String {
    let tags = [
        (Style::CODE, "<code class=\"quoted\">", "</code>"),
        (Style::FORMULA, "<code>", "</code>"),
        (Style::STRONG, "<strong>", "</strong>"),
        (Style::GOOD, "<span class=\"good\">", "</span>"),
        (Style::BAD, "<span class=\"bad\">", "</span>"),
        (Style::FAINT, "<span class=\"faint\">", "</span>"),
    ];
    let tags = tags.into_iter().filter(|(style, ..)| run.style.has(*style));
    tags.fold(escape(&run.text), |inner, (_, open, close)| {
        format!("{open}{inner}{close}")
    })
}
