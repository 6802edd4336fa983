//! Every fixed limit, in one place. `docs/limits.md` states them for users.

/// Bytes in a grammar file.
pub(crate) const GRAMMAR_BYTES: usize = 32 << 20;
/// Words, signs and line ends in a grammar file. A reader may keep a few hundred bytes for each.
pub(crate) const GRAMMAR_WORDS: usize = 6_000_000;
/// Symbols in all the right sides.
pub(crate) const SYMBOLS: usize = 3_000_000;
/// Bytes in the name of a symbol, which an output may repeat for each rule, set or node.
pub(crate) const NAME_BYTES: usize = 1000;
/// Rules in a grammar, helper rules included.
pub(crate) const RULES: usize = 500_000;
/// Groups and repetitions inside one another. Code may recurse on a written rule because of it.
pub(crate) const NESTING: usize = 200;
/// Bytes that the rules take once each has its own left side, and each group a copy of what it holds.
pub(crate) const EXPANDED_BYTES: usize = 128 << 20;
/// Bytes that the counted repetitions of an EBNF grammar, such as `3 * x`, may copy.
pub(crate) const COPIED_BYTES: usize = 1_000_000;
/// Different sets of characters in an EBNF grammar.
pub(crate) const CHARACTER_CLASSES: usize = 1000;
/// Errors or notes kept from reading one grammar.
pub(crate) const DIAGNOSTICS: usize = 50;
/// Symbols in all the rules, times terminals: the bits of work and memory that the sets can take.
pub(crate) const SIZE_TIMES_TERMINALS: u64 = 8_000_000_000;
/// Members of all the sets and table cells in one report.
pub(crate) const REPORT_ENTRIES: usize = 20_000_000;
/// The same members, when they are laid out as tables for people.
pub(crate) const TABLE_ENTRIES: usize = 5_000_000;
/// Terminals in an example sentence.
pub(crate) const EXAMPLE_LENGTH: usize = 10_000;
/// Steps to spell out all the example sentences of one report.
pub(crate) const EXAMPLE_STEPS: usize = 20_000_000;
/// Searches for examples and chains of rules in one report, times the size of the grammar.
pub(crate) const EXPLANATION_STEPS: usize = 20_000_000;
/// Bytes in an answer sheet.
pub(crate) const SHEET_BYTES: usize = 2 << 20;
/// Bytes in one line of an answer sheet.
pub(crate) const SHEET_LINE_BYTES: usize = 4000;
/// Questions on a blank answer sheet.
pub(crate) const SHEET_ITEMS: usize = 20_000;
/// Explanations of the mistakes on one sheet, times the size of the grammar.
pub(crate) const MARKING_STEPS: usize = 1_000_000;
/// Steps to plan a parser that predicts, whatever the budget.
pub(crate) const PREDICTION_STEPS: usize = 2_000_000;
/// Bytes in one regex.
pub(crate) const REGEX_BYTES: usize = 20_000;
/// Bytes in the regex of an ANTLR lexer rule, with its fragments written out.
pub(crate) const LEXER_RULE_BYTES: usize = 200_000;
/// Steps to write out the fragments in all the lexer rules of an ANTLR grammar.
pub(crate) const FRAGMENT_STEPS: usize = 2_000_000;
/// States of the lexer's DFA before it is minimised. A larger one is built as a text needs it.
pub(crate) const LEXER_STATES: usize = 60_000;
/// Steps and edges of the NFA of all the patterns.
pub(crate) const LEXER_NFA_SIZE: usize = 3_000_000;
/// Steps inside calls that a recursive token may take before one of its first bytes.
pub(crate) const LEXER_CALL_STEPS: usize = 100_000;
/// Modes, times the classes of last token that `%after` tells apart.
pub(crate) const LEXER_STARTS: usize = 4096;
/// Files that import one another in a chain.
pub(crate) const IMPORT_DEPTH: usize = 32;
/// Steps of building the lexer's DFA, and again of minimising it.
pub(crate) const LEXER_WORK: usize = 100_000_000;
/// Terminals, and patterns, in a parser.
pub(crate) const PARSER_TERMINALS: usize = 16_000;
/// Cells in a parser's table.
pub(crate) const PARSER_CELLS: usize = 100_000_000;
/// Tokens that a deterministic parser looks at for one choice.
pub(crate) const PARSER_LOOKAHEAD: usize = 4;
/// Steps that a large grammar gets on top of the budget, in the search for a deterministic parser.
pub(crate) const PLANNING_STEPS: usize = 100_000_000;
/// A proof that there is no deterministic parser gets one of this many parts of the search budget, on top of it.
pub(crate) const DRIFT_PARTS: u64 = 20;
/// Nodes with which a nonterminal of a deterministic parser derives the empty word.
pub(crate) const EMPTY_TREE_NODES: usize = 1_000_000;
/// Bytes in an input to parse.
pub(crate) const INPUT_BYTES: usize = 1 << 30;
/// Nodes and tokens in the tree of any input, on a deterministic engine.
pub(crate) const TREE_SIZE: usize = 50_000_000;
/// How many more each byte of the input allows.
pub(crate) const TREE_SIZE_A_BYTE: usize = 3;
/// Items that the general engine keeps for one input.
pub(crate) const GENERAL_ITEMS: usize = 40_000_000;
/// How many times the search budget the general engine may spend on one input.
pub(crate) const GENERAL_BUDGETS: u64 = 15;
/// After a parse by prediction, the search for a second tree gets one of this many parts of the search budget.
pub(crate) const AMBIGUITY_PARTS: u64 = 40;
/// The steps that it gets at least, unless the general engine would get fewer.
pub(crate) const AMBIGUITY_STEPS: u64 = 100_000;
/// Steps of the textbook's rewrites, which bound the symbols that they make.
pub(crate) const REWRITE_STEPS: u64 = 8_000_000;
/// Symbols in all the rows of a trace, or in all the forms of a derivation.
pub(crate) const OUTPUT_SYMBOLS: usize = 10_000_000;
/// Bytes in all the names of one output. Long names thus lower the limits that count symbols.
pub(crate) const OUTPUT_BYTES: usize = 256 << 20;
/// Bytes in all the texts that are made for sentences.
pub(crate) const SAMPLE_BYTES: usize = 32 << 20;
/// Nodes and tokens in a tree that is drawn.
pub(crate) const DRAWN_NODES: usize = 1_000_000;
/// Terminals in the words that a search enumerates. Code may recurse on a word because of it.
pub(crate) const SEARCHED_LENGTH: usize = 1000;
/// Terminals in a sample sentence, or in a shortest sentence that tells two grammars apart.
pub(crate) const SAMPLE_LENGTH: usize = 2_000_000;
/// The greatest k that the search for ambiguity tries, for a proof by LL(k).
pub(crate) const PROOF_LOOKAHEAD: usize = 6;
/// Clashes of rules that a report on lookahead shows.
pub(crate) const SHOWN_CLASHES: usize = 20;
/// The greatest k that can be asked about.
pub(crate) const LOOKAHEAD: usize = 100;
/// Rules in a grammar that gets a worked solution, helper rules included.
pub(crate) const EXPLAINED_RULES: usize = 300;
/// Symbols in all the right sides of such a grammar.
pub(crate) const EXPLAINED_SYMBOLS: usize = 1500;
/// Terminals of such a grammar.
pub(crate) const EXPLAINED_TERMINALS: usize = 99;
/// Tokens in the text that a worked solution parses.
pub(crate) const EXPLAINED_TOKENS: usize = 200;
/// Bytes in the name of an item, such as `FIRST(A b)`.
pub(crate) const QUERY_BYTES: usize = 2000;
/// Bytes in a file of conventions, a marking scheme or a list of students.
pub(crate) const SETTINGS_BYTES: usize = 1 << 20;
/// How many times the search budget an LR automaton may take.
pub(crate) const LR_BUDGETS: u64 = 5;
/// States of an LR automaton that is drawn, or that a worked solution goes through.
pub(crate) const DRAWN_STATES: usize = 300;

/// The symbols and alternatives in the railroad diagrams of one document.
pub(crate) const RAILROAD_SYMBOLS: usize = 100_000;
/// Tokens in a word that an answer sheet asks about.
pub(crate) const ASKED_TOKENS: usize = 40;
/// Students in a class.
pub(crate) const STUDENTS: usize = 1000;
/// Rules in a grammar that gets a plain parser, helper rules included.
pub(crate) const PLAIN_RULES: usize = 2000;
/// Steps of a trace that an answer sheet asks for.
pub(crate) const ASKED_STEPS: usize = 2000;
/// Answers on one sheet that are formulas.
pub(crate) const SHEET_FORMULAS: usize = 1000;
/// Different questions about words on one sheet.
pub(crate) const SHEET_WORDS: usize = 50;
/// Start symbols in one grammar, each of which gets a plan of its own.
pub(crate) const STARTS: usize = 100;
/// The start symbols after the first, times the symbols in all the right sides.
pub(crate) const STARTS_TIMES_SYMBOLS: usize = 250_000;
/// How many times the search budget the start symbols after the first may take together.
pub(crate) const STARTS_BUDGETS: u64 = 8;
