import { describe, expect, test } from 'vitest';
import { drawDiagram } from '../../../src/media/diagrams/index.js';
import { figureRows } from '../../../src/render/figure/cells.js';
import { pagesOfFigure } from '../../../src/render/figure/parts.js';
import { layoutSlide } from '../../../src/render/layout/layout-slide.js';
import { rowText } from '../../../src/terminal/rows.js';
import { lookOf, slideOf } from '../../support/drawing.js';
import { frames, STAGE } from '../../support/frames.js';
import { fence, numbered } from '../../support/program.js';

const look = lookOf('dark', { design: STAGE });
const textOf = (figure) => figureRows(figure, look).map(rowText).join('\n');
const chain = (count) =>
  `graph TD\n${numbered(count, (number) => `n${number}[Take step ${number} now]`).join(' --> ')}`;
const talk = (count) =>
  `sequenceDiagram\n${numbered(count, (number) => `Anna->>Bert: word ${number}.\nNote over Bert: note ${number}.`).join('\n')}`;
const figuresOf = async (source, isCompact) => (await drawDiagram({ source, language: 'mermaid', isCompact })).figures;

/** A slide of one diagram, with media that counts how often its compact forms are asked for. */
async function prepared(source, before = '') {
  const [diagram, compact] = [await drawDiagram({ source, language: 'mermaid' }), await figuresOf(source, true)];
  const media = {
    asked: 0,
    picture: () => undefined,
    diagram: () => diagram,
    compactForms: () => ++media.asked && compact,
  };
  return { deck: `## Title\n\n${before}${fence('mermaid', source)}`, media };
}

async function screens(source, before) {
  const { deck, media } = await prepared(source, before);
  return { media, pages: frames(deck, { media })[0].map(({ lines }) => lines.join('\n')) };
}

