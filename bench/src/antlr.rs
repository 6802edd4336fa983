//! Parsers for ANTLR grammars, generated and loaded at run time, beside ANTLR's own in Java.
//!
//! Each argument is a folder with a grammar and its `examples/`, and may end with `:RULE` to name the start rule.
//! `ANTLR_JAR` is the path of ANTLR's complete jar.

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::Command;

use leftmost::{
    GenerateOptions, Generated, Grammar, Loader, Parser, ParserOptions, ReadOptions, Source,
};

use crate::Outcome;
use crate::documents::{Document, files_in};
use crate::measure::{accepted, best_times, geometric_mean, output, timed};

/// How long each side is run for, so that the Java is compiled and every cache is warm.
const JAVA_SECONDS: &str = "6";
const RUST_SECONDS: &str = "1";

pub fn run(folders: &[PathBuf]) -> Outcome {
    let Some(jar) = std::env::var_os("ANTLR_JAR").filter(|_| !folders.is_empty()) else {
        println!("antlr: skipped, as it needs ANTLR_JAR and folders of grammars");
        return Ok(());
    };
    println!(
        "{:20} {:>7} {:>7} {:>7} {:>7} {:>7} {:>7} {:>7} {:>7} {:>7}",
        "antlr", "KB", "ANTLR", "Rust", "warm", "first", "loaded", "plan s", "rustc s", "10x"
    );
    let mut ratios = [Vec::new(), Vec::new(), Vec::new()];
    for folder in folders {
        let workshop =
            std::env::temp_dir().join(format!("leftmost-bench-antlr-{}", std::process::id()));
        std::fs::create_dir_all(&workshop)?;
        let measured = measure(&folder.to_string_lossy(), Path::new(&jar), &workshop);
        std::fs::remove_dir_all(&workshop)?;
        ratios
            .iter_mut()
            .zip(measured?)
            .for_each(|(all, ratio)| all.push(ratio));
    }
    let [warm, first, loaded] = ratios.map(|all| geometric_mean(&all));
    println!(
        "{:44} {warm:7.1} {first:7.1} {loaded:7.1}",
        "geometric mean"
    );
    Ok(())
}

/// The folder's parser grammar, and the files of ANTLR's that are beside it.
fn grammar_in(folder: &Path, start: Option<&str>) -> Outcome<(Grammar, String, Vec<PathBuf>)> {
    let mut files = files_in(folder)?;
    files.retain(|file| {
        file.parent() == Some(folder) && file.extension().is_some_and(|extension| extension == "g4")
    });
    let (mut options, beside) = (ReadOptions::default(), folder.to_owned());
    options.start = start.map(str::to_owned);
    options.loader = Some(Loader::new(move |name| {
        Some(Source::decode(
            name,
            std::fs::read(beside.join(name).with_extension("g4")).ok()?,
        ))
    }));
    let read = |file: &PathBuf| {
        let grammar = Grammar::read(
            &Source::decode("main.g4", std::fs::read(file).ok()?),
            &options,
        )
        .ok()?;
        Some((
            grammar,
            file.file_stem()?
                .to_string_lossy()
                .trim_end_matches("Parser")
                .to_owned(),
        ))
    };
    let (grammar, name) = files
        .iter()
        .find_map(read)
        .ok_or("no parser grammar can be read there")?;
    Ok((grammar, name, files))
}

/// The seconds of the first pass and of the best one, which both stopwatches print.
fn passes(command: &mut Command) -> Outcome<(f64, f64)> {
    let printed = output(command)?;
    let (first, best) = printed.trim().split_once(' ').ok_or("no times")?;
    Ok((first.parse()?, best.parse()?))
}

