//! What one error costs in a large text, and how memory grows with the text.
//!
//! The arguments come in pairs, `GRAMMAR[:RULE] FILE`. A file must still be a sentence when it is repeated.

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::Command;

use leftmost::{Parser, ParserOptions, Source};

use crate::Outcome;
use crate::measure::{accepted, best_times, build_leftmost, peak_memory};
use crate::source::read_grammar;

/// A file is repeated up to this size.
const BYTES: usize = 4_000_000;
/// How far into the text a token is left out, in tenths.
const PLACES: [usize; 3] = [1, 5, 9];

pub fn run(arguments: &[PathBuf]) -> Outcome {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples");
    let own = ["python.lm", "sample.python"].map(|name| examples.join(name));
    let pairs = if arguments.is_empty() {
        &own
    } else {
        arguments
    };
    let leftmost = build_leftmost()?;
    for pair in pairs.chunks(2) {
        let [grammar, file] = pair else {
            return Err("the arguments come in pairs: GRAMMAR[:RULE] FILE".into());
        };
        measure(
            &leftmost,
            &grammar.to_string_lossy(),
            &std::fs::read_to_string(file)?,
        )?;
    }
    Ok(())
}

/// The text without the first token from `offset` on whose loss is an error.
fn slipped(parser: &Parser, valid: &Source, offset: usize) -> Outcome<Source> {
    let text = valid.text();
    for span in parser.tokens(valid)?.iter().map(|token| token.span()) {
        if span.start >= offset {
            let source = Source::new("input", [&text[..span.start], &text[span.end..]].join(" "));
            if !parser.accepts(&source)? {
                return Ok(source);
            }
        }
    }
    Err("no token is needed".into())
}

fn measure(leftmost: &Path, argument: &str, text: &str) -> Outcome {
    let grammar = read_grammar(argument)?;
    let parser = Parser::new(&grammar, &ParserOptions::default())?;
    let valid = Source::new("input", text.repeat(BYTES.div_ceil(text.len())));
    accepted(parser.accepts(&valid)?)?;

    let path = argument.rsplit_once(':').map_or(argument, |(path, _)| path);
    let file = std::env::temp_dir().join(format!("leftmost-bench-slip-{}", std::process::id()));
    // The peak memory of the command, without a tree and with one, less that of an empty input.
    let memory = |text: &str| -> Outcome<[f64; 2]> {
        let peak = |text: &str, flag: &str| -> Outcome<f64> {
            std::fs::write(&file, text)?;
            let mut command = Command::new(leftmost);
            command.args([
                "parse",
                path,
                "--ignore-code",
                flag,
                "--start",
                grammar.start().name(),
            ]);
            let peak = peak_memory(command.arg(&file));
            std::fs::remove_file(&file)?;
            Ok(peak.ok_or("GNU time is needed")?)
        };
        let idle = peak("", "--quiet")?;
        Ok([
            peak(text, "--quiet")? - idle,
            peak(text, "--format=text")? - idle,
        ])
    };
    let needed = memory(valid.text())?;
    let ratios = |other: [f64; 2]| {
        format!(
            "{:.1}x the memory with a tree, {:.1}x without",
            other[1] / needed[1],
            other[0] / needed[0]
        )
    };

    println!("{argument}: {:.1} MB", valid.text().len() as f64 / 1e6);
    for tenths in PLACES {
        let wrong = slipped(&parser, &valid, valid.text().len() / 10 * tenths)?;
        let parse = |source| Ok(_ = black_box(parser.parse(source)?));
        let [plain, recovering] = best_times(5, [&mut || parse(&valid), &mut || parse(&wrong)])?;
        let memory = ratios(memory(wrong.text())?);
        println!(
            "  an error at {tenths}0%: {:.1}x the time, {memory}",
            recovering / plain
        );
    }
    println!(
        "  ten times the text: {}",
        ratios(memory(&valid.text().repeat(10))?)
    );
    Ok(())
}
