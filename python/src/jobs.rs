//! The library's jobs. Each gives its report, and its answer as plain values or as the command line's JSON.

use std::sync::Arc;

use leftmost::{
    Ambiguity, Cells, Check, CheckOptions, Comparison, Conventions, Document, Epsilon, Exercise,
    ExerciseOptions, ExplainOptions, Explanation, Fix, GradeOptions, Grades, Lr, LrMethod,
    LrOptions, MarkingScheme, Part, Railroads, Rewrite, Sample, SampleOptions, Source,
    Transformation, Why,
};
use pyo3::prelude::*;

use crate::diagnostics::choice;
use crate::grammar::{Content, Grammar};
use crate::report::Report;
use crate::search::{budget, run};

const METHODS: [(&str, LrMethod); 4] = [
    ("lr0", LrMethod::Lr0),
    ("slr", LrMethod::Slr),
    ("lalr", LrMethod::Lalr),
    ("lr1", LrMethod::Lr1),
];
const STEPS: [(&str, Transformation); 7] = [
    ("reduce", Transformation::Reduce),
    ("epsilon-rules", Transformation::RemoveEmptyRules),
    ("unit-rules", Transformation::RemoveUnitRules),
    ("left-recursion", Transformation::RemoveLeftRecursion),
    ("left-factor", Transformation::LeftFactor),
    ("chomsky", Transformation::Chomsky),
    ("greibach", Transformation::Greibach),
];

/// A `leftmost.Conventions`.
#[derive(FromPyObject)]
pub(crate) struct Course {
    epsilon: String,
    end_marker: String,
    stack_top: String,
    cells: String,
}

impl Course {
    fn conventions(self) -> PyResult<Conventions> {
        let mut conventions = Conventions::default();
        conventions.epsilon = choice(
            "epsilon",
            &self.epsilon,
            &[("nullable", Epsilon::Nullable), ("first", Epsilon::First)],
        )?;
        conventions.top_on_right = choice(
            "stack_top",
            &self.stack_top,
            &[("left", false), ("right", true)],
        )?;
        conventions.cells = choice(
            "cells",
            &self.cells,
            &[("numbers", Cells::Numbers), ("rules", Cells::Rules)],
        )?;
        conventions.end_marker = self.end_marker;
        Ok(conventions)
    }
}

impl Grammar {
    fn report(&self, document: Document) -> Report {
        Report {
            document,
            language: self.language,
        }
    }

    fn sibling(&self, grammar: &leftmost::Grammar) -> Self {
        Self {
            grammar: Arc::new(grammar.clone()),
            language: self.language,
        }
    }
}

#[pyfunction]
pub(crate) fn check(py: Python<'_>, own: &Grammar, course: Course, steps: u64) -> PyResult<Report> {
    let mut options = CheckOptions::from(&course.conventions()?);
    options.budget = budget(steps);
    run(py, own.language, || {
        Ok(own.report(Check::new(&own.grammar, &options)?.document()?))
    })
}

#[pyfunction]
pub(crate) fn fix(
    py: Python<'_>,
    own: &Grammar,
    course: Course,
    steps: u64,
) -> PyResult<(Report, Option<bool>, Grammar)> {
    let conventions = course.conventions()?;
    run(py, own.language, || {
        let fix = Fix::new(&own.grammar, &budget(steps))?;
        Ok((
            own.report(fix.document_in(&conventions)?),
            fix.is_repaired(),
            own.sibling(fix.grammar()),
        ))
    })
}

#[pyfunction]
pub(crate) fn rewrite(
    py: Python<'_>,
    own: &Grammar,
    course: Course,
    names: Vec<String>,
) -> PyResult<(Report, Grammar)> {
    let (conventions, steps) = (
        course.conventions()?,
        names
            .iter()
            .map(|name| choice("a rewrite", name, &STEPS))
            .collect::<PyResult<Vec<_>>>()?,
    );
    run(py, own.language, || {
        let rewrite = Rewrite::new(&own.grammar, &steps)?;
        Ok((
            own.report(rewrite.document_in(&conventions)?),
            own.sibling(rewrite.grammar()),
        ))
    })
}

/// The names of its terminals.
type Sentence<'g> = Vec<&'g str>;
/// Which grammar has a sentence, from 1, and the sentence.
type Witness<'g> = Option<(usize, Sentence<'g>)>;

#[pyfunction]
pub(crate) fn compare<'g>(
    py: Python<'_>,
    own: &'g Grammar,
    other: &'g Grammar,
    steps: u64,
) -> PyResult<(Report, Option<bool>, Witness<'g>)> {
    run(py, own.language, || {
        let comparison = Comparison::new(&own.grammar, &other.grammar, &budget(steps))?;
        Ok((
            own.report(comparison.document()?),
            comparison.is_equal(),
            comparison.witness(),
        ))
    })
}

