//! What scripts and stored files rely on. Keys and flags may be added, but none of these may change.

use crate::support::{files, run, run_json};

const LL1: &str = "S -> a S b | ε";
const AMBIGUOUS: &str = "S -> i S | i S e S | x";
/// It is unambiguous, but no search here can prove that.
const PALINDROMES: &str = "S -> a S a | b S b | ε";

/// The command, the grammar, the exit status, and pointers into the JSON.
#[rustfmt::skip]
const ANSWERS: [(&str, &str, i32, &str); 18] = [
    ("check -", LL1, 0, "start rules/0/id rules/0/lhs rules/0/rhs rules/0/predict unproductive unreachable nullable first/S follow/S table/S/a left_recursive conflicts ll1 engine"),
    ("check -", AMBIGUOUS, 1, "conflicts/0/nonterminal conflicts/0/terminal conflicts/0/rules conflicts/0/kinds conflicts/0/example/prefix conflicts/0/example/sentences/0/rule conflicts/0/example/sentences/0/input"),
    ("parse - --text ab --trace", LL1, 0, "accepted engine ambiguous derivation errors tree/symbol tree/rule tree/children/0/text trace/0/stack trace/0/input trace/0/action"),
    ("parse - --text abb", LL1, 1, "errors/0/line errors/0/column errors/0/offset errors/0/found errors/0/expected errors/0/text errors/0/repair"),
    ("transform - --left-factor", AMBIGUOUS, 0, "start rules/0/id rules/0/lhs rules/0/rhs steps/0/kind steps/0/symbol steps/0/reason"),
    ("fix -", "S -> S a | b", 0, "ll1 start rules steps"),
    ("fix -", AMBIGUOUS, 1, "ll1 start rules steps reason"),
    ("lookahead -", LL1, 0, "ll strong_ll"),
    ("lookahead -", AMBIGUOUS, 1, "ll strong_ll"),
    ("ambiguity -", AMBIGUOUS, 1, "ambiguous input trees/1/symbol"),
    ("ambiguity - --budget 20000", PALINDROMES, 3, "ambiguous input trees"),
    ("lookahead - --sets --table", LL1, 0, "max undecided left_recursive conflicts strong_conflicts k first/S follow/S table/S/0/lookahead table/S/0/rules"),
    ("ambiguity -", LL1, 0, "ambiguous proof checked_up_to"),
    ("compare - GRAMMAR", LL1, 0, "equal proof checked_up_to"),
    ("compare - GRAMMAR", AMBIGUOUS, 1, "equal witness only_in"),
    ("grade - SHEET", LL1, 1, "sheets/0/file sheets/0/name sheets/0/right sheets/0/total sheets/0/unanswered sheets/0/note sheets/0/failure sheets/0/mistakes/0/item sheets/0/mistakes/0/missing sheets/0/mistakes/0/extra sheets/0/mistakes/0/line sheets/0/mistakes/0/message sheets/0/unread/0/line sheets/0/unread/0/column sheets/0/unread/0/text sheets/0/unread/0/message"),
    ("grade - SHEET.absent", LL1, 2, "sheets/0/file sheets/0/failure"),
    ("sample -", LL1, 0, "sentences texts"),
];

/// The same for what came after the first release.
#[rustfmt::skip]
const LATER_ANSWERS: &[(&str, &str, i32, &str)] = &[
    ("lr - --text ab", LL1, 0, "method classes/lr0 classes/slr classes/lalr classes/lr1 rules/0/id states/0/id states/0/items/0/rule states/0/items/0/dot states/0/items/0/kernel states/0/items/0/text states/0/items/0/lookaheads states/0/actions/a/0/kind states/0/actions/a/0/state states/0/actions/$/0/rule states/0/gotos/S conflicts accepted trace/0/stack trace/0/states trace/0/input trace/0/actions"),
    ("lr -", AMBIGUOUS, 1, "conflicts/0/state conflicts/0/terminal conflicts/0/kind conflicts/0/actions conflicts/0/example/stack conflicts/0/example/sentences/0/input conflicts/0/example/sentences/0/position"),
    ("lookahead -", AMBIGUOUS, 1, "ambiguous_input/0"),
    ("tokens - --text ab", LL1, 0, "valid tokens/0/kind tokens/0/symbol tokens/0/text tokens/0/mode tokens/0/line tokens/0/column tokens/0/start tokens/0/end"),
    ("tokens - --text a?", LL1, 1, "valid tokens/1/kind"),
    ("parse - --text ab --places", LL1, 0, "tree/children/0/line tree/children/0/column tree/children/0/start tree/children/0/end"),
    ("parse - --text abba --profile", PALINDROMES, 0, "tokens choices/0/nonterminal choices/0/line choices/0/column choices/0/times choices/0/lookahead choices/0/longest choices/0/by_order"),
    ("grade - SHEET", LL1, 1, "sheets/0/points sheets/0/out_of sheets/0/sections sheets/0/mistakes/0/kind sheets/0/mistakes/0/carried sheets/0/mistakes/0/step common_mistakes/0/section common_mistakes/0/kind common_mistakes/0/sheets common_mistakes/0/items"),
    ("parse - --text abba", PALINDROMES, 0, "ambiguous ambiguity_decided"),
];

