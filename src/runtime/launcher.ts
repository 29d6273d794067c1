import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { Script } from 'node:vm';
import { tuneForStart, tuneForTalk } from './engine.js';
import { cacheFolder } from './user-folders.js';

// The command's first file. It loads the bundle with V8's compiled code from an earlier run, which Node 20 cannot do by itself.

/** A hash of the whole bundle, set by the build. V8 checks little more than a source's length. */
declare const BUILD_ID: string;

const SAVE_AFTER_MILLISECONDS = 1500;
const KEPT_DAYS = 30;
const SMALLEST_CACHED_BYTES = 4000;

const cacheRoot = cacheFolder();
const folder = join(cacheRoot ?? '', `${BUILD_ID}-${process.versions.v8}-${process.arch}`);
// Each command runs other functions, so each has a cache of its own.
const command =
  /^(?:print|export|check|convert|notes|themes|designs|completions|init|help|--help|--version)$/.exec(
    process.argv[2] ?? '',
  )?.[0] ?? 'present';
const isLive = command === 'present' || command === 'notes';
const modules = new Map<string, { exports: unknown }>();
const unsaved = new Map<string, Script>();

function readCache(path: string): Buffer | undefined {
  try {
    const saved = readFileSync(path);
    // The last four bytes give the length, so a file that a crash cut short or zeroed is not trusted.
    return saved.readUInt32LE(saved.length - 4) === saved.length ? saved.subarray(0, -4) : undefined;
  } catch {
    return undefined;
  }
}

function removeOldCaches(): void {
  for (const path of readdirSync(dirname(folder))
    .filter((name) => /^[\da-f]{16}-/.test(name))
    .map((name) => join(dirname(folder), name))) {
    if (path !== folder && Date.now() - statSync(path).mtimeMs > KEPT_DAYS * 86_400_000)
      rmSync(path, { recursive: true, force: true });
  }
}

/** Saved after the code has run, so that the functions it needed are compiled too. */
function saveCaches(): void {
  try {
    if (unsaved.size > 0 && mkdirSync(folder, { recursive: true, mode: 0o700 })) removeOldCaches();
    for (const [path, script] of unsaved) {
      const saved = Buffer.concat([script.createCachedData(), Buffer.alloc(4)]);
      saved.writeUInt32LE(saved.length, saved.length - 4);
      writeFileSync(`${path}.${process.pid}`, saved);
      renameSync(`${path}.${process.pid}`, path);
    }
  } catch {
    // Without a cache the next start is only slower.
  }
  unsaved.clear();
}

function load(file: string): unknown {
  const known = modules.get(file);
  if (known) return known.exports;
  // The build writes ASCII only.
  const source = readFileSync(file, 'latin1');
  const cachePath = join(folder, `${command}-${basename(dirname(file))}-${basename(file)}.bin`);
  const isWorthCaching = cacheRoot !== undefined && source.length >= SMALLEST_CACHED_BYTES;
  const cachedData = isWorthCaching ? readCache(cachePath) : undefined;
  const script = new Script(`(function(module,exports,require,__dirname){${source}\n})`, {
    filename: file,
    cachedData,
  });
  if (isWorthCaching && (!cachedData || script.cachedDataRejected)) unsaved.set(cachePath, script);

  const module = { exports: {} };
  modules.set(file, module);
  const requireFrom = (name: string): unknown =>
    name.startsWith('.') || isAbsolute(name)
      ? load(resolve(dirname(file), name))
      : name.startsWith('node:')
        ? require(name)
        : require('node:module').createRequire(file)(name);
  script.runInThisContext()(module, module.exports, requireFrom, dirname(file));
  return module.exports;
}

/** Saved code is only valid under the flags that it was made with, so nothing is saved once the talk has settled. */
function settleDown(): void {
  saveCaches();
  if (!isLive) return;
  process.off('exit', saveCaches);
  tuneForTalk();
}

if (isLive) tuneForStart();
process.on('exit', saveCaches);
setTimeout(settleDown, SAVE_AFTER_MILLISECONDS).unref();
load(join(__dirname, 'chunks', 'cli.cjs'));
