import { createWriteStream } from 'node:fs';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { messageOf } from '../../deck/diagnostics.js';
import { asNode } from '../../deck/unist.js';
import { readTypeScript } from './typescript.js';

// Runs one JavaScript filter. The result goes to descriptor 3, so that the filter may log as it likes.

/** The bundle turns a plain `import()` into `require`, which cannot load every module on Node 20. */
const importModule = new Function('url', 'return import(url)') as (url: string) => Promise<{ default?: unknown }>;

async function main(path: string): Promise<void> {
  const deck = asNode(JSON.parse(await text(process.stdin)));
  if (/\.m?ts$/.test(path)) readTypeScript();
  const { default: filter } = await importModule(pathToFileURL(path).href);
  if (typeof filter !== 'function')
    throw new Error('its default export is not a function; write: export default (deck) => deck');
  const result: unknown = await filter(deck);
  createWriteStream('', { fd: 3 }).end(JSON.stringify(result) ?? '', () => process.exit(0));
}

/** The first place in a stack that is neither Node's nor ours. */
function placeOf({ stack = '' }: Error): string | undefined {
  const frames = stack.match(/^ +at .*:\d+:\d+\)?$/gm) ?? [];
  const frame = frames.find((line) => !/[( ](?:node|data):|filter-host\.cjs|<anonymous>:/.test(line));
  return /([^/\\]+:\d+):\d+\)?$/.exec(frame ?? '')?.[1];
}

function fail(error: unknown): void {
  const place = error instanceof Error ? placeOf(error) : undefined;
  if (error instanceof SyntaxError && (!place || !error.stack?.startsWith('SyntaxError'))) {
    // Node keeps the file and line of a module's syntax error to itself, and prints them only if nobody catches it.
    process.off('uncaughtException', fail);
    throw error;
  }
  process.stderr.write(`${messageOf(error)}${place ? ` (${place})` : ''}\n`, () => process.exit(1));
}

process.on('uncaughtException', fail);
main(process.argv[2] ?? '').catch(fail);
