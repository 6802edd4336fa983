//! The words of `explain`: answers to single questions, and worked solutions.

super::phrases! {
    takes_no_member(question) => "`{question}` is a whole question, and takes no terminal after it",
        "`{question}` est une question complète, qui n'attend pas de terminal";
    removed_as_useless(name) => "`{name}` is useless: the reduction removes it, so it has no set and no cell.",
        "`{name}` est inutile et disparaît à la réduction : aucun ensemble ni aucune case ne lui correspond.";
    is_nullable(word) => "`{word}` is nullable.", "`{word}` est annulable.";
    is_not_nullable(word) => "`{word}` is not nullable.", "`{word}` n'est pas annulable.";
    is_in(member, set) => "`{member}` is in {set}.", "`{member}` est dans {set}.";
    is_not_in(member, set) => "`{member}` is not in {set}.", "`{member}` n'est pas dans {set}.";
    why_member(member) => "Why `{member}`", "Pourquoi `{member}`";
    never_holds_empty() => "This set holds only terminals and the end marker, and ε is neither.",
        "Cet ensemble ne contient que des terminaux et le marqueur de fin ; ε n'est ni l'un ni l'autre.";
    no_rule_starts_with(name, terminal) => "No right side of `{name}` can start with `{terminal}`:",
        "Aucune partie droite de `{name}` ne peut commencer par `{terminal}` :";
    cannot_start_with(word, terminal) => "No symbol that can come first in `{word}` can start with `{terminal}`.",
        "Aucun symbole pouvant venir en tête de `{word}` ne peut commencer par `{terminal}`.";
    in_word(word, fact) => "In `{word}`, {fact}.", "Dans `{word}`, {fact}.";
    comes_first(symbol) => "`{symbol}` comes first", "`{symbol}` vient en tête";
    can_come_first(before, symbol) => "`{before}` can derive ε, so `{symbol}` can come first",
        "`{before}` peut dériver ε, donc `{symbol}` peut venir en tête";
    nothing_brings(terminal, name) => "Nothing that can come after `{name}` brings `{terminal}`.",
        "Rien de ce qui peut suivre `{name}` n'apporte `{terminal}`.";
    receives(name, set) => "`{name}` is followed by {set}", "`{name}` est suivi de {set}";
    rule_starts_with(number, terminal) => "Rule {number} can start with `{terminal}`:", "La règle {number} peut commencer par `{terminal}` :";
    rule_is_solid(number, rule, terminal, first) => "Rule {number}, `{rule}`, cannot derive ε, and `{terminal}` is not in {first}.",
        "La règle {number}, `{rule}`, ne peut pas dériver ε, et `{terminal}` n'est pas dans {first}.";
    rule_vanishes_before(number, rule, terminal, follow) => "Rule {number}, `{rule}`, can derive ε, and `{terminal}` is in {follow}:",
        "La règle {number}, `{rule}`, peut dériver ε, et `{terminal}` est dans {follow} :";
    rule_vanishes_elsewhere(number, rule, terminal, first, follow) =>
        "Rule {number}, `{rule}`, can derive ε, but `{terminal}` is neither in {first} nor in {follow}.",
        "La règle {number}, `{rule}`, peut dériver ε, mais `{terminal}` n'est ni dans {first} ni dans {follow}.";
    cell_is_empty(cell) => "`{cell}` is empty: it stands for a syntax error.", "La case `{cell}` est vide : elle correspond à une erreur de syntaxe.";
    cell_holds(cell, number, rule) => "`{cell}` holds rule {number}, `{rule}`.", "La case `{cell}` contient la règle {number}, `{rule}`.";
    cell_is_conflict(cell, rules) => "`{cell}` holds rules {rules}: it is a conflict.", "La case `{cell}` contient les règles {rules} : c'est un conflit.";
    is_a_terminal(symbol) => "`{symbol}` is a terminal", "`{symbol}` est un terminal";
    cannot_vanish(symbol) => "`{symbol}` is not nullable", "`{symbol}` n'est pas annulable";
    derives_empty(name) => "`{name}` derives ε at once", "`{name}` dérive directement ε";
    all_vanish(name) => "every symbol on the right is nullable, so `{name}` is too", "tous les symboles de droite sont annulables, donc `{name}` aussi";

    too_large(count, what, limit) => "this grammar is too large for a worked solution: it has {count} {what}, and the limit is {limit}",
        "cette grammaire est trop grande pour un corrigé : elle a {count} {what}, et la limite est de {limit}";
    rules_counted() => "rules (with the choices in its groups)", "règles (choix de ses groupes compris)";
    terminals_counted() => "terminals", "terminaux";
    symbols_counted() => "symbols in its right sides", "symboles dans ses parties droites";
    text_too_long(count, limit) => "this text is too long for a worked solution: it has {count} tokens, and the limit is {limit}",
        "ce texte est trop long pour un corrigé : il a {count} lexèmes, et la limite est de {limit}";

    title() => "LL(1) analysis: worked solution", "Analyse LL(1) : corrigé";
    grammar_method() => "A context-free grammar is made of terminals, nonterminals, a start symbol and rules. Each alternative counts as one rule and has its own number; ε is the empty word.",
        "Une grammaire hors contexte est la donnée d'un vocabulaire terminal, d'un vocabulaire non terminal, d'un axiome et de règles. Chaque alternative compte pour une règle et porte son propre numéro ; ε est le mot vide.";
    groups_method() => "Each group and each repetition counts as a nonterminal with the rules below, and `x+` as `x x*`.",
        "Chaque groupe et chaque répétition compte pour un non-terminal muni des règles ci-dessous, et `x+` pour `x x*`.";

    productive_method() => "A nonterminal is productive if it derives a word of terminals. Each round finds those that have a rule made only of terminals and of nonterminals found in earlier rounds.",
        "Un non-terminal est productif s'il dérive un mot formé de terminaux. Chaque tour trouve ceux dont une règle ne contient que des terminaux et des non-terminaux trouvés aux tours précédents.";
    reachable_method() => "Once the rules that hold an unproductive symbol are gone, a nonterminal is reachable if it appears in a derivation from the start symbol. Each round follows the rules of those just found.",
        "Une fois retirées les règles qui contiennent un symbole improductif, un non-terminal est accessible s'il apparaît dans une dérivation issue de l'axiome. Chaque tour suit les règles de ceux qui viennent d'être trouvés.";
    productive() => "Productive so far", "Productifs connus";
    reachable() => "Reachable so far", "Accessibles connus";
    the_start_symbol() => "start symbol", "axiome";
    already_reduced() => "Every nonterminal is productive and reachable: the grammar is reduced.",
        "Tous les non-terminaux sont productifs et accessibles : la grammaire est réduite.";
    reduced_grammar() => "What follows is about the reduced grammar, whose rules keep their numbers:",
        "La suite porte sur la grammaire réduite, dont les règles gardent leurs numéros :";
    round() => "Round", "Tour";
    round_number(number) => "Round {number}", "Tour {number}";
    found() => "Found", "Trouvé";
    by_rule() => "By rule", "Par la règle";
    nothing_new() => "none", "aucun";

    nullable_title() => "Nullable symbols", "Symboles annulables";
    nullable_method() => "A word is nullable if it derives ε. A nonterminal is nullable when one of its right sides is empty or is made only of nullable nonterminals.",
        "Un mot est annulable s'il dérive ε. Un non-terminal est annulable lorsqu'une de ses parties droites est vide ou ne contient que des non-terminaux annulables.";
    none_nullable() => "No right side is empty here, so no symbol is nullable.", "Ici, aucune partie droite n'est vide : aucun symbole n'est donc annulable.";
    nullable_set() => "Nullable so far", "Annulables connus";
    rounds_title() => "Round by round", "Calcul par itérations";
    equations_title() => "As equations", "Calcul par équations";
    nullable_equations() => "A nonterminal needs one nullable right side, and a right side needs all its symbols to be nullable. The empty word is nullable, and a terminal never is.",
        "Il faut à un non-terminal une partie droite annulable, et à une partie droite que tous ses symboles le soient. Le mot vide est annulable ; un terminal ne l'est jamais.";
    truth() => "true", "vrai";
    falsehood() => "false", "faux";
    least_truths() => "The least solution makes true only what the equations force:", "La plus petite solution ne rend vrai que ce que les équations imposent :";

    first_title() => "FIRST sets", "Ensembles Premiers";
    first_method() => "FIRST(α) holds the terminals that can start a word derived from α. A rule `A → X Y …` puts the terminals of FIRST(X) in FIRST(A), then those of FIRST(Y) if X is nullable, and so on; FIRST of a terminal is that terminal alone.",
        "Premiers(α) contient les terminaux qui peuvent commencer un mot dérivé de α. Une règle `A → X Y …` met dans Premiers(A) les terminaux de Premiers(X), puis ceux de Premiers(Y) si X est annulable, et ainsi de suite ; un terminal est son seul premier.";
    first_with_empty() => "FIRST(α) also holds ε when α is nullable.", "Premiers(α) contient aussi ε lorsque α est annulable.";
    first_without_empty() => "Here ε is never a member of FIRST.", "Ici, ε ne fait jamais partie des Premiers.";
    starts_empty() => "Every set starts empty.", "Au départ, tous les ensembles sont vides.";
    starts_with_empty() => "The set of a nullable nonterminal starts with ε, and the others start empty.",
        "Au départ, l'ensemble d'un non-terminal annulable contient ε, et les autres sont vides.";
    starts_with_marker(marker) => "The set of the start symbol starts with `{marker}`, and the others start empty.",
        "Au départ, l'ensemble de l'axiome contient `{marker}`, et les autres sont vides.";
    rounds_method() => "Each round goes through the rules in order, with the sets as they stand, until a round adds nothing.",
        "Chaque tour parcourt les règles dans l'ordre, avec les ensembles tels qu'ils sont, jusqu'à ce qu'un tour n'ajoute rien.";
    inclusion() => "Requires", "Impose";
    added() => "Adds", "Ajoute";
    rounds_end(number) => "Round {number} adds nothing, so the sets are complete. Here is each set after each round that changed it:",
        "Le tour {number} n'ajoute rien : les ensembles sont complets. Voici chacun d'eux après chaque tour qui l'a modifié :";
    at_start() => "Start", "Départ";
    first_equations() => "The set of a nonterminal is the union of those of its right sides, each read up to its first symbol that is not nullable.",
        "L'ensemble d'un non-terminal est l'union de ceux de ses parties droites, chacune étant lue jusqu'à son premier symbole non annulable.";
    least_sets() => "The sets are the least solution. It is found by substitution, as the least solution of `X = X ∪ B` is `X = B`:",
        "Les ensembles cherchés sont la plus petite solution. On l'obtient par substitution, sachant que celle de `X = X ∪ B` est `X = B` :";
    words_title() => "Right sides and their suffixes", "Parties droites et leurs suffixes";
    words_method() => "The table needs FIRST of each right side, and FOLLOW needs FIRST of their suffixes.",
        "La table d'analyse demande les Premiers de chaque partie droite, et les Suivants ceux de leurs suffixes.";
    right_side() => "Right side", "Partie droite";
    suffix() => "Suffix", "Suffixe";

    follow_title() => "FOLLOW sets", "Ensembles Suivants";
    follow_method(marker) => "FOLLOW(B) holds the terminals that can come right after B in a derivation from the start symbol, itself followed by the end marker `{marker}`. A rule `A → α B β` puts in FOLLOW(B) the terminals of FIRST(β), and all of FOLLOW(A) too if β is empty or nullable.",
        "Suivants(B) contient les terminaux qui peuvent venir juste après B dans une dérivation issue de l'axiome, lui-même suivi du marqueur de fin `{marker}`. Une règle `A → α B β` met dans Suivants(B) les terminaux de Premiers(β), et aussi tout Suivants(A) si β est vide ou annulable.";
    uses_title() => "Uses in right sides", "Occurrences en partie droite";
    rest() => "Rest β", "Reste β";
    brings() => "Brings", "Apporte";
    follow_equations() => "The set of a nonterminal is the union of what its uses bring, with the end marker for the start symbol. The FIRST sets are then replaced by their values.",
        "L'ensemble d'un non-terminal est l'union de ce qu'apportent ses occurrences, avec le marqueur de fin pour l'axiome. On remplace ensuite les Premiers par leurs valeurs.";

    predict_method() => "The predict set of a rule `A → α` holds the next terminals on which the parser may choose it: those of FIRST(α), and those of FOLLOW(A) too if α is nullable.",
        "Les symboles directeurs d'une règle `A → α` sont les terminaux courants pour lesquels l'analyseur peut la choisir : ceux de Premiers(α), et aussi ceux de Suivants(A) si α est annulable.";
    obtained_as() => "Obtained as", "Calcul";
    table_method() => "The cell `M[A, a]` holds each rule of A whose predict set holds the terminal a. An empty cell is a syntax error, and a cell with several rules is a conflict.",
        "La case `M[A, a]` contient chaque règle de A qui a le terminal a parmi ses directeurs. Une case vide est une erreur de syntaxe, et une case à plusieurs règles un conflit.";

    conditions_title() => "LL(1) conditions", "Conditions LL(1)";
    conditions_method() => "A grammar is LL(1) when no cell holds two rules, that is, when the rules of each nonterminal have disjoint predict sets. This comes to three conditions on each nonterminal A:",
        "Une grammaire est LL(1) lorsqu'aucune case ne contient deux règles, c'est-à-dire lorsque les règles de chaque non-terminal ont des directeurs disjoints. Cela revient à trois conditions sur chaque non-terminal A :";
    first_condition() => "C1. No terminal is in FIRST of two of its right sides.", "C1. Aucun terminal n'est dans les Premiers de deux de ses parties droites.";
    second_condition() => "C2. If a right side is nullable, no terminal of FOLLOW(A) is in FIRST of another.",
        "C2. Si une partie droite est annulable, aucun terminal de Suivants(A) n'est dans les Premiers d'une autre.";
    third_condition() => "C3. At most one right side is nullable.", "C3. Au plus une partie droite est annulable.";
    condition() => "Condition", "Condition";
    compared() => "Facts", "Constat";
    outcome() => "Result", "Résultat";
    no_nullable_rule() => "no nullable rule", "aucune règle annulable";
    one_nullable_rule(number) => "only rule {number} is nullable", "seule la règle {number} est annulable";
    nullable_rules(numbers) => "rules {numbers} are nullable", "les règles {numbers} sont annulables";
    against(first, follow) => "{first} against {follow}", "{first} face à {follow}";
    condition_holds() => "holds", "vérifiée";
    condition_fails(terminals) => "fails on {terminals}", "violée sur {terminals}";
    single_rule(names) => "With a single rule there is no choice to make, and so nothing to check for {names}.",
        "Avec une seule règle, il n'y a pas de choix à faire, donc rien à vérifier pour {names}.";

    repair_title() => "Towards an LL(1) grammar", "Vers une grammaire LL(1)";
    repair_method() => "Each step keeps the language. Left recursion `A → A α | β` becomes `A → β A'` with `A' → α A' | ε`, and a common prefix `A → α β | α γ` becomes `A → α A'` with `A' → β | γ`.",
        "Chaque étape conserve le langage. Une récursivité gauche `A → A α | β` devient `A → β A'` avec `A' → α A' | ε`, et un préfixe commun `A → α β | α γ` devient `A → α A'` avec `A' → β | γ`.";
    new_grammar() => "The new grammar", "La nouvelle grammaire";
    new_table() => "The new table", "La nouvelle table d'analyse";
    repair_too_large() => "The new grammar is too large to be worked through here.", "La nouvelle grammaire est trop grande pour être détaillée ici.";
    lookahead_title() => "Looking further ahead", "Regarder plus loin";
    lookahead_method() => "A grammar is LL(k) if the text already read and the next k terminals always tell which rule to use. It is strong LL(k) if those k terminals are enough by themselves.",
        "Une grammaire est LL(k) si le texte déjà lu et les k terminaux suivants désignent toujours la règle à appliquer. Elle est fortement LL(k) si ces k terminaux y suffisent à eux seuls.";
    ambiguity_title() => "Ambiguity", "Ambiguïté";
    ambiguity_method() => "A grammar is ambiguous if some sentence has two parse trees, and so two leftmost derivations. It is then not LL(k) for any k.",
        "Une grammaire est ambiguë si un mot a deux arbres de dérivation, donc deux dérivations gauches. Elle n'est alors LL(k) pour aucun k.";

    automaton_title() => "Pushdown automaton", "Automate à pile";
    automaton_method() => "The parser is a pushdown automaton with one state. With a nonterminal on top of the stack, it looks at the next terminal without reading it and replaces the nonterminal by the right side that the table gives; with a terminal on top, it reads that terminal and pops it.",
        "L'analyseur est un automate à pile à un seul état. Avec un non-terminal au sommet de la pile, il consulte le terminal courant sans le consommer et remplace le non-terminal par la partie droite que donne la table ; avec un terminal au sommet, il lit ce terminal et le dépile.";
    top_on_left() => "The top of the stack is on the left.", "Le sommet de la pile est à gauche.";
    top_on_right() => "The top of the stack is on the right, so a right side is pushed as its mirror image.",
        "Le sommet de la pile est à droite : on empile donc le miroir de la partie droite.";
    automaton_of_repair() => "The given grammar has conflicts, so this is the automaton of the new one.",
        "La grammaire donnée ayant des conflits, cet automate est celui de la nouvelle grammaire.";
    not_deterministic() => "As the table has conflicts, this automaton is not deterministic.", "La table ayant des conflits, cet automate n'est pas déterministe.";
    states() => "the only state, which is initial", "l'unique état, qui est initial";
    input_alphabet() => "the input alphabet", "l'alphabet d'entrée";
    stack_alphabet() => "the stack alphabet", "l'alphabet de pile";
    stack_bottom(start) => "the bottom of the stack, at first under `{start}`", "le fond de pile, au départ sous `{start}`";
    stack_start(marker) => "all that the stack holds at first, as the rules bring `{marker}`",
        "seul dans la pile au départ, car les règles apportent `{marker}`";
    final_states() => "it accepts by empty stack", "acceptation par pile vide";
    transition() => "Transition", "Transition";
    next_terminal() => "Next", "Sur";
    outputs_rule(number) => "rule {number}", "règle {number}";
    marker_in_rule(marker) => "A `{marker}` that a rule pushed is popped without being read, so that it is still there for the bottom of the stack.",
        "Un `{marker}` empilé par une règle est dépilé sans être consommé : il reste ainsi disponible pour le fond de pile.";

    trace_method(text) => "Each line is a configuration of the automaton on `{text}`, with the action taken and the numbers of the rules applied so far.",
        "Chaque ligne est une configuration de l'automate sur `{text}`, avec l'action effectuée et les numéros des règles déjà appliquées.";
    trace_of_repair() => "With the equivalent LL(1) grammar", "Avec la grammaire LL(1) équivalente";
    not_a_terminal(text) => "`{text}` is not a terminal of the grammar.", "`{text}` n'est pas un terminal de la grammaire.";
    mismatch(top, next) => "The top of the stack is `{top}`, but the input goes on with `{next}`.",
        "Le sommet de la pile est `{top}`, mais l'entrée continue par `{next}`.";
    is_accepted(text) => "`{text}` is a sentence of the grammar.", "Le mot `{text}` appartient au langage.";
    is_rejected(text, reason) => "`{text}` is rejected, and has no derivation and no tree: {reason}.",
        "Le mot `{text}` est rejeté, et n'a ni dérivation ni arbre : {reason}.";
    derivation_method(text) => "A leftmost derivation of `{text}` goes from the start symbol to that text, and always rewrites the leftmost nonterminal.",
        "Une dérivation gauche de `{text}` va de l'axiome à ce mot en réécrivant toujours le non-terminal le plus à gauche.";
    of_the_given_grammar() => "The rules are those of the given grammar.", "Les règles sont celles de la grammaire donnée.";
    two_trees() => "This text has several trees, of which two are shown.", "Ce mot a plusieurs arbres ; en voici deux.";
    tree_title() => "Parse tree", "Arbre de dérivation";
    tree_method(text) => "The root is the start symbol, and the children of a node are the right side of its rule. From left to right, the leaves spell `{text}`.",
        "La racine est l'axiome, et les fils d'un nœud forment la partie droite de sa règle. De gauche à droite, les feuilles donnent `{text}`.";
    abstract_title() => "Abstract tree", "Arbre abstrait";
    abstract_method() => "It is made from the parse tree by dropping ε, brackets, commas and semicolons, replacing each node that has one child by that child, and putting each operator above its operands.",
        "On l'obtient à partir de l'arbre de dérivation en retirant ε et la ponctuation, en remplaçant chaque nœud à un seul fils par ce fils, et en plaçant chaque opérateur au-dessus de ses opérandes.";
    abstract_tail(name) => "As `{name}` only continues what comes before it, it is first merged into its parent, whose operators are then grouped to the left.",
        "Comme `{name}` ne fait que prolonger ce qui le précède, il est d'abord fondu dans son père, dont les opérateurs sont ensuite groupés à gauche.";
}
