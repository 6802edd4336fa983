"""An LL(1) grammar workbench, and a fast parser for any grammar.

>>> grammar = Grammar("S -> a S b | c")
>>> grammar.is_ll1, sorted(grammar.follow["S"])
(True, ['$', 'b'])
>>> [child.text for child in Parser(grammar).parse("a c b").root.children]
['a', 'c', 'b']
"""

from ._errors import Diagnostic, Error, GrammarError, GrammarWarning, ParseError
from ._grammar import Conflict, Conventions, Grammar, Repair, Rewrite, Rule
from ._marking import Exercise, Marks, Mistake
from ._native import Node, Parse, Parser, Report
from ._results import Ambiguity, Comparison, LrAnalysis
from ._transformer import Transformer

__all__ = [
    "Ambiguity",
    "Comparison",
    "Conflict",
    "Conventions",
    "Diagnostic",
    "Error",
    "Exercise",
    "Grammar",
    "GrammarError",
    "GrammarWarning",
    "LrAnalysis",
    "Marks",
    "Mistake",
    "Node",
    "Parse",
    "ParseError",
    "Parser",
    "Repair",
    "Report",
    "Rewrite",
    "Rule",
    "Transformer",
]
