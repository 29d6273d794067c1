import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { build } from 'esbuild';
import { parse as parseYaml } from 'yaml';
import { compileAhead } from './compile.js';
import { buildEntries } from './entries.js';
import { librarySources } from './libraries.js';
import { noticesFor } from './notices.js';
import { schemaFiles } from './schemas.js';
import { substitutions, yogaBinary } from './substitutions.js';

const SHARED = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  // Several packages ship an ES module that shakes down smaller than their CommonJS.
  mainFields: ['module', 'main'],
  minify: true,
  legalComments: 'none',
  metafile: true,
  write: false,
  // ws and ssh2 try for native helpers, and do without them.
  external: ['sharp', '@lydell/node-pty', 'bufferutil', 'utf-8-validate', 'cpu-features', '*.node'],
  outExtension: { '.js': '.cjs' },
  define: { 'process.env.NODE_ENV': '"production"', 'import.meta.url': '""' },
};

const require = createRequire(import.meta.url);
const hash = createHash('sha256');

/** esbuild leaves regular expressions as they are. All-ASCII code is read several times faster. */
function asAscii(code) {
  return code.replace(/[^\0-\x7f]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  hash.update(content);
}

const ENTRY_POINTS = {
  cli: 'src/cli/main.ts',
  program: 'src/cli/program.ts',
  commands: 'src/cli/commands/index.ts',
  services: 'src/cli/commands/services.ts',
  library: 'src/index.ts',
  'box-look': 'src/entries/box-look.ts',
  helper: 'src/media/helper/main.ts',
  'filter-host': 'src/load/filters/host.ts',
  // The parts of the command must see one `Failure` class and one record of who has the screen.
  diagnostics: 'src/deck/diagnostics.ts',
  presence: 'src/terminal/presence.ts',
};

const cuts = {
  name: 'cuts',
  setup(context) {
    context.onResolve(
      { filter: /\/(program|commands\/index|services|deck\/diagnostics|presence)\.js$/ },
      ({ path }) => ({
        path: `./${/(\w+)(?:\/index)?\.js$/.exec(path)[1]}.cjs`,
        external: true,
      }),
    );
  },
};

/** A few large CommonJS files start faster than many ES modules, and V8's compiled code for them can be cached. */
async function buildProgram() {
  const { outputFiles, metafile } = await build({
    ...SHARED,
    entryPoints: ENTRY_POINTS,
    outdir: 'dist/chunks',
    format: 'cjs',
    supported: { 'dynamic-import': false },
    plugins: [cuts, substitutions],
  });
  for (const { path, text } of outputFiles) write(path, asAscii(text));
  return Object.keys(metafile.inputs);
}

async function buildLibraries() {
  const sources = librarySources();
  const entries = {
    name: 'library-entries',
    setup(context) {
      context.onResolve({ filter: /^library:/ }, ({ path }) => ({
        path: path.slice('library:'.length),
        namespace: 'library',
      }));
      context.onLoad({ filter: /.*/, namespace: 'library' }, ({ path }) => ({
        contents: sources[path],
        resolveDir: process.cwd(),
      }));
    },
  };
  const entryPoints = Object.fromEntries(Object.keys(sources).map((name) => [name, `library:${name}`]));
  const { outputFiles, metafile } = await build({
    ...SHARED,
    entryPoints,
    outdir: 'dist/libraries',
    format: 'cjs',
    plugins: [entries, substitutions],
  });
  for (const { path, text } of outputFiles) write(path, asAscii(text));
  return [...Object.keys(metafile.inputs), 'node_modules/unicode2latex/', 'node_modules/linguist-languages/'];
}

/** Runs one of our own modules, which needs the libraries to be in place. */
async function exportsOf(path, external = []) {
  const options = { ...SHARED, entryPoints: [path], format: 'cjs', external: [...SHARED.external, ...external] };
  const { outputFiles } = await build(options);
  const module = {};
  new Function('module', 'require', '__dirname', outputFiles[0].text)(module, require, resolve('dist/chunks'));
  return module.exports;
}

async function buildThemes() {
  const { parseThemeFile } = await exportsOf('src/theme/theme-file.ts');
  const themes = readdirSync('themes').map((file) => {
    const text = readFileSync(`themes/${file}`, 'utf8');
    return [text, parseThemeFile(text, file.replace('.yaml', '')).file];
  });
  write('dist/libraries/themes.cjs', asAscii(`module.exports = ${JSON.stringify(Object.fromEntries(themes))};`));
}

function buildDesigns() {
  const texts = readdirSync('designs').map((file) => readFileSync(`designs/${file}`, 'utf8'));
  const designs = Object.fromEntries(texts.map((text) => [text, parseYaml(text)]));
  write('dist/libraries/designs.cjs', asAscii(`module.exports = ${JSON.stringify(designs)};`));
}

async function buildLauncher() {
  const id = hash.copy().digest('hex').slice(0, 16);
  write('dist/build-id.txt', id);
  const define = { BUILD_ID: JSON.stringify(id) };
  const { outputFiles } = await build({
    ...SHARED,
    entryPoints: ['src/runtime/launcher.ts'],
    format: 'cjs',
    minify: false,
    define,
  });
  write('dist/footlight.cjs', `#!/usr/bin/env node\n${outputFiles[0].text}`);
  chmodSync('dist/footlight.cjs', 0o755);
}

function buildTypes() {
  const compiler = require.resolve('typescript/bin/tsc');
  execFileSync(
    process.execPath,
    [compiler, '--noEmit', 'false', '--noCheck', '--declaration', '--emitDeclarationOnly', '--outDir', 'dist/types'],
    { stdio: 'inherit' },
  );
}

rmSync('dist', { recursive: true, force: true });
const inputs = [...(await buildProgram()), ...(await buildLibraries())];
await buildThemes();
buildDesigns();
await buildLauncher();
write('dist/yoga.wasm', yogaBinary());
write(
  'dist/index.js',
  `import library from './chunks/library.cjs';\n\nexport const { checkDeck, parseDeck, renderSlide } = library;\n`,
);
for (const { outputFiles } of await buildEntries()) for (const { path, text } of outputFiles) write(path, text);
write('dist/admonitions.css', (await exportsOf('src/entries/marked-styles.ts')).styleSheet());
write(
  'dist/footlight.1',
  (await exportsOf('src/cli/man-page.ts', ['./commands/index.js', './commands/services.js'])).manPage(),
);
for (const [name, text] of Object.entries(await schemaFiles(exportsOf))) write(`dist/schemas/${name}.json`, text);
write('dist/NOTICES.txt', noticesFor(inputs));
await compileAhead();
if (!process.argv.includes('--no-types')) buildTypes();
