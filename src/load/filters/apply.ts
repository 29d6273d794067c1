import { spawn } from 'node:child_process';
import { relative, resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { cleanText } from '../../deck/clean.js';
import { Failure, messageOf } from '../../deck/diagnostics.js';
import { MAXIMUM_DEPTH } from '../../deck/limits.js';
import type { Deck } from '../../deck/tree.js';
import { asNode } from '../../deck/unist.js';
import { cleanData } from '../../parse/front-matter/yaml.js';
import { onExit } from '../../runtime/clean-up.js';
import { packageFile } from '../../runtime/package-files.js';
import { findProgram, isExecutable, killGroup } from '../../runtime/programs.js';
import { isPresenting } from '../../terminal/presence.js';
import { localPath } from '../files/deck-files.js';
import { readOrFail } from '../files/read-file.js';
import { validateDeck } from './schema.js';

const TIME_LIMIT_SECONDS = 10;
const MAXIMUM_OUTPUT_BYTES = 128 * 1024 * 1024;
/** Each level of blocks or of inline marks takes up to four levels of JSON. */
const MAXIMUM_JSON_DEPTH = 8 * MAXIMUM_DEPTH;

type Launch = { readonly program: string; readonly parameters: string[]; readonly resultDescriptor: 1 | 3 };

/** A module runs in a process of its own too, because nothing else can stop one that loops. */
function launchOf(path: string): Launch {
  const asModule: Launch = {
    program: process.execPath,
    parameters: [packageFile('dist', 'chunks', 'filter-host.cjs'), resolve(path)],
    resultDescriptor: 3,
  };
  const isScript = /\.([cm]?js|m?ts)$/.test(path);
  const program = isExecutable(resolve(path)) ? resolve(path) : isScript ? undefined : findProgram(path);
  const text = isScript || !program ? readOrFail(path, 'the filter ').text : '';
  if (isScript && !(program && text.startsWith('#!') && !/export\s+default|module\.exports/.test(text)))
    return asModule;
  if (!program && /\.(cts|[jt]sx)$/.test(path))
    throw new Failure(
      `the filter ${path} is CommonJS TypeScript or has JSX, which footlight does not compile; write it as a .ts or .mts module`,
    );
  if (!program)
    throw new Failure(`the filter ${path} is neither a JavaScript module nor executable; try: chmod +x ${path}`);
  return { program, parameters: [], resultDescriptor: 1 };
}

/** Node's report of a syntax error: the place, the line with carets under it, the message, and then its own stack. */
const SYNTAX_ERROR = /^(\S.*):(\d+)\n((?:.*\n){1,4}?)(SyntaxError: .*)[\s\S]*/m;

function withoutNodeStack(log: string): string {
  return log.replace(
    SYNTAX_ERROR,
    (_, file: string, line: string, source: string, message: string) =>
      `${relative('.', localPath(file, '.') ?? file)}:${line}: ${message}\n${source}`,
  );
}

function run({ program, parameters, resultDescriptor }: Launch, input: string): Promise<string> {
  return new Promise((succeed, fail) => {
    const child = spawn(program, parameters, { stdio: ['pipe', 'pipe', 'pipe', 'pipe'], detached: true });
    const stop = onExit(() => killGroup(child.pid));
    const timer = setTimeout(
      () => end(`it did not finish in ${TIME_LIMIT_SECONDS} seconds`),
      TIME_LIMIT_SECONDS * 1000,
    );
    const chunks: Buffer[] = [];
    let bytes = 0;
    let log = '';
    function end(problem?: string): void {
      clearTimeout(timer);
      stop();
      const said = cleanText(problem ? withoutNodeStack(log) : log).trim();
      if (problem)
        fail(new Error(said ? `${problem}\n${said.split('\n').slice(-12).join('\n').replace(/^/gm, '  ')}` : problem));
      else succeed(Buffer.concat(chunks).toString());
      // While presenting, a filter's chatter would land on the slide.
      if (said && !problem && !isPresenting()) process.stderr.write(`${said}\n`);
    }
    for (const descriptor of [1, 2, 3]) {
      (child.stdio[descriptor] as Readable).on('data', (chunk: Buffer) => {
        if (descriptor !== resultDescriptor) {
          log = (log + chunk.toString()).slice(-10_000);
          return;
        }
        bytes += chunk.length;
        if (bytes <= MAXIMUM_OUTPUT_BYTES) chunks.push(chunk);
        else end('it wrote over the limit of 128 MB');
      });
    }
    child.on('error', (error) => end(`it could not be started (${error.message}); check its first line`));
    child.on('close', (code, signal) => end(code === 0 ? undefined : `it ended with ${signal ?? `status ${code}`}`));
    // A filter may exit without reading; its status tells the story.
    child.stdin.on('error', () => {}).end(input);
  });
}

function readResult(output: string): Deck {
  if (output.trim() === '') throw new Error('it returned nothing; it must return the deck');
  let value: unknown;
  try {
    value = JSON.parse(output.replace(/^\ufeff/, ''));
  } catch (error) {
    throw new Error(`it did not return JSON: ${messageOf(error)}`);
  }
  const deck = validateDeck(cleanData(value, MAXIMUM_JSON_DEPTH));
  if ('problem' in deck) throw new Error(`it returned a bad tree: ${deck.problem}`);
  return deck;
}

/** A filter that builds a new deck, or new slides, of the keys that it knows means no change to those added since. */
function withAdditions(result: Deck, { look, slides: before }: Deck): Deck {
  const byPlace = new Map(before.map((slide) => [`${slide.line} ${slide.file}`, slide]));
  const slides = result.slides.map((slide) => {
    const { time, pinsTitle } = byPlace.get(`${slide.line} ${slide.file}`) ?? {};
    return { ...(time !== undefined && { time }), ...(pinsTitle && { pinsTitle }), ...slide };
  });
  return { ...result, ...(look && !result.look && { look }), slides };
}

export async function applyFilters(original: Deck, paths: readonly string[]): Promise<Deck> {
  let deck = original;
  for (const path of paths) {
    const launch = launchOf(path);
    try {
      const result = readResult(await run(launch, JSON.stringify(asNode(deck))));
      deck = withAdditions(result, deck);
    } catch (error) {
      throw new Failure(`the filter ${path} failed: ${messageOf(error)}`);
    }
  }
  return deck;
}
