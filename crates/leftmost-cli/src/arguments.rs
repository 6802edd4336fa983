//! The arguments that several commands share.

use std::path::{Path, PathBuf};

use clap::builder::NonEmptyStringValueParser;
use clap::{Args, ValueEnum};
use leftmost::{Budget, Encoding, Grammar, Notation, ReadOptions, Symbols};

use crate::console::Console;
use crate::input::{grammars_beside, read_grammar};
use crate::language::LanguageName;
use crate::outcome::Failure;
use crate::progress::Progress;

#[derive(Args)]
#[command(next_help_heading = "Options of every command")]
pub(crate) struct GlobalArguments {
    /// The language of the text output [default: the locale's]
    #[arg(long, global = true, value_name = "LANG")]
    pub(crate) lang: Option<LanguageName>,
    /// Print no result: the exit status is the answer
    #[arg(short, long, global = true)]
    pub(crate) quiet: bool,
}

#[derive(Args)]
pub(crate) struct GrammarArguments {
    /// The grammar file, or - for standard input
    #[arg(value_name = "GRAMMAR")]
    pub(crate) grammar: PathBuf,
    #[command(flatten)]
    pub(crate) reading: ReadingArguments,
}

#[derive(Args)]
pub(crate) struct ReadingArguments {
    /// The grammar's notation [default: detected]
    #[arg(long, help_heading = "Reading the grammar")]
    notation: Option<NotationName>,
    /// Whether `aAb` in a textbook grammar is three symbols or one [default: guessed]
    #[arg(long, help_heading = "Reading the grammar")]
    symbols: Option<SymbolsName>,
    /// The sign or word that means ε in a textbook grammar, or `none` [default: guessed]
    #[arg(long, value_name = "SIGN", help_heading = "Reading the grammar", value_parser = NonEmptyStringValueParser::new())]
    empty: Vec<String>,
    /// The grammar's encoding, such as windows-1253 or gbk [default: detected]
    #[arg(long, value_name = "NAME", help_heading = "Reading the grammar", value_parser = encoding)]
    pub(crate) encoding: Option<Encoding>,
    /// The start symbol [default: the declared one, else the first rule's]
    #[arg(long, value_name = "NAME", help_heading = "Reading the grammar")]
    start: Option<String>,
    /// Go on as if the grammar's actions were absent and its predicates true
    #[arg(long, help_heading = "Reading the grammar")]
    ignore_code: bool,
}

#[derive(Args)]
pub(crate) struct BudgetArguments {
    /// The steps that a search may take
    #[arg(long, value_name = "STEPS", default_value_t = Budget::DEFAULT_STEPS)]
    budget: u64,
}

#[derive(Args)]
pub(crate) struct FormatArguments {
    /// The form of the result
    #[arg(long, default_value = "text", help_heading = None)]
    pub(crate) format: Format,
}

#[derive(Args)]
pub(crate) struct UselessArguments {
    /// Analyse all the rules, even the unproductive and the unreachable ones
    #[arg(long)]
    pub(crate) keep_useless: bool,
}

#[derive(Args)]
pub(crate) struct SearchArguments {
    #[command(flatten)]
    form: FormatArguments,
    #[command(flatten)]
    pub(crate) budget: BudgetArguments,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Text,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
enum NotationName {
    Textbook,
    Yacc,
    Pgen,
    Ebnf,
    Leftmost,
    Antlr,
}

#[derive(Clone, Copy, ValueEnum)]
enum SymbolsName {
    Letters,
    Words,
}

impl GrammarArguments {
    /// Reads the grammar and reports its notes and warnings.
    pub(crate) fn load(&self, console: &Console) -> Result<Grammar, Failure> {
        self.reading.load(&self.grammar, console)
    }
}

impl BudgetArguments {
    /// Runs a search, and shows its progress if it takes long.
    pub(crate) fn run<T>(&self, console: &Console, search: impl FnOnce(&Budget) -> T) -> T {
        let progress = Progress::of_search(console, self.budget);
        let shown = progress.clone();
        let result = search(&Budget::new(self.budget).with_progress(move |spent| shown.set(spent)));
        progress.finish();
        result
    }
}

impl SearchArguments {
    /// Prints the result in the form that was asked for, unless none was.
    pub(crate) fn print(
        &self,
        console: &Console,
        json: impl FnOnce() -> Result<String, leftmost::Error>,
        print_text: impl FnOnce() -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        match self.form.format {
            _ if console.quiet => Ok(()),
            Format::Json => console.print(&json()?),
            Format::Text => print_text(),
        }
    }
}

impl ReadingArguments {
    /// Reads the grammar at `path` and reports its notes and warnings.
    pub(crate) fn load(&self, path: &Path, console: &Console) -> Result<Grammar, Failure> {
        Ok(self.load_with_encoding(path, console)?.0)
    }

    /// Also gives the encoding to expect of an input that is not Unicode: the one named, or the grammar's.
    pub(crate) fn load_with_encoding(
        &self,
        path: &Path,
        console: &Console,
    ) -> Result<(Grammar, Option<Encoding>), Failure> {
        let source = read_grammar(path, self.encoding)?;
        let grammar = Grammar::read(&source, &self.options(path))?;
        console.report(grammar.diagnostics());
        let encoding = self.encoding.unwrap_or(source.encoding());
        Ok((
            grammar,
            Some(encoding).filter(|encoding| !encoding.is_unicode()),
        ))
    }

    /// The signs that mean ε, unless they are to be guessed.
    pub(crate) fn empty_signs(&self) -> Option<Vec<String>> {
        let signs = self.empty.iter().filter(|sign| *sign != "none");
        (!self.empty.is_empty()).then(|| signs.cloned().collect())
    }

    pub(crate) fn options(&self, path: &Path) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.loader = grammars_beside(path, ".g4", self.encoding);
        options.importer = grammars_beside(path, "", self.encoding);
        options.ignore_code = self.ignore_code;
        options.empty = self.empty_signs();
        options.start.clone_from(&self.start);
        options.notation = self.notation.map(|name| match name {
            NotationName::Textbook => Notation::Textbook,
            NotationName::Yacc => Notation::Yacc,
            NotationName::Pgen => Notation::Pgen,
            NotationName::Ebnf => Notation::Ebnf,
            NotationName::Leftmost => Notation::Leftmost,
            NotationName::Antlr => Notation::Antlr,
        });
        options.symbols = self.symbols.map(|name| match name {
            SymbolsName::Letters => Symbols::Letters,
            SymbolsName::Words => Symbols::Words,
        });
        options
    }
}

fn encoding(label: &str) -> Result<Encoding, &'static str> {
    Encoding::from_label(label).ok_or("expected a name such as utf-8, windows-1252, koi8-r or gbk")
}
