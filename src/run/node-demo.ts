import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

// A JavaScript demo must act as a file in the deck's folder: its imports resolve there, it is the main module, and it
// can start itself as a worker. Nothing may be written there, so a preload shows Node a file that is not on the disk.

/** Node's arguments, and the preloads to write first, by their paths. */
export type NodeDemo = { readonly words: string[]; readonly files: Record<string, string> };

const quoted = JSON.stringify;

function isCommonJs(source: string): boolean {
  const signs = /\brequire(\(|\.main\b)|\bmodule\.exports\b|\b__(dir|file)name\b/;
  return signs.test(source) && !/^[ \t]*(import|export)\s|\bimport\.meta\b/m.test(source);
}

function asCommonJs(source: string, shown: string, preload: string): NodeDemo {
  const text = `const Module = require('node:module');
const shown = ${quoted(shown)};
const { _resolveFilename: resolve, _extensions: { '.js': load } } = Module;
Module._resolveFilename = function (name, ...rest) {
  return name === shown ? name : resolve.call(this, name, ...rest);
};
Module._extensions['.js'] = (module, name) => (name === shown ? module._compile(${quoted(source)}, name) : load(module, name));
`;
  return { words: ['--require', preload, shown], files: { [preload]: text } };
}

function asModule(source: string, shown: string, preload: string): NodeDemo {
  // Without `registerHooks`, this same file is loaded again in the thread that Node keeps for hooks.
  const text = `import Module from 'node:module';
const shown = ${quoted(pathToFileURL(shown).href)};
const found = { url: shown, format: 'module', source: ${quoted(source)}, shortCircuit: true };
const isShown = (name) => name === shown || name === ${quoted(shown)};
export const resolve = (name, context, next) => (isShown(name) ? found : next(name, context));
export const load = (url, context, next) => (url === shown ? found : next(url, context));
if (Module.registerHooks) Module.registerHooks({ resolve, load });
else if (!import.meta.url.endsWith('?hooks')) Module.register(import.meta.url + '?hooks');
`;
  return { words: ['--import', pathToFileURL(preload).href, shown], files: { [preload]: text } };
}

/** The Node that runs us runs the demo too. */
export function nodeDemo(source: string, folder: string, scratch: string): NodeDemo {
  const [build, extension] = isCommonJs(source) ? [asCommonJs, 'cjs'] : [asModule, 'mjs'];
  return build(source, join(folder, `footlight_demo.${extension}`), join(scratch, `preload.${extension}`));
}
