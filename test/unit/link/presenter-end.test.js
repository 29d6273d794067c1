import { once } from 'node:events';
import { connect } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { PresenterEnd } from '../../../src/link/presenter-end.js';
import { listenAt, ownSocket, post } from '../../../src/link/sockets.js';
import { folderWith } from '../../support/program.js';
import { eventually } from '../../support/session.js';

test('a key is dropped when the presenter wakes in the very turn that reads it', async () => {
  const address = { folder: folderWith(), name: 'deck' };
  const events = [];
  new PresenterEnd(address, (event) => events.push(event.type));
  const alarmPath = join(address.folder, 'alarm');
  const alarm = listenAt(alarmPath, (peer) => peer.on('data', () => process.kill(process.pid, 'SIGCONT')));
  const [view, bell] = [connect(ownSocket(address)), connect(alarmPath)];
  onTestFinished(() => {
    view.destroy();
    bell.destroy();
    alarm.close();
  });
  await once(alarm, 'connection');
  post(view, { type: 'join' });
  await eventually(() => expect(events).toEqual(['link']));
  post(view, { type: 'command', name: 'next' });
  bell.write('wake');
  await eventually(() => expect(events).toHaveLength(2));
  expect(events).toEqual(['link', 'tick']);
});
