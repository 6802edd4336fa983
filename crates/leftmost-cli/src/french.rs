//! The help and the usage errors in French, as `clap` speaks only English.
//!
//! The tables hold all the French of the help. A test fails if a command or an option is not in them.

use std::ffi::OsString;

use clap::builder::{Str, StyledStr};
use clap::error::{ContextKind, Error, ErrorFormatter, ErrorKind};
use clap::{Arg, Command};

/// A command, its summary, and what its long help adds.
#[rustfmt::skip]
const COMMANDS: &[(&str, &str, &str)] = &[
    ("leftmost", "Un atelier de grammaires LL(1) et un générateur d'analyseurs.", ""),
    ("check", "Afficher les ensembles d'une grammaire, sa table d'analyse LL(1) et ses conflits", ""),
    ("parse", "Analyser un texte, et afficher son arbre ou ses erreurs", ""),
    ("tokens", "Énumérer les lexèmes d'un texte et ce qui est ignoré, avec leur position et leur mode",
        "Le code de retour est 1 si une partie du texte n'est pas un lexème."),
    ("transform", "Appliquer les transformations du cours, ou afficher la grammaire telle qu'elle a été lue",
        "Les étapes s'appliquent dans l'ordre de cette liste. La grammaire va sur la sortie standard, et le détail des étapes sur la sortie d'erreur."),
    ("fix", "Chercher une grammaire LL(1) équivalente",
        "La grammaire va sur la sortie standard, et les étapes justifiées sur la sortie d'erreur. En cas d'échec, la grammaire est la plus proche qui ait été trouvée."),
    ("lookahead", "Chercher le plus petit k pour lequel une grammaire est LL(k), et fortement LL(k)", ""),
    ("lr", "Afficher les ensembles d'items LR d'une grammaire, son automate, sa table et ses conflits",
        "Le code de retour est 0 si la table de la méthode est sans conflit. L'automate est dessiné en HTML, LaTeX, SVG et DOT."),
    ("ambiguity", "Chercher un mot qui a deux arbres, ou prouver qu'il n'y en a pas",
        "Le code de retour est 0 si la grammaire est non ambiguë, 1 si elle est ambiguë, et 3 si la recherche ne tranche pas."),
    ("compare", "Chercher un mot qu'une seule de deux grammaires engendre, ou prouver qu'il n'y en a pas",
        "Les terminaux se correspondent par leur nom. Le code de retour est 0 si les langages sont égaux, 1 s'ils diffèrent, et 3 si la recherche ne tranche pas."),
    ("sample", "Énumérer les mots les plus courts d'une grammaire, ou en tirer au hasard",
        "Chaque ligne est un texte que `leftmost parse` accepte. Le mot vide est une ligne vide."),
    ("diagram", "Dessiner les règles sous forme de diagrammes syntaxiques", ""),
    ("generate", "Écrire un analyseur en un seul fichier, qui n'utilise que la bibliothèque standard de son langage", ""),
    ("explain", "Rédiger un corrigé détaillé, ou dire pourquoi un terminal est dans un ensemble", ""),
    ("exercise", "Écrire une feuille de réponses vierge pour une grammaire, ou tirer des grammaires au hasard",
        "La feuille se remplit dans n'importe quel éditeur de texte, et `leftmost grade` la corrige. En LaTeX ou en HTML, c'est une page à imprimer."),
    ("grade", "Corriger des feuilles de réponses, et expliquer chaque erreur",
        "Une feuille est un texte fait de lignes comme `Premiers(E) = { (, id }` ou `M[E, id] = 1`. Le code de retour est 0 si chaque ligne a été lue et que chaque réponse est juste."),
    ("serve", "Ouvrir l'atelier dans un navigateur", ""),
    ("fmt", "Mettre en page des fichiers `.lm`, sur place", "Seuls les blancs changent, et chaque commentaire est conservé. Un fichier qui a une erreur de syntaxe est laissé tel quel."),
    ("lsp", "Servir un éditeur, par le protocole LSP sur l'entrée et la sortie standard", "Il sert les grammaires, ou avec `--grammar` les fichiers écrits dans le langage d'une grammaire."),
    ("completions", "Afficher le script de complétion pour un shell", ""),
    ("man", "Afficher la page de manuel", ""),
    ("help", "Afficher cette aide, ou celle d'une commande", ""),
];

