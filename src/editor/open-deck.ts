import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Memory } from '../check/drawn-slides.js';
import { holds } from '../load/files/root.js';
import { realPathOf } from '../load/files/symbolic-links.js';
import { type LoadedDeck, loadDeck, textInput } from '../load/load-deck.js';

/** What a deck may ask of the editor that has it open. */
export type Editor = { readonly folders: () => readonly string[]; readonly documents: () => readonly TextDocument[] };

/** Nothing for a buffer that is no file on this machine. */
export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

export const linesOf = (text: string): string[] => text.split(/\r\n?|\n/);

/** A document that an editor has open, read as a deck. It is never trusted. */
export class OpenDeck {
  readonly path: string | undefined;
  readonly memory: Memory = {};
  #loading: Promise<LoadedDeck> | undefined;

  constructor(
    readonly document: TextDocument,
    private readonly editor: Editor,
  ) {
    const path = pathOf(document.uri);
    this.path = path !== undefined && existsSync(dirname(path)) ? path : undefined;
  }

  /** The workspace's folder stands for the current one, which is wherever the editor happened to start us. */
  get workspace(): string {
    const folder = dirname(realPathOf(this.path ?? '.'));
    return (
      this.editor
        .folders()
        .map(realPathOf)
        .find((candidate) => holds(candidate, folder)) ?? folder
    );
  }

  /** Its text, or a file that it uses, has changed. */
  forget(): void {
    this.#loading = undefined;
  }

  loaded(): Promise<LoadedDeck> {
    const { document, path, workspace } = this;
    const unsaved = (wanted: string): string | undefined => this.documentAt(wanted)?.getText();
    this.#loading ??= loadDeck(textInput(document.getText().replace(/^\ufeff/, ''), path ?? document.uri, path), {
      access: { isSealed: path === undefined, workspace, unsaved },
    });
    return this.#loading;
  }

  documentAt(path: string): TextDocument | undefined {
    const real = realPathOf(path);
    return this.editor.documents().find(({ uri }) => uri.startsWith('file:') && realPathOf(pathOf(uri) ?? '') === real);
  }

  /** The editor's own name for a file, if it has it open. `file` is from the deck's folder, or absent for the deck. */
  uriOf(file: string | undefined): string {
    if (file === undefined || file === (this.path ?? this.document.uri) || this.path === undefined)
      return this.document.uri;
    const path = resolve(dirname(realPathOf(this.path)), file);
    return this.documentAt(path)?.uri ?? pathToFileURL(path).href;
  }
}
