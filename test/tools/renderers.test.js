import { expect, test } from 'vitest';
import { fence, runWith } from '../support/program.js';

test.each([
  ['d2', 'client -> server', 'server', 'a -> b\nc: {'],
  ['typst', '$ x^2 $', '<use', 'fine\n#absent'],
  ['plantuml', 'Zoë -> Bob: hello', 'hello', 'a -> b\nwhat is this'],
])('%s draws its blocks, and its complaint has its line', async (language, source, mark, faulty) => {
  const deck = `${fence(`${language} +render`, faulty)}\n\n${fence(`${language} +render`, source)}`;
  const { stdout, stderr } = await runWith({ 'deck.md': deck }, ['export', 'deck.md', '--format', 'html', '--trust']);
  const [, picture] = /<img alt="A \w+ drawing"[^>]*base64,([^"]+)"/.exec(stdout);
  expect(Buffer.from(picture, 'base64').toString()).toContain(mark);
  expect(stderr).toMatch(
    new RegExp(`^deck.md:3:\\d+ warning: this diagram is shown as source: ${language} failed: \\w`),
  );
});
