//! The LR analysis for the page, with the steps of its parser on the input.

use serde_json::{Value, json};

use super::stepper::MOST_STEPS;
use super::{Request, refusal};
use crate::analysis::lr::LrMethod;
use crate::wording::workbench as say;
use crate::{Error, Grammar, Lr, LrOptions};

pub(super) fn lr(request: &Request, grammar: &Grammar) -> Result<Value, Error> {
    let method = match &*request.method {
        "lr0" => LrMethod::Lr0,
        "slr" => LrMethod::Slr,
        "lalr" | "" => LrMethod::Lalr,
        "lr1" => LrMethod::Lr1,
        other => return Err(refusal(say::unknown(other))),
    };
    let analyse = |text| {
        Lr::new(
            grammar,
            &LrOptions {
                method,
                text,
                tokens: request.tokens,
                ..LrOptions::default()
            },
        )
    };
    // An input that is too long for a trace does not keep the table from being shown.
    let lr = analyse(Some(request.input.clone())).or_else(|_| analyse(None))?;
    let live = lr.live(&request.conventions().end_marker)?;
    let steps = live.steps.iter().map(|step| {
        json!({
            "stack": step.stack.iter().rev().map(String::as_str).collect::<Value>(),
            "position": step.position,
            "action": step.action.to_html(request.language()),
            "cell": step.cell,
        })
    });
    let run = (1..=MOST_STEPS)
        .contains(&steps.len())
        .then(|| json!({ "words": live.words, "steps": steps.collect::<Value>() }));
    Ok(
        json!({ "verdict": request.html(live.verdict), "html": request.html(live.sections), "run": run }),
    )
}
