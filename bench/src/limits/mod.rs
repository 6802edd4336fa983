//! Every command on hostile grammars and inputs, under 4 GiB and 20 seconds of processor time.
//!
//! It needs a POSIX shell and GNU time. The files stay beside the binary, with every run in `runs.tsv`.

mod inputs;

use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::Outcome;
use crate::measure::build_leftmost;
use inputs::Aim;

const CONFINED: &str = "ulimit -v 4194304 && ulimit -t 20 && exec \"$@\"";
const SHOWN: usize = 5;

/// The command that must accept a sentence.
const ACCEPT: &str = "parse GRAMMAR INPUT";
const COMMANDS: &[&str] = &[
    "check GRAMMAR",
    "check GRAMMAR --format json",
    "check GRAMMAR --all-conflicts --all-tables",
    ACCEPT,
    "parse GRAMMAR INPUT --quiet",
    "parse GRAMMAR INPUT --format json",
    "parse GRAMMAR INPUT --format sexp",
    "parse GRAMMAR INPUT --format dot",
    "parse GRAMMAR INPUT --format svg",
    "parse GRAMMAR INPUT --tree",
    "parse GRAMMAR INPUT --trace",
    "parse GRAMMAR INPUT --derivation",
    "parse GRAMMAR INPUT --tokens",
    "parse GRAMMAR INPUT --engine deterministic",
    "parse GRAMMAR INPUT --engine general",
    "parse GRAMMAR INPUT --trees 100",
    "transform GRAMMAR --reduce",
    "transform GRAMMAR --inline A1",
    "transform GRAMMAR --epsilon-rules",
    "transform GRAMMAR --unit-rules",
    "transform GRAMMAR --left-recursion",
    "transform GRAMMAR --left-factor",
    "transform GRAMMAR --to textbook",
    "transform GRAMMAR --to leftmost",
    "transform GRAMMAR --to yacc",
    "transform GRAMMAR --chomsky",
    "transform GRAMMAR --greibach",
    "tokens GRAMMAR INPUT",
    "lr GRAMMAR",
    "lr GRAMMAR --method lr1 --format json",
    "diagram GRAMMAR",
    "fmt --check GRAMMAR",
    "generate GRAMMAR --target python --plain",
    "fix GRAMMAR",
    "lookahead GRAMMAR",
    "ambiguity GRAMMAR",
    "compare GRAMMAR GRAMMAR",
    "compare GRAMMAR other.txt",
    "sample GRAMMAR",
    "sample GRAMMAR --seed 1",
    "generate GRAMMAR --target rust",
    "generate GRAMMAR --target ocaml",
    "generate GRAMMAR --target python",
    "generate GRAMMAR --target rust --style table",
    "generate GRAMMAR --target ocaml --style table",
    "generate GRAMMAR --target python --style table",
    "explain GRAMMAR",
    "explain GRAMMAR --text a --format html",
    "exercise GRAMMAR --solution",
    "grade GRAMMAR sheet.txt",
    "grade GRAMMAR INPUT",
];

struct Run {
    line: String,
    status: i32,
    seconds: f64,
    mebibytes: f64,
}

/// With `wanted`, only the command lines that contain one of them are run.
pub fn run(wanted: &[PathBuf]) -> Outcome {
    let leftmost = build_leftmost()?;
    let folder = leftmost.with_file_name("limits");
    std::fs::create_dir_all(&folder)?;
    std::fs::write(folder.join("other.txt"), "S -> a S | ε\n")?;
    std::fs::write(
        folder.join("sheet.txt"),
        "FIRST(S) = { b }\nFOLLOW(A9) = { b }\nM[A0, a] = 2\n",
    )?;
    let mut log = File::create(folder.join("runs.tsv"))?;
    let (mut runs, mut failures) = (Vec::new(), 0);
    for case in inputs::cases() {
        let input = format!("{}.input", case.name);
        std::fs::write(folder.join(&case.name), &case.grammar)?;
        std::fs::write(folder.join(&input), &case.input)?;
        for &command in COMMANDS {
            let line = command
                .replace("GRAMMAR", &case.name)
                .replace("INPUT", &input);
            let is_wanted = wanted.is_empty()
                || wanted
                    .iter()
                    .any(|part| line.contains(&*part.to_string_lossy()));
            if !is_wanted || case.aim != Aim::Grammar && !command.contains("INPUT") {
                continue;
            }
            let run = confined(&leftmost, &folder, line)?;
            writeln!(log, "{run}")?;
            let worst = if case.aim == Aim::Sentence && command == ACCEPT {
                0
            } else {
                3
            };
            if run.status > worst {
                println!("FAILED\t{run}");
                failures += 1;
            }
            runs.push(run);
        }
    }
    println!("{} runs, {failures} failed", runs.len());
    runs.sort_by(|a, b| b.seconds.total_cmp(&a.seconds));
    runs.iter()
        .take(SHOWN)
        .for_each(|run| println!("slowest\t{run}"));
    runs.sort_by(|a, b| b.mebibytes.total_cmp(&a.mebibytes));
    runs.iter()
        .take(SHOWN)
        .for_each(|run| println!("largest\t{run}"));
    if failures == 0 {
        Ok(())
    } else {
        Err("some runs failed".into())
    }
}

/// GNU time reports a signal as a status above 128.
fn confined(leftmost: &Path, folder: &Path, line: String) -> Outcome<Run> {
    let status = Command::new("time")
        .args(["-o", "usage", "-f", "%U %S %M", "sh", "-c", CONFINED, "sh"])
        .arg(leftmost)
        .args(line.split(' '))
        .current_dir(folder)
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .status()?;
    let usage = std::fs::read_to_string(folder.join("usage"))?;
    let figures = usage.lines().last().unwrap_or_default().split(' ');
    let [user, system, kibibytes] = figures.map(str::parse).collect::<Result<Vec<f64>, _>>()?[..]
    else {
        return Err("this suite needs GNU time".into());
    };
    Ok(Run {
        line,
        status: status.code().unwrap_or(i32::MAX),
        seconds: user + system,
        mebibytes: kibibytes / 1024.0,
    })
}

impl std::fmt::Display for Run {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self {
            line,
            status,
            seconds,
            mebibytes,
        } = self;
        write!(
            formatter,
            "{seconds:.1} s\t{mebibytes:.0} MiB\tstatus {status}\t{line}"
        )
    }
}
