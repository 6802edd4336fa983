//! The railroad diagrams for the page.

use serde_json::{Value, json};

use super::Request;
use crate::present::Block;
use crate::wording::workbench as say;
use crate::{Error, Grammar, Railroads};

const MOST_DIAGRAMS: usize = 200;

pub(super) fn diagrams(request: &Request, grammar: &Grammar) -> Result<Value, Error> {
    let mut chosen = request.nonterminals(grammar);
    let remark = match chosen.len() {
        0 => Some(say::nothing_named(&request.filter)),
        1..=MOST_DIAGRAMS => None,
        count => Some(say::diagrams_left_out(MOST_DIAGRAMS, count)),
    };
    chosen.truncate(MOST_DIAGRAMS);
    let without_title = Railroads::of(grammar, chosen)?
        .document()
        .blocks
        .into_iter()
        .skip(1);
    Ok(
        json!({ "html": request.html(remark.map(Block::Paragraph).into_iter().chain(without_title)) }),
    )
}
