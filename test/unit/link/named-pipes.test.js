import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { connectToPipe, listenOnPipe } from '../../../src/link/named-pipes.js';
import { folderWith } from '../../support/program.js';

/** A Unix socket stands in for the pipe. */
async function presenter() {
  const folder = folderWith();
  const [card, pipe, adopt] = [join(folder, 'card'), join(folder, 'pipe'), vi.fn()];
  const server = listenOnPipe(card, adopt, pipe);
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  expect(existsSync(card)).toBe(true);
  return { card, pipe, adopt, server };
}

test('a view that has read the card is adopted', async () => {
  const { card, adopt } = await presenter();
  await new Promise((connected) => {
    const view = connectToPipe(card, connected);
    onTestFinished(() => void view.destroy());
  });
  expect(adopt).toHaveBeenCalledOnce();
});

test('a peer that knows only the pipe is told nothing, and is hung up on', async () => {
  const { pipe, adopt } = await presenter();
  const heard = vi.fn();
  const peer = connect(pipe).on('data', heard);
  peer.write(`${JSON.stringify({ message: { type: 'join' }, sentAt: Date.now() })}\n`);
  await once(peer, 'close');
  expect([adopt.mock.calls, heard.mock.calls]).toEqual([[], []]);
});

test('a view does not follow another program that has the name of a closed pipe', async () => {
  const { card, pipe, server } = await presenter();
  await once(server.close(), 'close');
  const echo = createServer((peer) => peer.pipe(peer)).listen(pipe);
  onTestFinished(() => void echo.close());
  const connected = vi.fn();
  await once(connectToPipe(card, connected), 'close');
  expect(connected).not.toHaveBeenCalled();
});

test('a card that has gone closes the socket', async () => {
  const socket = connectToPipe(join(folderWith(), 'card'), () => {});
  expect(await once(socket, 'close')).toBeDefined();
});
