import { expect, test } from 'vitest';
import { noisy } from '../../support/noise.js';
import { eventually, present } from '../../support/session.js';

test('kitty gets the next photograph during a pause, the key only places it, and quitting frees all', async () => {
  const files = { 'a.png': await noisy(600, 400).png().toBuffer(), 'b.png': await noisy(600, 400).png().toBuffer() };
  const session = await present('# One\n\n![](a.png)\n\n---\n\n# Two\n\n![](b.png)\n', ['--image-protocol', 'kitty'], {
    files,
    env: { SSH_CONNECTION: '' },
  });
  const ahead = /a=t,f=100,i=(\d+),[\s\S]*?m=0;[^\x1b]*\x1b\\/;
  await eventually(() => expect(ahead.test(session.output)).toBe(true));
  const [transfer, id] = ahead.exec(session.output);
  expect(transfer.length).toBeGreaterThan(20_000);
  const start = session.output.length;
  await session.press('l');
  await eventually(() => expect(session.output.includes(`a=p,i=${id},`)).toBe(true));
  const untilPlaced = session.output.slice(start, session.output.indexOf(`a=p,i=${id},`));
  expect(Buffer.byteLength(untilPlaced)).toBeLessThan(20_000);
  expect(untilPlaced).not.toContain('d=I');
  await session.press('q');
  await session.exited;
  const ids = (pattern) => new Set([...session.output.matchAll(pattern)].map((match) => match[1]));
  expect(ids(/a=d,d=I,i=(\d+)/g)).toEqual(ids(/a=[tT],f=100,i=(\d+)/g));
}, 60_000);
