import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { loadDeck, textInput } from '../../../src/load/load-deck.js';
import { LIMITS } from '../../../src/serve/limits.js';
import { listen } from '../../../src/serve/listen.js';
import { Room } from '../../../src/serve/room.js';
import { hostKey } from '../../../src/serve/ssh/host-key.js';
import { createSshServer } from '../../../src/serve/ssh/ssh-server.js';
import { createWebServer } from '../../../src/serve/web/web-server.js';
import { connectSsh, get, openLine, openTerminal } from '../../support/serving.js';
import { eventually } from '../../support/session.js';

/** Both servers in this process, with some limits lowered. */
async function served(changes) {
  const limits = { ...LIMITS, ...changes };
  const loaded = await loadDeck(textInput('Alpha\n\n---\n\nBeta', 'deck.md'), {});
  const room = new Room(loaded, { load: {}, look: { depth: 'truecolor' }, say: () => {} });
  const servers = [
    await createWebServer(room, { names: [], token: 'token', limits }),
    createSshServer(room, hostKey(), limits).server,
  ];
  const [web, ssh] = await Promise.all(servers.map((server) => listen(server, { host: '127.0.0.1', port: 0 }, '')));
  onTestFinished(() => {
    for (const server of servers) server.close();
  });
  const count = (index) => new Promise((resolve) => servers[index].getConnections((_, number) => resolve(number)));
  const move = (slide) =>
    room.hear({
      type: 'heard',
      message: { type: 'at', slide, step: 0, page: 0, blank: false, elapsed: 0, timer: 'waiting' },
    });
  return { page: `http://127.0.0.1:${web}/`, web, ssh, move, count };
}

test('a full room refuses one more, and not the speaker', async () => {
  const { page, ssh } = await served({ browsers: 2, terminals: 1 });
  const [first] = [await openLine(page), await openLine(page)];
  await expect(openLine(page)).rejects.toThrow('503');
  await openLine(`${page}remote/token`);
  first.socket.close();
  await eventually(() => openLine(page));
  await (await openTerminal(ssh)).sees('Alpha');
  await (await openTerminal(ssh)).sees('The room is full');
});

test('a viewer that says too much is dropped, and the others stay', async () => {
  const { page, ssh, move } = await served({ eventsASecond: 5, sshBytesASecond: 8000 });
  const [large, chatty, quiet] = await Promise.all([1, 2, 3].map(() => openLine(page)));
  const [noisy, calm] = await Promise.all([1, 2].map(() => openTerminal(ssh)));
  large.socket.send('a'.repeat(LIMITS.messageBytes + 1));
  for (let count = 0; count < 100; count++) chatty.socket.send('a');
  noisy.channel.write('a'.repeat(100_000));
  await Promise.all([large.closed, chatty.closed, noisy.closed]);
  move(1);
  await Promise.all([quiet.hears({ speaker: { slide: 1 } }), calm.sees('Beta')]);
});

test('a viewer that stops reading is dropped', async () => {
  const { page, ssh, move, count } = await served({ silentSeconds: 1 });
  const socket = connect(ssh, '127.0.0.1');
  const [browser, { ask }] = await Promise.all([openLine(page), connectSsh(ssh, { sock: socket })]);
  await ask('shell', { cols: 80, rows: 24 });
  browser.socket.pause();
  socket.pause();
  move(1);
  await eventually(async () => expect([await count(0), await count(1)]).toEqual([0, 0]));
  expect((await get(page)).status).toBe(200);
});

test('a handshake that idles is ended', async () => {
  const { web, ssh } = await served({ requestSeconds: 0.1, sshHandshakeSeconds: 0.5 });
  const idle = ([port, words]) => {
    const socket = connect(port, '127.0.0.1', () => socket.write(words));
    return once(socket.resume(), 'close');
  };
  const starts = [
    [web, ''],
    [web, 'GET / HTTP/1.1\r\n'],
    [ssh, ''],
    [ssh, 'SSH-2.0-idle\r\n'],
  ];
  expect(await Promise.all(starts.map(idle))).toHaveLength(4);
});

test('the manual states each limit', () => {
  const [table] = /## Serving[\s\S]*/.exec(readFileSync('docs/trust-and-limits.md', 'utf8'));
  const written = (limit) =>
    limit >= 65_536 ? { 65536: '64 kB', 1048576: '1 MB' }[limit] : limit.toLocaleString('en');
  expect(
    Object.values(LIMITS)
      .map(written)
      .filter((limit) => !new RegExp(`\\b${limit}(?![\\d,]\\d)`).test(table)),
  ).toEqual([]);
});
