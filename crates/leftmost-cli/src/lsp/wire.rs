//! Messages on standard input and output. `lsp-server` is not used, as one malformed message ends its reader.

use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::{Receiver, channel};

use serde_json::{Value, json};

const LARGEST_MESSAGE: u64 = 256 << 20;
const LONGEST_HEADER: u64 = 64 << 10;

/// Why a request has no result, as the protocol numbers it.
#[derive(Clone, Debug)]
pub(super) enum Refusal {
    NotJson,
    NotARequest,
    UnknownMethod,
    BadParameters,
    Fault,
    NotInitialised,
    Failed(String),
}

pub(super) type Reply = Result<Value, Refusal>;

/// Reads on a thread of its own, until the input ends. A message that is not JSON is answered there.
pub(super) fn listen() -> Receiver<Value> {
    let (sender, receiver) = channel();
    std::thread::spawn(move || {
        let mut input = io::stdin().lock();
        while let Some(body) = next_body(&mut input) {
            match serde_json::from_str(&String::from_utf8_lossy(&body)) {
                Ok(message) => _ = sender.send(message),
                Err(_) => respond(&Value::Null, Err(Refusal::NotJson)),
            }
        }
    });
    receiver
}

/// Whatever comes before a usable `Content-Length` is skipped, so a wrong length costs only the messages that it touches.
fn next_body(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        if input
            .by_ref()
            .take(LONGEST_HEADER)
            .read_until(b'\n', &mut line)
            .ok()?
            == 0
        {
            return None;
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, number)) = line.rsplit_once("content-length:") {
            length = number
                .trim()
                .parse()
                .ok()
                .filter(|&length| length <= LARGEST_MESSAGE);
        } else if let Some(length) = length.filter(|_| line.trim().is_empty()) {
            let mut body = Vec::new();
            input.take(length).read_to_end(&mut body).ok()?;
            return Some(body);
        }
    }
}

pub(super) fn respond(id: &Value, reply: Reply) {
    send(&match reply {
        Ok(result) => json!({ "jsonrpc": "2.0", "id": id, "result": result }),
        Err(refusal) => {
            let (code, message) = match &refusal {
                Refusal::NotJson => (-32700, "the message is not JSON"),
                Refusal::NotARequest => {
                    (-32600, "the message is not a request that can be made now")
                }
                Refusal::UnknownMethod => (-32601, "this method is not served"),
                Refusal::BadParameters => (
                    -32602,
                    "a parameter is missing or wrong, or the document is not open",
                ),
                Refusal::Fault => (-32603, "the server failed on this request"),
                Refusal::NotInitialised => (-32002, "`initialize` must come first"),
                Refusal::Failed(reason) => (-32803, &**reason),
            };
            json!({ "jsonrpc": "2.0", "id": id, "error": { "code": code, "message": message } })
        }
    });
}

pub(super) fn notify(method: &str, parameters: Value) {
    send(&json!({ "jsonrpc": "2.0", "method": method, "params": parameters }));
}

/// A request with no parameters, whose answer does not matter.
pub(super) fn ask(method: &str, id: usize) {
    send(&json!({ "jsonrpc": "2.0", "id": id, "method": method }));
}

/// If the client has gone, the end of the input will end the server.
fn send(message: &Value) {
    let (body, mut out) = (message.to_string(), io::stdout().lock());
    let _ = write!(out, "Content-Length: {}\r\n\r\n{body}", body.len()).and_then(|()| out.flush());
}
