import { expect, test } from 'vitest';
import { only } from '../../support/frames.js';
import { fence } from '../../support/program.js';
import { firstBlock, firstSlide } from '../../support/tree.js';

const marksOf = ({ marks = [] }) => marks.map(({ kind, row }) => `${row} ${kind}`);

test.each([
  ['js', 'a() // [!code ++]', 'a()', ['1 added']],
  ['py', 'a()  # why [!code --]', 'a()  # why', ['1 removed']],
  ['js', 'a() // why // [!code hl]', 'a() // why', ['1 highlight']],
  ['css', 'a {} /* [!code error] */', 'a {}', ['1 error']],
  ['css', 'a {} /* why [!code warning] */', 'a {} /* why */', ['1 warning']],
  ['html', '<a> <!-- [!code ++] -->', '<a>', ['1 added']],
  ['jsx', '<a /> {/* [!code ++] */}', '<a />', ['1 added']],
  ['sql', 'select 1 -- [!code --]', 'select 1', ['1 removed']],
  ['c', 'i--; // [!code --]', 'i--;', ['1 removed']],
  ['js', 'a\n// [!code highlight:2]\nb\nc\nd', 'a\nb\nc\nd', ['2 highlight', '3 highlight']],
  ['js', 'a // [!code ++:2]\nb\nc', 'a\nb\nc', ['1 added', '2 added']],
  ['js', 'a("// [!code ++]")', 'a("// [!code ++]")', []],
  ['js', 'a // [!!code ++]', 'a // [!code ++]', []],
  ['md', 'a // [!code ++]', 'a // [!code ++]', []],
])('%s: %j', (lang, written, value, marks) => {
  const code = firstBlock(fence(lang, written));
  expect([code.value, marksOf(code)]).toEqual([value, marks]);
});

test('focus dims the rest, and goes with another mark', () => {
  const code = firstBlock(fence('js', 'a\nb // [!code focus] // [!code ++]'));
  expect([code.value, code.highlights, marksOf(code)]).toEqual(['a\nb', [[[2, 2]]], ['2 added']]);
});

test('a removed line does not run', () => {
  expect(firstBlock(fence('sh +exec', 'old # [!code --]\nnew # [!code ++]')).script).toBe('\nnew');
});

const styleOf = (frame, word) => frame.rows.flat().find(({ text }) => text.includes(word)).style;

test.each([
  ['js', 'let a // [!code --]\nconst b // [!code ++]'],
  ['diff-js', '-let a\n+const b'],
  ['diff js', '-let a\n+const b'],
  ['diff lang="js"', '-let a\n+const b'],
])('changed lines in %s have a sign, a tint and the colours of the language', (info, body) => {
  const [frame, plain] = [only(fence(info, body)), only(fence('js', 'const b'))];
  expect(frame.lines.join('\n')).toMatch(/- ?let a\n *\+ ?const b/);
  expect(styleOf(frame, 'const').color).toBe(styleOf(plain, 'const').color);
  const grounds = [styleOf(frame, 'const'), styleOf(frame, 'let'), styleOf(plain, 'const')];
  expect(new Set(grounds.map(({ background }) => background)).size).toBe(3);
});

test('a magic move marks what is new, unless the author has marked lines or all are new', () => {
  const versions = [fence('js', 'a\nb'), fence('js', 'if (c) {\n  a\n}\nb'), fence('js {1}', 'a\nd'), fence('js', 'e')];
  const { children, steps } = firstSlide(`\`\`\`\`md magic-move\n${versions.join('\n')}\n\`\`\`\``);
  expect([steps, children.map(marksOf)]).toEqual([4, [[], ['1 highlight', '3 highlight'], [], []]]);
});
