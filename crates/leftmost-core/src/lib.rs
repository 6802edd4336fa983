//! The inside of Leftmost. Only `leftmost` and `leftmost-build`, which export its items, are stable.
//!
//! Each module uses only those declared above it. `docs/architecture.md` gives the job of each.

#![forbid(unsafe_code)]
// Without `full`, what only the later modules call is unused.
#![cfg_attr(not(feature = "full"), allow(dead_code, unused_imports))]

mod limits;

mod sorting;

mod text;

mod wording;

mod advice;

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

mod generate;

pub mod build;

#[cfg(feature = "full")]
mod settings;

#[cfg(feature = "full")]
mod conventions;
#[cfg(feature = "full")]
mod parse;

#[cfg(feature = "full")]
mod check;

#[cfg(feature = "full")]
mod search;

#[cfg(feature = "full")]
mod present;

#[cfg(feature = "full")]
mod marking;

#[cfg(feature = "full")]
pub mod workbench;

#[cfg(feature = "full")]
pub mod editor;

pub use budget::Budget;
pub use generate::{GenerateOptions, ParserStyle, Target};

// What is exported is compiled, so a build script is given nothing more.
#[cfg(feature = "full")]
pub use {
    analysis::{ConflictKind, lr::LrMethod},
    check::{Check, CheckOptions, Conflict, ParsingTable, Terminals},
    conventions::{Cells, Conventions, Epsilon},
    diagnostic::{Diagnostic, Error, Location, Severity},
    generate::Generated,
    grammar::{Grammar, Nonterminal, Notation, Rule, Symbol, Terminal},
    marking::{
        Class, ClassOptions, Exercise, ExerciseOptions, GradeOptions, Grades, GrammarTrait,
        MarkingScheme, Marks, Questions, WordQuestion,
    },
    notation::{GrammarBuilder, Loader, ReadOptions, Symbols},
    parse::{
        ChoiceCost, Piece, PieceKind, Pieces, Profile, SyntaxError, Token, Trace, TraceAction,
        TraceStep,
    },
    parse::{Engine, EngineChoice, Node, Parse, Parser, ParserOptions, Tree},
    present::{Document, ParseView, Railroads, RenderOptions},
    present::{ExplainOptions, Explanation, Part, Why},
    rewrite::{Conversion, Rewrite, Transformation},
    search::{
        Ambiguity, Comparison, Fix, Lookahead, LookaheadOptions, Lr, LrOptions, Sample,
        SampleOptions,
    },
    source::{Encoding, Source},
    text::{Language, Text, printable},
};
