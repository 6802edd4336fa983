//! What only the language server and the formatter say.

super::phrases! {
    in_other_file(file, line, message) => "in `{file}`, line {line}: {message}", "dans `{file}`, ligne {line} : {message}";
    predicts(name) => "One token does not settle the choices of `{name}`, so the parser looks as far ahead as it must.",
        "Un lexème ne suffit pas à trancher les choix de `{name}` : l'analyseur lit donc en avance autant qu'il le faut.";
    by_order(name) => "Two alternatives of `{name}` can take the same text, and the first of them wins.",
        "Deux alternatives de `{name}` peuvent prendre le même texte : la première l'emporte.";
    example(sentence) => "The choice is at the dot in `{sentence}`.", "Le choix se fait au point dans `{sentence}`.";

    fact(name, value) => "{name}: {value}", "{name} : {value}";
    shortest() => "A shortest sentence", "Un mot le plus court";
    too_long() => "too long to show", "trop long pour être affiché";
    no_sentence() => "none", "aucun";
    a_terminal() => "A terminal.", "Un terminal.";

    use_name(name) => "Replace with {name}", "Remplacer par {name}";
    declare_operators(name) => "Declare the precedence of the operators of {name}", "Déclarer la priorité des opérateurs de {name}";
    remove_left_recursion(name) => "Remove the left recursion of {name}", "Éliminer la récursivité gauche de {name}";
    left_factor(name) => "Left-factor {name}", "Factoriser {name} à gauche";
    remove_empty_rule(name) => "Remove the ε-rule of {name}", "Éliminer l'ε-règle de {name}";
    remove_unit_rules(name) => "Remove the unit rules of {name}", "Éliminer les règles unitaires de {name}";
    inline(name) => "Substitute {name} where it is used", "Substituer {name} là où il est utilisé";
    reduce() => "Remove the useless rules", "Retirer les règles inutiles";

    not_a_name(name) => "`{name}` is not a name: use letters, digits and `_`, or put it between `<` and `>`",
        "`{name}` n'est pas un nom : utilisez des lettres, des chiffres et `_`, ou mettez-le entre `<` et `>`";
    name_is_taken(name) => "`{name}` is already in use", "`{name}` est déjà utilisé";
    capitals_matter(name) => "`{name}` is defined by one literal, so it is a token if its name is in capitals and a rule if not: the new name must be alike",
        "`{name}` est défini par un seul littéral : c'est un lexème si son nom est en majuscules et une règle sinon, et le nouveau nom doit en faire autant";
    only_lm() => "this works only on grammars in the `.lm` notation", "cela ne fonctionne qu'avec les grammaires en notation `.lm`";
}
