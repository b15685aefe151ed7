const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/** @param {vscode.ExtensionContext} context */
exports.activate = async (context) => {
  const settings = vscode.workspace.getConfiguration("galley");
  const server = {
    command: settings.get("path", "galley"),
    args: ["lsp", ...settings.get("arguments", [])],
    // On Windows the launcher is a batch file, which only a shell can start.
    options: { shell: process.platform === "win32" },
  };
  const galley = new LanguageClient("galley", "Galley", server, {
    documentSelector: [{ scheme: "file", pattern: "**/*.{md,markdown,html,css,js,toml,yml,yaml,json,csv}" }],
  });
  client = galley;

  const openPreview = async () => {
    const open = vscode.window.activeTextEditor?.document.uri;
    /** @type {string} */
    const url = await galley.sendRequest("workspace/executeCommand", {
      command: "galley.preview",
      arguments: open ? [open.toString()] : [],
    });
    await vscode.env.openExternal(vscode.Uri.parse(url));
  };

  /** @param {vscode.TextEditorSelectionChangeEvent} event */
  const sendCursor = ({ textEditor: { document, selection } }) =>
    galley.isRunning() &&
    galley.sendNotification("galley/cursor", galley.code2ProtocolConverter.asTextDocumentPositionParams(document, selection.active));

  context.subscriptions.push(
    vscode.commands.registerCommand("galley.openPreview", openPreview),
    vscode.window.onDidChangeTextEditorSelection(sendCursor),
  );
  await galley.start();
};

exports.deactivate = () => client?.stop();
