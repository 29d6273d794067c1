import { readFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { CompiledCode } from './compiled-code.js';
import { tuneForBatch, tuneForStart, tuneForTalk } from './engine.js';

// The command's first file. It loads the bundle, with the compiled code that has been kept for it.

/** Set by the build. */
declare const BUILD_ID: string;

const SAVE_AFTER_MILLISECONDS = 1500;

// Each command runs other functions, so each has a cache of its own.
const isHelper = process.argv[2] === '--helper' && process.send !== undefined;
const command =
  (isHelper ? 'helper' : undefined) ??
  /^(?:print|export|check|convert|notes|serve|lsp|goto|themes|designs|completions|init|help|--help|--version)$/.exec(
    process.argv[2] ?? '',
  )?.[0] ??
  'present';
const isLive = ['present', 'notes', 'serve'].includes(command);
const modules = new Map<string, { exports: unknown }>();
const compiled = new CompiledCode(BUILD_ID, join(__dirname, 'compiled'));
const save = (): void => compiled.save();

function load(file: string): unknown {
  const known = modules.get(file);
  if (known) return known.exports;
  // The build writes ASCII only.
  const source = `(function(module,exports,require,__dirname){${readFileSync(file, 'latin1')}\n})`;
  const script = compiled.compile(source, file, `${command}-${basename(dirname(file))}-${basename(file)}.bin`);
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
  save();
  if (!isLive) return;
  process.off('exit', save);
  tuneForTalk();
}

if (isLive) tuneForStart();
else if (['print', 'export', 'check'].includes(command)) tuneForBatch();
process.on('exit', save);
if (!isHelper) setTimeout(settleDown, SAVE_AFTER_MILLISECONDS).unref();
if (isHelper) (load(join(__dirname, 'chunks', 'helper.cjs')) as { serve: (afterJob: () => void) => void }).serve(save);
else load(join(__dirname, 'chunks', 'cli.cjs'));
