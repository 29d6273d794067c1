import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { build, transform } from 'esbuild';
import { librarySources } from './libraries.js';
import { noticesFor } from './notices.js';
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
  external: ['sharp'],
  outExtension: { '.js': '.cjs' },
  define: { 'process.env.NODE_ENV': '"production"', 'import.meta.url': '""' },
};

const hash = createHash('sha256');

function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  hash.update(content);
}

/** esbuild splits only ES modules, so the chunks become CommonJS afterwards, which starts faster and can be cached. */
async function buildProgram() {
  const { outputFiles, metafile } = await build({
    ...SHARED,
    entryPoints: {
      cli: 'src/cli/main.ts',
      library: 'src/index.ts',
      helper: 'src/load/helper/main.ts',
      'filter-host': 'src/load/filters/host.ts',
    },
    outdir: 'dist/chunks',
    format: 'esm',
    splitting: true,
    plugins: [substitutions],
  });
  for (const { path, text } of outputFiles) {
    write(
      path,
      (await transform(text, { format: 'cjs', minify: true, target: 'node20', supported: { 'dynamic-import': false } }))
        .code,
    );
  }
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
  for (const { path, contents } of outputFiles) write(path, contents);
  return [...Object.keys(metafile.inputs), 'node_modules/unicode2latex/'];
}

async function buildLauncher() {
  const define = { BUILD_ID: JSON.stringify(hash.copy().digest('hex').slice(0, 16)) };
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
  const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(
    process.execPath,
    [compiler, '--noEmit', 'false', '--noCheck', '--declaration', '--emitDeclarationOnly', '--outDir', 'dist/types'],
    { stdio: 'inherit' },
  );
}

rmSync('dist', { recursive: true, force: true });
const inputs = [...(await buildProgram()), ...(await buildLibraries())];
await buildLauncher();
write('dist/yoga.wasm', yogaBinary());
write(
  'dist/index.js',
  `import library from './chunks/library.cjs';\n\nexport const { parseDeck, renderSlide } = library;\n`,
);
write('dist/NOTICES.txt', noticesFor(inputs));
if (!process.argv.includes('--no-types')) buildTypes();
