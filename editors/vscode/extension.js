const { workspace } = require("vscode");
const { LanguageClient, TransportKind } = require("vscode-languageclient/node");

let client;

exports.activate = ({ extension }) => {
  const [command, ...args] = workspace.getConfiguration("morphata").get("command");
  const documentSelector = extension.packageJSON.contributes.languages.flatMap(({ id: language }) =>
    ["file", "untitled"].map((scheme) => ({ language, scheme })),
  );
  // On Windows, npm installs a command as a batch file, which only a shell can start.
  const options = { shell: process.platform === "win32" && command === "morphata" };
  const server = { command, args: [...args, "lsp"], transport: TransportKind.stdio, options };
  client = new LanguageClient("morphata", "Morphata", server, { documentSelector });
  return client.start();
};

exports.deactivate = () => client?.stop();
