import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import ssh from 'ssh2';
import { WebSocket } from 'ws';
import { deck, LANGUAGES, marker } from './decks.js';
import { markdownTable } from './results.js';
import { Session, sleep } from './session.js';

const [BROWSERS, TERMINALS, MOVES] = [200, 50, 20];
const folder = mkdtempSync(join(tmpdir(), 'footlight-bench-'));
const file = join(folder, 'talk.md');
const env = { PATH: process.env.PATH, HOME: folder, LANG: 'C.UTF-8', TERM: 'xterm-256color' };
const command = [process.execPath, resolve('dist/footlight.cjs')];
const median = (times) => times.toSorted((first, second) => first - second)[times.length >> 1];

/** Each viewer is a function that resolves to the time at which it next has a slide. */
async function browser(address) {
  const socket = new WebSocket(`${address.replace('http', 'ws')}live`).on('error', () => {});
  let waiting;
  socket.on(
    'message',
    (data) => JSON.parse(data).speaker?.slide === waiting?.slide - 1 && waiting.done(performance.now()),
  );
  await once(socket, 'open');
  return (slide) => new Promise((done) => (waiting = { slide, done }));
}

/** No two terminals have the same size, so none shares a frame. */
async function terminal(port, index) {
  const client = new ssh.Client();
  await once(client.connect({ host: '127.0.0.1', port, username: 'viewer' }), 'ready');
  client.on('error', () => {});
  const size = { cols: 80 + 2 * index, rows: 30 + (index % 20), term: 'xterm-256color' };
  const channel = await new Promise((done) => client.shell(size, (_, opened) => done(opened)));
  let waiting;
  channel.on(
    'data',
    (text) => waiting && String(text).includes(marker(waiting.slide)) && waiting.done(performance.now()),
  );
  return (slide) => new Promise((done) => (waiting = { slide, done }));
}

/** For each move: the presenter's own time, and that of the last of each group. */
async function moves(presenter, groups) {
  const times = [];
  for (let slide = 2; slide < 2 + MOVES; slide++) {
    await sleep(1500);
    const before = performance.now();
    const arrivals = groups.map((group) => Promise.all(group.map((viewer) => viewer(slide))));
    const key = await presenter.time(() => presenter.child.write(']'), marker(slide));
    times.push([key, ...(await Promise.all(arrivals)).map((all) => Math.max(...all) - before)]);
  }
  await presenter.time(() => presenter.child.write('gg'), marker(1));
  return times[0].map((_, column) => times.map((row) => row[column]));
}

writeFileSync(file, deck({ count: 50, language: LANGUAGES[0], seed: 1 }));
const presenter = new Session([...command, file], env);
let server;
const limit = setTimeout(() => process.exit(1), 300_000);
process.on('exit', () => server?.kill());
try {
  await presenter.sees(marker(1));
  const [alone] = await moves(presenter, []);
  server = spawn(command[0], [command[1], 'serve', file, '--port', '0', '--ssh-port', '0'], { env });
  const printed = String(await once(server.stdout, 'data'));
  const groups = [[], []];
  for (let index = 0; index < BROWSERS; index++) groups[0].push(await browser(/http\S+/.exec(printed)[0]));
  for (let index = 0; index < TERMINALS; index++)
    groups[1].push(await terminal(Number(/-p (\d+)/.exec(printed)[1]), index));
  await sleep(2000);
  const [key, browsers, terminals] = await moves(presenter, groups);
  const peak = Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, 'utf8'))[1]) / 1024;
  const row = (name, times) => [name, median(times).toFixed(1), Math.max(...times).toFixed(1)];
  const rows = [
    row(`A move reaches the last of ${BROWSERS} browsers' sockets`, browsers),
    row(`and the last of ${TERMINALS} terminals, each of its own size`, terminals),
    row("The presenter's key, while served", key),
    row('The same, alone', alone),
  ];
  console.log(
    `${markdownTable(['Serving', 'Median, ms', 'Slowest'], rows)}\n\nThe server's peak: ${peak.toFixed(0)} MB`,
  );
} finally {
  clearTimeout(limit);
  server?.kill();
  await presenter.end();
  rmSync(folder, { recursive: true, force: true });
}
