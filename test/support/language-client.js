import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';

/** A small editor for `footlight lsp`. `command` is the program and its first arguments. */
export async function connect([program, ...parameters], folder, { cwd = folder } = {}) {
  const child = spawn(program, [...parameters, 'lsp', '--stdio'], { cwd, stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const uriOf = (name) => pathToFileURL(join(folder, name)).href;
  const [markers, waiting, versions] = [new Map(), new Map(), new Map()];
  connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => {
    markers.set(uri, diagnostics);
    waiting.get(uri)?.(diagnostics);
  });
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: pathToFileURL(folder).href,
    capabilities: {},
  });
  return {
    uriOf,
    connection,
    markersOf: (name) => markers.get(uriOf(name)),
    /** Opens a document or changes it, and resolves to its next findings. */
    type(name, text) {
      const uri = uriOf(name);
      const version = versions.set(uri, (versions.get(uri) ?? 0) + 1).get(uri);
      const found = new Promise((resolve) => waiting.set(uri, resolve));
      if (version === 1)
        connection.sendNotification('textDocument/didOpen', {
          textDocument: { uri, version, text, languageId: 'markdown' },
        });
      else
        connection.sendNotification('textDocument/didChange', {
          textDocument: { uri, version },
          contentChanges: [{ text }],
        });
      return found;
    },
    ask: (method, name, more) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(name) }, ...more }),
    async end() {
      const exited = new Promise((resolve) => child.on('exit', resolve));
      await connection.sendRequest('shutdown');
      await connection.sendNotification('exit');
      connection.dispose();
      return exited;
    },
  };
}
