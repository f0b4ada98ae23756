import { spawn } from "node:child_process";
import { pathToFileURL } from "node:url";
import {
  createMessageConnection,
  type Diagnostic,
  type MessageConnection,
  type PublishDiagnosticsParams,
} from "vscode-languageserver/node";

export const uriOf = (path: string): string => pathToFileURL(path).href;

/** Speaks to `morphata lsp` as an editor does. */
export class EditorClient {
  readonly connection: MessageConnection;
  readonly stop: () => void;
  private readonly shown = new Map<string, Diagnostic[]>();
  private onPublished = (): void => {};
  private version = 0;

  constructor(cli: string) {
    const server = spawn(process.execPath, [cli, "lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
    this.stop = () => void server.stdin.end();
    this.connection = createMessageConnection(server.stdout, server.stdin);
    this.connection.onNotification(
      "textDocument/publishDiagnostics",
      ({ uri, diagnostics }: PublishDiagnosticsParams) => {
        this.shown.set(uri, diagnostics);
        this.onPublished();
      },
    );
    this.connection.listen();
  }

  async open(path: string, text: string): Promise<void> {
    if (this.version++ === 0) await this.connection.sendRequest("initialize", { processId: null, capabilities: {} });
    const textDocument = { uri: uriOf(path), languageId: "", version: this.version, text };
    await this.connection.sendNotification("textDocument/didOpen", { textDocument });
  }

  edit(path: string, text: string): Promise<void> {
    const textDocument = { uri: uriOf(path), version: ++this.version };
    return this.connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
  }

  /** A file's diagnostics, as soon as they are as wanted. */
  diagnostics(path: string, areWanted: (shown: Diagnostic[]) => boolean): Promise<Diagnostic[]> {
    return new Promise((settle) => {
      this.onPublished = () => {
        const shown = this.shown.get(uriOf(path)) ?? [];
        if (areWanted(shown)) settle(shown);
      };
      this.onPublished();
    });
  }
}
