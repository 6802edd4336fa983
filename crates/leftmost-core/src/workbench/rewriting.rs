//! A rewrite or a repair for the page.

use serde_json::{Value, json};

use super::{Request, refusal};
use crate::present::Block;
use crate::wording::workbench as say;
use crate::{Budget, Error, Fix, Grammar, Rewrite, Transformation};

/// `grammar` is null if nothing changed.
pub(super) fn rewrite(request: &Request, grammar: &Grammar) -> Result<Value, Error> {
    let answer = |result: &Grammar, blocks: Vec<Block>| {
        let text = (!std::ptr::eq(result, grammar)).then(|| result.to_text());
        Ok(json!({ "grammar": text.transpose()?, "html": request.html(blocks) }))
    };
    let transformation = match &*request.step {
        "reduce" => Transformation::Reduce,
        "left-recursion" => Transformation::RemoveLeftRecursion,
        "left-factor" => Transformation::LeftFactor,
        "epsilon-rules" => Transformation::RemoveEmptyRules,
        "unit-rules" => Transformation::RemoveUnitRules,
        "chomsky" => Transformation::Chomsky,
        "greibach" => Transformation::Greibach,
        "inline" => Transformation::Inline(request.symbol.clone().unwrap_or_default()),
        "fix" => {
            let fix = Fix::new(grammar, &Budget::default())?;
            let mut blocks = fix.document()?.blocks;
            // The verdict comes first on the page, where the steps may run out of sight.
            blocks.rotate_right(1);
            blocks.extend(
                fix.diagnostics()
                    .iter()
                    .map(|warning| Block::Paragraph(say::warning(warning.message().clone()))),
            );
            return answer(
                if fix.is_repaired() == Some(true) {
                    fix.grammar()
                } else {
                    grammar
                },
                blocks,
            );
        }
        other => return Err(refusal(say::unknown(other))),
    };
    let rewrite = match &request.symbol {
        Some(name) => Rewrite::of_symbol(grammar, transformation, name)?,
        None => Rewrite::new(grammar, &[transformation])?,
    };
    answer(rewrite.grammar(), rewrite.document()?.blocks)
}
