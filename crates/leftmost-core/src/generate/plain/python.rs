//! Plain parsers in Python. A token is the name of its terminal.

use super::lesson::Lesson;
use crate::generate::code::Code;
use crate::generate::course::list;
use crate::generate::names::{Case, NameParts, Scope};
use crate::generate::python::{comment, string};
use crate::grammar::{NonterminalId, SymbolId, TerminalId};
use crate::text::Text;
use crate::wording::plain as say;

struct Python<'a> {
    lesson: &'a Lesson<'a>,
    /// By nonterminal.
    functions: Vec<String>,
    code: Code,
}

pub(super) fn write(lesson: &Lesson) -> String {
    let mut scope = Scope::new(Case::Snake, "");
    let name = |id| scope.name(&NameParts::new("parse").then(&lesson.words(id)));
    let functions = lesson.bnf.nonterminals().map(name).collect();
    let mut python = Python {
        lesson,
        functions,
        code: Code::new("    "),
    };
    python.opening();
    match (lesson.backtracks, lesson.has_table()) {
        (false, false) => python.descent(),
        (false, true) => python.table(),
        (true, false) => python.backtracking_descent(),
        (true, true) => python.backtracking_stack(),
    }
    if lesson.options.main {
        python.main();
    }
    python.code.text
}

