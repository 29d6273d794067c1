import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';
import * as zlib from 'node:zlib';
import { cacheFolder } from './user-folders.js';

const KEPT_DAYS = 30;
const SMALLEST_CACHED_BYTES = 4000;

/** Node before 20.15 has no `crc32`, but ends a gzip stream with the same number and a length. */
function checksumOf(bytes: Buffer): number {
  return zlib.crc32?.(bytes) ?? zlib.gzipSync(bytes, { level: 0 }).subarray(-8).readUInt32LE();
}

function readWhole(path: string): Buffer | undefined {
  try {
    const saved = readFileSync(path);
    const code = saved.subarray(0, -4);
    // The last four bytes are a checksum. V8 verifies none, and crashes on damaged code.
    return saved.readUInt32LE(code.length) === checksumOf(code) ? code : undefined;
  } catch {
    return undefined;
  }
}

function removeOthers(folder: string): void {
  for (const name of readdirSync(dirname(folder)).filter((other) => /^[\da-f]{16}-/.test(other))) {
    const path = join(dirname(folder), name);
    if (path !== folder && Date.now() - statSync(path).mtimeMs > KEPT_DAYS * 86_400_000)
      rmSync(path, { recursive: true, force: true });
  }
}

/** V8 checks little more than its version and a source's length, and code from another build of Node can crash it. */
function nameOfNode(): string {
  const size = statSync(process.execPath, { throwIfNoEntry: false })?.size;
  return `${process.version}-${process.platform}-${process.arch}-${size}`;
}

/** V8's compiled code from an earlier run, or else from the build. Node 20 cannot keep it by itself. */
export class CompiledCode {
  readonly #own: string | undefined;
  readonly #built: string;
  readonly #unsaved = new Map<string, Script>();

  /** `build` is a hash of the whole bundle. */
  constructor(build: string, builtFolder: string) {
    const name = `${build}-${nameOfNode()}`;
    const root = cacheFolder();
    this.#own = root && join(root, name);
    this.#built = join(builtFolder, name);
  }

  compile(source: string, filename: string, name: string): Script {
    if (source.length < SMALLEST_CACHED_BYTES) return new Script(source, { filename });
    const own = this.#own && readWhole(join(this.#own, name));
    const script = new Script(source, { filename, cachedData: own || readWhole(join(this.#built, name)) });
    if (this.#own && (!own || script.cachedDataRejected)) this.#unsaved.set(join(this.#own, name), script);
    return script;
  }

  /** Called after the code has run, so that the functions it needed are compiled too. */
  save(): void {
    try {
      const folder = this.#own;
      if (folder && this.#unsaved.size > 0 && mkdirSync(folder, { recursive: true, mode: 0o700 })) removeOthers(folder);
      for (const [path, script] of this.#unsaved) {
        const saved = Buffer.concat([script.createCachedData(), Buffer.alloc(4)]);
        saved.writeUInt32LE(checksumOf(saved.subarray(0, -4)), saved.length - 4);
        writeFileSync(`${path}.${process.pid}`, saved);
        renameSync(`${path}.${process.pid}`, path);
      }
    } catch {
      // Without it the next start is only slower.
    }
    this.#unsaved.clear();
  }
}
