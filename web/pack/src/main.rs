//! `leftmost-pack MODULE.wasm OUT.html`: the page of `leftmost serve`, with all that it loads inside it.

mod bundle;
#[path = "../../../crates/leftmost-cli/src/server/examples.rs"]
mod examples;

use std::io::Write;
use std::path::Path;

use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::Compression;
use flate2::write::GzEncoder;
use regex_lite::Regex;
use sha2::{Digest, Sha256};

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

const CRATES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../crates");
/// The file must be small enough for an e-mail.
const MOST_BYTES: usize = 4_000_000;

fn main() -> Outcome<()> {
    let [_, module, out] = &Vec::from_iter(std::env::args_os())[..] else {
        return Err("usage: leftmost-pack MODULE.wasm OUT.html".into());
    };
    let (page, out) = (page(&std::fs::read(module)?)?, Path::new(out));
    if page.len() > MOST_BYTES {
        return Err(format!(
            "the page has {} bytes, and may have {MOST_BYTES}",
            page.len()
        )
        .into());
    }
    let draft = out.with_extension("part");
    std::fs::write(&draft, &page)?;
    std::fs::rename(draft, out)?;
    println!("{}: {:.1} MB", out.display(), page.len() as f64 / 1e6);
    Ok(())
}

/// A file of the page, by its path on the server. Browsers hash inline text with LF as its line end.
fn read(path: &str) -> Outcome<String> {
    let folder = if path == "document.css" {
        "leftmost-core/src/present/render"
    } else {
        "leftmost-cli/page"
    };
    let text = std::fs::read_to_string(format!("{CRATES}/{folder}/{path}"));
    Ok(text
        .map_err(|error| format!("{path}: {error}"))?
        .replace("\r\n", "\n"))
}

fn page(module: &[u8]) -> Outcome<String> {
    let html = read("index.html")?;
    let sheets = Regex::new(r#"<link rel="stylesheet" href="([^"]+)""#)?;
    let style = sheets
        .captures_iter(&html)
        .map(|link| read(&link[1]))
        .collect::<Outcome<String>>()?;
    let script = bundle::bundle("main.js", &|name| read(&format!("scripts/{name}")))?;
    let worker = read("scripts/worker.js")?;
    let ending = Regex::new("(?i)</script|</style|<!--")?;
    if [&style, &script, &worker]
        .iter()
        .any(|text| ending.is_match(text))
    {
        return Err("a script or a style sheet holds a tag that could end it early".into());
    }
    let mut zipped = GzEncoder::new(Vec::new(), Compression::best());
    zipped.write_all(module)?;

    let hash = |text: &str| BASE64_STANDARD.encode(Sha256::digest(text));
    let head = format!(
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; \
         script-src 'sha256-{}' 'wasm-unsafe-eval'; style-src 'sha256-{}'; worker-src blob:; img-src data:; \
         base-uri 'none'; form-action 'none'\" />\n\
         <link rel=\"icon\" href=\"data:image/svg+xml;base64,{}\" />\n<style>{style}</style>\n</head>",
        hash(&script),
        hash(&style),
        BASE64_STANDARD.encode(read("icon.svg")?),
    );
    let data = [
        (
            "examples",
            examples::to_json().to_string().replace('<', "\\u003c"),
        ),
        ("worker", worker),
        ("library", BASE64_STANDARD.encode(zipped.finish()?)),
    ];
    let data = data.map(|(id, text)| {
        format!("<script type=\"text/plain\" id=\"packed-{id}\">{text}</script>\n")
    });
    let tail = format!(
        "{}<script type=\"module\">{script}</script>\n</body>",
        data.concat()
    );
    let loads = Regex::new(r"(?m)^ *<(link|script) .*\n")?;
    let bare = loads.replace_all(&html, "");
    Ok(bare
        .replacen("</body>", &tail, 1)
        .replacen("</head>", &head, 1))
}
