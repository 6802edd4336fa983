//! Parsing: engines, syntax errors, traces and trees.

super::phrases! {
    table_too_large(limit) => "the parser's table would have more than {limit} cells, which is the limit",
        "la table de l'analyseur dépasserait la limite de {limit} cases";
    input_too_large(limit) => "this input is larger than {limit} MiB, which is the limit",
        "cette entrée dépasse la limite de {limit} Mio";
    parse_too_large(limit) => "the tree of this input would pass {limit} nodes and tokens, which is the limit for its length",
        "l'arbre de cette entrée dépasserait {limit} nœuds et lexèmes, la limite pour sa longueur";
    parse_too_large_help() => "each token goes through many rules: shorten the chains of rules such as `A → B`, or split the input",
        "chaque lexème traverse beaucoup de règles : raccourcissez les chaînes de règles comme `A → B`, ou découpez l'entrée";
    general_gives_up() => "this input needs more work than the general engine is allowed",
        "cette entrée demande plus de travail que n'en permet le moteur général";
    output_too_large(limit) => "this output would hold more than {limit} symbols, which is the limit",
        "cette sortie dépasserait la limite de {limit} symboles";
    tree_too_large(limit) => "a tree is drawn only up to {limit} nodes and tokens",
        "un arbre n'est dessiné que jusqu'à {limit} nœuds et lexèmes";
    no_pattern(names) => "no pattern says what text {names} is", "aucun motif ne dit quel texte est {names}";

    uses_general(reason) => "the general engine is used, as {reason}", "le moteur général est utilisé, car {reason}";
    not_deterministic(reason) => "this grammar has no deterministic parser here, as {reason}",
        "aucun analyseur déterministe n'a été trouvé pour cette grammaire, car {reason}";
    because_no_sentence() => "the grammar has no sentence", "la grammaire n'engendre aucun mot";
    because_conflict(symbol, terminal, tokens) => "neither a repair nor {tokens} tokens of lookahead settle the choice in `{symbol}` on `{terminal}`",
        "ni une réparation ni {tokens} lexèmes d'avance ne tranchent le choix dans `{symbol}` sur `{terminal}`";
    because_operator(symbol, terminal) => "`{terminal}` is an operator of `{symbol}` and can also come after a whole `{symbol}`",
        "`{terminal}` est un opérateur de `{symbol}` et peut aussi suivre un `{symbol}` complet";
    because_operators(symbol) => "one token does not tell the operators of `{symbol}` apart",
        "un lexème ne suffit pas à distinguer les opérateurs de `{symbol}`";
    because_end_marker() => "the end marker stands inside a sentence", "le marqueur de fin figure à l'intérieur d'un mot";
    because_empty_tree(limit) => "a tree of the empty word has more than {limit} nodes, which is the limit",
        "un arbre du mot vide dépasse la limite de {limit} nœuds";
    conflict(terminal, rules) => "LL(1) conflict on `{terminal}` between {rules}", "conflit LL(1) sur `{terminal}` entre {rules}";
    greedy_hint(declaration) => "if the innermost rule should take it, as with a dangling else, declare `{declaration}`",
        "si la règle la plus interne doit le prendre, comme pour un else ambigu, déclarez `{declaration}`";
    drops_derivations(symbol) => "some text can be derived in several ways from `{symbol}`; the parser builds one of the trees",
        "certains textes se dérivent de plusieurs façons depuis `{symbol}` ; l'analyseur construit l'un des arbres";
    greedy_may_cut(terminals) => "a rule always goes on at {terminals}, so a sentence that needs it to stop there is rejected",
        "une règle continue toujours sur {terminals} : un mot qui exige qu'elle s'y arrête est donc rejeté";
    several_trees() => "this input has several trees", "cette entrée a plusieurs arbres";
    engine_ll1() => "`parse` uses the grammar's own table (engine `ll1`).", "`parse` utilise la table de la grammaire (moteur `ll1`).";
    engine_rewritten() => "`parse` uses a deterministic parser made by rewriting (engine `rewritten`), in linear time and with the trees of the grammar as written.",
        "`parse` utilise un analyseur déterministe obtenu par transformation (moteur `rewritten`), en temps linéaire et avec les arbres de la grammaire telle qu'elle est écrite.";
    engine_in_order() => "The grammar has a deterministic parser (engine `rewritten`), but that one may not build the first tree in order. So `parse` uses one that predicts, with no promise of linear time.",
        "La grammaire a un analyseur déterministe (moteur `rewritten`), mais celui-ci peut ne pas construire le premier arbre dans l'ordre. `parse` en utilise donc un qui prédit, sans garantie de temps linéaire.";
    engine_looks_ahead(tokens) => "Some of its choices look at {tokens} tokens.", "Certains de ses choix examinent {tokens} lexèmes.";
    engine_general(reason) => "`parse` uses the general engine (`general`), as {reason}.", "`parse` utilise le moteur général (`general`), car {reason}.";

    end_of_input() => "the end of the input", "la fin de l'entrée";
    expected_found(expected, found) => "expected {expected}, found {found}", "on attendait {expected}, mais on trouve {found}";
    not_a_token(found, expected) => "{found} is not a token; expected {expected}", "{found} n'est pas un lexème ; on attendait {expected}";
    nothing() => "nothing", "rien";
    missing(what) => "missing {what}", "il manque {what}";
    missing_before(what, token, line, column) => "missing {what} before the {token} at {line}:{column}",
        "il manque {what} avant le {token} en {line}:{column}";
    unexpected(what) => "unexpected {what}", "{what} est en trop";
    unexpected_at(what, line, column) => "unexpected {what} at {line}:{column}", "le {what} en {line}:{column} est en trop";
    replaced(token, line, column, what) => "the {token} at {line}:{column} was read as {what}",
        "le {token} en {line}:{column} a été lu comme {what}";
    too_many_errors(count) => "only the first {count} errors are reported", "seules les {count} premières erreurs sont signalées";

    accepted() => "Accepted.", "Mot accepté.";
    rejected() => "Rejected.", "Mot rejeté.";
    trace() => "Trace", "Trace de l'analyse";
    stack() => "Stack", "Pile";
    input() => "Input", "Entrée";
    action() => "Action", "Action";
    output() => "Output", "Sortie";
    matches(terminal) => "match {terminal}", "lire {terminal}";
    accepts() => "accept", "accepter";
    fails() => "error", "erreur";
    conflict_label() => "conflict", "conflit";
    trace_conflict(cell, rules) => "The table cannot go on: `{cell}` holds {rules}.", "La table ne permet pas de continuer : `{cell}` contient {rules}.";
    derivation() => "Leftmost derivation", "Dérivation gauche";
    rules_used(numbers) => "Rules: {numbers}", "Règles : {numbers}";
    by_rule(number) => "rule {number}", "règle {number}";
    tree() => "Tree", "Arbre de dérivation";
    tree_number(number) => "Tree {number}", "Arbre {number}";

    tree_with_rules(number, rules) => "Tree {number}, by the rules {rules}", "Arbre {number}, par les règles {rules}";
}
