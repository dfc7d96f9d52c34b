// Connects VS Code to "kilotakt lsp".
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");
const { spawn } = require("node:child_process");
const which = require("which");

const SETTING = "kilotakt.path";

let client;
let lastChange = Promise.resolve();

// Windows runs a .cmd file only through its shell. The path goes in a variable, so that none of it is read as a command.
function serve(command) {
  return process.platform === "win32"
    ? spawn('"%KILOTAKT_COMMAND%" lsp', { shell: true, windowsHide: true, env: { ...process.env, KILOTAKT_COMMAND: command } })
    : spawn(command, ["lsp"]);
}

async function start() {
  const named = vscode.workspace.getConfiguration().get(SETTING);
  const command = which.sync(named, { nothrow: true });
  if (!command) {
    offerSetting(named);
    return;
  }
  client = new LanguageClient("kilotakt", "Kilotakt", async () => serve(command), {
    documentSelector: [{ scheme: "file", language: "kilotakt" }],
  });
  await client.start();
}

async function offerSetting(named) {
  const chosen = await vscode.window.showErrorMessage(
    `The command "${named}" was not found, so plans are not checked. ` +
      `Set ${SETTING} to the full path of kilotakt, or of kilotakt.cmd on Windows, in Kilotakt's folder "bin".`,
    "Open Setting",
  );
  if (chosen) {
    await vscode.commands.executeCommand("workbench.action.openSettings", SETTING);
  }
}

async function stop() {
  const running = client;
  client = undefined;
  await running?.dispose();
}

// The settings page stores a path while it is typed, so changes wait for each other. The client shows its own failures.
function restart() {
  lastChange = lastChange.then(stop).catch(console.error).then(start).catch(console.error);
  return lastChange;
}

exports.activate = (context) => {
  context.subscriptions.push(
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(SETTING) && restart()),
  );
  return restart();
};

exports.deactivate = stop;
