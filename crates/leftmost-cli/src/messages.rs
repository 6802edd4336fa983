//! What the command line itself says, in both languages. The library words all the rest.

use std::io::{self, ErrorKind};

use leftmost::{Language, Severity};

#[derive(Clone, Debug)]
pub(crate) struct Message {
    english: String,
    french: String,
}

impl Message {
    pub(crate) fn in_language(&self, language: Language) -> &str {
        match language {
            Language::French => &self.french,
            _ => &self.english,
        }
    }
}

macro_rules! message {
    ($english:literal, $french:literal) => {
        Message {
            english: format!($english),
            french: format!($french),
        }
    };
}

pub(crate) fn severity(severity: Severity) -> Message {
    match severity {
        Severity::Error => message!("error", "erreur"),
        Severity::Warning => message!("warning", "attention"),
        _ => message!("note", "note"),
    }
}

pub(crate) fn help() -> Message {
    message!("help", "aide")
}

pub(crate) fn cannot_read(name: &str, error: &io::Error) -> Message {
    let Message { english, french } = reason(error);
    message!(
        "cannot read `{name}`: {english}",
        "impossible de lire `{name}` : {french}"
    )
}

pub(crate) fn cannot_write(error: &io::Error) -> Message {
    let Message { english, french } = reason(error);
    message!(
        "cannot write the result: {english}",
        "impossible d'écrire le résultat : {french}"
    )
}

pub(crate) fn too_large(name: &str, mebibytes: u64) -> Message {
    message!(
        "`{name}` is larger than {mebibytes} MiB, which is the limit",
        "`{name}` dépasse la limite de {mebibytes} Mio"
    )
}

pub(crate) fn standard_input_twice() -> Message {
    message!(
        "standard input can be read only once: give a file for the rest",
        "l'entrée standard ne se lit qu'une fois : donnez un fichier pour le reste"
    )
}

pub(crate) fn cannot_write_file(name: &str, error: &io::Error) -> Message {
    let Message { english, french } = match error.kind() {
        ErrorKind::NotFound => message!("its folder does not exist", "son répertoire n'existe pas"),
        _ => reason(error),
    };
    message!(
        "cannot write `{name}`: {english}",
        "impossible d'écrire `{name}` : {french}"
    )
}

pub(crate) fn would_overwrite(name: &str) -> Message {
    message!(
        "`{name}` is an input, so the result is not written over it",
        "`{name}` est une entrée : le résultat ne l'écrasera pas"
    )
}

pub(crate) fn folder_in_use(name: &str) -> Message {
    message!(
        "`{name}` exists and is not an empty folder: name a new one",
        "`{name}` existe et n'est pas un répertoire vide : indiquez-en un nouveau"
    )
}

pub(crate) fn no_file_in(name: &str) -> Message {
    message!(
        "the folder `{name}` holds no file",
        "le répertoire `{name}` ne contient aucun fichier"
    )
}

pub(crate) fn class_needs_folder() -> Message {
    message!(
        "`--class` writes a folder: name it with `--output`",
        "`--class` écrit un répertoire : nommez-le avec `--output`"
    )
}

pub(crate) fn class_has_its_sheets() -> Message {
    message!(
        "a class is marked against its own sheets, so `--against` does not apply",
        "une classe se corrige d'après ses propres feuilles : `--against` ne s'applique pas"
    )
}

pub(crate) fn ask_needs_text() -> Message {
    message!(
        "`--ask` needs a word to ask about: give one with `--text`",
        "`--ask` porte sur un mot : donnez-le avec `--text`"
    )
}

pub(crate) fn one_picture() -> Message {
    message!(
        "`--format svg` draws the tree of one input",
        "`--format svg` dessine l'arbre d'une seule entrée"
    )
}

pub(crate) fn serving(address: &str) -> Message {
    message!(
        "The workbench is at {address} (Ctrl+C stops it).",
        "L'atelier est à l'adresse {address} (Ctrl+C l'arrête)."
    )
}

