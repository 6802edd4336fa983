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
//! | List a grammar's rules and symbols, or build one in code | [`Grammar`], [`GrammarBuilder`] |
//! | Get the sets, the table and the conflicts | [`Check`] |
//! | Get the LR automata, or draw the rules | [`Lr`], [`Railroads`] |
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
//! - A [`Terminal`], a [`Nonterminal`] and a [`Rule`] are small handles that borrow their grammar. Looking
//!   one up takes constant time. Giving one to the analysis of another grammar is a panic.
//! - Names, codes and JSON keys stay. The wording and layout of text for people may improve.
//! - Every type is `Send` and `Sync`. Only [`build`] touches files.

#![forbid(unsafe_code)]

pub use leftmost_core::*;

/// Hides the core's module of this name, which serves the command line and is not stable.
#[allow(hidden_glob_reexports)]
mod editor {}
