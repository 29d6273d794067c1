import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const [, ...notices] = readFileSync('dist/NOTICES.txt', 'utf8').split(/\n\n-{80}\n\n/);
const noticeOf = (start) => notices.find((notice) => notice.startsWith(start));

test('each package has the terms of its licence, and not only its name', () => {
  const packages = notices.filter((notice) => /^\S+ \d+\.\d+\S* \(/.test(notice));
  expect(packages.length).toBeGreaterThan(30);
  expect(
    packages.filter((notice) => !/warrant|public domain/i.test(notice)).map((notice) => notice.slice(0, 40)),
  ).toEqual([]);
});

test('the projects inside a package have theirs', () => {
  expect(noticeOf('@viz-js/viz holds Expat')).toMatch(/Clark Cooper[\s\S]*Permission is hereby granted/);
  expect(noticeOf('@viz-js/viz holds Graphviz')).toContain('under elkjs');
  expect(noticeOf('elkjs ')).toContain('Eclipse Public License - v 2.0');
});
