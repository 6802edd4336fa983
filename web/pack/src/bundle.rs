//! Joins the page's modules into one script, so that building the page needs nothing but Rust.
//!
//! It knows only the forms that the page uses, as Prettier writes them, and refuses any other:
//!
//! ```text
//! import { a } from "./x.js";      const { a } = modules["x.js"];
//! export function b() {}      →    function b() {}    and at the end    return { b };
//! ```

use regex_lite::Regex;

use crate::Outcome;

/// Each module comes after those that it imports.
pub(crate) fn bundle(entry: &str, read: &dyn Fn(&str) -> Outcome<String>) -> Outcome<String> {
    let mut bundle = Bundle {
        read,
        open: Vec::new(),
        done: Vec::new(),
        script: "const modules = {};\n".to_owned(),
    };
    bundle.add(entry)?;
    Ok(bundle.script)
}

struct Bundle<'a> {
    read: &'a dyn Fn(&str) -> Outcome<String>,
    /// The modules whose imports are being added.
    open: Vec<String>,
    done: Vec<String>,
    script: String,
}

impl Bundle<'_> {
    fn add(&mut self, name: &str) -> Outcome<()> {
        if self.open.iter().any(|open| open == name) {
            return Err(format!("{name} imports itself, through {}", self.open.join(", ")).into());
        }
        if self.done.iter().any(|done| done == name) {
            return Ok(());
        }
        let import = Regex::new(r#"(?m)^import (?:\{([\w\s,]*)\} from )?"\./([\w.-]+)";"#)?;
        let export = Regex::new(r"(?m)^export ((?:const|class|function|async function) (\w+))")?;
        let text = (self.read)(name)?;
        self.open.push(name.to_owned());
        for found in import.captures_iter(&text) {
            self.add(&found[2])?;
        }
        self.done.extend(self.open.pop());

        let exported = Vec::from_iter(export.captures_iter(&text).map(|found| found[2].to_owned()));
        let body = import.replace_all(&text, r#"const {$1} = modules["$2"];"#);
        let body = export.replace_all(&body, "$1");
        if let Some(line) = body
            .lines()
            .find(|line| line.starts_with("import ") || line.starts_with("export "))
        {
            return Err(format!("{name}: this form is not known: {line}").into());
        }
        let exported = exported.join(", ");
        self.script += &format!(
            "modules[{name:?}] = await (async () => {{\n{body}\nreturn {{ {exported} }};\n}})();\n"
        );
        Ok(())
    }
}
