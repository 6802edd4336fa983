//! Writes the lexer's tables as static data.

use std::fmt::Debug;

use super::carried::Needs;
use crate::generate::Code;
use crate::runtime::left_out::LeftOut;
use crate::runtime::scanner::Lexicon;
use crate::runtime::state_rules::StateRules;

pub(super) fn write(lexicon: &Lexicon, needs: &Needs, code: &mut Code) {
    code.open("lexicon: Lexicon {");
    code.list(
        "classes: [",
        lexicon.classes.iter().map(u8::to_string),
        "],",
    );
    code.line(format!("class_count: {},", lexicon.class_count));
    slice("transitions", "", &lexicon.transitions, code);
    slice("accepts", "", &lexicon.accepts, code);
    code.line(format!(
        "start: {},\nfirst_start: {},\ninvalid: {},",
        lexicon.start, lexicon.first_start, lexicon.invalid
    ));
    if needs.delimited {
        code.line("delimited: Borrowed(&DELIMITED),");
    }
    if needs.comments {
        slice("comment_states", "", &lexicon.comment_states, code);
    }
    match &lexicon.state_rules {
        Some(rules) => state_rules(rules, needs, code),
        None if needs.stateful => code.line("state_rules: None,"),
        None => {}
    }
    if needs.is_chained() {
        code.line("chain: std::sync::OnceLock::new(),");
    }
    code.line(format!(
        "end_markers: Borrowed(&{:?}),",
        lexicon.end_markers
    ));
    code.close("},");
}

/// These cannot stand inside another static, since they have destructors.
pub(super) fn write_delimited(lexicon: &Lexicon, code: &mut Code) {
    let delimited = lexicon.delimited.iter().map(|ending| {
        let (before, after) = (&*ending.before, &*ending.after);
        format!("Delimited {{ kind: {}, before: Borrowed({before:?}), echo: {:?}, after: Borrowed({after:?}), nested: {} }}", ending.kind, ending.echo, ending.nested)
    });
    code.list(
        &format!("static DELIMITED: [Delimited; {}] = [", delimited.len()),
        delimited,
        "];",
    );
}

fn state_rules(rules: &StateRules, needs: &Needs, code: &mut Code) {
    code.open("state_rules: Some(StateRules {");
    slice("starts", "", &rules.starts, code);
    slice("last_classes", "", &rules.last_classes, code);
    code.line(format!(
        "last_class_count: {},\nis_antlr: {},",
        rules.last_class_count, rules.is_antlr
    ));
    slice("matches", "", &rules.matches, code);
    slice("commands", "ModeCommand::", &rules.commands, code);
    if let Some(layout) = &rules.layout {
        code.open("layout: Some(Layout {");
        code.line(format!(
            "newline: {},\nindent: {},\ndedent: {},",
            layout.newline, layout.indent, layout.dedent
        ));
        slice("brackets", "", &layout.brackets, code);
        code.close("}),");
    }
    if needs.left_out {
        left_out(&rules.left_out, code);
    }
    code.close("}),");
}

fn left_out(left_out: &LeftOut, code: &mut Code) {
    code.open("left_out: super::left_out::LeftOut {");
    code.line(format!("is_all: {},", left_out.is_all));
    code.open("nfa: super::threads::Nfa {");
    slice(
        "steps",
        "super::threads::NfaStep::",
        &left_out.nfa.steps,
        code,
    );
    slice("edges", "", &left_out.nfa.edges, code);
    code.close("},");
    slice("classes", "", &left_out.classes, code);
    slice("patterns", "super::subsets::", &left_out.patterns, code);
    slice("accepts", "", &left_out.accepts, code);
    slice("members", "", &left_out.members, code);
    slice("member_ranges", "", &left_out.member_ranges, code);
    slice("openings", "", &left_out.openings, code);
    slice("openings_of", "", &left_out.openings_of, code);
    code.close("},");
}

/// A field that borrows these items. `path` goes before each.
pub(super) fn slice(field: &str, path: &str, items: &[impl Debug], code: &mut Code) {
    code.list(
        &format!("{field}: Borrowed(&["),
        items.iter().map(|item| format!("{path}{item:?}")),
        "]),",
    );
}
