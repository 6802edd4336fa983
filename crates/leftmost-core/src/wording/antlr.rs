//! Faults in an ANTLR grammar, and what of it cannot be carried over.

super::phrases! {
    a_heading() => "a heading such as `grammar Name;`", "un en-tête tel que `grammar Nom;`";
    bad_code_point() => "`\\u` takes four hexadecimal digits, or a code point in braces",
        "`\\u` attend quatre chiffres hexadécimaux, ou un point de code entre accolades";
    bad_range() => "each end of a range must be one character", "chaque borne d'un intervalle doit être un seul caractère";
    range_in_parser() => "a range of characters can only stand in a lexer rule",
        "un intervalle de caractères ne peut figurer que dans une règle lexicale";
    not_a_set() => "`~` applies only to single characters or tokens", "`~` ne s'applique qu'à des caractères ou à des lexèmes isolés";
    no_token_left() => "no known token matches this", "aucun lexème connu ne correspond à ceci";
    defined_twice(name) => "the rule `{name}` is defined twice", "la règle `{name}` est définie deux fois";
    only_a_lexer() => "this is a lexer grammar, which has no parser rule", "cette grammaire lexicale n'a aucune règle syntaxique";
    only_a_lexer_help() => "give the parser grammar that names it in `tokenVocab` or `import`",
        "donnez la grammaire syntaxique qui la nomme dans `tokenVocab` ou `import`";
    first_rule_starts(name) => "the start symbol is the first rule, `{name}`, but this one ends with `EOF`",
        "l'axiome est la première règle, `{name}`, mais celle-ci se termine par `EOF`";
    never_made(name) => "no lexer rule makes the token `{name}`, so no text is one", "aucune règle lexicale ne produit le lexème `{name}` : aucun texte n'en est un";
    actions() => "actions are ignored", "les actions sont ignorées";
    predicates() => "predicates in parser rules cannot be evaluated", "les prédicats des règles syntaxiques ne peuvent pas être évalués";
    lexer_actions() => "actions in lexer rules, which may change the tokens, cannot be run",
        "les actions des règles lexicales, qui peuvent modifier les lexèmes, ne peuvent pas être exécutées";
    lexer_predicates() => "predicates in lexer rules cannot be evaluated", "les prédicats des règles lexicales ne peuvent pas être évalués";
    code_is_ignored() => "the grammar runs as if its actions were absent and its predicates true, so the result may differ from that of its own tool",
        "la grammaire s'exécute comme si ses actions étaient absentes et ses prédicats vrais : le résultat peut différer de celui de son propre outil";
    no_regex(name) => "the lexer rule `{name}` is too large, or has a set of characters that is not supported",
        "la règle lexicale `{name}` est trop grande, ou contient un ensemble de caractères non pris en charge";
    missing_file(name) => "`{name}.g4` cannot be read beside this grammar", "`{name}.g4` est introuvable ou illisible à côté de cette grammaire";
    no_lexer() => "this parser grammar names no lexer in `tokenVocab`", "cette grammaire syntaxique ne nomme aucun analyseur lexical dans `tokenVocab`";
    would_be_wrong(cause) => "the result could differ from ANTLR's: {cause}", "le résultat pourrait différer de celui d'ANTLR : {cause}";
    blocks_nothing() => "the rules are read without them", "les règles sont lues sans elles";
    blocks_parsing() => "the rules can be checked without them, but they must be removed to parse a text or to generate a parser",
    "les règles peuvent être vérifiées sans eux, mais il faut les retirer pour analyser un texte ou engendrer un analyseur";
    blocks_text() => "the rules can still be checked, and names of terminals parsed, but this rules out parsing text and generating a parser",
    "on peut encore vérifier les règles et analyser des noms de terminaux, mais pas analyser un texte ni engendrer un analyseur";
}
