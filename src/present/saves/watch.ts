import { type FSWatcher, realpathSync, statSync, watch } from 'node:fs';
import { dirname, resolve } from 'node:path';

/** An editor's save is several events, and its file is missing or empty between some of them. */
const SETTLE_MILLISECONDS = { whole: 2, inGap: 12 };
/** Some file systems send no events, and a folder that is replaced loses its watcher. */
const POLL_MILLISECONDS = 1000;
const MISSING = 'missing';

/** It starts with the file's size. */
function versionOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${size} ${ino} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return MISSING;
  }
}

function foldersOf(path: string): string[] {
  try {
    return [dirname(path), dirname(realpathSync(path))];
  } catch {
    return [dirname(path)];
  }
}

/** Watches folders and not files, because saving by rename replaces the file. */
export class Watcher {
  #versions = new Map<string, string>();
  readonly #watchers = new Map<string, FSWatcher>();
  #timer: NodeJS.Timeout | undefined;
  #isListening = false;

  constructor(private readonly onChange: () => void) {
    setInterval(() => this.#timer ?? this.#compare(), POLL_MILLISECONDS).unref();
  }

  /** Sets the files to watch. One that was watched before keeps its known version, so no save is missed. */
  watch(paths: Iterable<string>): void {
    this.#versions = new Map(
      [...paths].map((path) => resolve(path)).map((path) => [path, this.#versions.get(path) ?? versionOf(path)]),
    );
    if (this.#isListening) this.#watchFolders();
  }

  /** Until this is called, only polling finds a save. */
  listen(): void {
    this.#isListening = true;
    this.#watchFolders();
    this.#compare();
  }

  #watchFolders(): void {
    const folders = new Set([...this.#versions.keys()].flatMap(foldersOf));
    for (const [folder, watcher] of this.#watchers) {
      if (folders.has(folder)) continue;
      watcher.close();
      this.#watchers.delete(folder);
    }
    for (const folder of folders) if (!this.#watchers.has(folder)) this.#watchFolder(folder);
  }

  #watchFolder(folder: string): void {
    try {
      const watcher = watch(folder, { persistent: false }, () => {
        this.#timer ??= setTimeout(() => this.#settle(), SETTLE_MILLISECONDS.whole);
      });
      this.#watchers.set(
        folder,
        watcher.on('error', () => this.#watchers.delete(folder)),
      );
    } catch {
      // Polling covers it.
    }
  }

  #changed(): (readonly [string, string])[] {
    return [...this.#versions.keys()]
      .map((path) => [path, versionOf(path)] as const)
      .filter(([path, version]) => version !== this.#versions.get(path));
  }

  #settle(): void {
    const changed = this.#changed();
    if (changed.some(([, version]) => version === MISSING || version.startsWith('0 ')))
      this.#timer = setTimeout(() => this.#compare(), SETTLE_MILLISECONDS.inGap);
    else this.#compare(changed);
  }

  #compare(changed = this.#changed()): void {
    this.#timer = undefined;
    for (const [path, version] of changed) this.#versions.set(path, version);
    if (changed.length > 0) this.onChange();
  }
}
