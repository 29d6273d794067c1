// The entry points for other programs. They are ES modules, and use the caller's own packages.
import { build } from 'esbuild';

const SHARED = { bundle: true, format: 'esm', target: 'es2023', legalComments: 'none', metafile: true, write: false };

/** Finding boxes reads no inline text, which is all that the parser loads libraries for. */
const withoutLibraries = {
  name: 'without-libraries',
  setup(context) {
    context.onLoad({ filter: /runtime[\\/]libraries\.ts$/ }, () => ({
      contents:
        'export function library(name) { throw new Error("footlight/marked does not have the library " + name); }',
    }));
  },
};

/** Themes and designs are files, which a chunk of the program reads. */
const lookFromChunk = {
  name: 'look-from-chunk',
  setup(context) {
    context.onResolve({ filter: /\.cjs$/ }, ({ path }) => ({ path, external: true }));
    context.onLoad({ filter: /box-look\.ts$/ }, () => ({
      contents: `import chunk from './chunks/box-look.cjs'; export const { boxLook } = chunk;`,
    }));
  },
};

export function buildEntries() {
  return Promise.all([
    build({
      ...SHARED,
      entryPoints: ['src/entries/marked.ts'],
      outdir: 'dist',
      platform: 'browser',
      minify: true,
      plugins: [withoutLibraries],
    }),
    build({
      ...SHARED,
      entryPoints: ['src/entries/ink.tsx'],
      outdir: 'dist',
      external: ['ink', 'react'],
      plugins: [lookFromChunk],
    }),
  ]);
}
