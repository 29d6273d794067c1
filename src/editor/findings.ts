import { resolve } from 'node:path';
import type { Diagnostic as Marker } from 'vscode-languageserver';
import { checkDeck } from '../check/check-deck.js';
import { isPlainlyDocument } from '../check/is-document.js';
import { type Diagnostic, Failure, messageOf, pinpoint } from '../deck/diagnostics.js';
import { realPathOf } from '../load/files/symbolic-links.js';
import type { Size } from '../terminal/rows.js';
import { linesOf, type OpenDeck, pathOf } from './open-deck.js';
import { rangeOf } from './ranges.js';

const SEVERITIES = { error: 1, warning: 2, note: 3 } as const;
/** Long enough to take keys that come together as one change. */
const PAUSE_MILLISECONDS = 10;

type Found = {
  readonly byFile: ReadonlyMap<string, Marker[]>;
  /** The real paths of the files that it includes, and of all that it names. */
  readonly included: ReadonlySet<string>;
  readonly named: ReadonlySet<string>;
};

class Outdated extends Error {}

function markersOf(deck: OpenDeck, diagnostics: readonly Diagnostic[]): Map<string, Marker[]> {
  const byFile = new Map<string, Marker[]>();
  const lines = new Map<string, string[]>();
  for (const diagnostic of diagnostics) {
    const { file, line, severity, code, message } = diagnostic;
    const uri = deck.uriOf(file);
    if (!byFile.has(uri)) {
      byFile.set(uri, []);
      const document = uri === deck.document.uri ? deck.document : deck.documentAt(pathOf(uri) ?? '');
      lines.set(uri, document ? linesOf(document.getText()) : []);
    }
    const range = rangeOf(diagnostic, lines.get(uri)?.[line - 1]);
    byFile.get(uri)?.push({ range, severity: SEVERITIES[severity], code, source: 'footlight', message });
  }
  return byFile;
}

/** Checks each open deck once typing pauses, and keeps what the editor shows for each file up to date. */
export class Findings {
  readonly #found = new Map<OpenDeck, Found>();
  readonly #timers = new Map<OpenDeck, NodeJS.Timeout>();

  constructor(
    private readonly size: Size,
    private readonly publish: (uri: string, markers: Marker[]) => void,
  ) {}

  /** The file at a real path has changed; without one, any file may have. */
  changed(deck: OpenDeck | undefined, path?: string): void {
    const users = [...this.#found].flatMap(([other, { named }]) =>
      path === undefined || named.has(path) ? other : [],
    );
    for (const each of new Set(deck ? [deck, ...users] : users)) {
      each.forget();
      clearTimeout(this.#timers.get(each));
      const timer = setTimeout(
        () => void this.#check(each, () => this.#timers.get(each) === timer),
        PAUSE_MILLISECONDS,
      );
      this.#timers.set(each, timer);
    }
  }

  closed(deck: OpenDeck): void {
    clearTimeout(this.#timers.get(deck));
    this.#timers.delete(deck);
    this.#replace(deck, undefined);
  }

  /** A file that an open deck includes is judged as a part of that deck. */
  markersAt(uri: string): Marker[] {
    const path = realPathOf(pathOf(uri) ?? uri);
    const all = [...this.#found];
    const includers = all.filter(([deck, { included }]) => deck.document.uri !== uri && included.has(path));
    const markers = (includers.length > 0 ? includers : all).flatMap(([, { byFile }]) => byFile.get(uri) ?? []);
    return [...new Map(markers.map((marker) => [JSON.stringify(marker), marker])).values()];
  }

  #replace(deck: OpenDeck, found: Found | undefined): void {
    const files = [this.#found.get(deck), found].flatMap((each) => [
      ...(each?.byFile.keys() ?? []),
      ...[...(each?.included ?? [])].flatMap((path) => deck.documentAt(path)?.uri ?? []),
    ]);
    if (found) this.#found.set(deck, found);
    else this.#found.delete(deck);
    for (const uri of new Set([...files, deck.document.uri])) this.publish(uri, this.markersAt(uri));
  }

  async #check(deck: OpenDeck, isCurrent: () => boolean): Promise<void> {
    // Between slides the editor's requests are heard, and a newer text ends this check.
    const pause = async (): Promise<void> => {
      await new Promise(setImmediate);
      if (!isCurrent()) throw new Outdated();
    };
    let [included, named] = [new Set<string>(), this.#found.get(deck)?.named ?? new Set<string>()];
    let diagnostics: readonly Diagnostic[];
    try {
      const loaded = await deck.loaded();
      const { files, sources } = loaded;
      const checking = { isDocument: isPlainlyDocument(loaded), memory: deck.memory, pause };
      diagnostics = await checkDeck(loaded, this.size, { depth: 'truecolor' }, checking);
      included = new Set([...sources.keys()].flatMap((file) => (file ? realPathOf(resolve(files.folder, file)) : [])));
      named = new Set([...files.named].map(realPathOf));
    } catch (error) {
      if (error instanceof Outdated) return;
      diagnostics = (error instanceof Failure && error.details.diagnostics) || [
        pinpoint({ severity: 'error', code: 'unreadable', message: messageOf(error) }, []),
      ];
    }
    if (isCurrent()) this.#replace(deck, { byFile: markersOf(deck, diagnostics), included, named });
  }
}
