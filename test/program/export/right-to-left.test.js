import { decodeXML } from 'entities';
import { expect, test } from 'vitest';
import { textWidth } from '../../../src/terminal/width.js';
import { fence, run } from '../../support/program.js';

const CELL = 9.6;
const exported = async (input, format, flags = []) =>
  (await run(['export', '-', '--format', format, '--size', '40x20', ...flags], { input })).stdout;
const contentOf = (markup) => decodeXML(markup.replace(/<[^>]*>/g, ''));

/** Each row's pieces from the left, with their first columns. A piece that is drawn leftwards is in «». */
function rowsOf(svg) {
  const rows = new Map();
  for (const [, own, inner] of svg.matchAll(/<text([^>]*)>(.*?)<\/text>/g)) {
    const isLeftwards = own.includes('direction="rtl"');
    const y = Number(/ y="([\d.]+)"/.exec(own)[1]);
    for (const piece of isLeftwards ? inner.split(/(?=<tspan x=)/) : [`<text${own}>${inner}`]) {
      const text = contentOf(piece).trim();
      if (!text) continue;
      const column = Number(/ x="([\d.]+)"/.exec(piece)[1]) / CELL - (own.includes('middle') ? textWidth(text) / 2 : 0);
      const placed = { column: Math.round(column), text: isLeftwards ? `«${text}»` : text };
      rows.set(y, [...(rows.get(y) ?? []), placed]);
    }
  }
  return [...rows.values()].slice(0, -1).map((pieces) => pieces.sort((first, second) => first.column - second.column));
}
const seen = async (...given) =>
  rowsOf(await exported(given[0], 'svg', given[1])).map((pieces) => pieces.map(({ text }) => text).join(' '));

test.each([
  ['שלום עולם.', ['«עולם.» «שלום»']],
  ['גרסה 1.5 של Node JS (חדש)!', ['«(חדש)!» Node JS «של» 1.5 «גרסה»']],
  ['He said שלום עולם, ok', ['He said «עולם» «שלום» , ok']],
  ['אחת **שתיים שלוש** ו*ארבע*', ['«וארבע» «שלוש» «שתיים» «אחת»']],
  ['رقم ١٢ هنا', ['«هنا» ١ ٢ «رقم»']],
  ['**الك**تاب **و**قت', ['«وقت» «الك\u200d\u200dتاب»']],
  ['`run()` זה קוד', ['«קוד» «זה» run()']],
  ['אב 🎉 Go 🎉 גד', ['«גד» 🎉 Go 🎉 «אב»']],
  ['𞤀𞤣 𞤤𞤢', ['«𞤤𞤢» «𞤀𞤣»']],
  [`${'א'.repeat(33)} Node סוף.`, [`«${'א'.repeat(33)}»`, '«סוף.» Node']],
  [`${'a'.repeat(33)} שלום end.`, ['a'.repeat(33), '«שלום» end.']],
  ['1. אב\n   - גד Go', ['«אב» «.» 1', 'Go «גד» «◦»']],
  ['| אב גד | הו 1 |\n|-|-|\n| a b | זח |', ['«גד» «אב» 1 «הו»', 'a b «זח»']],
  ['> [!note] 3 אב גד!\n> הו זח', ['ⓘ «גד!» «אב» 3', '«זח» «הו»']],
  [fence('text', 'אב = f(גד);'), ['«אב» = f( «גד» );']],
  ['---\ndir: rtl\n---\nNode זה טוב.', ['«טוב.» «זה» Node']],
  ['---\ndir: ltr\n---\nזה טוב Node.', ['«טוב» «זה» Node.']],
])('%j is seen as %j', { tags: 'broad' }, async (deck, rows) => expect(await seen(deck)).toEqual(rows));

test('a paragraph starts at the right edge, and a centred one stays centred', async () => {
  const columnOf = async (deck) => rowsOf(await exported(deck, 'svg'))[0][0].column;
  const [left, right] = [await columnOf('abcd'), await columnOf('שלום')];
  expect(right + 4).toBe(40 - left);
  expect(await columnOf('<center>שלום</center>')).toBe(18);
});

test('borders are where they are for any other text', async () => {
  const deck = (word) => `> [!tip] ${word} 1\n> ${word}\n\n| ${word} | ${word} |\n|-|-|\n| 1 | ${word} |`;
  const lines = async (word) => (await exported(deck(word), 'svg')).match(/<path[^>]*>/g).sort();
  expect(await lines('שלום')).toEqual(await lines('abcd'));
  expect((await seen(deck('שלום'), ['--ascii']))[0]).toMatch(/^\+- . 1 «שלום» -+\+$/);
});

test('a terminal gets the text in reading order', async () =>
  expect(await exported('שלום עולם 12', 'text')).toContain('שלום עולם 12'));
