//! One pass over real source, in a new process: generated Rust and `parse`, beside tree-sitter.
//!
//! The arguments come in pairs, `GRAMMAR[:RULE] FOLDER:EXTENSION`. A grammar's code is ignored.

mod rivals;

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::Command;

use leftmost::{
    GenerateOptions, Generated, Grammar, Loader, Parser, ParserOptions, ReadOptions, Source,
};

use crate::Outcome;
use crate::documents::files_in;
use crate::measure::{accepted, geometric_mean, output, timed};

/// How many new processes each parser gets. The best counts.
const ROUNDS: usize = 5;
/// The first argument of such a process. Then come the parser, the grammar, the extension and the list of files.
const ONE_PASS: &str = "--one-pass";

pub fn run(arguments: &[PathBuf]) -> Outcome {
    let words = Vec::from_iter(arguments.iter().map(|word| word.to_string_lossy()));
    match &Vec::from_iter(words.iter().map(|word| &**word))[..] {
        [] => println!("source: skipped, as it needs grammars and folders of source"),
        [ONE_PASS, parser, grammar, extension, list] => {
            println!("{}", one_pass(parser, grammar, extension, list)?)
        }
        pairs if pairs.len() % 2 == 0 => table(pairs)?,
        _ => return Err("the arguments come in pairs: GRAMMAR[:RULE] FOLDER:EXTENSION".into()),
    }
    Ok(())
}

fn table(pairs: &[&str]) -> Outcome {
    let mut ratios = [Vec::new(), Vec::new()];
    for pair in pairs.chunks(2) {
        let workshop =
            std::env::temp_dir().join(format!("leftmost-bench-source-{}", std::process::id()));
        std::fs::create_dir_all(&workshop)?;
        let measured = measure(pair[0], pair[1], &workshop);
        std::fs::remove_dir_all(&workshop)?;
        for (all, ratio) in ratios.iter_mut().zip(measured?.into_iter().flatten()) {
            all.push(ratio);
        }
    }
    if !ratios[0].is_empty() {
        let [generated, loaded] = ratios.map(|all| geometric_mean(&all));
        println!(
            "geometric mean against tree-sitter: generated {generated:.1}x, parse {loaded:.1}x"
        );
    }
    Ok(())
}

pub fn read_grammar(argument: &str) -> Outcome<Grammar> {
    let (path, start) = argument
        .rsplit_once(':')
        .map_or((argument, None), |(path, start)| (path, Some(start)));
    let (mut options, main) = (ReadOptions::default(), PathBuf::from(path));
    options.start = start.map(str::to_owned);
    options.ignore_code = true;
    options.loader = Some(Loader::new(move |name| {
        let beside = main.with_file_name(name).with_extension(main.extension()?);
        Some(Source::decode(name, std::fs::read(beside).ok()?))
    }));
    Ok(Grammar::read(
        &Source::decode(path, std::fs::read(path)?),
        &options,
    )?)
}

/// The seconds that a parser takes on files that are already in memory. Planning is not counted.
fn one_pass(parser: &str, grammar: &str, extension: &str, list: &str) -> Outcome<f64> {
    let list = std::fs::read_to_string(list)?;
    let texts: Vec<String> = list
        .lines()
        .map(std::fs::read_to_string)
        .collect::<Result<_, _>>()?;
    let rival = match parser {
        "tree-sitter" => rivals::tree_sitter(extension),
        _ => rivals::by_hand(extension)
            .filter(|(name, _)| *name == parser)
            .map(|(_, parses)| parses),
    };
    let (is_accepted, seconds) = if let Some(mut parses) = rival {
        timed(|| texts.iter().all(|text| parses(text)))
    } else {
        let grammar = read_grammar(grammar)?;
        let parser = Parser::new(&grammar, &ParserOptions::default())?;
        let sources = Vec::from_iter(texts.iter().map(|text| Source::new("input", text)));
        let parses =
            |source| black_box(parser.parse(source)).is_ok_and(|parse| parse.is_accepted());
        timed(|| sources.iter().all(parses))
    };
    accepted(is_accepted)?;
    Ok(seconds)
}