/// Prints a row, and gives how many times as fast Leftmost is: generated and warm, on the first pass, and loaded.
fn measure(argument: &str, jar: &Path, workshop: &Path) -> Outcome<[f64; 3]> {
    let (folder, start) = argument
        .rsplit_once(':')
        .map_or((argument, None), |(folder, start)| (folder, Some(start)));
    let folder = Path::new(folder).canonicalize()?;
    let (grammar, name, grammar_files) = grammar_in(&folder, start)?;
    let (parser, planning) = timed(|| Parser::new(&grammar, &ParserOptions::default()));
    let parser = parser?;
    let (mut files, mut sources) = (Vec::new(), Vec::new());
    for file in files_in(&folder.join("examples"))? {
        let Ok(text) = std::fs::read_to_string(&file) else {
            continue;
        };
        let source = Source::new("input", &*text);
        if !text.starts_with('\u{feff}') && parser.accepts(&source)? {
            files.push(file);
            sources.push(source);
        }
    }
    let bytes = sources
        .iter()
        .map(|source| source.text().len())
        .sum::<usize>() as f64;
    let parse_all = |sources: &[Source]| {
        sources
            .iter()
            .try_for_each(|source| accepted(black_box(parser.parse(source)?).is_accepted()))
    };
    let [loaded] = best_times(10, [&mut || parse_all(&sources)])?;
    let scaling = scaling(&parser, &sources)?.map_or("-".to_owned(), |ratio| format!("{ratio:.1}"));

    std::fs::write(
        workshop.join("parser.rs"),
        Generated::new(&grammar, &GenerateOptions::default())?.code(),
    )?;
    std::fs::write(
        workshop.join("main.rs"),
        include_str!("../peers/antlr/stopwatch.rs"),
    )?;
    std::fs::write(
        workshop.join("Passes.java"),
        include_str!("../peers/antlr/Passes.java"),
    )?;
    let command = |program: &str| {
        let mut command = Command::new(program);
        command.current_dir(workshop);
        command
    };
    let (compiled, compiling) = timed(|| {
        output(command("rustc").args(["--edition", "2024", "-C", "opt-level=3", "main.rs"]))
    });
    compiled?;
    output(
        command("java")
            .arg("-jar")
            .arg(jar)
            .args(["-no-listener", "-Xexact-output-dir", "-o", "."])
            .args(&grammar_files),
    )?;
    let java_files = files_in(workshop)?.into_iter().filter(|file| {
        file.extension()
            .is_some_and(|extension| extension == "java")
    });
    output(command("javac").arg("-cp").arg(jar).args(java_files))?;

    let class_path = std::env::join_paths([jar, workshop])?;
    let (java_first, java) = passes(
        command("java")
            .arg("-Xss64m")
            .arg("-cp")
            .arg(class_path)
            .args(["Passes", JAVA_SECONDS, &name, grammar.start().name()])
            .args(&files),
    )?;
    let (first, warm) = passes(
        Command::new(workshop.join("main"))
            .arg(RUST_SECONDS)
            .args(&files),
    )?;
    let ratios = [java / warm, java_first / first, java / loaded];
    let speed = |seconds: f64| bytes / seconds / 1e6;
    println!(
        "{name:20} {:7.0} {:7.2} {:7.1} {:7.1} {:7.1} {:7.1} {planning:7.2} {compiling:7.1} {scaling:>7}",
        bytes / 1e3,
        speed(java),
        speed(warm),
        ratios[0],
        ratios[1],
        ratios[2]
    );
    let documents = Vec::from_iter(sources.iter().map(|source| Document {
        name: name.clone(),
        text: source.text().to_owned(),
    }));
    crate::recovery::measure_loaded(&name, &documents, &parser);
    Ok(ratios)
}

/// How much longer ten times the input takes, for the largest example that is still a sentence when repeated.
fn scaling(parser: &Parser, sources: &[Source]) -> Outcome<Option<f64>> {
    let repeated = |source: &Source, times: usize| {
        Source::new("input", format!("{}\n", source.text()).repeat(times))
    };
    let repeatable = sources
        .iter()
        .filter(|source| parser.accepts(&repeated(source, 3)).unwrap_or(false));
    let Some(source) = repeatable.max_by_key(|source| source.text().len()) else {
        return Ok(None);
    };
    let times = 200_000_usize.div_ceil(source.text().len() + 1);
    let (small, large) = (repeated(source, times), repeated(source, 10 * times));
    let parse = |source: &Source| accepted(black_box(parser.parse(source)?).is_accepted());
    let [small, large] = best_times(3, [&mut || parse(&small), &mut || parse(&large)])?;
    Ok(Some(large / small))
}
