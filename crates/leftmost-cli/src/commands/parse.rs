//! `leftmost parse`.

use std::fmt::{self, Display, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use leftmost::{
    Budget, Diagnostic, EngineChoice, Parse, ParseView, Parser, ParserOptions, Profile, Source,
};
use rayon::prelude::*;

use crate::arguments::{BudgetArguments, GrammarArguments};
use crate::console::Console;
use crate::input::{ensure_one_standard_input, read_source, with_folders_listed};
use crate::messages::{self, Message};
use crate::outcome::{Failure, Outcome, Status};
use crate::progress::Progress;

/// How many files are parsed before their results are printed, which bounds the memory held.
const BATCH: usize = 64;
/// A result longer than this is not held: its file is parsed again when its turn comes to be printed.
const HELD_BYTES: usize = 16 << 20;

/// Parse input, and show its tree or its errors
#[derive(Args)]
#[command(after_help = "\
Examples:
  leftmost parse examples/expressions.txt --text '3 + 4 * 5' --trace
  leftmost parse examples/json.lm data.json --format sexp")]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// The files to parse, or folders of them [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Parse this text instead of a file
    #[arg(long, conflicts_with = "files", allow_hyphen_values = true)]
    text: Option<String>,
    /// Take the input as terminal names with white space between them
    #[arg(long)]
    tokens: bool,
    /// Insist on an engine [default: the fastest that can run the grammar]
    #[arg(long)]
    engine: Option<EngineName>,
    /// The form of the result
    #[arg(long, default_value = "text")]
    format: Format,
    /// Show the steps of the pushdown automaton, up to the first conflict
    #[arg(long)]
    trace: bool,
    /// Show every sentential form of the leftmost derivation
    #[arg(long)]
    derivation: bool,
    /// Show the tree even if it is large, or the input has errors
    #[arg(long)]
    tree: bool,
    /// Give each token's line, column and bytes in the JSON
    #[arg(long)]
    places: bool,
    /// Instead of the trees, rank the choices by the lookahead that they took
    #[arg(long, conflicts_with_all = ["trace", "derivation", "tree", "trees", "engine"])]
    profile: bool,
    /// Show up to N trees of an ambiguous input, with the general engine
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..=100))]
    trees: u8,
    #[command(flatten)]
    budget: BudgetArguments,
}

#[derive(Clone, Copy, ValueEnum)]
enum EngineName {
    Deterministic,
    General,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Json,
    Sexp,
    Dot,
    Svg,
}

/// What one input gave, ready to print.
struct Report<Output> {
    is_accepted: bool,
    diagnostics: Vec<Diagnostic>,
    output: Output,
}

/// Values, each with a line end.
struct Lines<T>(Vec<T>);

impl<T: Display> Display for Lines<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .iter()
            .try_for_each(|line| writeln!(formatter, "{line}"))
    }
}

/// Text that refuses to grow past its room.
struct Held {
    text: String,
    room: usize,
}

impl Write for Held {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        self.room = self.room.checked_sub(piece.len()).ok_or(fmt::Error)?;
        self.text.write_str(piece)
    }
}

pub(crate) fn run(arguments: &Arguments, console: &Console) -> Outcome {
    let files = &if arguments.files.is_empty() {
        vec![PathBuf::from("-")]
    } else {
        with_folders_listed(&arguments.files)?
    }[..];
    let read = files
        .iter()
        .filter(|_| arguments.text.is_none())
        .chain([&arguments.grammar.grammar]);
    ensure_one_standard_input(read)?;
    if files.len() > 1 && arguments.format == Format::Svg {
        return Err(messages::one_picture().into());
    }
    let GrammarArguments { grammar, reading } = &arguments.grammar;
    let (grammar, encoding) = reading.load_with_encoding(grammar, console)?;
    let parser = arguments.budget.run(console, |budget| {
        Parser::new(&grammar, &arguments.options(budget))
    })?;
    console.report(parser.diagnostics());

    let read = |path: &Path| read_source(path, Parser::MAX_BYTES, encoding);
    let text = arguments
        .text
        .as_ref()
        .map(|text| Source::new("<text>", text));
    if arguments.profile {
        let profile = Profile::new(&grammar);
        return match text {
            Some(text) => arguments.print_profile(&parser, profile, [Ok(text)], console),
            None => arguments.print_profile(
                &parser,
                profile,
                files.iter().map(|path| read(path)),
                console,
            ),
        };
    }
    match (text, files) {
        (Some(text), _) => arguments.parse_one(&parser, &text, console),
        (None, [path]) if !arguments.has_several() => {
            arguments.parse_one(&parser, &read(path)?, console)
        }
        _ => arguments.parse_files(&parser, files, read, console),
    }
}

fn print(report: Report<impl Display>, console: &Console) -> Outcome {
    console.report(&report.diagnostics);
    console.write(|out| write!(out, "{}", report.output))?;
    Ok(report.is_accepted.into())
}

impl Arguments {
    /// Whether each result is given with the name of its file.
    fn has_several(&self) -> bool {
        self.files.len() > 1 || self.files.iter().any(|path| path.is_dir())
    }

