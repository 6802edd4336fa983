"""Times the Python package beside Lark, pyformlang and ANTLR's Python runtime, in one process.

Usage: python_package.py JSON_FILE... [--antlr JAR FOLDER RULE]

It needs `pip install ./python lark pyformlang antlr4-python3-runtime`. The folder holds an ANTLR lexer
grammar, a parser grammar and `examples/`.
"""

import argparse
import importlib
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import antlr4
import lark
import leftmost
from pyformlang.cfg import CFG, LLOneParser, Production, Terminal, Variable

EXAMPLES = Path(__file__).parents[2] / "examples"
ROUNDS = 7

# As Lark's own tutorial advises: punctuation is dropped, and `value` makes no node.
LARK_JSON = r"""
?value: object | array | STRING | NUMBER | "true" -> true | "false" -> false | "null" -> null
object: "{" (member ("," member)*)? "}"
member: STRING ":" value
array: "[" (value ("," value)*)? "]"
STRING: /"(?:[^"\\\x00-\x1F]+|\\(?:["\\\/bfnrt]|u[0-9a-fA-F]{4}))*"/
NUMBER: /-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?/
%ignore /[ \t\r\n]+/
"""


def best_times(*jobs: Callable[[], object]) -> list[float]:
    """The jobs take turns, so that a busy moment hits them alike."""
    best = [float("inf")] * len(jobs)
    for _ in range(ROUNDS):
        for index, job in enumerate(jobs):
            start = time.perf_counter()
            job()
            best[index] = min(best[index], time.perf_counter() - start)
    return best


def json_against_lark(path: Path) -> None:
    text = path.read_text(encoding="utf-8")
    ours = leftmost.Parser(leftmost.Grammar.from_file(EXAMPLES / "json.lm"))
    theirs = lark.Lark(
        LARK_JSON, start="value", parser="lalr", lexer="basic", maybe_placeholders=False
    )

    def visit() -> None:
        pending = [ours.parse(text).check()]
        while pending:
            node = pending.pop()
            assert node.symbol
            pending += node.children

    own, visited, peer = best_times(
        lambda: ours.parse(text).check(), visit, lambda: theirs.parse(text)
    )
    speed = len(text.encode()) / own / 1e6
    print(
        f"{path.name}: {speed:.0f} MB/s, {peer / own:.0f}x Lark; with every node visited, {peer / visited:.1f}x"
    )


def verdict_against_pyformlang(operators: int) -> None:
    """A thousand rules, in levels of binary operators."""
    levels = [
        f"E{own} -> E{own + 1} R{own}\nR{own} -> o{own % operators} E{own + 1} R{own} | ε"
        for own in range(333)
    ]
    text = "\n".join([*levels, "E333 -> x"])
    grammar = leftmost.Grammar(text)
    symbols = {name: Variable(name) for name in grammar.nonterminals} | {
        name: Terminal(name) for name in grammar.terminals
    }
    rules = {
        Production(symbols[rule.lhs], [symbols[name] for name in rule.rhs])
        for rule in grammar.rules
    }
    # Both sides keep what they have found, so each round has grammars of its own.
    ours = [leftmost.Grammar(text) for _ in range(ROUNDS)]
    theirs = [
        CFG(start_symbol=symbols[grammar.start], productions=rules)
        for _ in range(ROUNDS)
    ]
    verdicts: set[bool] = set()
    own, read, peer = best_times(
        lambda: verdicts.add(ours.pop().is_ll1),
        lambda: leftmost.Grammar(text).is_ll1,
        lambda: verdicts.add(LLOneParser(theirs.pop()).is_llone_parsable()),
    )
    assert len(verdicts) == 1
    print(
        f"verdict, {operators} operators: {own * 1e3:.2f} ms, {peer / own:.0f}x pyformlang; with reading, {peer / read:.0f}x"
    )


def against_antlr(jar: str, folder: Path, rule: str) -> None:
    [lexer], [parser] = folder.glob("*Lexer.g4"), folder.glob("*Parser.g4")
    with tempfile.TemporaryDirectory() as made:
        options = [
            "-Dlanguage=Python3",
            "-no-listener",
            "-Xexact-output-dir",
            "-o",
            made,
            "-lib",
            made,
        ]
        subprocess.run(["java", "-jar", jar, *options, lexer, parser], check=True)
        sys.path.insert(0, made)
        their_lexer, their_parser = (
            getattr(importlib.import_module(own.stem), own.stem)
            for own in (lexer, parser)
        )

    def run_antlr(text: str, mode: Any) -> bool:
        peer = their_parser(
            antlr4.CommonTokenStream(their_lexer(antlr4.InputStream(text)))
        )
        peer.removeErrorListeners()
        peer._interp.predictionMode = mode
        getattr(peer, rule)()
        return bool(peer.getNumberOfSyntaxErrors() == 0)

    def theirs(text: str) -> bool:
        return run_antlr(text, antlr4.PredictionMode.SLL) or run_antlr(
            text, antlr4.PredictionMode.LL
        )

    ours = leftmost.Parser(leftmost.Grammar.from_file(parser, start=rule))
    texts = [
        path.read_text(encoding="utf-8")
        for path in sorted((folder / "examples").rglob("*.sql"))
    ]
    # This also warms the caches of both.
    texts = [text for text in texts if theirs(text)]
    assert all(map(ours.accepts, texts))

    def parse_all(parse: Callable[[str], object]) -> None:
        for text in texts:
            parse(text)

    own, peer = best_times(partial(parse_all, ours.parse), partial(parse_all, theirs))
    print(
        f"{folder.name}: {len(texts)} files, {own * 1e3:.1f} ms, {peer / own:.0f}x ANTLR's Python runtime"
    )


def main() -> None:
    usage = argparse.ArgumentParser(description=__doc__)
    usage.add_argument("json", nargs="*", type=Path)
    usage.add_argument("--antlr", nargs=3, metavar=("JAR", "FOLDER", "RULE"))
    arguments = usage.parse_args()
    for path in arguments.json:
        json_against_lark(path)
    for operators in (8, 250):
        verdict_against_pyformlang(operators)
    if arguments.antlr:
        jar, folder, rule = arguments.antlr
        against_antlr(jar, Path(folder), rule)


if __name__ == "__main__":
    main()
