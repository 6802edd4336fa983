//! The answers of `lookahead`, `ambiguity`, `compare` and `sample`.

use super::phrases;

phrases! {
    no_sentence() => "The grammar has no sentence.", "La grammaire n'engendre aucun mot.";
    rules_alone() => "this answer is about the rules alone", "cette réponse porte sur les seules règles";
    rules_alone_help() => "the parser also applies the precedence and `%greedy` declarations, which choose among trees and may refuse a sentence",
        "l'analyseur applique aussi les déclarations de priorité et `%greedy`, qui choisissent entre les arbres et peuvent refuser un mot";

    lookahead_range(most) => "the lookahead must be from 1 to {most}", "le nombre de symboles de prévision doit aller de 1 à {most}";
    ll(k) => "LL({k})", "LL({k})";
    strong_ll(k) => "strong LL({k})", "fortement LL({k})";
    is_class(class) => "The grammar is {class}.", "La grammaire est {class}.";
    is_least_class(class) => "The grammar is {class}, and no smaller k will do.", "La grammaire est {class}, et aucun k plus petit ne suffit.";
    not_class(class, most) => "The grammar is not {class} for any k up to {most}.", "La grammaire n'est {class} pour aucun k jusqu'à {most}.";
    class_undecided(class) => "Undecided: the budget ran out before telling whether the grammar is {class}.",
        "Indécis : le budget s'est épuisé avant de savoir si la grammaire est {class}.";
    left_recursive(names) => "The grammar is LL(k) for no k, because of left recursion in {names}.",
        "La grammaire n'est LL(k) pour aucun k, à cause de la récursivité gauche de {names}.";
    ambiguous_for_any_k(sentence) => "The grammar is LL(k) for no k, as it is ambiguous: `{sentence}` has two trees.",
        "La grammaire n'est LL(k) pour aucun k, car elle est ambiguë : `{sentence}` a deux arbres.";
    why_not(class) => "Why it is not {class}", "Pourquoi elle n'est pas {class}";
    clash(one, other, lookahead) => "`{one}` and `{other}` both apply on `{lookahead}`", "`{one}` et `{other}` s'appliquent toutes deux sur `{lookahead}`";
    sets_title(k) => "FIRST{k} and FOLLOW{k}", "Premiers{k} et Suivants{k}";
    table_title(k) => "Strong LL({k}) table", "Table d'analyse LL({k}) forte";
    nonterminal() => "Nonterminal", "Non-terminal";
    lookahead() => "Lookahead", "Prévision";
    sets_too_large(k) => "the sets for k = {k} are too large for the budget", "les ensembles pour k = {k} sont trop grands pour le budget";

    ambiguous(sentence) => "The grammar is ambiguous: `{sentence}` has two trees.", "La grammaire est ambiguë : `{sentence}` a deux arbres.";
    unambiguous(proof) => "The grammar is unambiguous: {proof}.", "La grammaire n'est pas ambiguë : {proof}.";
    has_no_sentence() => "it has no sentence", "elle n'engendre aucun mot";
    it_is(class) => "it is {class}", "elle est {class}";
    no_conflict_in(automaton) => "its {automaton} automaton has no conflict", "son automate {automaton} est sans conflit";
    each_has_one_tree() => "its language is finite, and each sentence has one tree", "son langage est fini, et chaque mot a un seul arbre";
    ambiguity_undecided() => "Undecided: the search found neither a sentence with two trees nor a proof that there is none.",
        "Indécis : la recherche n'a trouvé ni mot à deux arbres, ni preuve qu'il n'en existe pas.";
    one_tree_up_to(length) => "Every sentence up to length {length} has one tree.", "Tout mot jusqu'à la longueur {length} a un seul arbre.";

    equal(proof) => "The grammars have the same language: {proof}.", "Les grammaires engendrent le même langage : {proof}.";
    same_rules() => "once reduced, they have the same rules up to renaming", "une fois réduites, elles ont les mêmes règles à un renommage près";
    both_finite() => "it is finite, and every sentence was compared", "il est fini, et tous les mots ont été comparés";
    both_regular() => "it is regular, and their finite automata are equivalent", "il est régulier, et leurs automates finis sont équivalents";
    bisimilar() => "a bisimulation shows that, after any prefix, they go on in the same ways",
        "une bisimulation montre qu'après tout préfixe, elles continuent de la même façon";
    in_first_only(sentence, has, lacks) => "The languages differ: `{sentence}` is a sentence of the first grammar ({has}) but not of the second ({lacks}).",
        "Les langages diffèrent : `{sentence}` est engendré par la première grammaire ({has}) mais pas par la seconde ({lacks}).";
    in_second_only(sentence, has, lacks) => "The languages differ: `{sentence}` is a sentence of the second grammar ({has}) but not of the first ({lacks}).",
        "Les langages diffèrent : `{sentence}` est engendré par la seconde grammaire ({has}) mais pas par la première ({lacks}).";
    none_shorter() => "No shorter sentence tells them apart.", "Aucun mot plus court ne les distingue.";
    comparison_undecided() => "Undecided: the search found neither a difference nor a proof that there is none.",
        "Indécis : la recherche n'a trouvé ni différence, ni preuve qu'il n'en existe pas.";
    same_up_to(length) => "The grammars have the same sentences up to length {length}.", "Les grammaires ont les mêmes mots jusqu'à la longueur {length}.";

    no_more_sentences(count) => "the language has no other sentence: {count} in all", "le langage n'a pas d'autre mot : {count} en tout";
    sample_ran_short(count) => "the budget or the limit on length was reached; sentences found: {count}",
        "le budget ou la limite de longueur est atteint ; mots trouvés : {count}";
    names_for_lack_of_patterns() => "some tokens have no pattern, so sentences are given as names of terminals",
        "certains lexèmes n'ont pas de motif : les mots sont donnés par les noms de leurs terminaux";
    names_for_lack_of_text() => "some sentences could not be written as one line of text, so all are given as names of terminals",
        "certains mots n'ont pas pu s'écrire sur une ligne de texte : tous sont donnés par les noms de leurs terminaux";
}
