import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Finding } from '../../deck/diagnostics.js';
import type { Code } from '../../deck/tree.js';
import { once } from '../../deck/values.js';
import type { Config } from '../../load/config.js';
import { causeOf, readTextFile } from '../../load/files/read-file.js';
import type { LoadedDeck } from '../../load/load-deck.js';
import type { Cast, Problem } from '../../render/media-types.js';
import { FILE_NAME, type Name, namesOf, recordingsFolder } from './names.js';
import { type Label, readLabel, readRecordedCast } from './recording.js';

export type Recording = {
  readonly file: string;
  readonly text: string;
  readonly label: Label;
  readonly cast: () => Cast | Problem;
  /** Its block's code has changed since. */
  readonly isStale?: boolean;
};

const MOST_FILES = 1000;
const MOST_MEGABYTES = 128;

function filesIn(folder: string | undefined): string[] {
  try {
    return folder
      ? readdirSync(folder)
          .filter((name) => FILE_NAME.test(name))
          .sort()
          .slice(0, MOST_FILES)
      : [];
  } catch {
    return [];
  }
}

export const hasRecordings = (loaded: LoadedDeck): boolean => filesIn(recordingsFolder(loaded)).length > 0;

function castOf(text: string): Cast | Problem {
  try {
    return readRecordedCast(text);
  } catch (error) {
    return { problem: causeOf(error) };
  }
}

/** The recordings beside a deck, each matched to its block. They are as untrusted as the deck, and under its root. */
export class Shelf {
  readonly folder: string | undefined;
  readonly names: ReadonlyMap<Code, Name>;
  readonly #recordings = new Map<Code, Recording>();
  readonly #unclaimed = new Set<Recording>();
  readonly #unreadable = new Map<string, string>();

  constructor(loaded: LoadedDeck, runners: Config['runners']) {
    this.folder = recordingsFolder(loaded);
    this.names = namesOf(loaded, runners);
    let characters = 0;
    for (const file of filesIn(this.folder)) {
      try {
        if (characters > MOST_MEGABYTES * 2 ** 20)
          throw new Error(`the recordings are over ${MOST_MEGABYTES} MB in all`);
        const found = loaded.files.locate(join(this.folder ?? '', file));
        if ('problem' in found) throw new Error(found.problem);
        const { text } = readTextFile(found.path);
        characters += text.length;
        this.#unclaimed.add({ file, text, label: readLabel(text), cast: once(() => castOf(text)) });
      } catch (error) {
        this.#unreadable.set(file, causeOf(error));
      }
    }
    this.#claim((recording, { file, digest }) => recording.file === file && recording.label.digest === digest);
    this.#claim(({ label }, { digest }) => label.digest === digest);
    this.#claim(({ label }, { place }) => label.place === place);
  }

  of(code: Code): Recording | undefined {
    return this.#recordings.get(code);
  }

  /** A file's name as the deck's author knows it. */
  pathOf(file: string): string {
    return `${basename(this.folder ?? '')}/${file}`;
  }

  /** What keeps each block from being replayed as it is written. */
  findings(codes: Iterable<Code> = this.names.keys()): Finding[] {
    return [...codes].flatMap((code) => {
      const found = this.#findingOf(code);
      return found ? [{ ...found, line: code.line, file: code.file }] : [];
    });
  }

  /** The files that belong to no block. */
  strays(): Finding[] {
    const wanted = new Set([...this.names.values()].map(({ file }) => file));
    const unclaimed = [...this.#unclaimed].map(({ file }) => [
      file,
      'its block has changed or gone; it can be deleted',
    ]);
    return [...unclaimed, ...this.#unreadable].flatMap(([file = '', reason]): Finding[] =>
      wanted.has(file)
        ? []
        : [{ severity: 'note', code: 'recording', message: `${this.pathOf(file)} is not used: ${reason}` }],
    );
  }

  #findingOf(code: Code): Finding | undefined {
    const [name, recording] = [this.names.get(code), this.of(code)];
    if (!name) return undefined;
    const unreadable = this.#unreadable.get(name.file);
    const again = 'run "footlight record" again';
    const unplayable = (file: string, reason: string): Finding => ({
      severity: 'error',
      code: 'recording',
      message: `cannot play the recording ${this.pathOf(file)}: ${reason}`,
    });
    if (unreadable) return unplayable(name.file, unreadable);
    if (!recording) {
      // One that waits for keys cannot be recorded.
      const severity = code.run?.terminal ? 'note' : 'warning';
      return { severity, code: 'no-recording', message: 'this block has no recording; "footlight record" makes one' };
    }
    const [cast, path] = [recording.cast(), this.pathOf(recording.file)];
    if ('problem' in cast) return unplayable(recording.file, cast.problem);
    if (cast.damage) return { code: 'recording', message: `in the recording ${path}, ${cast.damage}; ${again}` };
    const what = code.run?.session === undefined ? 'this block' : 'this block, or an earlier one of its session,';
    return recording.isStale
      ? { code: 'stale-recording', message: `${what} has changed since ${path} was recorded; ${again}` }
      : undefined;
  }

  #claim(suits: (recording: Recording, name: Name) => boolean): void {
    for (const [code, name] of this.names) {
      const recording = this.#recordings.has(code)
        ? undefined
        : [...this.#unclaimed].find((other) => suits(other, name));
      if (!recording) continue;
      this.#unclaimed.delete(recording);
      this.#recordings.set(code, { ...recording, isStale: recording.label.digest !== name.digest });
    }
  }
}
