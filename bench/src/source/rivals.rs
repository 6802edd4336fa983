//! The other parsers of a language, by the extension of its files.

use std::hint::black_box;

/// Builds a tree, drops it, and says whether the text was accepted. It keeps what it can from one text to the next.
pub type Parses = Box<dyn FnMut(&str) -> bool>;

pub fn tree_sitter(extension: &str) -> Option<Parses> {
    let language = match extension {
        "c" => tree_sitter_c::LANGUAGE,
        "css" => tree_sitter_css::LANGUAGE,
        "go" => tree_sitter_go::LANGUAGE,
        "java" => tree_sitter_java::LANGUAGE,
        "js" => tree_sitter_javascript::LANGUAGE,
        "json" => tree_sitter_json::LANGUAGE,
        "kt" => tree_sitter_kotlin_ng::LANGUAGE,
        "lua" => tree_sitter_lua::LANGUAGE,
        "py" => tree_sitter_python::LANGUAGE,
        "rs" => tree_sitter_rust::LANGUAGE,
        "ts" => tree_sitter_typescript::LANGUAGE_TYPESCRIPT,
        _ => return None,
    };
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&language.into()).ok()?;
    Some(Box::new(move |text| {
        let tree = parser.parse(text, None);
        tree.is_some_and(|tree| !tree.root_node().has_error())
    }))
}

/// The fastest parser written by hand, with its name.
pub fn by_hand(extension: &str) -> Option<(&'static str, Parses)> {
    match extension {
        "py" => {
            let parses = |text: &str| black_box(ruff_python_parser::parse_module(text)).is_ok();
            Some(("Ruff", Box::new(parses)))
        }
        "js" => {
            let mut allocator = oxc_allocator::Allocator::default();
            let parses = move |text: &str| {
                allocator.reset();
                let kind = oxc_span::SourceType::unambiguous();
                !black_box(oxc_parser::Parser::new(&allocator, text, kind).parse()).panicked
            };
            Some(("oxc", Box::new(parses)))
        }
        _ => None,
    }
}
