//! A small client of the protocol.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

pub(super) struct Client {
    server: Child,
    messages: Receiver<Value>,
    /// Messages that came while another was awaited.
    pub(super) skipped: Vec<Value>,
    pub(super) folder: tempfile::TempDir,
    /// The number of the last request or version.
    count: u64,
}

impl Client {
    /// The server runs in a new folder that has these files.
    pub(super) fn start(
        arguments: &[&str],
        files: &[(&str, &str)],
        mut initialisation: Value,
    ) -> (Self, Value) {
        let folder = tempfile::Builder::new().prefix("é #").tempdir().unwrap();
        for (name, text) in files {
            let path = folder.path().join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        let mut command = Command::new(env!("CARGO_BIN_EXE_leftmost"));
        command
            .arg("lsp")
            .args(arguments)
            .env("LC_ALL", "C")
            .current_dir(&folder);
        let mut server = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let ((sender, messages), mut output) =
            (channel(), BufReader::new(server.stdout.take().unwrap()));
        std::thread::spawn(move || {
            let mut head = String::new();
            while output.read_line(&mut head).unwrap() > 0
                && output.read_line(&mut head).unwrap() > 0
            {
                let mut body = vec![
                    0;
                    std::mem::take(&mut head)["Content-Length:".len()..]
                        .trim()
                        .parse()
                        .unwrap()
                ];
                output.read_exact(&mut body).unwrap();
                let _ = sender.send(serde_json::from_slice(&body).unwrap());
            }
        });
        let mut client = Self {
            server,
            messages,
            skipped: Vec::new(),
            folder,
            count: 0,
        };
        initialisation["rootUri"] = client.uri("").into();
        let capabilities =
            client.request("initialize", initialisation)["result"]["capabilities"].take();
        client.notify("initialized", json!({}));
        (client, capabilities)
    }

    pub(super) fn uri(&self, name: &str) -> String {
        let folder = self.folder.path().display().to_string();
        format!("file://{}/{name}", folder.replace("é #", "%C3%A9%20%23"))
    }

    pub(super) fn write(&mut self, bytes: &[u8]) {
        self.server
            .stdin
            .as_mut()
            .unwrap()
            .write_all(bytes)
            .unwrap();
    }

    pub(super) fn send(&mut self, body: &str) {
        self.write(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub(super) fn notify(&mut self, method: &str, parameters: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": parameters }).to_string());
    }

    pub(super) fn wait_for(&mut self, is_it: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(at) = self.skipped.iter().position(&is_it) {
                return self.skipped.remove(at);
            }
            let message = self.messages.recv_timeout(Duration::from_secs(60));
            self.skipped
                .push(message.unwrap_or_else(|_| panic!("it never came: {:?}", self.skipped)));
        }
    }

    /// The whole response.
    pub(super) fn request(&mut self, method: &str, parameters: Value) -> Value {
        self.count += 1;
        let id = self.count;
        self.send(
            &json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": parameters })
                .to_string(),
        );
        self.wait_for(|message| message["id"] == id && message["method"].is_null())
    }

    /// The result of a request about a place, which is also given as a range and as a list.
    pub(super) fn ask(
        &mut self,
        method: &str,
        name: &str,
        [line, character]: [u64; 2],
        mut more: Value,
    ) -> Value {
        let position = json!({ "line": line, "character": character });
        more["textDocument"] = json!({ "uri": self.uri(name) });
        (more["range"], more["positions"]) = (
            json!({ "start": position, "end": position }),
            json!([position]),
        );
        more["position"] = position;
        let mut response = self.request(&format!("textDocument/{method}"), more);
        response
            .get_mut("result")
            .map(Value::take)
            .unwrap_or(response)
    }

    /// Gives the first diagnostics.
    pub(super) fn open(&mut self, name: &str, text: &str) -> Vec<String> {
        self.count += 1;
        self.notify("textDocument/didOpen", json!({ "textDocument": { "uri": self.uri(name), "version": self.count, "text": text } }));
        self.diagnostics(name, self.count)
    }

    /// Gives the new version.
    pub(super) fn change(&mut self, name: &str, change: Value) -> u64 {
        self.count += 1;
        self.notify("textDocument/didChange", json!({ "textDocument": { "uri": self.uri(name), "version": self.count }, "contentChanges": [change] }));
        self.count
    }

    /// The next diagnostics of a version, each as `1:4-1:6 severity code`.
    pub(super) fn diagnostics(&mut self, name: &str, version: u64) -> Vec<String> {
        let uri = self.uri(name);
        let message = self.wait_for(|message| {
            message["params"]["uri"] == uri && message["params"]["version"] == version
        });
        each(&message["params"]["diagnostics"], |fault| {
            format!(
                "{} {} {}",
                span(&fault["range"]),
                fault["severity"],
                text(&fault["code"])
            )
        })
    }

    /// The exit status.
    pub(super) fn stop(mut self) -> Option<i32> {
        self.request("shutdown", Value::Null);
        self.notify("exit", Value::Null);
        self.server.wait().unwrap().code()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = (self.server.kill(), self.server.wait());
    }
}

pub(super) fn span(range: &Value) -> String {
    ["start", "end"]
        .map(|side| format!("{}:{}", range[side]["line"], range[side]["character"]))
        .join("-")
}

pub(super) fn text(value: &Value) -> String {
    value
        .as_str()
        .unwrap_or_else(|| panic!("{value}"))
        .to_owned()
}

pub(super) fn each(list: &Value, show: impl FnMut(&Value) -> String) -> Vec<String> {
    list.as_array()
        .unwrap_or_else(|| panic!("{list}"))
        .iter()
        .map(show)
        .collect()
}

/// Each semantic token as `line:column+length kind`.
pub(super) fn colours(tokens: &Value, capabilities: &Value) -> Vec<String> {
    let numbers = Vec::from_iter(
        tokens["data"]
            .as_array()
            .unwrap()
            .iter()
            .map(|number| number.as_u64().unwrap()),
    );
    let (mut line, mut column) = (0, 0);
    let show = |token: &[u64]| {
        (line, column) = (
            line + token[0],
            token[1] + if token[0] == 0 { column } else { 0 },
        );
        let kind =
            &capabilities["semanticTokensProvider"]["legend"]["tokenTypes"][token[3] as usize];
        format!("{line}:{column}+{} {}", token[2], text(kind))
    };
    numbers.chunks(5).map(show).collect()
}