/// Prints a row. Gives how many times as fast as tree-sitter generated Rust and `parse` are, if it has the language.
fn measure(grammar_argument: &str, files: &str, workshop: &Path) -> Outcome<Option<[f64; 2]>> {
    let (folder, extension) = files
        .rsplit_once(':')
        .ok_or("a folder needs its `:EXTENSION`")?;
    let grammar = read_grammar(grammar_argument)?;
    let (parser, planning) = timed(|| Parser::new(&grammar, &ParserOptions::default()));
    let parser = parser?;
    let (by_hand, hand_written) = rivals::by_hand(extension).unzip();
    let tree_sitter = rivals::tree_sitter(extension);
    let names = ["parse"]
        .into_iter()
        .chain(tree_sitter.is_some().then_some("tree-sitter"))
        .chain(by_hand);
    let names = Vec::from_iter(names);
    let mut rivals = Vec::from_iter(tree_sitter.into_iter().chain(hand_written));

    // Only the files that every parser accepts are timed.
    let (mut list, mut bytes, mut found, mut refused) = (String::new(), 0, 0, 0);
    for file in files_in(Path::new(folder))? {
        let text = file
            .extension()
            .is_some_and(|own| own == extension)
            .then(|| std::fs::read_to_string(&file));
        let Some(Ok(text)) = text else {
            continue;
        };
        found += 1;
        let verdict = parser.accepts(&Source::new("input", &*text));
        refused += usize::from(verdict.is_err());
        if verdict.unwrap_or(false)
            && !text.starts_with('\u{feff}')
            && rivals.iter_mut().all(|parses| parses(&text))
        {
            list += &format!("{}\n", file.display());
            bytes += text.len();
        }
    }
    let list_file = workshop.join("files");
    std::fs::write(&list_file, &list)?;

    let code = Generated::new(&grammar, &GenerateOptions::default())?;
    std::fs::write(workshop.join("parser.rs"), code.code())?;
    std::fs::write(
        workshop.join("main.rs"),
        include_str!("../../peers/source/one_pass.rs"),
    )?;
    let mut rustc = Command::new("rustc");
    rustc
        .current_dir(workshop)
        .args(["--edition", "2024", "-C", "opt-level=3", "main.rs"]);
    let (compiled, compiling) = timed(|| output(&mut rustc));
    compiled?;

    let mut commands = vec![Command::new(workshop.join("main"))];
    for name in &names {
        let mut command = Command::new(std::env::current_exe()?);
        command.args(["source", ONE_PASS, name, grammar_argument, extension]);
        commands.push(command);
    }
    commands
        .iter_mut()
        .for_each(|command| _ = command.arg(&list_file));
    let mut best = vec![f64::INFINITY; commands.len()];
    for _ in 0..ROUNDS {
        for (command, best) in commands.iter_mut().zip(&mut best) {
            *best = best.min(output(command)?.trim().parse()?);
        }
    }

    println!(
        "{grammar_argument}: {} of {found} files, {:.1} MB, {refused} over a limit; planning {planning:.2} s, compiling {compiling:.1} s",
        list.lines().count(),
        bytes as f64 / 1e6
    );
    for (name, &seconds) in ["generated"].iter().chain(&names).zip(&best) {
        let against = |own: usize| seconds / best[own];
        print!("  {name:12} {:6.1} MB/s", bytes as f64 / seconds / 1e6);
        match *name {
            "generated" | "parse" => println!(),
            _ => println!("   generated {:.2}x, parse {:.2}x", against(0), against(1)),
        }
    }
    Ok(names
        .contains(&"tree-sitter")
        .then(|| [best[2] / best[0], best[2] / best[1]]))
}
