//! The words of bottom-up analysis.

super::phrases! {
    too_large() => "the automaton is too large for the budget", "l'automate est trop grand pour le budget";
    too_many_states(count, limit) => "the automaton has {count} states, and the limit here is {limit}",
        "l'automate a {count} états, et la limite est ici de {limit}";
    augmented_title() => "Augmented grammar", "Grammaire augmentée";
    augmented_method(rule, marker) => "The rule `{rule}` is added, so that the parser knows when to stop: it accepts when that rule is finished and `{marker}` comes next.",
        "On ajoute la règle `{rule}` pour que l'analyseur sache quand s'arrêter : il accepte lorsqu'elle est terminée et que le terminal courant est `{marker}`.";
    already_augmented(rule, marker) => "The grammar is already augmented by `{rule}`: the parser accepts when only `{marker}` is left of that rule.",
        "La grammaire est déjà augmentée par `{rule}` : l'analyseur accepte lorsqu'il ne reste de cette règle que `{marker}`.";
    items_title(class) => "{class} item sets", "Ensembles d'items {class}";
    items_method() => "An item is a rule with a dot after what has been read of it. The closure of a set that holds `A → α • B β` holds `B → • γ` for each rule of B. The transition on X moves the dot over X wherever it can, and takes the closure.",
        "Un item est une règle où un point marque ce qui en a été lu. La fermeture d'un ensemble qui contient `A → α • B β` contient `B → • γ` pour chaque règle de B. La transition sur X fait passer le point après X partout où c'est possible, puis prend la fermeture.";
    lookaheads_method() => "Each item has the terminals that can follow it: those of FIRST(β), and those of the first item too if β is nullable.",
        "Chaque item porte les terminaux qui peuvent le suivre : ceux de Premiers(β), et aussi ceux du premier item si β est annulable.";
    merging_method() => "Sets that differ only by these terminals are merged.",
        "Les ensembles qui ne diffèrent que par ces terminaux sont fusionnés.";
    goes_to(symbol, state) => "on {symbol} go to {state}", "sur {symbol} aller en {state}";
    automaton_title(class) => "{class} automaton", "Automate {class}";
    automaton_method() => "Each box is a set of items, with its kernel above the line. An arrow to a name alone goes to the box of that name.",
        "Chaque boîte est un ensemble d'items, dont le noyau est au-dessus du trait. Une flèche vers un simple nom mène à la boîte de ce nom.";
    too_large_to_print() => "The drawing is too large for a page.", "Le dessin est trop grand pour une page.";
    table_title(class) => "{class} table", "Table d'analyse {class}";
    table_method(reductions) => "A transition on a terminal is a shift, and one on a nonterminal says where to go after a reduction. A finished item `A → α •` is a reduction {reductions}.",
        "Une transition sur un terminal est un décalage, et une transition sur un non-terminal dit où aller après une réduction. Un item complet `A → α •` est une réduction {reductions}.";
    on_any_terminal() => "on every terminal", "sur tous les terminaux";
    on_follow() => "on the terminals of FOLLOW(A)", "sur les terminaux de Suivants(A)";
    on_lookaheads() => "on the terminals of that item", "sur les terminaux de cet item";
    legend() => "s4 shifts and goes to state 4, r2 reduces by rule 2, and acc accepts. An empty cell is a syntax error.",
        "d4 décale et va à l'état 4, r2 réduit par la règle 2, et acc accepte. Une case vide est une erreur de syntaxe.";
    short_shift(state) => "s{state}", "d{state}";
    short_reduce(rule) => "r{rule}", "r{rule}";
    shift(state) => "shift, go to {state}", "décaler, aller en {state}";
    reduce(rule) => "reduce {rule}", "réduire {rule}";
    to_shift() => "shift", "décaler";
    to_reduce(number) => "reduce by rule {number}", "réduire par la règle {number}";
    settled(count) => "Cells that the precedence declarations settle: {count}.",
        "Cases tranchées par les déclarations de priorité : {count}.";
    shift_reduce() => "Shift/reduce", "décalage/réduction";
    reduce_reduce() => "Reduce/reduce", "réduction/réduction";
    conflict(number, kind, state, terminals) => "{number}. {kind} conflict in state {state} on {terminals}",
        "{number}. Conflit {kind} dans l'état {state} sur {terminals}";
    example(stack, terminal) => "With `{stack}` on the stack and `{terminal}` next, the parser has a choice:",
        "Avec `{stack}` dans la pile et `{terminal}` à lire, l'analyseur a le choix :";
    as_in(sentence) => "as in {sentence}", "comme dans {sentence}";
    never_right() => "never right on this terminal", "jamais utile sur ce terminal";
    too_coarse() => "No sentence needs that reduction here: it is in the cell only because this method's lookahead is too coarse.",
        "Aucun mot n'a besoin ici de cette réduction : elle n'est dans la case que parce que la prévision de cette méthode est trop grossière.";
    ambiguous() => "One sentence allows both actions, so the grammar is ambiguous.",
        "Un même mot permet les deux actions : la grammaire est donc ambiguë.";
    more_conflicts(count) => "Other conflicts: {count}.", "Autres conflits : {count}.";
    trace_title() => "Shift-reduce trace", "Trace de l'analyse ascendante";
    trace_method(text) => "Each line is a configuration on `{text}`. The stack holds symbols with their states, and has its top on the right. Read upwards, the reductions make a rightmost derivation.",
        "Chaque ligne est une configuration sur `{text}`. La pile contient des symboles avec leurs états, et son sommet est à droite. Lues de bas en haut, les réductions forment une dérivation droite.";
    stops_at_conflict(state, terminal) => "The table cannot go on: state {state} has several actions on `{terminal}`.",
        "La table ne permet pas de continuer : l'état {state} a plusieurs actions sur `{terminal}`.";
    no_action(state, terminal) => "State {state} has no action on `{terminal}`.",
        "L'état {state} n'a aucune action sur `{terminal}`.";
    undecided() => "undecided", "indécis";
    is_in_class(class, states) => "The grammar is {class}: its table of {states} states has no conflict.",
        "La grammaire est {class} : sa table de {states} états est sans conflit.";
    is_settled(class, states) => "With the precedence declarations, the {class} table of {states} states has no conflict.",
        "Avec les déclarations de priorité, la table {class} de {states} états est sans conflit.";
    one_conflict(class) => "The grammar is not {class}: 1 conflict.", "La grammaire n'est pas {class} : 1 conflit.";
    conflicts(class, count) => "The grammar is not {class}: {count} conflicts.",
        "La grammaire n'est pas {class} : {count} conflits.";
}
