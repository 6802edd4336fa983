//! The phrases that name a command or a flag, in English and French.
//!
//! They are kept apart from `wording`, so that a change to the command line has one file to look at.
//! The page and the editor leave out what is between `⟦` and `⟧`.

crate::text::phrases! {
    insist_on_a_notation() => "⟦to read it all the same, name one of Leftmost's notations with `--notation`⟧",
        "⟦pour le lire malgré tout, indiquez l'une des notations de Leftmost avec `--notation`⟧";
    other_start(name) => "⟦to start here, use `--start {name}`⟧", "⟦pour en faire l'axiome, utilisez `--start {name}`⟧";
    use_quiet() => "⟦`--quiet` gives the verdict alone, as the exit status⟧", "⟦`--quiet` donne le verdict seul, par le code de sortie⟧";
    useless_removed() => "What follows leaves the useless rules out⟦; `--keep-useless` keeps them⟧.",
        "La suite ne tient pas compte des règles inutiles⟦ ; `--keep-useless` les conserve⟧.";
    tables_left_out(limit) => "The sets and the table are left out above {limit} rules⟦; `--all-tables` shows them⟧.",
        "Les ensembles et la table sont omis au-delà de {limit} règles⟦ ; `--all-tables` les affiche⟧.";
    rules_left_out(limit) => "The rules, the sets and the table are left out above {limit} rules⟦; `--all-tables` shows them⟧.",
        "Les règles, les ensembles et la table sont omis au-delà de {limit} règles⟦ ; `--all-tables` les affiche⟧.";
    causes_left_out(shown, count) =>
        "Causes shown: {shown} of {count}, those of each kind that fill the most cells.⟦ `--all-conflicts` shows them all.⟧",
        "Causes affichées : {shown} sur {count}, celles de chaque sorte qui touchent le plus de cases.⟦ `--all-conflicts` les affiche toutes.⟧";
    remove_left_recursion() => "⟦`leftmost transform --left-recursion` removes the recursion.⟧",
        "⟦`leftmost transform --left-recursion` élimine cette récursivité.⟧";
    factor_out() => "⟦`leftmost transform --left-factor` factors it out.⟧", "⟦`leftmost transform --left-factor` le met en facteur.⟧";
    empty_kept_apart() => "So the word is nullable, but here FIRST holds only terminals⟦; `--epsilon first` puts ε in it⟧.",
        "Le mot est donc annulable, mais les Premiers ne contiennent ici que des terminaux⟦ ; `--epsilon first` y ajoute ε⟧.";
    too_large_help() => "⟦`leftmost check` gives its sets and conflicts, and `--why` explains any one of them⟧",
        "⟦`leftmost check` donne ses ensembles et ses conflits, et `--why` explique l'un d'eux⟧";
    needs_text(part) => "⟦the part `{part}` needs a text to parse: give one with `--text`⟧",
        "⟦la partie `{part}` demande un texte à analyser : donnez-le avec `--text`⟧";
    text_too_long_help() => "⟦`leftmost parse` takes longer texts⟧", "⟦`leftmost parse` accepte des textes plus longs⟧";
    read_as_operator_help(notation) => "⟦`--notation textbook` gives the other reading, and `--notation {notation}` confirms this one⟧",
        "⟦`--notation textbook` donne l'autre lecture, et `--notation {notation}` confirme celle-ci⟧";
    too_many_symbols_help() => "symbols that run together count one by one⟦, unless `--symbols words` keeps them whole⟧",
        "les symboles accolés comptent un par un⟦, sauf si `--symbols words` les garde entiers⟧";
    use_equals() => "the `.lm` notation defines a name with `=`⟦; for arrows use `--notation textbook`⟧",
        "la notation `.lm` définit un nom avec `=`⟦ ; pour des flèches, utilisez `--notation textbook`⟧";
    general_gives_up_help() => "on an ambiguous grammar its time can grow as the cube of the input: make the grammar deterministic⟦, or raise `--budget`⟧",
        "sur une grammaire ambiguë, son temps peut croître comme le cube de l'entrée : rendez la grammaire déterministe⟦, ou augmentez `--budget`⟧";
    output_too_large_help() => "use a shorter input⟦, or `--format sexp`, whose size follows that of the input⟧",
        "utilisez une entrée plus courte⟦, ou `--format sexp`, dont la taille suit celle de l'entrée⟧";
    profile_help() => "⟦`parse --profile` ranks the choices by the lookahead that they take⟧",
        "⟦`parse --profile` classe les choix selon le nombre de lexèmes qu'ils examinent⟧";
    ignore_code_help() => "⟦`--ignore-code` goes on as if the actions were absent and the predicates true⟧",
        "⟦`--ignore-code` continue comme si les actions étaient absentes et les prédicats vrais⟧";
    one_start_help() => "⟦choose one with `--start`⟧", "⟦choisissez-en un avec `--start`⟧";
    no_pattern_help() => "define the tokens, or give the input as terminal names⟦ with `--tokens`⟧",
        "définissez les lexèmes, ou donnez l'entrée sous forme de noms de terminaux⟦ avec `--tokens`⟧";
    because_budget() => "the search for a deterministic parser ran out of steps⟦ (`--budget` allows more)⟧",
        "la recherche d'un analyseur déterministe a épuisé son budget⟦ (`--budget` permet de l'augmenter)⟧";
    more_conflicts() => "⟦`leftmost check` lists the other conflicts⟧", "⟦`leftmost check` donne les autres conflits⟧";
    drops_derivations_help() => "⟦`--engine general --trees 2` shows whether an input has another⟧",
        "⟦`--engine general --trees 2` montre si une entrée en a un autre⟧";
    greedy_may_cut_help() => "⟦`--engine general` accepts every sentence of the rules⟧",
        "⟦`--engine general` accepte tous les mots des règles⟧";
    several_trees_help() => "⟦`--trees 2` shows two of them⟧", "⟦`--trees 2` en montre deux⟧";
    tree_not_shown(tokens) => "The tree, over {tokens} tokens, is not shown⟦: use `--tree`, or `--format sexp` or `json`⟧.",
        "L'arbre, qui couvre {tokens} lexèmes, n'est pas affiché⟦ : utilisez `--tree`, ou `--format sexp` ou `json`⟧.";
    json_has_all_steps() => "⟦`--format json` lists them all.⟧", "⟦`--format json` les donne toutes.⟧";
    raise_budget() => "⟦A larger `--budget` looks further.⟧", "⟦Un `--budget` plus grand cherche plus loin.⟧";
    fix_removes_it() => "⟦`leftmost fix` removes it.⟧", "⟦`leftmost fix` l'élimine.⟧";
    sets_too_large_help() => "⟦raise `--budget`, or lower `--max`⟧", "⟦augmentez `--budget`, ou diminuez `--max`⟧";
    sample_ran_short_help() => "⟦raise `--budget`, or ask for fewer with `-n`⟧", "⟦augmentez `--budget`, ou demandez-en moins avec `-n`⟧";
    names_help() => "⟦`leftmost parse --tokens` reads them⟧", "⟦`leftmost parse --tokens` les lit⟧";
    other_encoding() => "if some characters look wrong, save it as UTF-8⟦, or name its encoding with `--encoding`⟧",
        "si des caractères semblent faux, enregistrez-le en UTF-8⟦, ou indiquez son encodage avec `--encoding`⟧";
    empty_help(text) => "if it is a terminal, write `\"{text}\"`⟦ or use `--empty none`⟧",
        "s'il s'agit d'un terminal, écrivez `\"{text}\"`⟦ ou utilisez `--empty none`⟧";
    may_be_empty_help(text) => "for the empty string, write `ε`⟦ or use `--empty '{text}'`⟧; `\"{text}\"`⟦ or `--empty none`⟧ confirms the terminal",
        "pour le mot vide, écrivez `ε`⟦ ou utilisez `--empty '{text}'`⟧ ; `\"{text}\"`⟦ ou `--empty none`⟧ confirme le terminal";
    start_help(name) => "to start at the first rule, remove this line⟦ or use `--start {name}`⟧",
        "pour partir de la première règle, supprimez cette ligne⟦ ou utilisez `--start {name}`⟧";
    repetition_help() => "⟦for a repetition, put the terminals between quotes and use `--notation ebnf`; ⟧for terminals, put these signs between quotes",
        "⟦pour une répétition, mettez les terminaux entre guillemets et utilisez `--notation ebnf` ; ⟧pour des terminaux, mettez ces signes entre guillemets";
    split_help() => "to keep a word whole, put it between quotes⟦ or use `--symbols words`⟧",
        "pour garder un mot entier, mettez-le entre guillemets⟦ ou utilisez `--symbols words`⟧";
    kept_whole_help() => "for several symbols, put spaces between them⟦ or use `--symbols letters`⟧",
        "pour plusieurs symboles, séparez-les par des espaces⟦ ou utilisez `--symbols letters`⟧";

    automaton_too_large_help() => "⟦raise `--budget`; `--method lalr` has fewer states than `--method lr1`⟧",
        "⟦augmentez `--budget` ; `--method lalr` a moins d'états que `--method lr1`⟧";
    states_left_out(limit) => "The item sets and the table are left out above {limit} states⟦; `--all-tables` shows them⟧.",
        "Les ensembles d'items et la table sont omis au-delà de {limit} états⟦ ; `--all-tables` les affiche⟧.";
    all_tables_shows_all() => "⟦`--all-tables` shows them all.⟧", "⟦`--all-tables` les affiche tous.⟧";
    drawing_too_large_help() => "⟦`--format dot` writes it for Graphviz⟧", "⟦`--format dot` l'écrit pour Graphviz⟧";

    plain_target_help() => "⟦add `--target ocaml` or `--target python`⟧", "⟦ajoutez `--target ocaml` ou `--target python`⟧";
}
