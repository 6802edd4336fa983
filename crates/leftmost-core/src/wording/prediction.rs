//! Choices that are settled at run time.

super::phrases! {
    predicts(count, list) => "It looks ahead as far as it takes at {count} choice(s): {list}.", "Il regarde aussi loin qu'il le faut pour {count} choix : {list}.";
    settled_by_order(list) => "Two alternatives can take the same text, and the first is taken, in {list}.",
        "Deux alternatives peuvent reconnaître le même texte, et la première l'emporte, dans {list}.";
    at_line(name, line) => "`{name}` (line {line})", "`{name}` (ligne {line})";
    never_taken() => "this alternative can never be taken: the earlier ones take all that it does",
        "cette alternative ne peut jamais être choisie : les précédentes reconnaissent tout ce qu'elle reconnaît";
    never_taken_in_group() => "an alternative of this group can never be taken: the earlier ones take all that it does",
        "une alternative de ce groupe ne peut jamais être choisie : les précédentes reconnaissent tout ce qu'elle reconnaît";
    parser_predicts(reason) => "this parser looks ahead as far as it takes, so linear time is not promised: {reason}",
        "cet analyseur regarde aussi loin qu'il le faut, sans garantie de temps linéaire : {reason}";
    not_bisons_table() => "this parser has no LALR table, so an input with several trees may get another than Bison's",
        "cet analyseur n'a pas de table LALR : une entrée qui a plusieurs arbres peut en recevoir un autre que celui de Bison";
    too_much_work() => "this input is too large, or its choices take more lookahead than is allowed",
        "cette entrée est trop grande, ou ses choix demandent de regarder plus loin qu'il n'est permis";
    nonassoc_in_order() => "`%nonassoc` cannot go with `%resolve order`, where every sentence of the rules has a tree",
        "`%nonassoc` ne peut pas accompagner `%resolve order`, où chaque mot des règles a un arbre";
    levels_are_lost(sign, name) => "{sign} has no level, so the operators of `{name}` are ranked by their order, against the levels that are declared",
        "{sign} n'a pas de niveau : les opérateurs de `{name}` sont donc classés par leur ordre, contre les niveaux déclarés";
    levels_are_lost_help() => "levels rank the operators of a rule only if they all have one: declare it with `%left` or `%right`, or name one with `%prec`",
        "les niveaux ne classent les opérateurs d'une règle que s'ils en ont tous un : déclarez-le avec `%left` ou `%right`, ou nommez-en un avec `%prec`";
    defers_to_bison() => "A text that Bison's parser accepts gets its tree from Bison's LALR(1) table. Prediction finds and repairs the errors, and is all that a generated parser has.",
        "Un texte que l'analyseur de Bison accepte reçoit son arbre de la table LALR(1) de Bison. La prédiction trouve et répare les erreurs, et un analyseur généré ne dispose que d'elle.";
    runs_earley() => "No parser that predicts can be made for this grammar, so it runs Earley's algorithm, which stops at the first error and cannot be generated.",
        "Aucun analyseur qui prédit ne peut être construit pour cette grammaire : il applique donc l'algorithme d'Earley, qui s'arrête à la première erreur et ne peut pas être généré.";
    a_rule(name) => "a {name}", "{name}";
    a_rule_with_vowel(name) => "an {name}", "{name}";

    profile() => "Lookahead", "Anticipation";
    nothing_predicted(tokens) => "No choice was predicted in these {tokens} tokens.", "Aucun choix n'a demandé de prédiction sur ces {tokens} lexèmes.";
    profile_total(lookahead, tokens, choices) => "Tokens in the input: {tokens}. Choices that were predicted: {choices}. Tokens that they looked at: {lookahead}.",
        "Lexèmes en entrée : {tokens}. Choix prédits : {choices}. Lexèmes qu'ils ont examinés : {lookahead}.";
    lookahead() => "Tokens seen", "Lexèmes vus";
    times() => "Times", "Fois";
    longest() => "Longest", "Maximum";
    by_order() => "By order", "Par l'ordre";
    line() => "Line", "Ligne";
    rule() => "Rule", "Règle";
    choice() => "Choice", "Choix";
}
