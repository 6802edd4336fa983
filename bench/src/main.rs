//! Benchmarks: `cargo run --release --manifest-path bench/Cargo.toml -- [SUITE] [FILES…]`.

mod antlr;
mod build;
mod check;
mod documents;
mod generated;
mod limits;
mod lsp;
mod lua;
mod measure;
mod page;
mod parse;
mod peers;
mod python;
mod recovery;
mod scale;
mod search;
mod serve;
mod slip;
mod source;
mod toml;

use std::path::PathBuf;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;
/// With no files, a suite generates its inputs.
type Suite = fn(&[PathBuf]) -> Outcome;

const SUITES: &[(&str, Suite)] = &[
    ("check", check::run),
    ("parse", parse::run),
    ("search", search::run),
    ("scale", scale::run),
    ("generated", generated::run),
    ("lua", lua::run),
    ("toml", toml::run),
    ("source", source::run),
    ("antlr", antlr::run),
    ("recovery", recovery::run),
    ("slip", slip::run),
    ("serve", serve::run),
    ("page", page::run),
    ("lsp", lsp::run),
    ("build", build::run),
    ("limits", limits::run),
];

fn main() -> Outcome {
    let mut arguments = std::env::args_os().skip(1);
    let Some(wanted) = arguments.next() else {
        return SUITES.iter().try_for_each(|(_, run)| run(&[]));
    };
    let names: Vec<&str> = SUITES.iter().map(|(name, _)| *name).collect();
    let (_, run) = SUITES
        .iter()
        .find(|(name, _)| wanted == *name)
        .ok_or(format!("the suites are: {}", names.join(", ")))?;
    run(&arguments.map(PathBuf::from).collect::<Vec<_>>())
}
