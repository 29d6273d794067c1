import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { nodeModule } from '../../runtime/libraries.js';
import { packageFile } from '../../runtime/package-files.js';
import { cacheFolder } from '../../runtime/user-folders.js';

export type Bounds = { readonly files: number; readonly bytes: number };

const BOUNDS: Bounds = { files: 2000, bytes: 32 * 1024 * 1024 };
/** No one drawing takes more than this share of the folder. */
const LARGEST_SHARE = 1 / 16;
const WRITES_BETWEEN_TRIMS = 50;
const SEAL_BYTES = 32;

const hashOf = (...parts: readonly (string | Uint8Array)[]): Buffer =>
  parts.reduce((hash, part) => hash.update(part), nodeModule('node:crypto').createHash('sha256')).digest();

/** Drawings from earlier runs, a file each. Whatever is wrong with the folder, the drawing is only made again. */
export class KeptDrawings {
  #writes = 0;

  /** `maker` names all that decides a drawing besides its job. */
  constructor(
    private readonly folder: string,
    private readonly maker: string,
    private readonly bounds = BOUNDS,
  ) {}

  #nameOf(job: string): string {
    return hashOf(this.maker, job).toString('hex', 0, 16);
  }

  /** A file starts with a hash of its name and its content, so neither damage nor another drawing's file passes. */
  read(job: string): unknown {
    try {
      const name = this.#nameOf(job);
      const path = join(this.folder, name);
      const stats = lstatSync(path, { throwIfNoEntry: false });
      if (!stats?.isFile() || stats.size > this.bounds.bytes * LARGEST_SHARE) return undefined;
      const saved = readFileSync(path);
      const content = saved.subarray(SEAL_BYTES);
      if (!hashOf(name, content).equals(saved.subarray(0, SEAL_BYTES))) return undefined;
      markAsUsed(path);
      return nodeModule('node:v8').deserialize(content);
    } catch {
      return undefined;
    }
  }

  write(job: string, drawing: unknown): void {
    try {
      const [name, content] = [this.#nameOf(job), nodeModule('node:v8').serialize(drawing)];
      if (SEAL_BYTES + content.length > this.bounds.bytes * LARGEST_SHARE) return;
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      const path = join(this.folder, name);
      writeFileSync(`${path}.${process.pid}`, Buffer.concat([hashOf(name, content), content]), {
        flag: 'wx',
        mode: 0o600,
      });
      renameSync(`${path}.${process.pid}`, path);
      if (this.#writes++ % WRITES_BETWEEN_TRIMS === 0) this.#trim();
    } catch {
      // Without it the next run is only slower.
    }
  }

  /** Removes the files of ours that have gone unused for longest. */
  #trim(): void {
    const files = readdirSync(this.folder)
      .filter((name) => /^[\da-f]{32}(\.\d+)?$/.test(name))
      .flatMap((name) => {
        const stats = lstatSync(join(this.folder, name), { throwIfNoEntry: false });
        return stats?.isFile() ? [{ name, size: stats.size, time: stats.mtimeMs }] : [];
      });
    let bytes = 0;
    for (const [count, { name, size }] of files.sort((first, second) => second.time - first.time).entries()) {
      bytes += size;
      if (count >= this.bounds.files || bytes > this.bounds.bytes) rmSync(join(this.folder, name), { force: true });
    }
  }
}

function markAsUsed(path: string): void {
  try {
    utimesSync(path, new Date(), new Date());
  } catch {
    // A folder that cannot be written to can still be read.
  }
}

let kept: KeptDrawings | undefined | null = null;

/** The user's own, for this build and this Node, whose Unicode tables decide how wide a label is. */
export function keptDrawings(): KeptDrawings | undefined {
  if (kept !== null) return kept;
  try {
    const [root, build] = [cacheFolder(), readFileSync(packageFile('dist', 'build-id.txt'), 'utf8')];
    kept = root
      ? new KeptDrawings(join(root, 'drawings'), `${build} ${process.version} ${process.versions.icu}`)
      : undefined;
  } catch {
    kept = undefined;
  }
  return kept;
}
