import * as fs from 'node:fs';
import { afterEach, expect, onTestFinished, test } from 'vitest';
import { rowText } from '../../../src/terminal/rows.js';
import { isAlive } from '../../support/processes.js';
import { folderWith } from '../../support/program.js';
import { importWithStandIn } from '../../support/stand-ins.js';

const system = { hasProc: true };
const { startBlock } = await importWithStandIn(() => import('../../../src/run/start.js'), 'node:fs', {
  ...fs,
  existsSync: (path) => (system.hasProc || path !== '/proc/self/stat') && fs.existsSync(path),
});
afterEach(() => {
  system.hasProc = true;
});

async function ran(lang, script, files) {
  const folder = folderWith(files);
  const demo = startBlock({ type: 'code', lang, script }, folder, {});
  onTestFinished(demo.stop);
  await demo.ended;
  return { demo, folder, lines: demo.current().lines.map(rowText) };
}

test('tab stops are eight apart, as in a terminal', async () => {
  expect((await ran('sh', String.raw`printf 'a\tb\nlonger\tc\n'`)).lines).toEqual(['a       b', 'longer  c']);
});

test.each([
  ['is the main module', "if (require.main === module) console.log('yes')"],
  ['finds a file by __dirname', "console.log(require('fs').readFileSync(__dirname + '/word', 'utf8'))"],
  [
    'finds a file by its URL',
    "import fs from 'fs'; console.log(fs.readFileSync(new URL('word', import.meta.url), 'utf8'))",
  ],
  ['imports a package', "import word from 'cue'; console.log(await word)"],
  ['starts a worker', "import { Worker } from 'worker_threads'; new Worker('./other.cjs')"],
  ['forks a script', "require('child_process').fork('other.cjs')"],
  [
    'is its own worker',
    "const threads = require('worker_threads'); threads.isMainThread ? new threads.Worker(__filename) : console.log('yes')",
  ],
  [
    'is its own worker as a module',
    "import { isMainThread, Worker } from 'worker_threads'; isMainThread ? new Worker(new URL(import.meta.url)) : console.log('yes')",
  ],
  [
    'forks itself as a module',
    "import { fork } from 'child_process'; process.send ? console.log('yes') : fork(process.argv[1])",
  ],
])('JavaScript %s, and leaves no file beside the deck', async (_, script) => {
  const files = {
    word: 'yes',
    'other.cjs': "console.log('yes')",
    'node_modules/cue/index.js': "module.exports = 'yes'",
  };
  const { lines, folder } = await ran('js', script, files);
  expect(lines).toEqual(['yes']);
  expect(fs.readdirSync(folder)).toEqual(['node_modules', 'other.cjs', 'word']);
});

test("with only ps to ask, as on macOS, a shell's job is stopped though its parent has gone, and no other demo's", async () => {
  system.hasProc = false;
  const script = 'set -m; sleep 60 >/dev/null 2>&1 & echo $!';
  const [first, second] = [await ran('bash', script), await ran('bash', script)];
  const alive = () => [first, second].map(({ lines }) => isAlive(Number(lines[0])));
  expect(alive()).toEqual([true, true]);
  await first.demo.stop();
  expect(alive()).toEqual([false, true]);
  await second.demo.stop();
  expect(alive()).toEqual([false, false]);
});
