import type { LanguageFn } from 'highlight.js';
import { packageFile } from './package-files.js';

/** Libraries that are slow to load. `scripts/libraries.js` builds each into a file of its own. */
type Libraries = {
  emoji: Pick<typeof import('gemoji'), 'nameToEmoji'>;
  unspaced: { cjkFriendly: typeof import('marked-cjk-friendly').default };
  elk: { ELK: new (options: import('elkjs').ELKConstructorArguments) => import('elkjs').ELK };
  graphviz: Pick<typeof import('@viz-js/viz'), 'instance'>;
  mathjax: {
    convert: (tex: string, display: boolean) => import('mathjax-full/js/adaptors/lite/Element.js').LiteElement;
  };
  emulator: Pick<typeof import('@xterm/headless'), 'Terminal'> & typeof import('@xterm/addon-unicode11');
  diff: Pick<typeof import('diff'), 'diffArrays'>;
  globs: Pick<typeof import('tinyglobby'), 'globSync'> & { ignore: typeof import('ignore') };
  protocol: Pick<typeof import('vscode-languageserver/node'), 'createConnection' | 'TextDocuments'> &
    Pick<typeof import('vscode-languageserver-textdocument'), 'TextDocument'>;
  pdf: Pick<
    typeof import('@cantoo/pdf-lib'),
    'ParseSpeeds' | 'PDFDict' | 'PDFDocument' | 'PDFHexString' | 'PDFName' | 'PDFString'
  >;
  websocket: Pick<typeof import('ws'), 'WebSocketServer'>;
  ssh: Pick<typeof import('ssh2'), 'Server' | 'utils'>;
  qr: Pick<typeof import('uqr'), 'encode'>;
  width: { stringWidth: typeof import('string-width').default };
  bidi: { bidi: import('bidi-js').Bidi };
  highlight: Pick<typeof import('cli-highlight'), 'highlight'> & { hljs: typeof import('highlight.js').default };
  /** Each name and alias, to its grammar and those that it embeds. */
  languages: Record<string, string[]>;
  /** The languages that GitHub knows, most of which we cannot colour. */
  linguist: { names: string[]; extensions: string[] };
  letters: { figlet: typeof import('figlet').default; fonts: string[] };
  latex: { symbols: Record<string, string> };
  encodings: { iconv: typeof import('iconv-lite'); analyse: typeof import('chardet').analyse };
  yaml: Pick<typeof import('yaml'), 'isMap' | 'isScalar' | 'isSeq' | 'LineCounter' | 'parseDocument' | 'visit'>;
  toml: Pick<typeof import('smol-toml'), 'parse' | 'TomlError'>;
  entities: Pick<typeof import('entities/decode'), 'decodeHTMLStrict'>;
  /** The shipped themes, parsed by the build, each by the text of its file. */
  themes: Record<string, unknown>;
  /** The shipped designs, in the same way. */
  designs: Record<string, unknown>;
  typescript: Pick<typeof import('sucrase'), 'transform'>;
  [grammar: `grammars/${string}`]: LanguageFn;
};

const loaded = new Map<string, unknown>();

/** Loads a library on first need. It is synchronous, so parsing and drawing stay plain functions. */
export function library<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  if (!loaded.has(name)) loaded.set(name, require(packageFile('dist', 'libraries', `${name}.cjs`)));
  return loaded.get(name) as Libraries[Name];
}

/** Those of Node's own modules that take milliseconds to load, and that a first slide does not need. */
type NodeModules = {
  'node:child_process': typeof import('node:child_process');
  'node:crypto': typeof import('node:crypto');
  'node:v8': typeof import('node:v8');
  'node:timers/promises': typeof import('node:timers/promises');
};

export function nodeModule<Name extends keyof NodeModules>(name: Name): NodeModules[Name] {
  return require(name);
}
