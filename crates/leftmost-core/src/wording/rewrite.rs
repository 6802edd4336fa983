//! The steps of a rewrite, and what a repair has to say.

super::phrases! {
    no_sentence(start) => "this grammar has no sentence: `{start}` derives no string of terminals",
        "cette grammaire n'engendre aucun mot : `{start}` ne se dérive en aucune suite de terminaux";
    no_sentence_help() => "each recursion needs an alternative that ends it",
        "chaque récursion doit avoir une alternative qui l'arrête";
    not_a_nonterminal(name) => "`{name}` is not a nonterminal of this grammar",
        "`{name}` n'est pas un non-terminal de cette grammaire";
    grows_too_much() => "this rewrite would make the grammar larger than the limit",
        "cette transformation ferait dépasser à la grammaire la taille limite";
    grows_too_much_help() => "each nullable or inlined symbol in a rule can double its number of alternatives",
        "chaque symbole annulable ou substitué dans une règle peut doubler son nombre d'alternatives";

    nothing_to_do() => "Nothing had to change.", "Il n'y avait rien à changer.";
    more_steps(count) => "{count} more steps are not shown.", "{count} autres étapes ne sont pas affichées.";
    before() => "before", "avant";
    after() => "after", "après";
    no_rule() => "no rule", "aucune règle";
    new_nonterminal(name) => "{name} is new.", "{name} est un nouveau non-terminal.";
    new_nonterminals(names) => "{names} are new.", "{names} sont de nouveaux non-terminaux.";
    unproductive(symbols) => "Remove what derives no string of terminals, with the rules that use it: {symbols}.",
        "Supprimer ce qui est improductif, avec les règles qui l'utilisent : {symbols}.";
    unreachable(symbols) => "Remove what cannot be reached from the start symbol: {symbols}.",
        "Supprimer ce qui est inaccessible depuis l'axiome : {symbols}.";
    cycle(symbol) => "Drop the alternatives by which `{symbol}` only derives itself: they add no sentence.",
        "Retirer les alternatives par lesquelles `{symbol}` se dérive en lui-même : elles n'ajoutent aucun mot.";
    split_empty(symbols) => "Set the empty string apart in {symbols}, so that no nullable symbol hides left recursion.",
        "Mettre à part le mot vide dans {symbols}, pour qu'aucun symbole annulable ne cache de récursivité gauche.";
    non_empty(variant, symbol) => "`{variant}` derives what `{symbol}` does, except ε.",
        "`{variant}` engendre les mêmes mots que `{symbol}`, sauf ε.";
    substitute(symbol, others) => "Replace {others} at the front of the rules of `{symbol}`, to make indirect left recursion immediate.",
        "Substituer {others} en tête des règles de `{symbol}`, pour rendre immédiate la récursivité gauche indirecte.";
    left_recursion(symbol) => "Remove the left recursion of `{symbol}`: read a non-recursive alternative first, then repeat what the recursive ones add.",
        "Éliminer la récursivité gauche de `{symbol}` : lire d'abord une alternative non récursive, puis répéter ce qu'ajoutent les autres.";
    left_corners(symbol, group) => "Remove the left recursion among {group}: `{symbol}` starts with a non-recursive alternative of any of them, and new symbols read what is left after each.",
        "Éliminer la récursivité gauche entre {group} : `{symbol}` commence par une alternative non récursive de l'un d'eux, et de nouveaux symboles lisent ce qui reste après chacun.";
    factor(symbol, prefix) => "Factor `{prefix}` out of `{symbol}`: several alternatives start with it, so the choice is put off until after it.",
        "Factoriser `{prefix}` dans `{symbol}` : plusieurs alternatives commencent ainsi, et le choix est remis à plus tard.";
    factors(symbol, prefixes) => "Factor {prefixes} out of {symbol}: several alternatives start with each.",
        "Factoriser {prefixes} dans {symbol} : chacun commence plusieurs alternatives.";
    duplicate(symbol) => "Keep one of the alternatives of `{symbol}` that derive the same text: the grammar was ambiguous there.",
        "Ne garder qu'une des alternatives de `{symbol}` qui engendrent le même texte : la grammaire y était ambiguë.";
    expose(symbol, others, terminal) => "Replace {others} at the front of the rules of `{symbol}`: several alternatives can start with `{terminal}`, and this shows what they share.",
        "Substituer {others} en tête des règles de `{symbol}` : plusieurs alternatives peuvent commencer par `{terminal}`, et leur préfixe commun apparaît ainsi.";
    expose_empty(symbol, others) => "Replace {others} in the rules of `{symbol}`: several alternatives can be empty.",
        "Substituer {others} dans les règles de `{symbol}` : plusieurs alternatives sont annulables.";
    absorb(symbol, inner, terminal) => "Replace `{inner}` at the front of the rules of `{symbol}`: `{terminal}` could belong to it or to what follows it.",
        "Substituer `{inner}` en tête des règles de `{symbol}` : `{terminal}` peut en faire partie, mais aussi le suivre.";
    suffix(symbol, suffix) => "In `{symbol}`, take out the ending `{suffix}` that the merged alternatives share.",
        "Dans `{symbol}`, mettre en facteur la fin `{suffix}` commune aux alternatives fusionnées.";
    operators(symbol) => "Give each level of operators of `{symbol}` its own nonterminal: the rules allowed several groupings.",
        "Donner un non-terminal à chaque niveau d'opérateurs de `{symbol}` : les règles permettaient plusieurs regroupements.";
    tighten(symbol, whole) => "End the rule of `{symbol}` with `{symbol}` instead of `{whole}`: the operators that come next could belong to the inner or the outer `{whole}`, and the outer one now takes them.",
        "Terminer la règle de `{symbol}` par `{symbol}` au lieu de `{whole}` : les opérateurs suivants pouvaient appartenir au `{whole}` interne ou externe, et ce dernier les prend désormais.";
    repeated_loop(symbol) => "In `{symbol}`, drop a repetition that follows a symbol which already ends with it: the grammar was ambiguous there, and the inner one now takes all.",
        "Dans `{symbol}`, retirer une répétition qui suit un symbole se terminant déjà par elle : la grammaire y était ambiguë, et la répétition interne prend désormais tout.";
    empty_rules() => "Remove the ε-rules: write each rule with and without each of its nullable symbols. Only the start symbol may keep ε.",
        "Éliminer les ε-règles : écrire chaque règle avec et sans chacun de ses symboles annulables. Seul l'axiome peut garder ε.";
    unit_rules() => "Replace each unit rule `A → B` by the rules that it leads to.",
        "Remplacer chaque règle unitaire `A → B` par les règles auxquelles elle mène.";
    inline(symbols, inner) => "Replace `{inner}` by its alternatives in the rules of {symbols}.",
        "Remplacer `{inner}` par ses alternatives dans les règles de {symbols}.";
    new_start(symbol) => "Make `{symbol}` the start symbol: no rule uses it, so it can keep the empty word.",
        "Prendre `{symbol}` pour axiome : aucune règle ne l'utilise, il peut donc garder le mot vide.";
    end_marker(marker) => "Leave `{marker}` out of the rules: it ends every input anyway.",
        "Retirer `{marker}` des règles : il termine de toute façon chaque mot.";
    name_the_end(symbol, name) => "Call `{name}` the end of a rule of `{symbol}`, so that its first symbol can be merged with what follows it.",
        "Appeler `{name}` la fin d'une règle de `{symbol}`, pour pouvoir fusionner son premier symbole avec ce qui le suit.";
    reuse(name, sides) => "`{name}` already stands for `{sides}`, so it is used again.",
        "`{name}` désigne déjà `{sides}` : on le réutilise.";
    only_rule(symbols) => "Replace what has only one rule by its right side: {symbols}.",
        "Remplacer par sa partie droite ce qui n'a qu'une règle : {symbols}.";
    twin(symbols, twin) => "Write `{twin}` for {symbols}: their rules are the same.",
        "Écrire `{twin}` au lieu de {symbols} : leurs règles sont les mêmes.";
    periodic(symbol, letter, lengths) => "`{symbol}` derives only `{letter}`, repeated {lengths} times for any k ≥ 0. Only the number matters, so its rules can count from left to right.",
        "`{symbol}` n'engendre que `{letter}`, répété {lengths} fois pour tout k ≥ 0. Seul ce nombre importe : ses règles peuvent donc compter de gauche à droite.";
    wrap_terminals() => "Where a terminal may not stand, replace it by a nonterminal that derives it.",
        "Là où un terminal n'a pas sa place, le remplacer par un non-terminal qui l'engendre.";
    pairs() => "Cut each right side of three symbols or more into pairs, from its end.",
        "Découper en paires, depuis la fin, chaque partie droite de trois symboles ou plus.";
    terminal_first(symbol, others) => "Replace {others} at the front of the rules of `{symbol}`, so that each starts with a terminal.",
        "Substituer {others} en tête des règles de `{symbol}`, pour que chacune commence par un terminal.";

    guessed_grouping(symbol, levels) => "the operators of `{symbol}` can be grouped in several ways; from loosest to tightest, this grouping was chosen: {levels}",
        "les opérateurs de `{symbol}` peuvent se regrouper de plusieurs façons ; du moins au plus prioritaire, voici le choix retenu : {levels}";
    guessed_grouping_help() => "to choose, declare them with `%left`, `%right` or `%nonassoc`, the loosest first",
        "pour choisir, déclarez-les avec `%left`, `%right` ou `%nonassoc`, du moins au plus prioritaire";
    juxtaposition() => "juxtaposition", "la juxtaposition";
    groups_left(signs) => "{signs} (to the left)", "{signs} (à gauche)";
    groups_right(signs) => "{signs} (to the right)", "{signs} (à droite)";
    does_not_group(signs) => "{signs} (no chaining)", "{signs} (sans enchaînement)";
    prefix(signs) => "{signs} (prefix)", "{signs} (préfixe)";
    postfix(signs) => "{signs} (postfix)", "{signs} (postfixe)";
    then() => ", then ", ", puis ";

    repaired() => "This grammar is LL(1), and has the same sentences.",
        "Cette grammaire est LL(1) et engendre les mêmes mots.";
    already_ll1() => "The grammar is already LL(1).", "La grammaire est déjà LL(1).";
    not_repaired() => "No LL(1) grammar was found.", "Aucune grammaire LL(1) n'a été trouvée.";
    conflict_left(symbol, terminal, rules) => "A conflict is left in `{symbol}` on `{terminal}`, between {rules}.",
        "Il reste un conflit dans `{symbol}` sur `{terminal}`, entre {rules}.";
    keeps_growing() => "Merging these alternatives only moves the choice further on, without end.",
        "Fusionner ces alternatives ne fait que repousser le choix, sans fin.";
    ran_short() => "The search ran out of steps.", "La recherche a épuisé son budget.";
    no_proof() => "This is no proof that the language has no LL(1) grammar.",
        "Cela ne prouve pas que le langage n'a aucune grammaire LL(1).";
    nothing_to_repair() => "The grammar has no sentence, so there is nothing to parse.",
        "La grammaire n'engendre aucun mot : il n'y a rien à analyser.";
}
