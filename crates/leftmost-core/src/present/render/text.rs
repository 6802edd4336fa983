//! Documents as plain text for a terminal.

use super::options::RenderOptions;
use super::text_page::TextPage;
use super::{text_table, text_tree};
use crate::present::document::{Block, Document};
use crate::text::Style;

impl Document {
    /// The document as plain text. Each line ends with a line feed.
    pub fn to_text(&self, options: &RenderOptions) -> String {
        let mut page = TextPage {
            out: String::new(),
            options,
        };
        let mut after_heading = true;
        for block in self.without_pictures() {
            let block = &*block;
            // A list belongs to the sentence that leads to it.
            if !after_heading && !matches!(block, Block::List(_)) {
                page.out.push('\n');
            }
            page.block(block);
            after_heading = matches!(block, Block::Heading(..));
        }
        page.out
    }
}

impl TextPage<'_> {
    fn block(&mut self, block: &Block) {
        match block {
            Block::Title(title) => {
                let title = self.line(&title.clone().styled(Style::STRONG));
                self.hang(&title, 0);
                self.out += &"═".repeat(title.width().min(self.options.width));
                self.out.push('\n');
            }
            Block::Heading(level, title) => {
                let title = self.line(&title.clone().styled(Style::STRONG));
                self.hang(&title, 0);
                if *level == 1 {
                    self.out += &"─".repeat(title.width().min(self.options.width));
                    self.out.push('\n');
                }
            }
            Block::Paragraph(text) => self.hang(&self.line(text), 0),
            Block::List(items) => {
                for item in items {
                    self.out += "  • ";
                    self.hang(&self.line(item), 4);
                }
            }
            Block::Aligned(rows) => self.aligned(rows),
            Block::Trees(_) | Block::Diagram(..) | Block::Room(_) | Block::NewPage => {}
            Block::Table(table) | Block::Form(table) => text_table::write(self, table),
            Block::Tree(drawing) => text_tree::write(self, drawing),
            Block::Verdict(yes, text) => {
                let style = if *yes { Style::GOOD } else { Style::BAD };
                self.hang(
                    &self.line(&text.clone().styled(style).styled(Style::STRONG)),
                    0,
                );
            }
        }
    }
}
