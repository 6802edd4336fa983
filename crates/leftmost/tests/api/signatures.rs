//! Signatures that programs rely on, where no other test here uses them. It is enough that this compiles. Add to it,
//! and never change a line.

use leftmost::*;

const _: fn(&Grammar, &Check) = |grammar, check| {
    let _: [Vec<Nonterminal>; 3] = [
        check.unproductive(),
        check.unreachable(),
        check.left_recursive(),
    ];
    let _ = grammar
        .terminals()
        .map(|terminal| [terminal.is_end_marker(), terminal.is_literal()]);
    let _: Budget = Budget::new(1).while_true(|spent: u64| spent == 0);
};

const _: fn(&Source) = |source| {
    let encoding: Option<Encoding> = Encoding::from_label("gbk");
    let _: Option<Source> =
        encoding.map(|encoding| Source::decode_as("name", Vec::new(), encoding));
    let _: (&str, bool) = (source.encoding().name(), source.encoding().is_unicode());
};

const _: fn(&Parse) -> Result<(), Error> = |parse| {
    let _: (Vec<Diagnostic>, Trace) = (parse.error_diagnostics(), parse.trace()?);
    let root = parse.tree().root();
    let _: Option<Node> = parse.tree().node_with_id(root.id());
    let _: Vec<(Option<&str>, Node)> = root.children_with_fields();
    let _: (Location, String, Option<Node>) =
        (root.location(), root.to_svg()?, root.nodes().next());
    Ok(())
};

const _: fn(&Grammar, &Conventions) -> Result<(), Error> = |grammar, conventions| {
    let mut options = LrOptions::default();
    options.method = LrMethod::ALL[0];
    options.text = Some(String::new());
    options.tokens = true;
    options.all_tables = true;
    options.budget = Budget::default();
    let lr = Lr::new(grammar, &options)?;
    let _: [usize; 2] = [lr.state_count(), lr.conflict_count()];
    let _: [Option<bool>; 2] = [lr.is_in_class(LrMethod::Slr), lr.is_accepted()];
    let _: [String; 3] = [
        lr.to_json()?,
        lr.to_svg(conventions)?,
        lr.to_dot(conventions)?,
    ];
    let _: [Document; 2] = [lr.document()?, lr.document_in(conventions)?];
    let _: [&[Diagnostic]; 2] = [
        lr.diagnostics(),
        Rewrite::new(
            grammar,
            &[Transformation::Chomsky, Transformation::Greibach],
        )?
        .diagnostics(),
    ];
    let railroads = Railroads::new(grammar, &["name"])?;
    let _: (Document, String) = (railroads.document(), railroads.to_svg());
    Ok(())
};

const _: fn(&Grammar, &Conventions, &Budget) -> Result<[Document; 5], Error> =
    |grammar, conventions, budget| {
        let _: (CheckOptions, ParseView, ExplainOptions) =
            (conventions.into(), conventions.into(), conventions.into());
        Ok([
            Rewrite::new(grammar, &[])?.document_in(conventions)?,
            Fix::new(grammar, budget)?.document_in(conventions)?,
            Ambiguity::new(grammar, budget)?.document_in(conventions)?,
            Comparison::new(grammar, grammar, budget)?.document_in(conventions)?,
            Lookahead::new(grammar, &LookaheadOptions::default())?.document_in(conventions)?,
        ])
    };

const _: fn(&Grammar, &Class, &Source) -> Result<(), Error> = |grammar, class, sheet| {
    let mut options = ExerciseOptions::default();
    options.conventions = Conventions::default();
    options.text = Some(String::new());
    options.tokens = true;
    options.ask = vec![
        WordQuestion::Trace,
        WordQuestion::Derivation,
        WordQuestion::Tree,
    ];
    options.empty = Some(vec![String::new()]);
    options.budget = Budget::default();
    let exercise = Exercise::with_options(grammar, &options)?;
    let (marks, mut grades) = (
        class.grade(sheet, &GradeOptions::default())?,
        Grades::default(),
    );
    let _: (usize, [f64; 2]) = (
        class.complete(&mut grades),
        [marks.points(), marks.out_of()],
    );
    let _: [Document; 4] = [
        exercise.blank_document()?,
        exercise.solution_document()?,
        marks.document()?,
        grades.summary()?,
    ];
    Ok(())
};

const _: () = {
    const fn is_shared<T: Send + Sync + std::fmt::Debug>() {}
    is_shared::<(
        Terminal,
        Nonterminal,
        Rule,
        Symbol,
        Terminals,
        ParsingTable,
        Conflict,
        GrammarBuilder,
    )>();
    is_shared::<(
        Token,
        SyntaxError,
        Trace,
        TraceStep,
        Pieces,
        Piece,
        Profile,
        ChoiceCost,
        Encoding,
    )>();
    is_shared::<(
        Lr,
        Railroads,
        Conventions,
        Class,
        ClassOptions,
        ExerciseOptions,
        MarkingScheme,
    )>();
};

const _: fn(&Parse) -> [bool; 2] = |parse| [parse.is_ambiguous(), parse.is_ambiguity_decided()];

const _: fn(&Parser, &Source) -> Result<Vec<Diagnostic>, Error> =
    |parser, source| parser.validate(source);
