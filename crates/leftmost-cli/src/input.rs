//! Reads files and standard input, never past a limit.

use std::collections::BTreeSet;
use std::fs::{DirEntry, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use leftmost::{Encoding, Exercise, Grammar, Loader, Source};

use crate::locks::locked;
use crate::messages::{self, Message};

/// Every file that the command has tried to read, the grammars that another imports included.
static INPUTS: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

/// The canonical path of each of those that exist. Looking one up touches no file, which counts when a
/// whole class is read and as many files are written.
static CANONICAL_INPUTS: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

/// Whether a file with this canonical path is one of the command's inputs.
pub(crate) fn is_input(file: &Path) -> bool {
    locked(&CANONICAL_INPUTS).contains(file)
}

/// The files that the command has tried to read so far.
pub(crate) fn inputs() -> BTreeSet<PathBuf> {
    locked(&INPUTS).clone()
}

/// Refuses, before anything is read, to take two of the paths from standard input.
pub(crate) fn ensure_one_standard_input<'a>(
    paths: impl IntoIterator<Item = &'a PathBuf>,
) -> Result<(), Message> {
    match paths
        .into_iter()
        .filter(|path| is_standard_input(path))
        .nth(1)
    {
        Some(_) => Err(messages::standard_input_twice()),
        None => Ok(()),
    }
}

pub(crate) fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// The paths, with each folder replaced by the files under it in the order of their names. It leaves out what is hidden
/// there, and links to other folders.
pub(crate) fn with_folders_listed(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Message> {
    let mut files = Vec::new();
    for path in paths {
        if is_standard_input(path) || !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let earlier = files.len();
        list_folder(path, &mut files)?;
        if files.len() == earlier {
            return Err(messages::no_file_in(&path.display().to_string()));
        }
    }
    Ok(files)
}

fn list_folder(folder: &Path, files: &mut Vec<PathBuf>) -> Result<(), Message> {
    let entries = folder
        .read_dir()
        .and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let mut entries =
        entries.map_err(|error| messages::cannot_read(&folder.display().to_string(), &error))?;
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.sort_by_cached_key(DirEntry::file_name);
    for entry in entries {
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            list_folder(&entry.path(), files)?;
        } else if entry.path().is_file() {
            files.push(entry.path());
        }
    }
    Ok(())
}

/// Reads a grammar, in `encoding` if one is given.
pub(crate) fn read_grammar(path: &Path, encoding: Option<Encoding>) -> Result<Source, Message> {
    let (name, bytes) = read_bytes(path, Grammar::MAX_BYTES)?;
    Ok(match encoding {
        Some(encoding) => Source::decode_as(name, bytes, encoding),
        None => Source::decode(name, bytes),
    })
}

/// Reads an input or a sheet. If it is not Unicode, it is in `legacy`, or else its encoding is guessed.
pub(crate) fn read_source(
    path: &Path,
    limit: usize,
    legacy: Option<Encoding>,
) -> Result<Source, Message> {
    let (name, bytes) = read_bytes(path, limit)?;
    // UTF-16 with no byte-order mark has zero bytes.
    let is_legacy = |_: &Encoding| str::from_utf8(&bytes).is_err() && !bytes.contains(&0);
    Ok(match legacy.filter(is_legacy) {
        Some(encoding) => Source::decode_as(name, bytes, encoding),
        None => Source::decode(name, bytes),
    })
}

/// Reads conventions, a marking scheme or a list of students.
pub(crate) fn read_settings(path: &Path) -> Result<Source, Message> {
    read_source(path, Exercise::MAX_SHEET_BYTES, None)
}

/// The name and the bytes of a file, or of standard input for `-`, of at most `limit` bytes.
pub(crate) fn read_bytes(path: &Path, limit: usize) -> Result<(String, Vec<u8>), Message> {
    let limit = limit as u64;
    let (name, bytes) = if is_standard_input(path) {
        (
            "<stdin>".to_owned(),
            read_within(io::stdin().lock(), 0, limit),
        )
    } else {
        locked(&INPUTS).insert(path.to_owned());
        if let Ok(canonical) = path.canonicalize() {
            locked(&CANONICAL_INPUTS).insert(canonical);
        }
        let read =
            File::open(path).and_then(|file| read_within(&file, file.metadata()?.len(), limit));
        (path.display().to_string(), read)
    };
    match bytes {
        Ok(Some(bytes)) => Ok((name, bytes)),
        Ok(None) => Err(messages::too_large(&name, limit >> 20)),
        Err(error) => Err(messages::cannot_read(&name, &error)),
    }
}

/// Loads files from the folder of `path`, with `extension` after their names. Standard input has no folder.
pub(crate) fn grammars_beside(
    path: &Path,
    extension: &'static str,
    encoding: Option<Encoding>,
) -> Option<Loader> {
    let main = path.to_owned();
    let load = move |name: &str| {
        read_grammar(&main.with_file_name(format!("{name}{extension}")), encoding).ok()
    };
    (!is_standard_input(path)).then(|| Loader::new(load))
}

/// `None` past the limit. A pipe or a device can hold more than its `stated_size`.
fn read_within(reader: impl Read, stated_size: u64, limit: u64) -> io::Result<Option<Vec<u8>>> {
    if stated_size > limit {
        return Ok(None);
    }
    let mut bytes = Vec::with_capacity(stated_size as usize);
    let size = reader.take(limit + 1).read_to_end(&mut bytes)?;
    Ok((size as u64 <= limit).then_some(bytes))
}