/// The help of an option, by its id alone or after the name of its command.
#[rustfmt::skip]
const OPTIONS: &[(&str, &str)] = &[
    ("help", "Afficher l'aide"),
    ("version", "Afficher la version"),
    ("lang", "La langue du texte [par défaut : celle du système]"),
    ("quiet", "Ne pas afficher de résultat : le code de retour est la réponse"),
    ("grammar", "Le fichier de la grammaire, ou - pour l'entrée standard"),
    ("notation", "La notation de la grammaire [par défaut : détectée]"),
    ("symbols", "Lire `aAb` comme trois symboles ou un seul, en notation textbook [par défaut : deviné]"),
    ("empty", "Le signe ou le mot qui désigne ε en notation textbook, ou `none` [par défaut : deviné]"),
    ("encoding", "L'encodage de la grammaire, tel que windows-1253 ou gbk [par défaut : détecté]"),
    ("ignore_code", "Continuer comme si les actions de la grammaire étaient absentes et ses prédicats vrais"),
    ("start", "L'axiome [par défaut : celui qui est déclaré, sinon celui de la première règle]"),
    ("budget", "Le nombre de pas accordés à une recherche"),
    ("format", "La forme du résultat"),
    ("output", "Le fichier à écrire [par défaut : la sortie standard]"),
    ("conventions", "Un fichier TOML qui fixe lang, epsilon, end-marker, stack-top ou cells [par défaut : $LEFTMOST_CONVENTIONS]"),
    ("epsilon", "Mettre ε dans les Premiers, ou tenir à part les symboles annulables [par défaut : nullable]"),
    ("cells", "Ce que montrent les cases d'une table LL(1) [par défaut : numbers]"),
    ("end_marker", "Le marqueur de fin à afficher [par défaut : $]"),
    ("stack_top", "Le côté où une trace LL(1) place le sommet de la pile [par défaut : left]"),
    ("keep_useless", "Analyser toutes les règles, même improductives ou inaccessibles"),
    ("tokens", "Lire le texte comme des noms de terminaux séparés par des blancs"),
    ("check all_conflicts", "Afficher tous les conflits, quel que soit leur nombre"),
    ("check all_tables", "Afficher les règles, les ensembles et la table même pour une grande grammaire"),
    ("check deterministic", "Réussir si `parse` a un moteur déterministe pour la grammaire, même non LL(1)"),
    ("diagram rule", "Ne dessiner que ce non-terminal ; peut être répété"),
    ("diagram format", "La forme du résultat [par défaut : celle de l'extension du fichier, sinon svg]"),
    ("fmt files", "Les fichiers à mettre en page, ou - pour aller de l'entrée standard à la sortie standard"),
    ("fmt check", "Ne rien changer, nommer les fichiers qui changeraient, et sortir avec le code 1 s'il y en a"),
    ("lsp grammar", "Servir les fichiers écrits dans le langage de cette grammaire, relue quand elle change"),
    ("lsp stdio", "Sans effet : certains éditeurs passent toujours cette option"),
    ("tokens file", "Le fichier à découper [par défaut : l'entrée standard]"),
    ("tokens text", "Découper ce texte au lieu d'un fichier"),
    ("parse profile", "Au lieu des arbres, classer les choix selon le nombre de lexèmes qu'ils ont examinés"),
    ("parse places", "Donner dans le JSON la ligne, la colonne et les octets de chaque lexème"),
    ("parse files", "Les fichiers à analyser, ou des répertoires qui les contiennent [par défaut : l'entrée standard]"),
    ("parse text", "Analyser ce texte au lieu d'un fichier"),
    ("parse engine", "Imposer un moteur [par défaut : le plus rapide qui convienne à la grammaire]"),
    ("parse trace", "Afficher les pas de l'automate à pile, jusqu'au premier conflit"),
    ("parse derivation", "Afficher chaque étape de la dérivation gauche"),
    ("parse tree", "Afficher l'arbre même s'il est grand, ou si le texte a des erreurs"),
    ("parse trees", "Afficher jusqu'à N arbres d'un texte ambigu, avec le moteur général"),
    ("transform reduce", "Supprimer les symboles improductifs, puis les inaccessibles"),
    ("transform inline", "Remplacer un non-terminal par ses alternatives (option répétable)"),
    ("transform epsilon_rules", "Supprimer les ε-règles"),
    ("transform unit_rules", "Supprimer les règles unitaires, comme A -> B"),
    ("transform left_recursion", "Supprimer la récursivité gauche : immédiate, indirecte et cachée"),
    ("transform left_factor", "Factoriser les préfixes communs des alternatives"),
    ("transform chomsky", "Mettre la grammaire en forme normale de Chomsky : A -> B C ou A -> a"),
    ("transform greibach", "Mettre la grammaire en forme normale de Greibach : A -> a B C …"),
    ("transform to", "Écrire la grammaire dans cette notation [par défaut : textbook si elle l'est déjà, sinon leftmost]"),
    ("lookahead max", "Le plus grand k à essayer"),
    ("lookahead sets", "Afficher les ensembles Premiers et Suivants de longueur k"),
    ("lookahead table", "Afficher la table fortement LL(k)"),
    ("lr method", "La méthode de construction de la table"),
    ("lr text", "Afficher aussi les décalages et les réductions sur ce texte"),
    ("lr all_tables", "Afficher les items, la table et tous les conflits même pour une grande grammaire"),
    ("lr format", "La forme du résultat [par défaut : selon l'extension du fichier, sinon text]"),
    ("compare first", "Le fichier de la première grammaire, ou - pour l'entrée standard"),
    ("compare second", "Le fichier de la seconde grammaire, ou - pour l'entrée standard"),
    ("sample count", "Le nombre de mots"),
    ("sample seed", "Tirer les mots au hasard : les mêmes pour la même graine"),
    ("sample tokens", "Donner les noms des terminaux au lieu du texte"),
    ("generate target", "Le langage de l'analyseur"),
    ("generate style", "Une fonction par non-terminal, ou la table et son automate"),
    ("generate main", "En faire un programme qui affiche l'arbre du fichier donné en dernier argument"),
    ("generate nesting_limit", "Le nombre de règles inachevées au-delà duquel le texte est une erreur de syntaxe [par défaut : selon le langage]"),
    ("generate plain", "Écrire un court analyseur OCaml ou Python à montrer en cours, sur une liste de lexèmes"),
    ("generate no_unsafe", "N'écrire aucun bloc `unsafe` dans un analyseur Rust, pour une crate qui les interdit"),
    ("explain only", "Ne rédiger que ces parties"),
    ("explain text", "Analyser aussi ce texte : sa trace, sa dérivation et ses arbres"),
    ("explain why", "Répondre à une question : Premiers(A), Suivants(A) ou Directeurs(3), avec un terminal ; Annulable(A) ; M[A, a]"),
    ("explain format", "La forme du résultat [par défaut : selon l'extension du fichier, sinon text]"),
    ("fragment", "Écrire du LaTeX ou du HTML à insérer dans un autre document"),
    ("explain method", "Ajouter les parties sur l'analyse LR, par cette méthode"),
    ("exercise solution", "Inscrire les bonnes réponses"),
    ("exercise text", "Interroger aussi sur ce mot"),
    ("exercise ask", "Ce que l'on demande sur le mot, ou avec --class sur un mot de chaque grammaire [par défaut : avec --text, tout]"),
    ("exercise class", "Écrire un répertoire avec une grammaire, une feuille et un corrigé pour chaque étudiant de cette liste"),
    ("exercise format", "La forme du résultat [par défaut : selon l'extension du fichier, sinon text]"),
    ("exercise random", "Écrire une petite grammaire aléatoire au lieu d'une feuille"),
    ("exercise seed", "Le nombre qui détermine la grammaire aléatoire"),
    ("exercise wanted", "Ce que la grammaire aléatoire illustre"),
    ("grade sheets", "Les feuilles de réponses, ou - pour l'entrée standard"),
    ("grade against", "Compter fausses les questions de cette feuille distribuée qui sont restées sans réponse"),
    ("grade grammar", "Le fichier de la grammaire, - pour l'entrée standard, ou le répertoire écrit par `exercise --class`"),
    ("grade scheme", "Un barème en TOML : les poids, le total et ce qui rapporte des points"),
    ("grade feedback", "Écrire la correction de chaque feuille dans un fichier de ce répertoire, et n'afficher que le bilan"),
    ("grade hints", "Indiquer la règle à revoir, sans donner la réponse"),
    ("completions shell", "Le shell"),
    ("serve port", "Le port d'écoute, ou 0 pour un port libre quelconque"),
    ("serve host", "L'adresse d'écoute ; 0.0.0.0 sert toute une classe"),
    ("serve no_open", "Ne pas ouvrir de navigateur"),
];

