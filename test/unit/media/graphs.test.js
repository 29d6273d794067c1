import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readClasses } from '../../../src/media/diagrams/class.js';
import { readEntities } from '../../../src/media/diagrams/entities.js';
import { readFlowchart } from '../../../src/media/diagrams/flowchart.js';
import { drawDiagram } from '../../../src/media/diagrams/index.js';
import { readSource } from '../../../src/media/diagrams/source.js';
import { readStates } from '../../../src/media/diagrams/state.js';
import { figureRows } from '../../../src/render/figure/cells.js';
import { figureSvg } from '../../../src/render/figure/vectors.js';
import { rowText } from '../../../src/terminal/rows.js';
import { lookOf } from '../../support/drawing.js';
import { settings } from '../../support/generators.js';
import { describeEdge, readGraph } from '../../support/read-graph.js';

const look = lookOf();
const figuresOf = async (source, language = 'mermaid') => (await drawDiagram({ source, language })).figures;
const linesOf = (figure) => figureRows(figure, look).map(rowText);
const drawn = async (...parameters) => linesOf((await figuresOf(...parameters))[0]).join('\n');

const graphs = fc.integer({ min: 2, max: 8 }).chain((count) =>
  fc.record({
    direction: fc.constantFrom('TD', 'LR', 'BT', 'RL'),
    /** 0 is no subgraph, and 3 is inside 1. */
    groups: fc.oneof(fc.constant(Array(count).fill(0)), fc.array(fc.nat(3), { minLength: count, maxLength: count })),
    edges: fc.array(
      fc.record({
        from: fc.nat(count - 1),
        to: fc.nat(count - 1),
        arrow: fc.constantFrom('-->', '-->', '---', '<-->', '-.->'),
        hasLabel: fc.boolean(),
      }),
      { maxLength: 10 },
    ),
  }),
);

function sourceOf({ direction, groups, edges }) {
  const members = (group) => groups.flatMap((own, index) => (own === group ? [`n${index}z`] : [])).join('\n');
  const subgraph = (group, inner = '') =>
    members(group) || inner ? `subgraph g${group}z\n${members(group)}\n${inner}\nend` : '';
  const links = edges.map(
    ({ from, to, arrow, hasLabel }, index) => `n${from}z ${arrow}${hasLabel ? `|e${index}z|` : ''} n${to}z`,
  );
  return [`flowchart ${direction}`, members(0), subgraph(1, subgraph(3)), subgraph(2), ...links].join('\n');
}

test('random graphs read back from their cells, and nearly all are drawn', { tags: 'broad' }, async () => {
  let [tried, refused] = [0, 0];
  await fc.assert(
    fc.asyncProperty(graphs, async (graph) => {
      tried++;
      const figures = await figuresOf(sourceOf(graph)).catch((error) => {
        expect(error.message).toContain('kept apart');
        refused++;
        return [];
      });
      const { figures: compact } = await drawDiagram({ source: sourceOf(graph), language: 'mermaid', isCompact: true });
      figures.push(...compact);
      const edges = graph.edges.flatMap(({ from, to, arrow, hasLabel }, index) => {
        const [hasStart, label, hasEnd] = [arrow[0] === '<', hasLabel ? `e${index}z` : '', arrow.endsWith('>')];
        return [
          describeEdge(`n${from}z`, hasStart, label, hasEnd, `n${to}z`),
          describeEdge(`n${to}z`, hasEnd, label, hasStart, `n${from}z`),
        ];
      });
      const names = graph.groups.map((_, index) => `n${index}z`);
      const parents = graph.groups.map((group) => (group ? `g${group}z` : undefined));
      for (const figure of figures) {
        const [lines, flat] = [linesOf(figure), figure.shapes.filter(({ isFlat }) => isFlat)];
        try {
          expect(readGraph(lines, names, flat)).toEqual({ edges: edges.sort(), parents });
        } catch (error) {
          throw new Error(`${error.message}\n${lines.join('\n')}`);
        }
      }
    }),
    settings(120),
  );
  expect(refused / tried).toBeLessThan(0.03);
});

const edgesOf = ({ edges }) =>
  edges.map(({ from, to, label = [], start = '', end = '', stroke = 'solid', fromCount = '', toCount = '' }) =>
    [from.trim(), fromCount, start, stroke, ...label, end, toCount, to.trim()].filter(Boolean).join(' '),
  );

