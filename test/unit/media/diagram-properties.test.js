/** @module-tag broad */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cleanText } from '../../../src/deck/clean.js';
import { drawDiagram } from '../../../src/media/diagrams/index.js';
import { figureRows } from '../../../src/render/figure/cells.js';
import { figureSvg } from '../../../src/render/figure/vectors.js';
import { convertMath } from '../../../src/render/text/math.js';
import { rowText, rowWidth } from '../../../src/terminal/rows.js';
import { lookOf } from '../../support/drawing.js';
import { settings } from '../../support/generators.js';
import { CONTROL, damaged, INTERNAL_ERROR, wellFormed } from '../../support/sampled.js';
import { DIAGRAM_SAMPLES, MATHS_SAMPLES } from '../../support/syntax.js';

const { theme } = lookOf();
const KINDS = Object.entries(DIAGRAM_SAMPLES).map(([head, samples]) => ({
  kind: head.split(/\s/)[0],
  diagrams: wellFormed(samples, '\n').map(({ source, words }) => ({
    source: head === 'digraph' ? `digraph {\n${source}\n}` : `${head}\n${source}`,
    words,
  })),
}));

/** The forms of a diagram, or none if it is refused in plain words. The parser cleans a block before it gets here. */
async function figuresOf(kind, source) {
  try {
    return (await drawDiagram({ source: cleanText(source), language: kind === 'digraph' ? 'dot' : 'mermaid' })).figures;
  } catch (error) {
    expect([error.name, error.message]).toEqual(['Error', expect.not.stringMatching(INTERNAL_ERROR)]);
    return [];
  }
}

test.each(KINDS)('$kind: a drawing has all the words of its source', async ({ kind, diagrams }) => {
  let drawn = 0;
  await fc.assert(
    fc.asyncProperty(diagrams, async ({ source, words }) => {
      const [figure] = await figuresOf(kind, source);
      if (!figure) return;
      drawn++;
      const text = figureRows(figure, { theme }).map(rowText).join('\n');
      expect(words.filter((word) => !text.includes(word))).toEqual([]);
    }),
    settings(5),
  );
  expect(drawn).toBeGreaterThan(0);
});

test.each(KINDS)('$kind: a damaged source is refused, or drawn within its size', async ({ kind, diagrams }) => {
  await fc.assert(
    fc.asyncProperty(damaged(diagrams.map(({ source }) => source)), fc.boolean(), async (source, ascii) => {
      for (const figure of await figuresOf(kind, source)) {
        const rows = figureRows(figure, { theme, ascii });
        expect(rows.filter((row) => rowWidth(row) > figure.width)).toEqual([]);
        expect(rows.map(rowText).join('')).not.toMatch(CONTROL);
        expect(
          rows.map(rowText).join('') + figureSvg(figure, theme, { ground: '#000000', text: '#ffffff' }),
        ).not.toMatch(INTERNAL_ERROR);
      }
    }),
    settings(8),
  );
});

const formulas = wellFormed(MATHS_SAMPLES, ' ');

test('a formula in text keeps its words', () => {
  fc.assert(
    fc.property(formulas, fc.boolean(), ({ source, words }, isDisplayed) => {
      // A script's letters are raised or lowered.
      const text = convertMath(source, isDisplayed).lines.join('\n').normalize('NFKC');
      expect(words.filter((word) => !text.includes(word))).toEqual([]);
    }),
    settings(200),
  );
});

test('a damaged formula gives lines without control characters or stand-ins', () => {
  fc.assert(
    fc.property(damaged(formulas.map(({ source }) => source)), fc.boolean(), (written, isDisplayed) => {
      const source = cleanText(written);
      const { lines, problem = '' } = convertMath(source, isDisplayed);
      expect(lines.join('') + problem).not.toMatch(INTERNAL_ERROR);
      if (problem) return;
      expect(lines.join('')).not.toMatch(/[\0-\x1f]/);
      if (!source.includes('\u{f0000}')) expect(lines.join('')).not.toMatch(/[\u{f0000}-\u{10ffff}]/u);
    }),
    settings(300),
  );
});
