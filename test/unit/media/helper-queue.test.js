import { resolve } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { importWithStandIn } from '../../support/stand-ins.js';

const done = [];
const { inHelper, startRound, Task, wantingAhead } = await importWithStandIn(
  () => import('../../../src/media/helper/queue.js'),
  resolve('src/media/helper/client.ts'),
  { perform: async (_, { source }) => ({ order: done.push(source) }) },
);
const task = (source) => new Task('picture', { source });

beforeEach(() => {
  done.length = 0;
  startRound();
});

test('work for a slide that was passed is dropped, and done once if the slide comes back', async () => {
  const [passed, shown] = [task('passed').want(), task('shown')];
  startRound();
  await shown.want().ready;
  await inHelper('picture', { source: 'later' });
  expect(done).toEqual(['shown', 'later']);
  await passed.want().want().ready;
  passed.want();
  await inHelper('picture', { source: 'last' });
  expect(done).toEqual(['shown', 'later', 'passed', 'last']);
});

test('work that someone awaits outlasts a round', async () => {
  const result = inHelper('picture', { source: 'owed' });
  startRound();
  expect(await result).toEqual({ order: 1 });
});

test('work that can wait goes after all other', async () => {
  await Promise.all([task('thumbnail').want('wait').ready, task('photograph').want().ready]);
  expect(done).toEqual(['photograph', 'thumbnail']);
});

test('work for the screen goes before work ahead, even the step that its first result leads to', async () => {
  const [next, size, scaled] = ['next', 'size', 'scaled'].map(task);
  wantingAhead(() => next.want());
  void size.want().ready.then(() => setImmediate(() => scaled.want()));
  await Promise.all([next.ready, scaled.ready]);
  expect(done).toEqual(['size', 'scaled', 'next']);
});
