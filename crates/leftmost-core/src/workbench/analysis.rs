//! The analysis for the page: the report, the answer to a click, and what the searches find.

use serde_json::{Value, json};

use super::Request;
use crate::present::Block;
use crate::present::click::Click;
use crate::search::has_declarations;
use crate::text::Text;
use crate::wording::workbench as say;
use crate::{
    Ambiguity, Budget, Check, CheckOptions, Error, ExplainOptions, Grammar, Notation, Why,
};

/// Whether it is written for a course, where being LL(1) is the question, and not to get a parser.
pub(super) fn is_for_a_course(grammar: &Grammar) -> bool {
    matches!(grammar.notation, Notation::Textbook | Notation::Ebnf)
}

pub(super) fn check(request: &Request, grammar: &Grammar) -> Result<Value, Error> {
    let check = Check::new(grammar, &CheckOptions::from(&request.conventions()))?;
    let chosen = (!request.filter.trim().is_empty()).then(|| request.nonterminals(grammar));
    let (verdict, mut sections) = check.live_sections(chosen.as_deref())?;
    if chosen.is_some_and(|chosen| chosen.is_empty()) {
        sections = vec![Block::Paragraph(say::nothing_named(&request.filter))];
    }
    let written = grammar
        .nonterminals
        .iter()
        .filter(|nonterminal| nonterminal.helper.is_none());
    Ok(json!({
        "ll1": check.is_ll1(),
        "is_for_a_course": is_for_a_course(grammar),
        "nonterminals": written.map(|nonterminal| &*nonterminal.name).collect::<Value>(),
        "verdict": request.html([verdict]),
        "html": request.html(sections),
        "messages": request.messages(grammar.diagnostics().iter().chain(check.diagnostics())),
    }))
}

pub(super) fn why(request: &Request, grammar: &Grammar) -> Result<Value, Error> {
    let options = ExplainOptions::from(&request.conventions());
    let why = Why::new(
        grammar,
        &request.question,
        request.member.as_deref(),
        &options,
    )?;
    Ok(json!({ "html": why.document.to_live_html(request.language()) }))
}

/// The parser that the grammar gets, and an ambiguous sentence if there is one that no declaration may have settled.
pub(super) fn search(request: &Request, grammar: &Grammar) -> Result<Value, Error> {
    let check = Check::new(grammar, &CheckOptions::default())?;
    let mut blocks = Vec::new();
    if !check.is_ll1() && !has_declarations(grammar) {
        let ambiguity = Ambiguity::new(grammar, &Budget::default())?;
        if let Some((names, spelt)) = ambiguity.input().zip(ambiguity.spelt_input()) {
            let sentence = Text::code(spelt)
                .on_click(Click::Parse(names.into_iter().map(str::to_owned).collect()));
            blocks.push(Block::Paragraph(say::two_trees(sentence)));
        }
    }
    let sentence = check.parser_sentence();
    if is_for_a_course(grammar) {
        blocks.push(Block::Paragraph(check.with_predictions(sentence)));
        return Ok(json!({ "html": request.html(blocks) }));
    }
    blocks.push(Block::Paragraph(check.with_predictions(Text::default())));
    blocks.extend((!check.is_ll1()).then(|| Block::Paragraph(say::not_ll1_as_written())));
    let mut remarks = check.engine_diagnostics();
    remarks.retain(|remark| remark.code() != "general-engine");
    let parser = if check.is_deterministic() == Some(true) && check.predicted_choices().is_none() {
        Block::Verdict(true, sentence)
    } else {
        Block::Paragraph(sentence)
    };
    Ok(
        json!({ "parser": request.html([parser]), "html": request.html(blocks), "messages": request.messages(&remarks) }),
    )
}
