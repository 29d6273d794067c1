import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import * as linguist from 'linguist-languages';
import { latex2unicode } from 'unicode2latex';

const require = createRequire(import.meta.url);
const grammarFolder = dirname(require.resolve('highlight.js/lib/languages/bash'));
const FONTS = ['ANSI Compact', 'Linguaholic Mini Block'];

function embeddedIn(mode, seen = new Set()) {
  if (typeof mode !== 'object' || mode === null || seen.has(mode)) return [];
  seen.add(mode);
  return [...[mode.subLanguage ?? []].flat(), ...Object.values(mode).flatMap((value) => embeddedIn(value, seen))];
}

function languageTable(names) {
  const hljs = require('highlight.js/lib/core');
  const table = {};
  for (const name of names) {
    const grammar = require(join(grammarFolder, name))(hljs);
    const grammars = [...new Set([name, ...embeddedIn(grammar).filter((other) => names.includes(other))])];
    for (const alias of grammar.aliases ?? []) if (!names.includes(alias)) table[alias.toLowerCase()] = grammars;
    table[name] = grammars;
  }
  return table;
}

/** What a fence may call each language that GitHub knows, apart from its file extensions, which are less sure. */
function realLanguages() {
  const languages = Object.values(linguist);
  const unique = (words) => [
    ...new Set(words.map((word) => word.toLowerCase().replace(/^\./, '').replaceAll(' ', '-'))),
  ];
  return {
    names: unique(languages.flatMap(({ name, aliases = [] }) => [name, ...aliases])),
    extensions: unique(languages.flatMap(({ extensions = [] }) => extensions)),
  };
}

/** Few terminal fonts have the mathematical alphabets, so a plain symbol is used, but for the double-struck ones of probability. */
function latexSymbols() {
  const entries = Object.entries(latex2unicode).map(([command, value]) => [
    command,
    typeof value === 'string' ? value : (value.math ?? value.text),
  ]);
  const usable = entries.filter(
    ([command, symbol]) => symbol && /^\\[a-zA-Z]+$|^\\math(bb|cal|scr|frak)\{\w\}$/.test(command),
  );
  return Object.fromEntries(
    usable.map(([command, symbol]) => [
      command,
      symbol.length > 1 && !/^\\mathbb\{[A-Z1]/.test(command) ? symbol.normalize('NFKC') : symbol,
    ]),
  );
}

/** The source of each file in dist/libraries. src/runtime/libraries.ts has their types. */
export function librarySources() {
  const grammars = readdirSync(grammarFolder)
    .filter((name) => /^[\w-]+\.js$/.test(name))
    .map((name) => name.slice(0, -3));
  return {
    emoji: `export { nameToEmoji } from 'gemoji';`,
    unspaced: `export { default as cjkFriendly } from 'marked-cjk-friendly';`,
    elk: `export { default as ELK } from 'elkjs/lib/elk.bundled.js';`,
    graphviz: `export { instance } from '@viz-js/viz';`,
    mathjax: `export { convert } from './scripts/mathjax.js';`,
    emulator: `export { Terminal } from '@xterm/headless'; export { Unicode11Addon } from '@xterm/addon-unicode11';`,
    diff: `export { diffArrays } from 'diff';`,
    globs: `export const { globSync } = require('tinyglobby'); export { default as ignore } from 'ignore';`,
    protocol: `export { createConnection, TextDocuments } from 'vscode-languageserver/node'; export { TextDocument } from 'vscode-languageserver-textdocument';`,
    pdf: `export { ParseSpeeds, PDFDict, PDFDocument, PDFHexString, PDFName, PDFString } from '@cantoo/pdf-lib';`,
    websocket: `export const { WebSocketServer } = require('ws');`,
    ssh: `export const { Server, utils } = require('ssh2');`,
    qr: `export { encode } from 'uqr';`,
    width: `export { default as stringWidth } from 'string-width';`,
    bidi: `import create from 'bidi-js'; export const bidi = create();`,
    highlight: `export { highlight } from 'cli-highlight'; export const hljs = require('highlight.js/lib/core');`,
    languages: `module.exports = ${JSON.stringify(languageTable(grammars))};`,
    linguist: `module.exports = ${JSON.stringify(realLanguages())};`,
    letters: `import figlet from ${JSON.stringify(join(dirname(require.resolve('figlet')), 'figlet.mjs'))};
      ${FONTS.map((font, index) => `import font${index} from 'figlet/fonts/${font}'; figlet.parseFont('${font}', font${index});`).join('\n')}
      export { figlet }; export const fonts = ${JSON.stringify(FONTS)};`,
    latex: `export const symbols = ${JSON.stringify(latexSymbols())};`,
    encodings: `export { default as iconv } from 'iconv-lite'; export { analyse } from 'chardet';`,
    yaml: `export { isMap, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';`,
    toml: `export { parse, TomlError } from 'smol-toml';`,
    entities: `export { decodeHTMLStrict } from 'entities/decode';`,
    typescript: `export { transform } from 'sucrase';`,
    ...Object.fromEntries(
      grammars.map((name) => [`grammars/${name}`, `module.exports = require('highlight.js/lib/languages/${name}');`]),
    ),
  };
}
