import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Code } from '../deck/tree.js';
import { lookUp } from '../deck/values.js';
import type { Config, Runner } from '../load/config.js';
import { library } from '../runtime/libraries.js';
import { findProgram, IS_WINDOWS } from '../runtime/programs.js';

/** `program` is what must be installed, and `prelude` goes to `{file}.prelude.rb` or the like. */
export type ShellRecipe = Required<Runner> & { readonly program: string; readonly prelude?: string };

/** `source` is what to write to the file. Without a `runner`, it is JavaScript for our own Node. */
export type Recipe = { readonly source: string; readonly runner?: ShellRecipe };

type BuiltIn = Runner & Pick<ShellRecipe, 'prelude'>;

const BINARY = IS_WINDOWS ? '{file}.exe' : '{file}.out';

const SYNONYMS: Readonly<Record<string, string>> = {
  shell: 'bash',
  py: 'python',
  python3: 'python',
  js: 'javascript',
  node: 'javascript',
  mjs: 'javascript',
  ts: 'typescript',
  rb: 'ruby',
  golang: 'go',
  rs: 'rust',
  'c++': 'cpp',
  cxx: 'cpp',
  cc: 'cpp',
};

const installed = (name: string, otherwise: string): string => (findProgram(name) ? name : otherwise);

/** Git for Windows has shells that are not on PATH, where `bash` may be one that runs in Linux and cannot see the file. */
export function shellPath(name: string): string {
  const git = IS_WINDOWS && findProgram('git');
  const path = git && findProgram(join(git, '..', '..', 'bin', name));
  return path || name;
}

const shell = (name: string): string => (shellPath(name) === name ? name : `"${shellPath(name)}"`);

/** A language's one name, whatever a fence calls it. */
export const languageOf = (word: string): string => lookUp(SYNONYMS, word.toLowerCase()) ?? word.toLowerCase();

const withoutTypes = (source: string, keepUnusedImports = false): string =>
  library('typescript').transform(source, { transforms: ['typescript'], disableESTransforms: true, keepUnusedImports })
    .code;

const builtInRunners = (): Readonly<Record<string, BuiltIn>> => ({
  sh: { command: `${shell('sh')} {file}` },
  bash: { command: `${shell('bash')} {file}` },
  zsh: { command: 'zsh {file}' },
  fish: { command: 'fish {file}' },
  // On Windows, `python3` is often only a link to the Store.
  python: { command: `${IS_WINDOWS ? installed('py', 'python') : 'python3'} -u {file}`, extension: 'py' },
  ruby: { command: 'ruby -r {file}.prelude.rb {file}', extension: 'rb', prelude: 'STDOUT.sync = true' },
  go: { command: 'go run {file}' },
  rust: { command: `rustc --edition 2021 --color always -o ${BINARY} {file} && ${BINARY}`, extension: 'rs' },
  c: { command: `${IS_WINDOWS ? installed('cc', 'gcc') : 'cc'} -o ${BINARY} {file} -lm && ${BINARY}` },
  cpp: { command: `${installed('c++', 'g++')} -std=c++2a -pthread -o ${BINARY} {file} && ${BINARY}` },
  java: { command: 'java {file}' },
});

/** Runners that a block picks by name. */
const ALTERNATIVES: Readonly<Record<string, Runner>> = {
  uv: { command: 'uv run --script -q {file}', extension: 'py' },
  deno: { command: 'deno run -A {file}' },
  bun: { command: 'bun run {file}' },
  'rust-script': { command: 'rust-script --debug {file}', extension: 'rs' },
};
const EXTENSIONS: Readonly<Record<string, string>> = {
  javascript: 'js',
  typescript: 'ts',
  python: 'py',
  rust: 'rs',
  ruby: 'rb',
};

/** Rust and Ruby look for these beside the source file, whatever the search path says. */
function withModulesFrom(folder: string, language: string, source: string): string {
  if (language === 'ruby')
    return source
      .replace(/^([ \t]*)require_relative([ (]+["'])(?!\.\.?\/)/gm, '$1require$2./')
      .replace(/^([ \t]*)require_relative\b/gm, '$1require');
  if (language !== 'rust') return source;
  return source.replace(/^(?:pub )?mod (\w+);/gm, (line, name) => {
    const path = [`${name}.rs`, `${name}/mod.rs`].map((file) => join(folder, file)).find(existsSync);
    return path ? `#[path = ${JSON.stringify(path)}] ${line}` : line;
  });
}

/** What a session's interpreter is given of a block. A later block may use what this one only imports. */
export function sourceOf({ lang, script = '' }: Code, folder: string): string {
  const language = languageOf(lang ?? '');
  return language === 'typescript' ? withoutTypes(script, true) : withModulesFrom(folder, language, script);
}

/** Throws if there is no runner for the block. */
export function recipeFor({ lang, script, run }: Code, folder: string, own: Config['runners']): Recipe {
  const language = languageOf(lang ?? '');
  const written = run?.runner ?? lang ?? '';
  const name = languageOf(written);
  const source = withModulesFrom(folder, language, script ?? run?.source ?? '');
  const configured = [`${language}:${written}`, written, written.toLowerCase(), name]
    .map((key) => lookUp(own, key))
    .find(Boolean);
  const runner: BuiltIn | undefined =
    configured ?? lookUp(builtInRunners(), name) ?? (run?.runner ? lookUp(ALTERNATIVES, name) : undefined);
  if (runner) {
    const command = runner.command.includes('{file}') ? runner.command : `${runner.command} {file}`;
    const program = /^(?:\w+=\S*\s+)*(?:"([^"]+)"|'([^']+)'|(\S+))/.exec(command)?.slice(1).find(Boolean) ?? '';
    const extension =
      runner.extension ?? (run?.runner ? lookUp(EXTENSIONS, language) : undefined) ?? (language || name);
    return { source, runner: { command, program, prelude: runner.prelude, extension: extension.replace(/\W/g, '') } };
  }
  if (name === 'javascript') return { source };
  if (name !== 'typescript')
    throw new Error(`there is no runner for "${written}"; add one under "runners" in the config file`);
  return { source: withoutTypes(source) };
}
