//! Lexers that have a state: their declarations, their errors, and lists of tokens.

super::phrases! {
    unknown_mode(name) => "no pattern is in the mode `{name}`", "aucun motif n'est dans le mode `{name}`";
    define_mode(name) => "give it some, in `%mode {name} {{ … }}`", "donnez-lui-en, dans `%mode {name} {{ … }}`";
    unused_mode(name) => "no token enters the mode `{name}`", "aucun lexème ne fait entrer dans le mode `{name}`";
    unused_mode_help(name) => "put `%push {name}` after the pattern that opens it", "ajoutez `%push {name}` après le motif qui l'ouvre";
    too_many_modes(limit) => "the modes, times the cases that `%after` tells apart, are more than {limit}, which is the limit",
        "les modes, multipliés par les cas que distingue `%after`, sont plus de {limit}, ce qui est la limite";
    settle_overlap(loser, winner) => ". If the place tells them apart, define {loser} in `%mode name {{ … }}` and put `%push name` on the token that leads there, or put it first with `%after TOKEN`. If not, keep {winner} alone and use it in both rules",
        ". Si l'endroit les distingue, définissez {loser} dans `%mode nom {{ … }}` et ajoutez `%push nom` au lexème qui y mène, ou placez-le en premier avec `%after LEXÈME`. Sinon, ne gardez que {winner} et utilisez-le dans les deux règles";
    a_mode() => "the name of a mode", "le nom d'un mode";
    a_condition() => "`before` or `after`", "`before` ou `after`";
    a_token_of_a_mode() => "a token's definition, `%skip`, `%comment`, `%more`, `%reject` or `}}`",
        "la définition d'un lexème, `%skip`, `%comment`, `%more`, `%reject` ou `}}`";
    three_terminals() => "`%indent` takes three names: for the end of a line, an indent and a dedent",
        "`%indent` attend trois noms : pour la fin de ligne, le retrait et la fin de retrait";
    brackets_in_pairs() => "`%brackets` takes pairs: an opener, then its closer", "`%brackets` attend des paires : un ouvrant, puis son fermant";
    delimited_has_no_follower() => "`%before` cannot go with a pattern that has a closer", "`%before` ne peut pas accompagner un motif qui a un fermant";
    a_path() => "a file's path in quotes", "le chemin d'un fichier, entre guillemets";
    cannot_import(path) => "`{path}` cannot be read", "`{path}` est introuvable ou illisible";
    import_help() => "the path goes from the folder of the file that imports it", "le chemin part du dossier du fichier qui l'importe";
    no_imports() => "`%import` needs a grammar that is in a file", "`%import` exige une grammaire qui soit dans un fichier";
    no_imports_help() => "put the text of the other file here instead", "mettez plutôt ici le texte de l'autre fichier";
    imports_too_deep(limit) => "imports nest more than {limit} deep, which is the limit", "les imports s'imbriquent sur plus de {limit} niveaux, ce qui est la limite";
    trace_has_one_start() => "a trace can only begin at the first start symbol", "une trace ne peut partir que du premier axiome";
    starts_are_lost(name) => "the result has one start symbol, `{name}`, and the rules that only the others need may be left out",
        "le résultat n'a qu'un axiome, `{name}`, et les règles dont seuls les autres ont besoin peuvent en être absentes";

    only_in_rust(feature) => "only a parser in Rust can have {feature}", "seul un analyseur en Rust peut avoir {feature}";
    modes() => "lexer modes", "des modes lexicaux";
    conditions() => "a token that depends on what is around it (`%before`, `%after`)", "un lexème qui dépend de son entourage (`%before`, `%after`)";
    more() => "a token that is made of several matches (`%more`)", "un lexème fait de plusieurs motifs successifs (`%more`)";
    recursion() => "a recursive token", "un lexème récursif";
    large_lexer(limit) => "tokens that need a lexer of more than {limit} states", "des lexèmes qui demandent un analyseur lexical de plus de {limit} états";
    end_in_token() => "the end of the input in a token", "la fin de l'entrée dans un lexème";
    indentation() => "indentation (`%indent`)", "l'indentation (`%indent`)";
    several_starts() => "several start symbols", "plusieurs axiomes";
    loop_to_end() => "`EOF` in this rule is taken to mean wherever the loop before it can go no further",
        "dans cette règle, `EOF` est lu comme l'endroit où la boucle qui le précède ne peut plus avancer";
    must_balance() => "each opener inside this token will need its own closer, while ANTLR can also read it as plain text",
        "chaque ouvrant contenu dans ce lexème devra avoir son fermant, alors qu'ANTLR peut aussi le lire comme du texte";
    recursion_is_lost(token) => "{token} is recursive, which no pattern can be, so it is left out: write it with a mode",
        "{token} est récursif, ce qu'aucun motif ne peut être : il est omis, écrivez-le avec un mode";
    laziness_is_lost(token) => "a non-greedy loop in {token} may stop elsewhere than in ANTLR", "une boucle non gloutonne de {token} peut s'arrêter ailleurs que dans ANTLR";
    hiding_is_lost() => "the channel of a rule with `more` is lost: the rule that ends the token must skip it",
        "le canal d'une règle avec `more` est perdu : c'est à la règle qui termine le lexème de l'ignorer";
    matches_at_end(token) => "{token} will also match, with no text, at the end of an input, which it does not in ANTLR",
        "{token} sera aussi reconnu, sans texte, à la fin d'une entrée, ce qui n'est pas le cas dans ANTLR";
    left_out(cause) => "a pattern is left out: {cause}", "un motif est omis : {cause}";
    needs_own_lexer(cause) => "{cause}, so this parser has only `parse_tokens`, for the tokens of your own lexer",
        "{cause} : cet analyseur n'a donc que `parse_tokens`, pour les lexèmes de votre propre analyseur lexical";
    bad_given_token(number) => "token {number} starts before the end of the one before it, or is not a part of the text",
        "le lexème {number} commence avant la fin du précédent, ou n'est pas une partie du texte";

    never_closed(opener) => "{opener} is never closed", "{opener} n'est jamais refermé";
    modes_too_deep(limit) => "more than {limit} modes are open here, which is the limit", "plus de {limit} modes sont ouverts ici, ce qui est la limite";
    too_ambiguous() => "a recursive token can be read in too many ways from here", "à partir d'ici, un lexème récursif peut se lire de trop de façons";
    unknown_level() => "this line is less indented than the one before, but lines up with no block around it",
        "cette ligne est moins indentée que la précédente, mais n'est alignée sur aucun bloc englobant";
    mixed_indentation() => "this line and the one before are indented with different mixes of tabs and spaces",
        "cette ligne et la précédente sont indentées avec des mélanges différents de tabulations et d'espaces";
    no_token(text) => "{text} is not a token", "{text} n'est pas un lexème";
    skipped() => "(skipped)", "(ignoré)";
    comment() => "(comment)", "(commentaire)";
    invalid() => "(invalid)", "(invalide)";
}
