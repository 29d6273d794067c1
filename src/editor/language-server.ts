import type { CodeAction, InitializeParams, ServerCapabilities, TextDocumentIdentifier } from 'vscode-languageserver';
import { isRecord } from '../deck/values.js';
import { goTo } from '../link/go-to.js';
import { realPathOf } from '../load/files/symbolic-links.js';
import type { LoadedDeck } from '../load/load-deck.js';
import { startsOf } from '../load/source-places.js';
import { library } from '../runtime/libraries.js';
import type { Size } from '../terminal/rows.js';
import { completionsAt } from './completion/index.js';
import { definitionAt } from './definition.js';
import { Findings } from './findings.js';
import { fixOf } from './fixes.js';
import { hoverAt } from './hover.js';
import { linesOf, OpenDeck, pathOf } from './open-deck.js';
import { foldsOf, outlineOf } from './outline.js';

const GO_TO = 'footlight.goto';
const INCREMENTAL = 2;

const CAPABILITIES: ServerCapabilities = {
  positionEncoding: 'utf-16',
  textDocumentSync: { openClose: true, change: INCREMENTAL, save: true },
  completionProvider: { triggerCharacters: ['!', ':', '+', '/', '`', '#', '=', '(', ' '] },
  codeActionProvider: { codeActionKinds: ['quickfix'] },
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  hoverProvider: true,
  definitionProvider: true,
  executeCommandProvider: { commands: [GO_TO] },
};

function foldersOf({ workspaceFolders, rootUri }: InitializeParams): string[] {
  return (workspaceFolders?.map(({ uri }) => uri) ?? [rootUri ?? '']).flatMap((uri) => pathOf(uri) ?? []);
}

/** The command takes a position as requests do, or a document's address and a line from 0. */
function cursorOf([first, second]: readonly unknown[]): { path?: string; line: number } {
  const { textDocument, position } = isRecord(first)
    ? first
    : { textDocument: { uri: first }, position: { line: second } };
  const line = isRecord(position) && Number.isSafeInteger(position.line) ? Number(position.line) : 0;
  return { path: isRecord(textDocument) ? pathOf(String(textDocument.uri)) : undefined, line };
}

/** Speaks the Language Server Protocol on standard input and output, until the editor ends it. */
export function startLanguageServer(size: Size): void {
  const { createConnection, TextDocuments, TextDocument } = library('protocol');
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const decks = new Map<string, OpenDeck>();
  let client: InitializeParams | undefined;
  const editor = { folders: () => (client ? foldersOf(client) : []), documents: () => documents.all() };
  const findings = new Findings(size, (uri, diagnostics) => void connection.sendDiagnostics({ uri, diagnostics }));
  const realPath = (uri: string): string => realPathOf(pathOf(uri) ?? uri);

  /** A deck that cannot be read has its finding, and no other answer. */
  async function about<Answer>(
    { uri }: TextDocumentIdentifier,
    answer: (loaded: LoadedDeck, lines: string[], deck: OpenDeck) => Answer | Promise<Answer>,
  ): Promise<Answer | null> {
    const deck = decks.get(uri);
    const loaded = await deck?.loaded().catch(() => undefined);
    return (deck && loaded && (await answer(loaded, linesOf(deck.document.getText()), deck))) ?? null;
  }

  connection.onInitialize((parameters) => {
    client = parameters;
    return { capabilities: CAPABILITIES, serverInfo: { name: 'footlight' } };
  });
  documents.onDidOpen(({ document }) => void decks.set(document.uri, new OpenDeck(document, editor)));
  documents.onDidChangeContent(({ document: { uri } }) => findings.changed(decks.get(uri), realPath(uri)));
  documents.onDidSave(() => findings.changed(undefined));
  connection.onDidChangeWatchedFiles(() => findings.changed(undefined));
  documents.onDidClose(({ document: { uri } }) => {
    const deck = decks.get(uri);
    decks.delete(uri);
    if (deck) findings.closed(deck);
    findings.changed(undefined, realPath(uri));
  });

  connection.onCompletion(({ textDocument, position }) => {
    const deck = decks.get(textDocument.uri);
    return deck ? completionsAt(deck, position) : [];
  });
  connection.onDocumentSymbol(({ textDocument }) => about(textDocument, outlineOf));
  connection.onFoldingRanges(({ textDocument }) => about(textDocument, foldsOf));
  connection.onHover(({ textDocument, position }) => {
    const takesMarkdown = client?.capabilities.textDocument?.hover?.contentFormat?.includes('markdown') ?? true;
    return about(textDocument, (loaded) => hoverAt(loaded, position.line + 1, takesMarkdown));
  });
  connection.onDefinition(({ textDocument, position: { line, character } }) =>
    about(textDocument, (loaded, lines, deck) => definitionAt(deck, loaded, lines[line] ?? '', character)),
  );
  connection.onCodeAction(({ textDocument, range, context }) =>
    about(textDocument, (loaded, lines) => {
      const { uri } = textDocument;
      const sent = context.diagnostics.filter(({ source }) => source === 'footlight');
      const here = findings
        .markersAt(uri)
        .filter(({ range: { start } }) => start.line >= range.start.line && start.line <= range.end.line);
      return (sent.length > 0 ? sent : here).flatMap((marker): CodeAction[] => {
        const fix = fixOf(marker, lines, startsOf(loaded));
        if (!fix) return [];
        const lineEnd = /\r\n/.test(documents.get(uri)?.getText() ?? '') ? '\r\n' : '\n';
        const edit = { changes: { [uri]: [{ ...fix.edit, newText: fix.edit.newText.replaceAll('\n', lineEnd) }] } };
        return [{ title: fix.title, kind: 'quickfix', diagnostics: [marker], isPreferred: true, edit }];
      });
    }),
  );
  connection.onExecuteCommand(async ({ command, arguments: given = [] }) => {
    const { path, line } = cursorOf(given);
    const reason =
      command === GO_TO && path !== undefined ? await goTo(path, line + 1) : `${GO_TO} takes a file's position`;
    return { moved: reason === undefined, reason };
  });
  documents.listen(connection);
  connection.listen();
}
