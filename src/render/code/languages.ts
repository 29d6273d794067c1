import { lookUp } from '../../deck/values.js';
import { library } from '../../runtime/libraries.js';

/** Names that other tools' highlighters use for a grammar that highlight.js has under another. */
const SYNONYMS: Readonly<Record<string, string>> = {
  shell: 'bash',
  fish: 'bash',
  shellscript: 'bash',
  'shell-session': 'console',
  terminal: 'console',
  vue: 'xml',
  svelte: 'xml',
  astro: 'xml',
  mdx: 'markdown',
  bazel: 'python',
  starlark: 'python',
  python3: 'python',
  json5: 'json',
  jsonl: 'json',
  env: 'ini',
  dotenv: 'ini',
  conf: 'ini',
  sass: 'scss',
  node: 'javascript',
};

const PLAIN_NAMES = ['plain', 'none', 'output', 'raw', 'log', 'csv', 'tsv', 'ascii', 'mermaid'];

/** The grammar for a language name, then those that it embeds. */
export function grammarsFor(lang: string): readonly string[] | undefined {
  const name = lang.toLowerCase().replace(/^diff-.+/, 'diff');
  return lookUp(library('languages'), lookUp(SYNONYMS, name) ?? name);
}

export function knownLanguages(): string[] {
  return [...Object.keys(library('languages')), ...Object.keys(SYNONYMS), ...PLAIN_NAMES];
}

export function isKnownLanguage(lang: string): boolean {
  return grammarsFor(lang) !== undefined || PLAIN_NAMES.includes(lang.toLowerCase());
}
