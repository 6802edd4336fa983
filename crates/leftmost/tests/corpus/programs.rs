//! The programs that `--main` makes: long lists, deep nesting, encodings and exit statuses.

use leftmost::{Grammar, Parser, ParserOptions, Source, Target};

use crate::cases::{STYLES, generate, grammar};
use crate::workshop::Workshop;

const ITEMS: usize = 200_000;

/// A compiled parser, and the command that runs it.
struct Program<'a> {
    workshop: &'a Workshop,
    grammar: Grammar,
    command: &'a str,
}

impl Program<'_> {
    fn prints_the_tree(&self, input: impl AsRef<[u8]>) {
        self.workshop.write("input", &input);
        let parser = Parser::new(&self.grammar, &ParserOptions::default()).unwrap();
        let source = Source::decode("input", input.as_ref().to_vec());
        let wanted = parser.parse(&source).unwrap().tree().to_sexp() + "\n";
        let printed = self.workshop.run(&format!("{} input", self.command));
        assert!(printed == wanted, "{printed:.200} is not {wanted:.200}");
    }

    /// The exit status and the error output.
    fn quietly(&self, arguments: &str, input: &str) -> (i32, String) {
        self.workshop.write("input", input);
        let output = self
            .workshop
            .attempt(&format!("{} {arguments}", self.command));
        assert!(output.stdout.is_empty());
        (
            output.status.code().unwrap(),
            String::from_utf8(output.stderr).unwrap(),
        )
    }
}

fn check(name: &str, target: Target, file: &str, compiler: Option<&str>, command: &str) {
    let workshop = &Workshop::new(name);
    for style in STYLES {
        let build = |name: &str| {
            let grammar = grammar(name);
            workshop.write(file, generate(&grammar, target, style, true));
            compiler
                .into_iter()
                .for_each(|compiler| _ = workshop.run(compiler));
            Program {
                workshop,
                grammar,
                command,
            }
        };
        let lists = build("lists.lm");
        for kind in ["*", "<", ">", "~"] {
            lists.prints_the_tree(kind.to_owned() + &"x".repeat(ITEMS));
        }
        let nested = |depth: usize| "(".repeat(depth) + "*" + &")".repeat(depth);
        lists.prints_the_tree(nested(390));
        let (status, error) = lists.quietly("--quiet input", &nested(ITEMS));
        assert!(
            status == 1 && error.contains("nested too deeply"),
            "{error:.200}"
        );
        assert_eq!(lists.quietly("--quiet input", "* x"), (0, String::new()));
        let (status, error) = lists.quietly("--quiet input", "~\n x ?");
        assert!(
            status == 1 && error.starts_with("input:2:4: expected `x` or `.`, found `?`"),
            "{error}"
        );
        for arguments in ["", "absent", "."] {
            assert_eq!(lists.quietly(arguments, "").0, 2);
        }

        build("replayed.lm").prints_the_tree("a".repeat(ITEMS) + "c;" + &"b;".repeat(ITEMS));

        let tokens = build("tokens.lm");
        tokens.prints_the_tree("@".repeat(ITEMS));
        tokens.prints_the_tree(b"\"\x80\x81\x9f\" \xe9t\xe9");
        for text in ["a b c \"€😀\"", "\u{feff}é \"€😀\""] {
            tokens.prints_the_tree(text);
            for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
                tokens.prints_the_tree(text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>());
            }
        }
    }
}

#[test]
fn rust() {
    check(
        "rust-program",
        Target::Rust,
        "program.rs",
        Some("rustc program.rs"),
        "./program",
    );
}

#[test]
#[ignore = "needs OCaml"]
fn ocaml_compiled() {
    check(
        "ocaml-program",
        Target::Ocaml,
        "list.ml",
        Some("ocamlopt list.ml -o program"),
        "./program",
    );
}

#[test]
#[ignore = "needs OCaml"]
fn ocaml_script() {
    check(
        "ocaml-script",
        Target::Ocaml,
        "my-parser.ml",
        None,
        "ocaml my-parser.ml",
    );
}

#[test]
#[ignore = "needs Python"]
fn python() {
    check(
        "python-program",
        Target::Python,
        "json.py",
        None,
        "python3 json.py",
    );
}