pub(crate) fn serving_others(port: u16) -> Message {
    message!(
        "Anyone on the network can open it at this machine's address, on port {port}.",
        "Toute personne du réseau peut l'ouvrir à l'adresse de cette machine, sur le port {port}."
    )
}

pub(crate) fn cannot_listen(host: &str, port: u16, error: &io::Error) -> Message {
    let Message { english, french } = match error.kind() {
        ErrorKind::AddrInUse => message!(
            "the port is already in use; choose another with `--port`",
            "ce port est déjà utilisé ; choisissez-en un autre avec `--port`"
        ),
        ErrorKind::AddrNotAvailable => message!(
            "this machine does not have that address",
            "cette machine n'a pas cette adresse"
        ),
        _ => reason(error),
    };
    message!(
        "cannot listen on {host}, port {port}: {english}",
        "impossible d'écouter sur {host}, port {port} : {french}"
    )
}

pub(crate) fn foreign_host() -> Message {
    message!(
        "This server answers only to localhost. Start it with --host to serve others.",
        "Ce serveur ne répond qu'à localhost. Lancez-le avec --host pour servir d'autres machines."
    )
}

pub(crate) fn no_such_page() -> Message {
    message!("There is no such page.", "Cette page n'existe pas.")
}

pub(crate) fn get_page() -> Message {
    message!("This page takes a GET.", "Cette page s'obtient par GET.")
}

pub(crate) fn malformed_request() -> Message {
    message!(
        "The HTTP request is malformed: it needs one Host header and an intact body.",
        "La requête HTTP est mal formée : il lui faut un seul en-tête Host et un corps intact."
    )
}

pub(crate) fn post_json() -> Message {
    message!(
        "This route takes a POST of application/json.",
        "Cette route attend un POST en application/json."
    )
}

pub(crate) fn bad_request() -> Message {
    message!(
        "The request is not a JSON object with the fields of this route.",
        "La requête n'est pas un objet JSON ayant les champs de cette route."
    )
}

pub(crate) fn request_too_large(kibibytes: usize) -> Message {
    message!(
        "The grammar and the input together pass the page's limit of {kibibytes} KiB. The command line takes larger ones.",
        "La grammaire et le mot dépassent ensemble la limite de {kibibytes} Kio de la page. La ligne de commande en accepte de plus grands."
    )
}

pub(crate) fn request_too_slow() -> Message {
    message!(
        "The request took too long to arrive.",
        "La requête a mis trop de temps à arriver."
    )
}

pub(crate) fn busy() -> Message {
    message!(
        "The server is busy. Try again in a moment.",
        "Le serveur est occupé. Réessayez dans un instant."
    )
}

pub(crate) fn server_fault() -> Message {
    message!(
        "Leftmost failed on this request, which is a bug.",
        "Leftmost a échoué sur cette requête : c'est un bogue."
    )
}

pub(crate) fn parsing_files() -> Message {
    message!("parsing", "analyse")
}

pub(crate) fn searching() -> Message {
    message!("searching", "recherche")
}

pub(crate) fn not_utf8(name: &str) -> Message {
    message!(
        "`{name}` is not in UTF-8, and laying it out would change its encoding: save it as UTF-8 first",
        "`{name}` n'est pas en UTF-8, et le mettre en page changerait son encodage : enregistrez-le d'abord en UTF-8"
    )
}

pub(crate) fn grammar_is_broken(name: &str, fault: &str) -> Message {
    message!(
        "The grammar `{name}` cannot be used, and will be read again when it changes. {fault}",
        "La grammaire `{name}` est inutilisable, et sera relue quand elle changera. {fault}"
    )
}

fn reason(error: &io::Error) -> Message {
    match error.kind() {
        ErrorKind::NotFound => message!("there is no such file", "ce fichier n'existe pas"),
        ErrorKind::IsADirectory => message!("it is a directory", "c'est un répertoire"),
        ErrorKind::PermissionDenied => message!("permission is denied", "l'accès est refusé"),
        ErrorKind::StorageFull => message!("the disk is full", "le disque est plein"),
        _ => message!("{error}", "{error}"),
    }
}
