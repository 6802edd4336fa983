//! Answer sheets and their marks.

super::phrases! {
    nullable() => "NULLABLE", "Annulable";
    nullables() => "NULLABLE", "Annulables";
    predict() => "PREDICT", "Directeurs";
    rewritten() => "Rewritten grammar", "Grammaire réécrite";
    label(name) => "{name}:", "{name} :";
    name_label() => "Name: ", "Nom : ";
    instructions() => "Write each answer after its = sign, and a set as {{ x, y }}. A line that starts with # is a comment.",
        "Écrivez chaque réponse après son signe =, et un ensemble ainsi : {{ x, y }}. Une ligne qui commence par # est un commentaire.";
    grammar_heading(start) => "The grammar, with start symbol {start}:", "La grammaire, d'axiome {start} :";
    reduce_first() => "Leave its useless rules out, and keep the numbers of the others.", "Écartez ses règles inutiles, sans renuméroter les autres.";
    nullable_heading() => "The set of the nonterminals that can derive ε; {{ }} if there is none.", "L'ensemble des non-terminaux annulables ; {{ }} s'il n'y en a pas.";
    first_heading() => "The FIRST sets. You may write ε in them or leave it out.", "Les Premiers. Vous pouvez y écrire ε ou l'omettre.";
    follow_heading() => "The FOLLOW sets. The end of the input is $.", "Les Suivants. La fin du mot se note $.";
    predict_heading() => "The predict set of each rule.", "Les symboles directeurs de chaque règle.";
    table_heading() => "The parsing table: the numbers of the rules in each cell, or - for an empty cell.",
        "La table d'analyse : les numéros des règles de chaque case, ou - pour une case vide.";
    verdict_heading() => "Is the grammar LL(1)? Answer yes or no.", "La grammaire est-elle LL(1) ? Répondez par oui ou non.";
    rewrite_heading() => "If it is not, write below an LL(1) grammar with the same sentences, if there is one.",
        "Si elle ne l'est pas, écrivez ci-dessous une grammaire LL(1) équivalente, s'il en existe une.";

    no_sentence() => "this grammar has no sentence, so it has no sets and no table to ask for",
        "cette grammaire n'engendre aucun mot : elle n'a ni ensembles ni table à demander";
    too_many_items(count, limit) => "a sheet for this grammar would have {count} questions, and the limit is {limit}",
        "une feuille pour cette grammaire aurait {count} questions, et la limite est de {limit}";
    not_text(name) => "`{name}` is not plain text: save the sheet as a .txt file", "`{name}` n'est pas du texte brut : enregistrez la feuille au format .txt";
    later_version(found, known) => "this sheet is in format {found}, and this version of Leftmost reads format {known}: use a later one",
        "cette feuille est au format {found}, et cette version de Leftmost lit le format {known} : prenez-en une plus récente";
    bad_blank(name) => "`{name}` cannot be read as a sheet of questions about this grammar", "`{name}` ne se lit pas comme une feuille de questions sur cette grammaire";
    not_marked(cause) => "not marked: {cause}", "non corrigé : {cause}";
    unreadable_answer(cause) => "This cannot be read: {cause}.", "Réponse illisible : {cause}.";
    no_question() => "this is not an answer to a question", "ce texte ne répond à aucune question";
    line_help() => "write an answer as `FIRST(A) = {{ a, b }}` or `M[A, a] = 1`, and start a comment with `#`",
        "écrivez une réponse ainsi : `Premiers(A) = {{ a, b }}` ou `M[A, a] = 1`, et commencez un commentaire par `#`";
    rules_help() => "put the line `Rewritten grammar:` above a rewritten grammar, and start a comment with `#`",
        "faites précéder une grammaire réécrite de la ligne `Grammaire réécrite :`, et commencez un commentaire par `#`";
    useless(name) => "`{name}` is about a useless symbol or rule, which the reduction removes", "`{name}` porte sur un symbole ou une règle inutile, que la réduction supprime";
    not_yes_or_no() => "the answer must be yes or no", "il faut répondre par oui ou non";
    not_worked_out() => "the answer must list the members of the set", "il faut énumérer les éléments de l'ensemble";
    not_a_cell_answer() => "a cell holds rules or their numbers, or `-` if it is empty", "une case contient des règles ou leurs numéros, ou `-` si elle est vide";

    rule(number) => "rule {number}", "la règle {number}";
    missing(members) => "Missing: {members}.", "Il manque {members}.";
    extra(members) => "Extra: {members}.", "En trop : {members}.";
    right_answer(answer) => "The answer is `{answer}`.", "La réponse est `{answer}`.";
    left_out() => "No answer.", "Pas de réponse.";
    answered_twice(first, second) => "Lines {first} and {second} give different answers.", "Les lignes {first} et {second} donnent des réponses différentes.";
    no_such_rule(text) => "`{text}` is not a rule of the grammar.", "`{text}` n'est pas une règle de la grammaire.";
    no_such_symbol(text) => "`{text}` is not a symbol of the grammar.", "`{text}` n'est pas un symbole de la grammaire.";
    only_terminals(name) => "`{name}` is a nonterminal, and this set holds terminals.", "`{name}` est un non-terminal, or cet ensemble contient des terminaux.";
    only_nonterminals(name) => "`{name}` is not a nonterminal.", "`{name}` n'est pas un non-terminal.";
    other_row(number, rule, row) => "Rule {number} is `{rule}`, and the row of `{row}` holds only rules of `{row}`.",
        "La règle {number} est `{rule}`, or la ligne de `{row}` ne contient que des règles de `{row}`.";
    conflict(cell, rules) => "The cell `{cell}` holds {rules}.", "La case `{cell}` contient {rules}.";
    no_conflict() => "No cell of the table holds two rules.", "Aucune case de la table ne contient deux règles.";
    still_conflicts(conflict) => "It is not LL(1). {conflict}", "Elle n'est pas LL(1). {conflict}";
    loses(sentence) => "It does not derive `{sentence}`, which the original does.", "Elle n'engendre pas `{sentence}`, contrairement à la grammaire de départ.";
    gains(sentence) => "It derives `{sentence}`, which the original does not.", "Elle engendre `{sentence}`, contrairement à la grammaire de départ.";
    checked_up_to(length) => "The rewritten grammar has the same sentences up to length {length}; longer ones were not checked.",
        "La grammaire réécrite engendre les mêmes mots jusqu'à la longueur {length} ; les mots plus longs n'ont pas été vérifiés.";
    not_compared() => "The budget was too small to compare the sentences of the rewritten grammar.", "Le budget n'a pas suffi à comparer les mots de la grammaire réécrite.";

    look_at_rule(number) => "Look again at rule {number}.", "Revoyez la règle {number}.";
    look_at_rules(numbers) => "Look again at rules {numbers}.", "Revoyez les règles {numbers}.";
    word_hint() => "Go through the symbols from the left, as long as they can vanish.", "Parcourez les symboles depuis la gauche, tant qu'ils sont annulables.";
    start_hint() => "Think of what is special about the start symbol.", "Pensez à ce que l'axiome a de particulier.";
    predict_hint(number) => "What can the right side of rule {number} start with, and can it vanish?", "Par quoi peut commencer la partie droite de la règle {number}, et est-elle annulable ?";
    cell_hint(name) => "Look again at the predict set of each rule of `{name}`.", "Revoyez les symboles directeurs de chaque règle de `{name}`.";
    nullable_hint() => "Start from the empty rules, then look for right sides made only of nullable symbols.",
        "Partez des règles vides, puis cherchez les parties droites formées uniquement de symboles annulables.";
    verdict_hint() => "Compare the predict sets of the rules of each nonterminal.", "Comparez les symboles directeurs des règles de chaque non-terminal.";
    still_conflicts_hint() => "Build its table: is it LL(1)?", "Construisez sa table : est-elle LL(1) ?";
    loses_hint() => "It lacks some sentences of the original.", "Il lui manque des mots de la grammaire de départ.";
    gains_hint() => "It has sentences that the original does not.", "Elle engendre des mots que la grammaire de départ n'engendre pas.";

    on_line(item, line, summary) => "{item}, line {line}. {summary}", "{item}, ligne {line}. {summary}";
    score(right, total) => "Right answers: {right} of {total}.", "Réponses justes : {right} sur {total}.";
    not_opened() => "This sheet could not be marked.", "Cette feuille n'a pas pu être corrigée.";
    unread_lines(lines) => "Lines that could not be read: {lines}.", "Lignes illisibles : {lines}.";
    left_blank(count) => "Questions left blank and not counted: {count}.", "Questions sans réponse, non comptées : {count}.";
    no_answer() => "The sheet has no answer.", "La feuille ne contient aucune réponse.";
    class() => "All sheets", "Toutes les feuilles";
    file() => "File", "Fichier";
    student() => "Name", "Nom";
    right() => "Right", "Justes";
    total() => "Total", "Total";
    unread() => "Unread", "Illisibles";
    remarks() => "Remarks", "Remarques";
}
