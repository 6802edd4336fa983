// Starts `leftmost lsp` for grammars, and once more for each language in the settings.

import { workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node.js";
import { servers } from "./servers.js";

/** @type {LanguageClient[]} */
let clients = [];
/** Restarts take turns. */
let restarting = Promise.resolve();

async function restart() {
  await deactivate();
  const settings = workspace.getConfiguration("leftmost");
  const command = settings.get("path", "leftmost");
  const options = { cwd: workspace.workspaceFolders?.[0].uri.fsPath };
  clients = servers(settings.get("otherGrammars", []), settings.get("languages", {})).map(
    ({ name, args, documentSelector }) =>
      new LanguageClient(name, { command, args, options }, { documentSelector }),
  );
  // A client shows its own message if the program cannot be run.
  await Promise.allSettled(clients.map((client) => client.start()));
}

/** @param {import("vscode").ExtensionContext} context */
export function activate(context) {
  /** @param {import("vscode").ConfigurationChangeEvent} event */
  const follow = (event) =>
    event.affectsConfiguration("leftmost") && (restarting = restarting.then(restart));
  context.subscriptions.push(workspace.onDidChangeConfiguration(follow));
  return (restarting = restart());
}

export async function deactivate() {
  await Promise.allSettled(clients.splice(0).map((client) => client.stop()));
}