describe('as text', () => {
  test('a diagram that fits is not compacted', async () => {
    const { pages, media } = await screens(chain(3));
    expect(pages).toEqual([expect.stringContaining('│ Take step 3 now │')]);
    expect(media.asked).toBe(0);
  });

  test('a long chain folds into rows of whole boxes', async () => {
    const { pages } = await screens(chain(9));
    expect(pages).toEqual([expect.stringMatching(/step 1 now ├─*►│ Take step 2[\s\S]*\n.*►│ Take step 9 now/)]);
  });

  test('a chain in a group, which cannot fold, takes one-line boxes', async () => {
    const { pages } = await screens(`${chain(10).replace('\n', '\nsubgraph g\n')}\nend\nn1 --> out`);
    expect(pages).toEqual([expect.stringMatching(/\[ Take step 9 now \].*\n.*▼.*\n.*\[ Take step 10 now \]/)]);
  });

  test('a wide sequence parts its names at their joints, and lays its labels over the lifelines', async () => {
    const calls = numbered(
      6,
      (number) => `RemoteAccountService${number}->>RemoteAccountService${number + 1}: transferFrom(owner, ${number})`,
    );
    const { pages } = await screens(`sequenceDiagram\n${calls.join('\n')}`);
    expect(pages).toEqual([
      expect.stringMatching(/Remote[\s\S]*Account[\s\S]*Service7[\s\S]*►│ transferFrom\(owner, 1\)/),
    ]);
  });

  test('each page of a sequence has its participants, and no note is cut', async () => {
    const { pages } = await screens(talk(30), 'Some words first.\n\n');
    expect(pages).toHaveLength(3);
    for (const page of pages) expect(page).toMatch(/Anna.*Bert/);
    expect(pages.join('\n').match(/(word|note) \d+\./g)).toEqual(
      numbered(30, (number) => [`word ${number}.`, `note ${number}.`]).flat(),
    );
  });

  test.each([20, 23, 24, 27])(
    'in a callout on a screen of %i rows, each page has some of the sequence',
    async (rows) => {
      const { deck, media } = await prepared(talk(30));
      const boxed = deck.replace(/```mermaid[\s\S]*/, (block) => `> [!NOTE]\n${block.replace(/^/gm, '> ')}`);
      for (const { lines } of frames(boxed, { media, rows })[0])
        expect(lines.join('\n')).toMatch(/Anna.*Bert[\s\S]*note \d/);
    },
  );

  test.each([5, 6, 7, 8, 9, 13])('pages of %i rows show each box whole, where boxes stand at all heights', (rows) => {
    const shapes = numbered(12, (number) => {
      const [left, top] = [10 * (number % 2), 2 * number - 2];
      return [
        { kind: 'box', outline: 'square', left, top, width: 8, height: 4 },
        { kind: 'text', text: `b${number}.`, x: left + 2, y: top + 1 },
      ];
    });
    const pages = pagesOfFigure({ width: 18, height: 26, shapes: shapes.flat() }, rows, rows).flat();
    expect(pages.filter(({ height }) => height > rows)).toEqual([]);
    for (const text of pages.map(textOf)) expect(text.match(/┌/g)?.length).toBe(text.match(/┘/g)?.length);
    expect(
      new Set(
        pages
          .map(textOf)
          .join()
          .match(/b\d+\./g),
      ).size,
    ).toBe(12);
  });
});

describe('in pixels', () => {
  async function layoutOf(source, before) {
    const { deck, media } = await prepared(source, before);
    return layoutSlide(slideOf(deck), look, { columns: 100, height: 26, media, hasPixels: true });
  }
  const drawingsOf = ({ landmarks }) => landmarks.filter(({ kind }) => kind === 'drawing');

  test('a diagram is scaled to the room that the text leaves', async () => {
    const [alone, under] = [await layoutOf(talk(6)), await layoutOf(talk(6), '- one\n- two\n- three\n\n')];
    for (const layout of [alone, under])
      expect([layout.pages.length, drawingsOf(layout)[0].drawing.isScaled]).toEqual([1, true]);
    expect(drawingsOf(under)[0].height).toBeLessThan(drawingsOf(alone)[0].height);
  });

  test('one whose labels would be under half their size is paged', async () => {
    const layout = await layoutOf(talk(30));
    expect(layout.pages.length).toBeGreaterThan(1);
    expect(drawingsOf(layout).filter(({ drawing }) => drawing.isScaled)).toEqual([]);
  });
});

test.each([
  ['stateDiagram-v2\nBusy --> Busy : try again', /try again +│ +│ Busy/],
  ['graph LR\nchat -->|continue| chat', /continue *\n *╭─+╮/],
  ['graph LR\na["$$x_1$$"] --> b["$$\\nu$$"]', /x₁.*ν/],
  ['graph LR\na[Cache &#40Valkey&#41]', /Cache \(Valkey\)/],
  ['graph TD\npot\nghost:::gone ~~~ pot\nclassDef gone display: none', /^┌─+┐\n│ pot │\n└─+┘$/],
  ['sequenceDiagram\n# first\nloop\nA->>B: Vec<U> "x" C:\\new\nB-->>A: #%20;\nend %% done', /Vec<U> "x" C:\\new[^#]*$/],
  ['erDiagram\nUSER {\nint id pk\n}', /int +id +pk/i],
  ['classDiagram\nAnimal', /Animal/],
  ['stateDiagram-v2\nstate Work { [*] --> Read }\nWork --> Rest; Rest --> Work', /Work[\s\S]*Read[\s\S]*Rest/],
  ['gantt\nDig :a, 2024/01/05, 3d\nSow :b, 2024-01-09 09:00:00, 2d', /Dig[\s\S]*Sow/],
  ['xychart\nbar [10, 10]\nbar [3.3, 10]', /█[▁-▇]+ .*\n.*█▒/],
])('%j is drawn as it was meant', async (source, wanted) =>
  expect(textOf((await figuresOf(source))[0])).toMatch(wanted),
);

test.each([
  ['graph LR\na --> b\nb -> c', 3],
  ['graph LR\n\nsubgraph open\na', 3],
  ['sequenceDiagram\nA->>B: hi\ndeactivate B', 3],
  ['stateDiagram-v2\na\nstate b {\nc', 3],
])('the fault in %j is at line %i', (source, line) => expect(figuresOf(source)).rejects.toMatchObject({ line }));
