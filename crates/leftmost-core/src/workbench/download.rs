//! The files that the page offers: the worked solution, the tree, the diagrams, an answer sheet and a parser.

use serde_json::{Value, json};

use super::parsing::parser;
use super::{Request, refusal};
use crate::diagnostic::Error;
use crate::wording::workbench as say;
use crate::{
    ExplainOptions, Explanation, GenerateOptions, Generated, Grammar, Railroads, RenderOptions,
    Source, Target,
};

pub(super) fn download(request: &Request, grammar: &Grammar) -> Result<Value, Error> {
    let input = Source::new("input", &request.input);
    let rendering = RenderOptions {
        language: request.language(),
        ..RenderOptions::default()
    };
    let solution = || {
        let text = (!request.input.trim().is_empty()).then(|| request.input.clone());
        Explanation::new(
            grammar,
            &ExplainOptions {
                text,
                tokens: request.tokens,
                ..ExplainOptions::from(&request.conventions())
            },
        )
    };
    let code = |target| {
        let generated = Generated::new(
            grammar,
            &GenerateOptions {
                target,
                main: true,
                ..GenerateOptions::default()
            },
        );
        generated.map(|generated| generated.code().to_owned())
    };
    let text = match &*request.file {
        "solution.html" => solution()?.document()?.to_html(&rendering),
        "solution.tex" => solution()?.document()?.to_latex(&rendering),
        "solution.md" => solution()?.document()?.to_markdown(&rendering),
        "tree.svg" => parser(request, grammar)?.parse(&input)?.tree().to_svg()?,
        "tree.dot" => parser(request, grammar)?.parse(&input)?.tree().to_dot()?,
        "diagrams.svg" => Railroads::new(grammar, &[])?.to_svg(),
        "diagrams.html" => Railroads::new(grammar, &[])?.document().to_html(&rendering),
        "sheet.txt" => super::practice::sheet(request, grammar)?,
        "parser.rs" => code(Target::Rust)?,
        "parser.ml" => code(Target::Ocaml)?,
        "parser.py" => code(Target::Python)?,
        other => return Err(refusal(say::unknown(other))),
    };
    Ok(json!({ "text": text }))
}