impl Python<'_> {
    fn name(&self, symbol: SymbolId) -> String {
        string(self.lesson.grammar.name(symbol))
    }

    fn names(&self, symbols: impl IntoIterator<Item = SymbolId>) -> String {
        let names = Vec::from_iter(symbols.into_iter().map(|symbol| self.name(symbol)));
        format!("[{}]", names.join(", "))
    }

    fn terminals(&self, terminals: &[TerminalId]) -> String {
        self.names(terminals.iter().copied().map(SymbolId::Terminal))
    }

    /// A comment. It starts a definition, with the two empty lines that Python asks for.
    fn introduce(&mut self, text: Text) {
        self.code
            .line(format!("\n\n{}", comment(&self.lesson.say(text))));
    }

    fn opening(&mut self) {
        let lesson = self.lesson;
        lesson
            .heading()
            .iter()
            .for_each(|line| self.code.line(comment(line)));
        self.code.line("\nfrom __future__ import annotations");
        let imports = [
            (lesson.options.main, "import sys"),
            (
                lesson.backtracks && !lesson.has_table(),
                "from collections.abc import Iterator",
            ),
            (
                !lesson.backtracks,
                "from dataclasses import dataclass, field",
            ),
        ];
        let imports = Vec::from_iter(
            imports
                .into_iter()
                .filter_map(|(is_needed, line)| is_needed.then_some(line)),
        );
        if !imports.is_empty() {
            self.code.line(format!("\n{}", imports.join("\n")));
        }
        if lesson.backtracks {
            return;
        }
        self.introduce(say::tree());
        self.code.line("@dataclass\nclass Tree:\n    symbol: str\n    children: list[Tree] = field(default_factory=list)");
        self.introduce(say::error());
        self.code.line("class ParseError(Exception):\n    pass");
        self.introduce(say::peek());
        self.code
            .line("def peek(tokens: list[str]) -> str:\n    return tokens[0] if tokens else \"$\"");
        self.introduce(say::expect());
        self.code.line(
            "def expect(terminal: str, tokens: list[str]) -> Tree:
    if peek(tokens) != terminal:
        raise ParseError(tokens)
    del tokens[:1]
    return Tree(terminal)",
        );
    }

    fn descent(&mut self) {
        let lesson = self.lesson;
        self.introduce(say::functions());
        for (index, id) in lesson.nonterminals().enumerate() {
            let gap = if index == 0 { "" } else { "\n\n" };
            self.code.open(format!(
                "{gap}def {}(tokens: list[str]) -> Tree:",
                self.functions[id.index()]
            ));
            for entry in lesson.row(id, false) {
                self.code.open(format!(
                    "if peek(tokens) in {}:  {}",
                    self.terminals(&entry.terminals),
                    comment(&entry.comment)
                ));
                let children =
                    Vec::from_iter(
                        lesson.bnf[entry.rule]
                            .rhs
                            .iter()
                            .map(|&symbol| match symbol {
                                SymbolId::Terminal(_) => {
                                    format!("expect({}, tokens)", self.name(symbol))
                                }
                                SymbolId::Nonterminal(inner) => {
                                    format!("{}(tokens)", self.functions[inner.index()])
                                }
                            }),
                    );
                let open = format!("return Tree({}, [", self.name(SymbolId::Nonterminal(id)));
                list(&mut self.code, [&open, ",", "])"], children);
                self.code.close("");
            }
            self.code.line("raise ParseError(tokens)");
            self.code.close("");
        }
        self.introduce(say::parse());
        self.code.line(format!(
            "def parse(tokens: list[str]) -> Tree:
    rest = list(tokens)
    tree = {}(rest)
    if rest not in ([], [\"$\"]):
        raise ParseError(rest)
    return tree",
            self.functions[lesson.bnf.start().index()]
        ));
    }

    fn table(&mut self) {
        let lesson = self.lesson;
        self.introduce(say::table());
        self.code.open("TABLE: dict[str, dict[str, list[str]]] = {");
        for id in lesson.nonterminals() {
            self.code
                .open(format!("{}: {{", self.name(SymbolId::Nonterminal(id))));
            for entry in lesson.row(id, true) {
                let rhs = self.names(lesson.bnf[entry.rule].rhs.iter().copied());
                for (index, &terminal) in entry.terminals.iter().enumerate() {
                    let remark = if index == 0 {
                        format!("  {}", comment(&entry.comment))
                    } else {
                        String::new()
                    };
                    self.code.line(format!(
                        "{}: {rhs},{remark}",
                        self.name(SymbolId::Terminal(terminal))
                    ));
                }
            }
            self.code.close("},");
        }
        self.code.close("}");
        self.introduce(say::parse());
        let [stack, expand, matches] =
            [say::stack(), say::expand(), say::matches()].map(|text| comment(&lesson.say(text)));
        self.code.line(format!(
            "def parse(tokens: list[str]) -> Tree:
    rest = list(tokens)
    root = Tree(\"\")
    {stack}
    stack = [(symbol, root) for symbol in reversed({})]
    while stack:
        top, parent = stack.pop()
        if top not in TABLE:  {matches}
            parent.children.append(expect(top, rest))
        elif peek(rest) in TABLE[top]:  {expand}
            node = Tree(top)
            parent.children.append(node)
            stack += [(symbol, node) for symbol in reversed(TABLE[top][peek(rest)])]
        else:
            raise ParseError(rest)
    if rest:
        raise ParseError(rest)
    return root.children[0]",
            self.names(lesson.first_stack())
        ));
    }

    fn backtracking_descent(&mut self) {
        let lesson = self.lesson;
        self.introduce(say::ends());
        self.code.line(
            "def expect(terminal: str, tokens: list[str], start: int) -> Iterator[int]:
    if tokens[start : start + 1] == [terminal]:
        yield start + 1
    elif terminal == \"$\" and start == len(tokens):
        yield start",
        );
        for id in lesson.nonterminals() {
            self.backtracking_function(id);
        }
        self.introduce(say::accepts());
        self.code.line(format!(
            "def accepts(tokens: list[str]) -> bool:\n    return any(tokens[end:] in ([], [\"$\"]) for end in {}(tokens, 0))",
            self.functions[lesson.bnf.start().index()]
        ));
    }

    fn backtracking_function(&mut self, id: NonterminalId) {
        let lesson = self.lesson;
        self.code.open(format!(
            "\n\ndef {}(tokens: list[str], start: int) -> Iterator[int]:",
            self.functions[id.index()]
        ));
        for &rule in lesson.bnf.alternatives(id) {
            self.code.line(comment(&lesson.rule(rule)));
            let position = |index: usize| {
                if index == 0 {
                    "start".to_owned()
                } else {
                    format!("p{index}")
                }
            };
            let calls =
                lesson.bnf[rule]
                    .rhs
                    .iter()
                    .enumerate()
                    .map(|(index, &symbol)| match symbol {
                        SymbolId::Terminal(_) => {
                            format!("expect({}, tokens, {})", self.name(symbol), position(index))
                        }
                        SymbolId::Nonterminal(inner) => format!(
                            "{}(tokens, {})",
                            self.functions[inner.index()],
                            position(index)
                        ),
                    });
            match &Vec::from_iter(calls)[..] {
                [] => self.code.line("yield start"),
                [only] => self.code.line(format!("yield from {only}")),
                // Python refuses more than twenty nested loops, but not so in an expression.
                calls => {
                    self.code.open("yield from (");
                    self.code.line(position(calls.len()));
                    (1..).zip(calls).for_each(|(index, call)| {
                        self.code.line(format!("for {} in {call}", position(index)))
                    });
                    self.code.close(")");
                }
            }
        }
        self.code.close("");
    }

    fn backtracking_stack(&mut self) {
        let lesson = self.lesson;
        self.code
            .line(format!("\n{}", comment(&lesson.say(say::rules()))));
        self.code.open("RULES: dict[str, list[list[str]]] = {");
        for id in lesson.nonterminals() {
            let sides = lesson
                .bnf
                .alternatives(id)
                .iter()
                .map(|&rule| self.names(lesson.bnf[rule].rhs.iter().copied()));
            let (open, sides) = (
                format!("{}: [", self.name(SymbolId::Nonterminal(id))),
                Vec::from_iter(sides),
            );
            list(&mut self.code, [&open, ",", "],"], sides);
        }
        self.code.close("}");
        self.introduce(say::derives());
        self.code.line(
            "def derives(stack: list[str], tokens: list[str]) -> bool:
    if not stack:
        return not tokens
    top, below = stack[0], stack[1:]
    if top in RULES:
        return any(derives(right + below, tokens) for right in RULES[top])
    return top == (tokens[0] if tokens else \"$\") and derives(below, tokens[1:])",
        );
        self.introduce(say::accepts());
        self.code.line(format!(
            "def accepts(tokens: list[str]) -> bool:\n    return derives({}, tokens)",
            self.names(lesson.first_stack())
        ));
    }

    fn main(&mut self) {
        let lesson = self.lesson;
        let [accepted, rejected, error] = [say::accepted(), say::rejected(), say::syntax_error()]
            .map(|text| string(&lesson.say(text)));
        if !lesson.backtracks {
            self.code.line(
                "\n\ndef show(tree: Tree, depth: int = 0) -> None:
    print(\"  \" * depth + tree.symbol)
    for child in tree.children:
        show(child, depth + 1)",
            );
        }
        self.introduce(say::program());
        self.code.open("if __name__ == \"__main__\":");
        self.code.line("with open(sys.argv[-1] if len(sys.argv) > 1 else 0, encoding=\"utf-8\") as file:\n    words = file.read().split()");
        self.code.line(if lesson.backtracks {
            format!("if not accepts(words):\n    sys.exit({rejected})\nprint({accepted})")
        } else {
            format!("try:\n    show(parse(words))\nexcept ParseError as error:\n    sys.exit(\" \".join([{error}, *(error.args[0] or [\"$\"])]))")
        });
        self.code.close("");
    }
}
