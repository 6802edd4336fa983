//! A grammar's text as OCaml literals and comments.

pub(in crate::generate) fn string(text: &str) -> String {
    let escaped = |character: char| match character {
        '"' | '\\' => format!("\\{character}"),
        ' '..='~' => character.to_string(),
        _ if character.is_alphanumeric() => character.to_string(),
        _ => character.escape_unicode().to_string(),
    };
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}

pub(super) fn character(byte: u8) -> String {
    format!("'{}'", byte.escape_ascii())
}

/// One comment that holds these lines.
pub(in crate::generate) fn comment(lines: &[String]) -> String {
    let lines: Vec<String> = lines.iter().map(|line| harmless(line)).collect();
    format!("(* {} *)", lines.join("\n   "))
}

/// OCaml reads strings, quoted strings and comments inside a comment. A whole plain string stays as
/// it is, any other `"` becomes `”`, and a space breaks up the other delimiters.
fn harmless(line: &str) -> String {
    let mut text = String::new();
    let mut rest = line;
    while let Some(next) = rest.chars().next() {
        let joins = match (text.chars().next_back(), next) {
            (Some('('), '*') | (Some('*'), ')') | (Some('\'' | '\\'), '"') => true,
            (Some('{'), _) => next != ' ',
            _ => false,
        };
        if joins {
            text.push(' ');
        }
        let length = string_length(rest).unwrap_or(next.len_utf8());
        text.push_str(match &rest[..length] {
            "\"" => "”",
            piece => piece,
        });
        rest = &rest[length..];
    }
    text
}

/// The length of the string that `text` starts with, if its escapes are all plain.
fn string_length(text: &str) -> Option<usize> {
    let mut bytes = text.strip_prefix('"')?.bytes().enumerate();
    loop {
        match bytes.next()? {
            (index, b'"') => return Some(index + 2),
            (_, b'\\') => {
                _ = bytes
                    .next()
                    .filter(|(_, escaped)| b"\"\\'nrt".contains(escaped))?
            }
            _ => {}
        }
    }
}