describe('reading', () => {
  test.each([
    ['graph LR; a --two words--> b;b-.->c', ['a solid two words arrow b', 'b dotted arrow c']],
    [
      'graph\n开始-->ünï-code & x.y == "a -- b" ==> z',
      [
        '开始 solid arrow ünï-code',
        '开始 solid arrow x.y',
        'ünï-code thick a -- b arrow z',
        'x.y thick a -- b arrow z',
      ],
    ],
    [
      'graph\na o--x b\nb e1@<-->|"x|y"| end_\ne1@{ animate: true }',
      ['a circle solid cross b', 'b arrow solid x|y arrow end_'],
    ],
    [
      'graph\nstyle --> class %% two nodes\nlink-. no .-> click',
      ['style solid arrow class', 'link dotted no arrow click'],
    ],
  ])('the flowchart %j', (source, wanted) => expect(edgesOf(readFlowchart(readSource(source)))).toEqual(wanted));

  test('labels lose their markup, and nodes keep their colours', () =>
    expect(
      readFlowchart(
        readSource(
          'graph\na["<b>Big</b> R&amp;D<br>List<T> #9829;"]:::hot --> b[("x (y)")]\nclassDef hot fill:#fff,stroke:#f00',
        ),
      ).nodes,
    ).toMatchObject([
      { label: ['Big R&D', 'List<T> ♥'], color: '#f00' },
      { label: ['x (y)'], outline: 'cylinder' },
    ]));

  test('an edge between subgraphs invents no node', () =>
    expect(
      readFlowchart(readSource('graph\nweb --> db\nsubgraph web\na\nend\nsubgraph db [Data]\nb\nend')).nodes,
    ).toMatchObject([
      { id: 'web', isGroup: true },
      { id: 'db', isGroup: true, label: ['Data'] },
      { id: 'a', parent: 'web' },
      { id: 'b', parent: 'db' },
    ]));

  test('states', () =>
    expect(
      edgesOf(readStates(readSource('stateDiagram-v2\n[*] --> A\nA --> B : go: now\nstate B {\nC-->[*]\n}'))),
    ).toEqual(['0 solid arrow A', 'A solid go: now arrow B', 'C solid arrow 1']));

  test('classes', () => {
    const graph = readClasses(
      readSource(
        'classDiagram\nA "1" *-- "n" B : has\nB ..|> C\nclass C~T~ {\n<<interface>>\n+get() List~T~\n~size\n}',
      ),
    );
    expect(edgesOf(graph)).toEqual(['A 1 diamond solid has n B', 'B dotted triangle C']);
    expect(graph.nodes.at(-1)).toMatchObject({
      label: ['«interface»', 'C<T>'],
      sections: [['~size'], ['+get() List<T>']],
    });
  });

  test('entities', () => {
    const graph = readEntities(
      readSource(
        'erDiagram\nA ||--o{ B-C : has\nA one or more optionally to zero or one D : "may be"\nA {\nint id PK "the key"\n}',
      ),
    );
    expect(edgesOf(graph)).toEqual(['A 1 solid has 0..* B-C', 'A 1..* dotted may be 0..1 D']);
    expect(graph.nodes[0].sections).toEqual([['int  id  PK  the key']]);
  });

  test.each([
    ['graph LR\na --> b\nb -> c', 'its line 3 could not be read, at "-> c"'],
    ['graph\nsubgraph a\nb', 'has no "end"'],
    ['stateDiagram\nA -> B', 'its line 2 could not be read'],
    ['journey\ntitle A', '"journey" is no kind of diagram'],
  ])('%j is refused in plain words', (source, words) => expect(figuresOf(source)).rejects.toThrow(words));
});

describe('drawing', () => {
  test('a small graph', async () =>
    expect(linesOf((await figuresOf('graph LR\nA -->|go| B'))[1])).toEqual([
      '┌───┐        ┌───┐',
      '│ A ├─ go ──►│ B │',
      '└───┘        └───┘',
    ]));

  test('subgraphs with edges both ways', async () =>
    expect(
      (await drawn('graph LR\nsubgraph one\na\nend\nsubgraph two\nb\nend\none --> two\ntwo --> one')).match(/[►◄▲▼]/g),
    ).toHaveLength(2));

  test.each([
    ['LR', /│ A ├─+ 1 +has +0\.\.\* ─+┤ B │/],
    ['RL', /│ B ├─+ 0\.\.\* +has +1 ─+┤ A │/],
    ['BT', /B.*0\.\.\*.*has.*1.*A/s],
  ])('each count is on the side of its own end, running %s', async (direction, wanted) =>
    expect(await drawn(`erDiagram\ndirection ${direction}\nA ||--o{ B : has`)).toMatch(wanted),
  );

  test('Graphviz', async () => {
    const source =
      'digraph { rankdir=LR; node [shape=box]; subgraph cluster_a { label="g1z"; n0z } n0z -> {n1z n2z} [label=e0z]; n1z -> n2z [dir=both] }';
    expect(readGraph((await drawn(source, 'dot')).split('\n'), ['n0z', 'n1z', 'n2z'])).toMatchObject({
      edges: expect.arrayContaining(['n0z -e0z-> n1z', 'n0z -e0z-> n2z', 'n1z <--> n2z']),
      parents: ['g1z', undefined, undefined],
    });
    await expect(figuresOf('digraph { a -> }', 'dot')).rejects.toThrow(/syntax error in line 1/);
  });

  test('text stays text in a vector', async () => {
    const [figure] = await figuresOf('graph\na["&lt;/text&gt;&lt;script&gt;"]\nstyle a fill:url(x)');
    expect(figureSvg(figure, look.theme, { ground: '#000000', text: '#ffffff' })).not.toMatch(/<script|url\(/);
  });
});
