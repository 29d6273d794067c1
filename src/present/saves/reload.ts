import { resolve } from 'node:path';
import { Failure, messageOf } from '../../deck/diagnostics.js';
import { type LoadedDeck, type LoadOptions, loadDeck, readInputFile } from '../../load/load-deck.js';
import { Watcher } from './watch.js';

export type ReloadListener = {
  readonly onDeck: (loaded: LoadedDeck) => void;
  readonly onProblem: (reason: string) => void;
};

/** Loads a deck again on request and, if it `watches`, whenever it, or a file that it uses, is saved. */
export class Reloader {
  readonly #watcher: Watcher | undefined;
  #generation = 0;

  constructor(
    private loaded: LoadedDeck,
    private readonly options: LoadOptions,
    private readonly listener: ReloadListener,
    watches: boolean,
  ) {
    this.#watcher = watches ? new Watcher(() => void this.reload()) : undefined;
    this.#follow();
  }

  listen(): void {
    this.#watcher?.listen();
  }

  #follow(): void {
    const { input, files, theme, design, deck } = this.loaded;
    const filters = [
      ...(this.options.filter ?? []),
      ...(files.trusted ? (deck.meta.filters ?? []).map((path) => resolve(files.folder, path)) : []),
    ];
    this.#watcher?.watch([
      ...(input.path ? [input.path] : []),
      theme.path,
      ...design.paths,
      ...filters,
      ...files.named,
    ]);
    // Slides are built late, and name their files only then. Those of a deck that is kept on stage may too.
    files.onNamed = () => this.#follow();
  }

  async reload(): Promise<void> {
    const generation = ++this.#generation;
    const { input, deck } = this.loaded;
    try {
      const loaded = await loadDeck(input.path ? readInputFile(input.path) : input, this.options);
      if (generation !== this.#generation) return;
      // An editor that truncates and then writes leaves an empty file for a moment.
      if (loaded.deck.slides.length === 0 && deck.slides.length > 0) throw new Failure(`${input.name} is empty`);
      this.loaded = loaded;
      this.#follow();
      this.listener.onDeck(loaded);
    } catch (error) {
      const cause = error instanceof Failure ? error.details.diagnostics?.[0] : undefined;
      const reason = cause
        ? `${cause.file}:${cause.line} ${cause.message}`
        : messageOf(error).replace(/\s*\n\s*/g, ': ');
      if (generation === this.#generation) this.listener.onProblem(reason);
    }
  }
}