    fn options(&self, budget: &Budget) -> ParserOptions {
        let mut options = ParserOptions::default();
        options.tokens = self.tokens;
        options.trees = usize::from(self.trees);
        options.budget = budget.clone();
        options.engine = match self.engine {
            Some(EngineName::Deterministic) => Some(EngineChoice::Deterministic),
            Some(EngineName::General) => Some(EngineChoice::General),
            None => (self.trees > 1).then_some(EngineChoice::General),
        };
        options
    }

    /// Adds all the inputs to one profile, and prints it. The errors of those that are rejected or over a limit are
    /// reported, and the profile is still printed.
    fn print_profile(
        &self,
        parser: &Parser,
        mut profile: Profile,
        sources: impl IntoIterator<Item = Result<Source, Message>>,
        console: &Console,
    ) -> Outcome {
        let mut worst = Status::Yes;
        for source in sources {
            let source = source?;
            let status = match parser.profile(&source, &mut profile) {
                Ok(true) => Status::Yes,
                Ok(false) => {
                    console.report(parser.parse(&source)?.diagnostics());
                    Status::No
                }
                Err(error) => {
                    console.report(error.diagnostics());
                    Status::CouldNotRun
                }
            };
            worst = worst.max(status);
        }
        match self.format {
            _ if console.quiet => {}
            Format::Json => console.print(&profile.to_json())?,
            _ => console.print_document(&profile.document())?,
        }
        Ok(worst)
    }

    /// Prints the result while it is made, so it can be of any size.
    fn parse_one(&self, parser: &Parser, source: &Source, console: &Console) -> Outcome {
        self.report(parser, source, console, |report| print(report, console))?
    }

    /// Parses the files in parallel, and prints their results in order.
    fn parse_files(
        &self,
        parser: &Parser,
        files: &[PathBuf],
        read: impl Fn(&Path) -> Result<Source, Message> + Sync,
        console: &Console,
    ) -> Outcome {
        // It gives `None` for a result that is too long to hold.
        let held_report = |path: &Path| {
            // A pipe cannot be read again.
            let room = if path.is_file() {
                HELD_BYTES
            } else {
                usize::MAX
            };
            self.report(parser, &read(path)?, console, |report| {
                let mut held = Held {
                    text: String::new(),
                    room,
                };
                write!(held, "{}", report.output).ok()?;
                Some(Report {
                    output: held.text,
                    is_accepted: report.is_accepted,
                    diagnostics: report.diagnostics,
                })
            })
        };
        let progress = Progress::of_files(console, files.len());
        let mut worst = Status::Yes;
        for batch in files.chunks(BATCH) {
            let reports: Vec<_> = batch
                .par_iter()
                .map(|path| progress.count(held_report(path)))
                .collect();
            for (path, report) in batch.iter().zip(reports) {
                worst = worst.max(progress.suspend(|| match report {
                    Ok(Some(report)) => print(report, console),
                    Ok(None) => self.parse_one(parser, &read(path)?, console),
                    Err(failure) => self.print_failure(path, &failure, console),
                })?);
            }
        }
        progress.finish();
        Ok(worst)
    }

    /// Parses one input, and hands its report to `take`.
    fn report<T>(
        &self,
        parser: &Parser,
        source: &Source,
        console: &Console,
        take: impl FnOnce(Report<&dyn Display>) -> T,
    ) -> Result<T, Failure> {
        if console.quiet {
            let mut diagnostics = parser.validate(source)?;
            let is_accepted = diagnostics.is_empty();
            diagnostics.extend(source.encoding_note().filter(|_| is_accepted));
            return Ok(take(Report {
                is_accepted,
                diagnostics,
                output: &"",
            }));
        }
        let parse = parser.parse(source)?;
        let output = self.output(&parse, console)?;
        Ok(take(Report {
            is_accepted: parse.is_accepted(),
            diagnostics: parse.diagnostics().to_vec(),
            output: &output,
        }))
    }

    fn output<'a>(
        &self,
        parse: &'a Parse,
        console: &Console,
    ) -> Result<Box<dyn Display + 'a>, leftmost::Error> {
        let mut view = ParseView::from(&console.conventions);
        view.trace = self.trace;
        view.derivation = self.derivation;
        view.tree = self.tree;
        view.file = self.has_several();
        view.places = self.places;
        let trees = parse.trees().iter();
        let mut text = match self.format {
            Format::Json => return Ok(Box::new(Lines(vec![parse.display_json(&view)?]))),
            Format::Text => parse.document(&view)?.to_text(&console.render_options()),
            Format::Sexp => return Ok(Box::new(Lines(Vec::from_iter(trees)))),
            Format::Dot => trees.map(|tree| tree.to_dot()).collect::<Result<_, _>>()?,
            Format::Svg => parse.tree().to_svg()?,
        };
        if !text.ends_with('\n') {
            text.push('\n');
        }
        Ok(Box::new(text))
    }

    /// One file that cannot be parsed does not stop the others, and keeps its line of JSON.
    fn print_failure(&self, path: &Path, failure: &Failure, console: &Console) -> Outcome {
        console.report_failure(failure);
        if self.format == Format::Json && !console.quiet {
            let line = serde_json::json!({ "file": path.display().to_string(), "accepted": false, "errors": [], "failure": failure.in_english() });
            console.print(&line.to_string())?;
        }
        Ok(Status::CouldNotRun)
    }
}
