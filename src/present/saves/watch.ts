import { type FSWatcher, realpathSync, statSync, watch } from 'node:fs';
import { dirname, resolve } from 'node:path';

/** An editor's save is several events: this waits for the last of them. */
const SETTLE_MILLISECONDS = 12;
/** Some file systems send no events, and a folder that is replaced loses its watcher. */
const POLL_MILLISECONDS = 1000;

function versionOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return 'missing';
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
        this.#timer ??= setTimeout(() => this.#compare(), SETTLE_MILLISECONDS);
      });
      this.#watchers.set(
        folder,
        watcher.on('error', () => this.#watchers.delete(folder)),
      );
    } catch {
      // Polling covers it.
    }
  }

  #compare(): void {
    this.#timer = undefined;
    const changed = [...this.#versions].filter(([path, known]) => versionOf(path) !== known);
    for (const [path] of changed) this.#versions.set(path, versionOf(path));
    if (changed.length > 0) this.onChange();
  }
}
