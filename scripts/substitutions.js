import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);
const inkFolder = dirname(require.resolve('ink'));
const yogaFolder = join(dirname(require.resolve('yoga-layout')), '..');
const yogaLoader = join(yogaFolder, 'binaries', 'yoga-wasm-base64-esm.js');
const EMBEDDED_WASM = /(data:application\/octet-stream;base64,)([A-Za-z\d+/=]{1000,})/;

const own = (path) => JSON.stringify(join(process.cwd(), 'src', path));
const ink = (path) => JSON.stringify(join(inkFolder, path));

/** What the bundle has in place of each module, by importing package. docs/architecture.md gives the reasons. */
const SUBSTITUTES = {
  '*': {
    ink: `export { default as Box } from ${ink('components/Box.js')};
      export { default as Text } from ${ink('components/Text.js')};
      export { default as renderToString } from ${ink('render-to-string.js')};`,
  },
  ink: {
    './output.js': `export { default } from ${own('render/ink/output.ts')};`,
    './measure-text.js': `export { measureText as default } from ${own('render/ink/measure.ts')};`,
    'widest-line': `export { widestLine as default } from ${own('render/ink/measure.ts')};`,
    './wrap-text.js': `export { unchanged as default } from ${own('render/ink/measure.ts')};`,
    './sanitize-ansi.js': `export { unchanged as default } from ${own('render/ink/measure.ts')};`,
    'yoga-layout': `import { readFileSync } from 'node:fs';
      import load from ${JSON.stringify(yogaLoader)};
      import wrap from ${JSON.stringify(join(yogaFolder, 'src', 'wrapAssembly.js'))};
      import { packageFile } from ${own('runtime/package-files.ts')};
      const assembly = {
        instantiateWasm(imports, receive) {
          const instance = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(packageFile('dist', 'yoga.wasm'))), imports);
          receive(instance);
          return instance.exports;
        },
      };
      load(assembly);
      export default wrap(assembly);`,
  },
  // Only commands that are separate programs need it, and we have none.
  commander: { 'node:child_process': 'module.exports = {};' },
  'cli-highlight': {
    'highlight.js': `module.exports = require('highlight.js/lib/core');`,
    parse5: `export { parseFragment } from ${own('render/code/span-parser.ts')};`,
    'parse5-htmlparser2-tree-adapter': 'export default undefined;',
    // Its chalk 4 only colours the tokens that a theme leaves out, and ours leaves none.
    chalk:
      'const plain = new Proxy((text) => text, { get: (_, key) => (key === "__esModule" ? false : plain) }); module.exports = plain;',
  },
};

export function yogaBinary() {
  return Buffer.from(EMBEDDED_WASM.exec(readFileSync(yogaLoader, 'utf8'))[2], 'base64');
}

function replaced(path, pattern, replacement) {
  const source = readFileSync(path, 'utf8');
  if (source.search(pattern) < 0) throw new Error(`${path} has changed: ${pattern} is no longer in it`);
  return { contents: source.replace(pattern, replacement) };
}

export const substitutions = {
  name: 'substitutions',
  setup(build) {
    build.onResolve({ filter: /.*/ }, ({ path, importer, namespace }) => {
      const from = /.*node_modules[\\/]([^\\/]+)/.exec(importer)?.[1];
      const contents = namespace === 'file' && (SUBSTITUTES[from]?.[path] ?? SUBSTITUTES['*'][path]);
      return typeof contents === 'string'
        ? { path: `${from ?? 'footlight'} ${path}`, namespace: 'substitute', pluginData: contents }
        : undefined;
    });
    build.onLoad({ filter: /.*/, namespace: 'substitute' }, ({ pluginData }) => ({
      contents: pluginData,
      resolveDir: process.cwd(),
    }));
    build.onLoad({ filter: /yoga-wasm-base64-esm\.js$/ }, ({ path }) => replaced(path, EMBEDDED_WASM, '$1'));
    build.onLoad({ filter: /marked\.esm\.js$/ }, ({ path }) => {
      const { contents } = replaced(path, /(?<=getRegex:\(\)=>)new RegExp/, 'markedPattern');
      return { contents: `import { markedPattern } from ${own('parse/markdown/late-pattern.ts')};\n${contents}` };
    });
    // Ink awaits its developer tools at the top level when DEV is set in the user's environment.
    build.onLoad({ filter: /ink[\\/]build[\\/]reconciler\.js$/ }, ({ path }) =>
      replaced(path, /isDev\(\)|await (?=import\('\.\/devtools|loadPackageJson)/g, (found) =>
        found === 'isDev()' ? 'false' : '',
      ),
    );
  },
};
