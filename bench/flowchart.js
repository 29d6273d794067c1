import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { markdownTable } from './results.js';
import { Session, sleep } from './session.js';

const ROUNDS = 5;
const NODES = 20;

/** A tree with three more edges across it. The root's label has an entity, so only the drawing shows it as `R&D`. A comment keeps each run from finding it in the cache. */
function flowchart(run) {
  const tree = Array.from({ length: NODES - 1 }, (_, index) => `n${Math.floor(index / 3)} --> n${index + 1}`);
  return ['flowchart TD', 'n0["R&amp;D"]', `%% ${run}`, ...tree, 'n1 --> n7', 'n2 --> n10', 'n7 --> n19'].join('\n');
}

const folder = mkdtempSync(join(tmpdir(), 'footlight-bench-'));
const file = join(folder, 'flowchart.md');
const environment = { PATH: process.env.PATH, HOME: folder, LANG: 'C.UTF-8', TERM: 'xterm-256color' };

let runs = 0;

/** The diagram is on the first slide, so nothing is drawn ahead. */
async function afterFirstFrame(use) {
  writeFileSync(file, `## Chart\n\n\`\`\`mermaid\n${flowchart(++runs)}\n\`\`\`\n\n---\n\nElsewhere\n`);
  const session = new Session([process.execPath, resolve('dist/footlight.cjs'), file], environment);
  try {
    await session.sees('Chart');
    return await use(session);
  } finally {
    await session.end();
  }
}

try {
  const [drawn, keys] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    drawn.push(await afterFirstFrame((session) => session.time(() => {}, 'R&D')));
    keys.push(
      await afterFirstFrame((session) =>
        sleep(150).then(() => session.time(() => session.child.write(']'), 'Elsewhere')),
      ),
    );
  }
  const row = (name, times) => {
    const sorted = times.toSorted((first, second) => first - second);
    return [name, sorted[ROUNDS >> 1].toFixed(0), sorted.at(-1).toFixed(0)];
  };
  const rows = [row('From the first frame to the drawing', drawn), row('A key, while it is laid out', keys)];
  console.log(markdownTable([`A flowchart of ${NODES} nodes`, 'Median, ms', 'Slowest'], rows));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