/// Headings, names of values, and the lines around the examples.
#[rustfmt::skip]
const PHRASES: &[(&str, &str)] = &[
    ("Options of every command", "Options de toutes les commandes"),
    ("A course's conventions", "Conventions du cours"),
    ("FOLDER", "RÉPERTOIRE"),
    ("METHOD", "MÉTHODE"),
    ("Reading the grammar", "Lecture de la grammaire"),
    ("GRAMMAR", "GRAMMAIRE"), ("GRAMMAR1", "GRAMMAIRE1"), ("GRAMMAR2", "GRAMMAIRE2"), ("FILE", "FICHIER"),
    ("NAME", "NOM"), ("STEPS", "PAS"), ("LANG", "LANGUE"), ("SYMBOLS", "SYMBOLES"), ("CELLS", "CASES"),
    ("MARK", "MARQUEUR"), ("SIDE", "CÔTÉ"), ("TEXT", "TEXTE"), ("ENGINE", "MOTEUR"),
    ("TARGET", "LANGAGE"), ("DEPTH", "PROFONDEUR"), ("PARTS", "PARTIES"), ("ITEM", "QUESTION"),
    ("SIGN", "SIGNE"), ("SHEET", "FEUILLE"), ("BLANK", "VIERGE"), ("ADDRESS", "ADRESSE"),
    ("Example:", "Exemple :"),
    ("Examples:", "Exemples :"),
    ("Exit status: 0 yes, 1 no, 2 could not run, 3 undecided.", "Code de retour : 0 oui, 1 non, 2 exécution impossible, 3 indécis."),
    ("Exit status: 0 LL(1), 1 not LL(1), 2 could not run.", "Code de retour : 0 LL(1), 1 non LL(1), 2 exécution impossible."),
    ("With --deterministic: 0 yes, 1 the general engine is needed, 3 the budget ran out.",
        "Avec --deterministic : 0 oui, 1 il faut le moteur général, 3 le budget est épuisé."),
    ("Exit status: 0 written, 2 could not run. With --why: 0 it is there, 1 it is not.",
        "Code de retour : 0 écrit, 2 exécution impossible. Avec --why : 0 il y est, 1 il n'y est pas."),
];