#[test]
fn each_command_keeps_its_keys_and_its_exit_status() {
    let (_folder, [other, sheet]) = files([
        ("other.txt", LL1.as_bytes()),
        ("sheet.txt", b"FIRST(S) = b\nhello"),
    ]);
    for (command, grammar, expected, pointers) in
        ANSWERS.into_iter().chain(LATER_ANSWERS.iter().copied())
    {
        let words = command
            .split(' ')
            .map(|word| word.replace("GRAMMAR", &other).replace("SHEET", &sheet));
        let words = Vec::from_iter(words);
        let words = Vec::from_iter(words.iter().map(String::as_str));
        let (status, json) = run_json(&words, grammar);
        assert_eq!(status, expected, "{command} on {grammar}");
        for pointer in pointers.split(' ') {
            assert!(
                json.pointer(&format!("/{pointer}")).is_some(),
                "{command} has no {pointer}: {json}"
            );
        }
        assert_eq!(run(&words, "").0, 2, "{command} on no grammar");
    }
}

/// Each command's flags, besides `--lang` and `--quiet`, with their values.
#[rustfmt::skip]
const FLAGS: [(&str, &str); 13] = [
    ("check", "--format=text,json --cells=numbers,rules --end-marker --keep-useless --all-conflicts --all-tables --deterministic --budget"),
    ("parse", "--text --tokens --engine=deterministic,general --format=text,json,sexp,dot,svg --trace --derivation --tree --trees --end-marker --stack-top=left,right --budget"),
    ("transform", "--reduce --inline --epsilon-rules --unit-rules --left-recursion --left-factor --to=leftmost,textbook,yacc --format=text,json --output"),
    ("fix", "--format=text,json --output --budget"),
    ("lookahead", "--max --sets --table --format=text,json --budget"),
    ("ambiguity", "--format=text,json --budget"),
    ("compare", "--format=text,json --budget"),
    ("sample", "--count --seed --tokens --format=text,json --budget"),
    ("generate", "--target=rust,ocaml,python --style=descent,table --main --nesting-limit --output --budget"),
    ("explain", "--only --text --tokens --why --format=text,markdown,latex,html --fragment --output --epsilon=first,nullable --end-marker --stack-top=left,right --cells=numbers,rules --keep-useless --budget"),
    ("exercise", "--solution --random --seed --trait=ll1,left-recursion,common-prefix,first-follow --output --budget"),
    ("grade", "--against --hints --format=text,json,csv --output --budget"),
    ("serve", "--port --host --no-open"),
];
/// Flags that came after the first release.
const LATER_FLAGS: &[(&str, &str)] = &[
    ("generate", "--no-unsafe"),
    ("generate", "--plain"),
    ("fmt", "--check"),
    ("lsp", "--grammar --stdio"),
    (
        "diagram",
        "--rule --format=svg,html,latex --fragment --output",
    ),
    ("transform", "--chomsky --greibach"),
    (
        "lr",
        "--method=lr0,slr,lalr,lr1 --text --tokens --all-tables --format=text,json,markdown,latex,html,svg,dot --output --budget",
    ),
    (
        "explain",
        "--method=lr0,slr,lalr,lr1 --only=lr-items,lr-automaton,lr-table,lr-trace",
    ),
    (
        "exercise",
        "--class --text --tokens --ask=trace,derivation,tree --format=text,latex,html --fragment",
    ),
    ("grade", "--scheme --feedback"),
    (
        "fix",
        "--conventions --epsilon=first,nullable --end-marker --stack-top=left,right --cells=numbers,rules",
    ),
    ("tokens", "--text --format=text,json --ignore-code"),
    ("parse", "--places --ignore-code --profile"),
    ("check", "--empty=@,none --encoding=utf-8,windows-1253,gbk"),
    ("parse", "--empty=@,none --encoding=utf-8,windows-1253,gbk"),
];
const READING: &str =
    "--notation=textbook,leftmost,yacc,antlr,pgen,ebnf --symbols=letters,words --start";

#[test]
fn each_command_keeps_its_flags() {
    for (command, flags) in FLAGS.into_iter().chain(LATER_FLAGS.iter().copied()) {
        let reading = READING
            .split(' ')
            .filter(|_| !["serve", "fmt"].contains(&command));
        for flag in flags
            .split(' ')
            .chain(reading)
            .chain(["--lang=en,fr", "--quiet"])
        {
            let (name, values) = flag.split_once('=').unwrap_or((flag, "1"));
            for value in values.split(',') {
                // The help is printed only if all before it is understood.
                let (status, _, errors) = run(&[command, &format!("{name}={value}"), "--help"], "");
                let is_known =
                    status == 0 || !flag.contains('=') && !errors.contains("unexpected argument");
                assert!(is_known, "{command} {name}={value}: {errors}");
            }
        }
    }
}

#[test]
fn standard_input_twice_is_one_error_for_every_command() {
    for command in [
        &["parse", "-"][..],
        &["compare", "-", "-"],
        &["grade", "-", "-"],
    ] {
        let (status, _, errors) = run(command, "");
        assert!(status == 2 && errors.contains("read only once"), "{errors}");
    }
}

#[test]
fn every_command_has_an_example_a_completion_and_a_section_of_the_manual() {
    let (help, manual, completions) = (
        run(&["--help"], "").1,
        run(&["man"], "").1,
        run(&["completions", "fish"], "").1,
    );
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let commands: Vec<&str> = listed
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|name| !["", "help"].contains(name))
        .collect();
    assert!(commands.len() >= 15, "{commands:?}");
    for command in commands {
        let help = run(&[command, "--help"], "").1;
        assert!(
            help.split_once("Example")
                .is_some_and(|(_, example)| example.contains(&format!("leftmost {command}"))),
            "{command}"
        );
        assert!(
            manual.contains(&format!(".SH \"LEFTMOST {}\"", command.to_uppercase())),
            "{command}"
        );
        assert!(
            completions.contains(&format!("-a \"{command}\"")),
            "{command}"
        );
    }
}
