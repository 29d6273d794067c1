import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { connect } from '../test/support/language-client.js';
import { deck, LANGUAGES, marker } from './decks.js';
import { markdownTable } from './results.js';
import { sleep } from './session.js';

const KEYS = 30;
const folder = mkdtempSync(join(tmpdir(), 'footlight-bench-'));
const editor = await connect([process.execPath, resolve('dist/footlight.cjs')], folder);
const text = deck({ count: 100, language: LANGUAGES[0], seed: 1 });

async function timed(source) {
  const before = performance.now();
  await editor.type('talk.md', source);
  return performance.now() - before;
}

try {
  const opening = await timed(text);
  const times = [];
  for (let key = 1; key <= KEYS; key++) {
    await sleep(150);
    // Each edit adds a line, and so moves every later slide.
    times.push(await timed(text.replace(marker(2), `${marker(2)}${'\nmore'.repeat(key % 5)} ${key}`)));
  }
  times.sort((first, second) => first - second);
  const rows = [
    ['From an edit to its findings', times[KEYS >> 1].toFixed(0), times.at(-1).toFixed(0)],
    ['From opening to the first findings', opening.toFixed(0), ''],
  ];
  console.log(markdownTable(['The language server, 100 slides', 'Median, ms', 'Slowest'], rows));
} finally {
  await editor.end();
  rmSync(folder, { recursive: true, force: true });
}