/// Prints in French the help or the usage error that the arguments call for, and exits.
pub(crate) fn exit_if_refused(command: Command, arguments: &[OsString]) {
    if let Err(error) = in_french(command, &mut Vec::new()).try_get_matches_from(arguments) {
        error.apply::<InFrench>().exit()
    }
}

/// Words a usage error. The help passes through unchanged.
struct InFrench;

impl ErrorFormatter for InFrench {
    fn format_error(error: &Error<Self>) -> StyledStr {
        let part = |kind| {
            let value = error.get(kind).map(ToString::to_string).unwrap_or_default();
            leftmost::printable(&value).into_owned()
        };
        let (argument, value) = (
            part(ContextKind::InvalidArg),
            part(ContextKind::InvalidValue),
        );
        let prior = part(ContextKind::PriorArg);
        let cause = match error.kind() {
            ErrorKind::InvalidValue if value.is_empty() => {
                format!("il manque la valeur de `{argument}`")
            }
            ErrorKind::InvalidValue | ErrorKind::ValueValidation => {
                format!("la valeur `{value}` ne convient pas pour `{argument}`")
            }
            ErrorKind::UnknownArgument => format!("l'argument `{argument}` est inattendu"),
            ErrorKind::InvalidSubcommand => format!(
                "la commande `{}` n'existe pas",
                part(ContextKind::InvalidSubcommand)
            ),
            ErrorKind::MissingSubcommand => "il manque la commande".to_owned(),
            ErrorKind::MissingRequiredArgument => format!("il manque `{argument}`"),
            ErrorKind::ArgumentConflict if prior == argument => {
                format!("`{argument}` ne se donne qu'une fois")
            }
            ErrorKind::ArgumentConflict => format!("`{argument}` est incompatible avec `{prior}`"),
            ErrorKind::TooManyValues => {
                format!("la valeur `{value}` est de trop pour `{argument}`")
            }
            ErrorKind::TooFewValues | ErrorKind::WrongNumberOfValues => {
                format!("`{argument}` n'a pas le bon nombre de valeurs")
            }
            ErrorKind::InvalidUtf8 => "un argument n'est pas en UTF-8".to_owned(),
            _ => "ces arguments ne sont pas valides".to_owned(),
        };
        let mut text = format!("erreur : {cause}\n");
        for (kind, label) in [
            (ContextKind::ValidValue, "valeurs possibles"),
            (ContextKind::ValidSubcommand, "commandes"),
            (ContextKind::SuggestedValue, "valeur proche"),
            (ContextKind::SuggestedArg, "option proche"),
            (ContextKind::SuggestedSubcommand, "commande proche"),
        ] {
            if !part(kind).is_empty() {
                text += &format!("  {label} : {}\n", part(kind));
            }
        }
        (text + "\nPour en savoir plus, ajoutez `--help`.\n").into()
    }
}

