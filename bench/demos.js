import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { markdownTable } from './results.js';
import { Session, sleep } from './session.js';

const KEYS = 100;
const FRAMES_PER_SECOND = 30;

/** A minute of a full-screen program that redraws every cell of 100x28 in each frame, in colour. */
function busyCast() {
  const row = (frame, line) => `\x1b[3${(frame + line) % 7}m${`${frame * line} `.repeat(50).slice(0, 100)}`;
  const frames = Array.from({ length: 60 * FRAMES_PER_SECOND }, (_, frame) => [
    frame / FRAMES_PER_SECOND,
    'o',
    `\x1b[?1049h\x1b[H${Array.from({ length: 28 }, (_, line) => row(frame, line + 1)).join('\r\n')}`,
  ]);
  return [{ version: 2, width: 100, height: 28 }, ...frames].map((line) => JSON.stringify(line)).join('\n');
}

const DEMOS = [
  [
    'A command that is being typed',
    `\`\`\`console +exec\n$ : ${'word '.repeat(400)}\n\`\`\``,
    'next types',
    'l',
    'typing',
  ],
  ['A cast that redraws its whole screen 30 times a second', '![](busy.cast)', 'Demo', '', 'playing'],
];

function summary(times) {
  const sorted = times.toSorted((first, second) => first - second);
  return [0.5, 0.95, 1].map((share) => sorted[Math.ceil(share * sorted.length) - 1].toFixed(0));
}

async function measure(folder, [name, block, ready, start, going]) {
  const file = join(folder, 'demo.md');
  writeFileSync(file, `## Demo\n\n${block}\n\n---\n\nElsewhere\n`);
  const environment = { PATH: process.env.PATH, HOME: folder, LANG: 'C.UTF-8', TERM: 'xterm-256color' };
  const session = new Session([process.execPath, resolve('dist/footlight.cjs'), file, '--trust'], environment);
  try {
    await session.sees(ready);
    await session.time(() => session.child.write(start), going);
    const [leaving, returning] = [[], []];
    for (let press = 0; press < KEYS; press++) {
      // The wait is uneven, so that keys do not fall in step with frames.
      await sleep(200 + (press % 7) * 5);
      leaving.push(await session.time(() => session.child.write(']'), 'Elsewhere'));
      await sleep(50);
      returning.push(await session.time(() => session.child.write('['), 'Demo'));
    }
    return [
      [name, 'Leaves its slide', ...summary(leaving)],
      ['', 'Comes back', ...summary(returning)],
    ];
  } finally {
    await session.end();
  }
}

const folder = mkdtempSync(join(tmpdir(), 'footlight-bench-'));
try {
  writeFileSync(join(folder, 'busy.cast'), busyCast());
  const rows = [];
  for (const demo of DEMOS) rows.push(...(await measure(folder, demo)));
  console.log(markdownTable(['During', 'A key that', 'Median, ms', '95th in 100', 'Slowest'], rows));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
