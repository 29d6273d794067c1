import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import type { Content } from './job.js';
import { bytesAt, isFrame } from './recognise.js';

const MANIFEST = '.footlight-frames';
const HEADING = '# The frames that footlight wrote here, and may replace or remove.';
const ENTRY = /^(\d{3,}\.\w+)(?: ([\da-f]{16}))?\r?$/gm;

/** Git on Windows may check a frame out with other line ends. */
function digestOf(content: Content): string {
  const bytes = Buffer.from(content).toString('latin1').replaceAll('\r\n', '\n');
  return createHash('sha256').update(bytes, 'latin1').digest('hex').slice(0, 16);
}

/** The numbered frames of one format in a folder, and the manifest that says which of them footlight wrote. */
export class FrameFolder {
  readonly manifestPath: string;
  readonly #manifest: string;
  readonly #listed: ReadonlyMap<string, string>;
  readonly #written = new Map<string, string>();

  constructor(
    private readonly folder: string,
    private readonly extension: string,
  ) {
    this.manifestPath = this.#inside(MANIFEST);
    this.#manifest = bytesAt(this.manifestPath)?.toString() ?? '';
    this.#listed = new Map([...this.#manifest.matchAll(ENTRY)].map(([, name = '', digest = '']) => [name, digest]));
  }

  /** `join` would take `link/..` for the folder that holds the link, which the system does not. */
  #inside(name: string): string {
    return this.folder.includes('..') ? `${this.folder.replace(/[\\/]+$/, '')}${sep}${name}` : join(this.folder, name);
  }

  #nameOf(index: number): string {
    return `${String(index + 1).padStart(3, '0')}.${this.extension}`;
  }

  pathOf(index: number): string {
    return this.#inside(this.#nameOf(index));
  }

  /** Whether footlight wrote what is at a path in this folder. */
  isOurs(path: string): boolean {
    if (path === this.manifestPath) return this.#manifest.includes(HEADING);
    const bytes = bytesAt(path);
    return (
      bytes !== undefined && (this.#listed.get(basename(path)) === digestOf(bytes) || isFrame(bytes, this.extension))
    );
  }

  /**
   * Our frames beyond the first `count`: those in the manifest, and those that carry on the numbering. A copy that
   * someone keeps under a number of their own is theirs.
   */
  staleAfter(count: number): string[] {
    let names: string[];
    try {
      names = readdirSync(this.folder, { withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map(({ name }) => name);
    } catch {
      return [];
    }
    const indexes = names
      .map((name) => ({ name, index: Number.parseInt(name, 10) - 1 }))
      .filter(({ name, index }) => index >= count && name === this.#nameOf(index))
      .map(({ index }) => index)
      .sort((first, second) => first - second);
    const stale: string[] = [];
    let next = count;
    for (const index of indexes) {
      if ((index !== next && !this.#listed.has(this.#nameOf(index))) || !this.isOurs(this.pathOf(index))) continue;
      stale.push(this.pathOf(index));
      next = index + 1;
    }
    return stale;
  }

  /**
   * Notes the next frame for the manifest, and gives its path. Only a frame that its shape does not tell needs a
   * checksum, so a changed slide seldom changes the manifest, and branches merge.
   */
  add(content: Content): string {
    const index = this.#written.size;
    this.#written.set(this.#nameOf(index), isFrame(Buffer.from(content), this.extension) ? '' : digestOf(content));
    return this.pathOf(index);
  }

  /** The manifest of the frames added, and of those in other formats. */
  manifest(): string {
    const others = [...this.#listed].filter(([name]) => !name.endsWith(`.${this.extension}`));
    // Git takes changes in neighbouring lines for a conflict.
    const entries = [...others, ...this.#written]
      .map(([name, digest]) => (digest ? `${name} ${digest}\n` : name))
      .sort();
    return [HEADING, ...entries, ''].join('\n');
  }
}