/// The command with its help in French. What has no translation stays in English, and goes in `lacking`.
fn in_french(mut command: Command, lacking: &mut Vec<String>) -> Command {
    // This adds `--help` and `help`, which need translating too.
    command.build();
    translate(command, lacking)
}

fn translate(mut command: Command, lacking: &mut Vec<String>) -> Command {
    let name = command.get_name().to_owned();
    match COMMANDS.iter().find(|(known, ..)| *known == name) {
        Some((_, summary, more)) => {
            if command.get_long_about().is_some() == more.is_empty() {
                lacking.push(format!("the long help of {name}"));
            }
            command = command.about(summary);
            if !more.is_empty() {
                command = command.long_about(format!("{summary}\n\n{more}"));
            }
        }
        None => lacking.push(name.clone()),
    }
    if name == "help" {
        return command;
    }
    if let Some(after) = command.get_after_help().map(ToString::to_string) {
        let line = |line| {
            if str::starts_with(line, ' ') || line.is_empty() {
                line
            } else {
                phrase(line, lacking)
            }
        };
        command = command.after_help(Vec::from_iter(after.lines().map(line)).join("\n"));
    }
    command
        .help_template("{about-with-newline}\nUtilisation : {usage}\n\n{all-args}{after-help}")
        .subcommand_help_heading("Commandes")
        .subcommand_value_name("COMMANDE")
        .mut_args(|argument| translate_option(&name, argument, lacking))
        .mut_subcommands(|subcommand| translate(subcommand, lacking))
}

fn translate_option(command: &str, mut argument: Arg, lacking: &mut Vec<String>) -> Arg {
    let key = format!("{command} {}", argument.get_id());
    let Some(help) = find(OPTIONS, &key).or_else(|| find(OPTIONS, argument.get_id().as_str()))
    else {
        lacking.push(key);
        return argument;
    };
    let mut help = help.to_owned();
    if argument.get_action().takes_values() {
        if let [default] = argument.get_default_values() {
            help += &format!(" [par défaut : {}]", default.to_string_lossy());
        }
        let values = argument.get_possible_values();
        if !values.is_empty() {
            help += &format!(
                " [valeurs : {}]",
                Vec::from_iter(values.iter().map(|value| value.get_name())).join(", ")
            );
        }
        let names = argument.get_value_names().unwrap_or_default().iter();
        let names: Vec<Str> = names
            .map(|name| find(PHRASES, name).map_or(name.clone(), Str::from))
            .collect();
        argument = argument
            .value_names(names)
            .hide_default_value(true)
            .hide_possible_values(true);
    }
    if let Some(heading) = argument.get_help_heading() {
        match find(PHRASES, heading) {
            Some(french) => argument = argument.help_heading(french),
            None => lacking.push(heading.to_owned()),
        }
    }
    argument.help(help).long_help(None)
}

fn phrase<'a>(english: &'a str, lacking: &mut Vec<String>) -> &'a str {
    find(PHRASES, english).unwrap_or_else(|| {
        lacking.push(english.to_owned());
        english
    })
}

fn find(table: &[(&str, &'static str)], key: &str) -> Option<&'static str> {
    table
        .iter()
        .find(|(known, _)| *known == key)
        .map(|(_, french)| *french)
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    #[test]
    fn every_command_and_option_is_translated() {
        let mut lacking = Vec::new();
        in_french(
            crate::Cli::command().arg(Arg::new("novelty").long("novelty")),
            &mut lacking,
        );
        assert_eq!(lacking, ["leftmost novelty"]);
    }
}
