//! An LL(1) grammar workbench and parser generator.
//!
//! Read a [`Grammar`] in any [`Notation`], and give it to a job:
//!
//! ```
//! use leftmost::{Check, CheckOptions, Grammar, Parser, ParserOptions, Source};
//!
//! let grammar: Grammar = "E -> E + T | T \n T -> ( E ) | nb".parse()?;
//! assert!(!Check::new(&grammar, &CheckOptions::default())?.is_ll1());
//!
//! let parser = Parser::new(&grammar, &ParserOptions::default())?;
//! let parse = parser.parse(&Source::new("input", "1 + 2"))?;
//! assert_eq!(parse.tree().to_sexp(), r#"(E (E (T "1")) "+" (T "2"))"#);
//! # Ok::<(), leftmost::Error>(())
//! ```
//!
//! | To | Use |
//! | --- | --- |
//! | Get the sets, the table and the conflicts | [`Check`] |
//! | Parse input | [`Parser`] |
//! | Write a parser's source | [`Generated`], or [`build`] from a build script |
//! | Rewrite a grammar | [`Rewrite`], [`Fix`], [`Conversion`] |
//! | Search | [`Lookahead`], [`Ambiguity`], [`Comparison`], [`Sample`] |
//! | Teach | [`Explanation`], [`Why`], [`Exercise`], [`workbench`] |
//!
//! # Conventions
//!
//! - A job's `new` does the work. An [`Error`] means that the job could not be done, as when it is over a
//!   limit. "Not LL(1)" and a syntax error in the input are results.
//! - Options start from `default()`, and you set the fields that you need, as more may be added.
//! - A search has a [`Budget`], among its options if it has any. Its answer is `None` if it cannot tell.
//! - `diagnostics` gives a result's warnings and notes, `document` a [`Document`] for people, and `to_json`
//!   what the command line prints with `--format json`.
//! - Names, codes and JSON keys stay. The wording and layout of text for people may improve.
//! - Every type is `Send` and `Sync`. Only [`build`] touches files.

#![forbid(unsafe_code)]

// Each module uses only those listed above it.
mod limits;

mod wording;

mod source;

mod diagnostic;

mod budget;

mod grammar;

mod runtime;

mod lexer;

mod notation;

mod analysis;

mod rewrite;

mod plan;

mod parse;

mod search;

mod report;

mod marking;

mod generate;

pub mod workbench;

pub mod build;

pub use budget::Budget;
pub use diagnostic::{Diagnostic, Error, Location, Severity};
pub use generate::{GenerateOptions, Generated, ParserStyle, Target};
pub use grammar::{Grammar, Notation};
pub use marking::{Exercise, GradeOptions, Grades, GrammarTrait, Marks, Questions};
pub use notation::{Conversion, Loader, ReadOptions, Symbols};
pub use parse::{Engine, EngineChoice, Node, Parse, Parser, ParserOptions, Tree};
pub use report::{Ambiguity, Comparison, Lookahead, LookaheadOptions, Sample, SampleOptions};
pub use report::{Cells, Check, CheckOptions, Document, Fix, ParseView, RenderOptions, printable};
pub use report::{Epsilon, ExplainOptions, Explanation, Part, Why};
pub use rewrite::{Rewrite, Transformation};
pub use source::Source;
pub use wording::{Language, Text};