#[pyfunction]
pub(crate) fn ambiguity<'g>(
    py: Python<'_>,
    own: &'g Grammar,
    steps: u64,
) -> PyResult<(Report, Option<bool>, Option<Sentence<'g>>)> {
    run(py, own.language, || {
        let ambiguity = Ambiguity::new(&own.grammar, &budget(steps))?;
        Ok((
            own.report(ambiguity.document()?),
            ambiguity.is_ambiguous(),
            ambiguity.input(),
        ))
    })
}

#[pyfunction]
pub(crate) fn lr(
    py: Python<'_>,
    own: &Grammar,
    course: Course,
    method: &str,
    text: Option<String>,
    steps: u64,
) -> PyResult<(Report, usize, usize)> {
    let (conventions, mut options) = (course.conventions()?, LrOptions::default());
    (options.method, options.text, options.budget) =
        (choice("method", method, &METHODS)?, text, budget(steps));
    run(py, own.language, || {
        let lr = Lr::new(&own.grammar, &options)?;
        Ok((
            own.report(lr.document_in(&conventions)?),
            lr.state_count(),
            lr.conflict_count(),
        ))
    })
}

#[pyfunction]
pub(crate) fn explain(
    py: Python<'_>,
    own: &Grammar,
    course: Course,
    text: Option<String>,
    only: Vec<String>,
    steps: u64,
) -> PyResult<Report> {
    let (parts, mut options) = (
        Vec::from_iter(Part::ALL.iter().map(|&part| (part.name(), part))),
        ExplainOptions::from(&course.conventions()?),
    );
    options.only = only
        .iter()
        .map(|name| choice("a part", name, &parts))
        .collect::<PyResult<_>>()?;
    (options.text, options.budget) = (text, budget(steps));
    run(py, own.language, || {
        Ok(own.report(Explanation::new(&own.grammar, &options)?.document()?))
    })
}

#[pyfunction]
pub(crate) fn why(
    py: Python<'_>,
    own: &Grammar,
    course: Course,
    question: &str,
    member: Option<&str>,
) -> PyResult<Report> {
    let options = ExplainOptions::from(&course.conventions()?);
    run(py, own.language, || {
        Ok(own.report(Why::new(&own.grammar, question, member, &options)?.document()?))
    })
}

#[pyfunction]
pub(crate) fn diagrams(py: Python<'_>, own: &Grammar, names: Vec<String>) -> PyResult<Report> {
    let names = Vec::from_iter(names.iter().map(String::as_str));
    run(py, own.language, || {
        Ok(own.report(Railroads::new(&own.grammar, &names)?.document()))
    })
}

#[pyfunction]
pub(crate) fn sentences<'g>(
    py: Python<'_>,
    own: &'g Grammar,
    count: usize,
    seed: Option<u64>,
    steps: u64,
) -> PyResult<Vec<Sentence<'g>>> {
    let mut options = SampleOptions::default();
    (options.count, options.seed, options.tokens, options.budget) =
        (count, seed, true, budget(steps));
    run(py, own.language, || {
        Ok(Sample::new(&own.grammar, &options)?.sentences())
    })
}

fn exercise_options(course: Course, text: Option<String>, steps: u64) -> PyResult<ExerciseOptions> {
    let mut options = ExerciseOptions::default();
    (options.conventions, options.text, options.budget) =
        (course.conventions()?, text, budget(steps));
    Ok(options)
}

#[pyfunction]
pub(crate) fn sheet(
    py: Python<'_>,
    own: &Grammar,
    course: Course,
    text: Option<String>,
    is_solved: bool,
    steps: u64,
) -> PyResult<String> {
    let options = exercise_options(course, text, steps)?;
    run(py, own.language, || {
        let exercise = Exercise::with_options(&own.grammar, &options)?;
        if is_solved {
            exercise.solution(own.language)
        } else {
            exercise.blank_sheet(own.language)
        }
    })
}

/// The keywords of `leftmost.Exercise.grade`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Marking {
    text: Option<String>,
    scheme: Option<String>,
    is_whole: bool,
    steps: u64,
}

#[pyfunction]
pub(crate) fn grade(
    py: Python<'_>,
    own: &Grammar,
    course: Course,
    sheet: Content,
    marking: Marking,
) -> PyResult<(Report, String)> {
    let asking = exercise_options(course, marking.text, marking.steps)?;
    run(py, own.language, || {
        let (exercise, mut options) = (
            Exercise::with_options(&own.grammar, &asking)?,
            GradeOptions::default(),
        );
        options.scheme = marking
            .scheme
            .map(|text| MarkingScheme::read(&Source::new("scheme", text)))
            .transpose()?;
        if marking.is_whole {
            options.against = Some(
                exercise.questions(&Source::new("blank", exercise.blank_sheet(own.language)?))?,
            );
        }
        let (marks, mut grades) = (
            exercise.grade(&sheet.source("sheet", None), &options)?,
            Grades::default(),
        );
        let report = own.report(marks.document()?);
        grades.push(marks);
        Ok((report, grades.to_json()?))
    })
}
