//! The words of `check`: sets, the table, conflicts and their causes.

super::phrases! {
    too_large_to_analyse(size, terminals, limit) =>
        "this grammar is too large to analyse: {size} symbols in its rules times {terminals} terminals is over the limit of {limit}",
        "cette grammaire est trop grande pour être analysée : {size} symboles dans ses règles fois {terminals} terminaux dépassent la limite de {limit}";
    too_large_to_report(entries, limit) => "the sets and the table have {entries} entries, and a report is limited to {limit}",
        "les ensembles et la table ont {entries} éléments, alors qu'un rapport est limité à {limit}";
    too_long_to_report(limit) => "the names in the sets and the table take more than {limit} MiB, which is the limit of a report",
        "les noms dans les ensembles et la table dépassent {limit} Mio, la limite d'un rapport";

    unproductive(name) => "`{name}` is unproductive: it derives no sequence of terminals",
        "`{name}` est improductif : il ne dérive aucune suite de terminaux";
    unproductive_help() => "each of its rules holds an unproductive symbol; give it one that ends the recursion",
        "chacune de ses règles contient un symbole improductif ; ajoutez-en une qui termine la récursion";
    unreachable(name, start) => "`{name}` is unreachable: no sentence derived from `{start}` uses it",
        "`{name}` est inaccessible : aucun mot dérivé de `{start}` ne l'utilise";
    more_useless(count) => "other unproductive or unreachable symbols: {count}", "autres symboles improductifs ou inaccessibles : {count}";

    grammar_title() => "Grammar", "Grammaire";
    start_symbol() => "Start symbol:", "Axiome :";
    nonterminals() => "Nonterminals:", "Non-terminaux :";
    terminals() => "Terminals:", "Terminaux :";
    precedence() => "Precedence, loosest first:", "Priorités croissantes :";
    greedy() => "Greedy:", "Gloutons :";
    reduction_title() => "Reduction", "Réduction";
    unproductive_label() => "Unproductive:", "Improductifs :";
    unreachable_label() => "Unreachable:", "Inaccessibles :";
    useless_rules() => "Useless rules:", "Règles inutiles :";
    useless_kept() => "What follows keeps the useless rules.", "La suite conserve les règles inutiles.";
    rule_count() => "Rules:", "Règles :";
    sets_title() => "Nullable, FIRST and FOLLOW", "Annulables, Premiers et Suivants";
    nullable() => "Nullable", "Annulable";
    first() => "FIRST", "Premiers";
    follow() => "FOLLOW", "Suivants";
    predict_title() => "Predict sets", "Symboles directeurs";
    rule_header() => "Rule", "Règle";
    predict() => "Predict", "Directeurs";
    parts_explained(part, rule) => "A number such as {part} is a choice inside a group or a repetition of rule {rule}.",
        "Un numéro tel que {part} désigne un choix dans un groupe ou une répétition de la règle {rule}.";
    table_title() => "Parsing table", "Table d'analyse";

    is_ll1() => "The grammar is LL(1).", "La grammaire est LL(1).";
    no_sentence_verdict(start) => "The grammar is not LL(1): it has no sentence, as its start symbol `{start}` is unproductive.",
        "La grammaire n'est pas LL(1) : elle n'engendre aucun mot, car son axiome `{start}` est improductif.";
    one_conflict() => "The grammar is not LL(1): 1 conflict.", "La grammaire n'est pas LL(1) : 1 conflit.";
    conflicts_with_one_cause(count) => "The grammar is not LL(1): {count} conflicts, from 1 cause.",
        "La grammaire n'est pas LL(1) : {count} conflits, dus à 1 cause.";
    conflicts_with_causes(count, causes) => "The grammar is not LL(1): {count} conflicts, from {causes} causes.",
        "La grammaire n'est pas LL(1) : {count} conflits, dus à {causes} causes.";

    conflicts_title() => "Conflicts", "Conflits";
    cause_header() => "Cause", "Cause";
    places_header() => "Places", "Endroits";
    cells_header() => "Cells", "Cases";
    explanations_left_out(count) => "In a grammar of this size, only the first {count} causes are explained.",
        "Pour une grammaire de cette taille, seules les {count} premières causes sont expliquées.";
    cause_title(number, cause, name) => "{number}. {cause} in `{name}`", "{number}. {cause} dans `{name}`";
    immediate_title() => "Immediate left recursion", "Récursivité gauche immédiate";
    indirect_title() => "Indirect left recursion", "Récursivité gauche indirecte";
    hidden_title() => "Hidden left recursion", "Récursivité gauche cachée";
    prefix_title() => "Common prefix", "Préfixe commun";
    hidden_prefix_title() => "Hidden common prefix", "Préfixe commun caché";
    several_nullable_title() => "Several nullable rules", "Plusieurs règles annulables";
    follow_title() => "FIRST and FOLLOW overlap", "Premiers et Suivants non disjoints";
    line(number) => "line {number}", "ligne {number}";
    first_first() => "FIRST/FIRST", "Premiers/Premiers";
    first_follow() => "FIRST/FOLLOW", "Premiers/Suivants";
    multiple_nullable() => "nullable/nullable", "annulable/annulable";
    cells_in_conflict(count) => "{count} cells are in conflict:", "{count} cases sont en conflit :";
    conflict_in(kinds, rules, cells) => "{kinds} conflict between rules {rules} in {cells}.",
        "Conflit {kinds} entre les règles {rules} dans {cells}.";

    starts_with_itself(name, derivation) => "`{name}` can start with itself: `{derivation}`.",
        "`{name}` peut commencer par lui-même : `{derivation}`.";
    starts_with_itself_behind(name, hiding, derivation) => "`{name}` can start with itself, as `{hiding}` can derive ε: `{derivation}`.",
        "`{name}` peut commencer par lui-même, car `{hiding}` peut dériver ε : `{derivation}`.";
    common_prefix(rules, prefix) => "Rules {rules} start with `{prefix}`.", "Les règles {rules} commencent par `{prefix}`.";
    hidden_prefix(rules, symbol) => "Rules {rules} can each start with `{symbol}`:", "Les règles {rules} peuvent chacune commencer par `{symbol}` :";
    several_nullable(rules, terminal, name) => "Rules {rules} can each derive ε, and `{terminal}` is in FOLLOW({name}):",
        "Les règles {rules} peuvent chacune dériver ε, et `{terminal}` est dans Suivants({name}) :";
    starts_and_follows(starting, terminal, vanishing, name) =>
        "Rule {starting} can start with `{terminal}`. Rule {vanishing} can derive ε, and `{terminal}` is in FOLLOW({name}):",
        "La règle {starting} peut commencer par `{terminal}`. La règle {vanishing} peut dériver ε, et `{terminal}` est dans Suivants({name}) :";
    declared_greedy(terminal) => "`{terminal}` is declared greedy, so the parser chooses the rule that starts with it.",
        "`{terminal}` est déclaré glouton : l'analyseur choisit donc la règle qui commence par lui.";
    in_rule(number, rule, fact) => "In rule {number}, `{rule}`, {fact}.", "Dans la règle {number}, `{rule}`, {fact}.";
    follows_start(marker, start) => "`{marker}` follows the start symbol `{start}`.", "`{marker}` suit l'axiome `{start}`.";
    comes_after(terminal, name) => "`{terminal}` comes right after `{name}`", "`{terminal}` vient juste après `{name}`";
    rest_starts_with(name, rest, terminal) => "`{name}` is followed by `{rest}`, which can start with `{terminal}`",
        "`{name}` est suivi de `{rest}`, qui peut commencer par `{terminal}`";
    inherits(name, head) => "`{name}` can come last, so what follows `{head}` follows it too",
        "`{name}` peut venir en dernier, donc ce qui suit `{head}` le suit aussi";

    example_for(cell) => "Example for {cell}, with • where the parser must choose:", "Exemple pour {cell}, avec • là où l'analyseur doit choisir :";
    with_rule(number) => "rule {number}:", "règle {number} :";
    ambiguous(one, other) => "Rules {one} and {other} lead to the same sentence, so the grammar is ambiguous.",
        "Les règles {one} et {other} mènent au même mot : la grammaire est donc ambiguë.";
    no_short_example() => "This conflict has no example short enough to show.", "Ce conflit n'a pas d'exemple assez court pour être affiché.";
    no_example_in_useless() => "No short sentence shows this conflict, which may come from the useless rules alone.",
        "Aucun mot court ne montre ce conflit, qui peut venir des seules règles inutiles.";
}
