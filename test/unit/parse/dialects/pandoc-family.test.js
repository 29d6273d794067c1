import { describe, expect, test } from 'vitest';
import { findAll } from '../../../../src/deck/walk.js';
import { parseDeck, readDeck } from '../../../../src/parse/read-deck.js';
import { firstBlock, firstSlide, reading, showInlines, sketch } from '../../../support/tree.js';

const cases = (from, rows) =>
  test.each(rows)('%s', (_, source, wanted) => expect(sketch(source, { from }).join(' || ')).toBe(wanted));
const notesOf = (source, from) =>
  parseDeck(source, { from }).diagnostics.flatMap(({ code, line, message }) =>
    code === 'left-out' ? `${line} ${message}` : [],
  );

test.each([
  ['---\nformat: revealjs\n---\nA', 'quarto'],
  ['---\nformat:\n  clean-revealjs: {}\n---\nA', 'quarto'],
  ['---\noutput: beamer_presentation\n---\nA', 'beamer'],
  ['---\ntheme: Warsaw\n---\nA', 'beamer'],
  ['---\ntheme: [Copenhagen]\n---\nA', 'beamer'],
  ['A\n\n\\pause\n\nB', 'beamer'],
  ['---\npatat:\n  wrap: true\n---\nA', 'patat'],
  ['---\nformat: workshop\n---\nA', undefined],
  ['```tex\n\\pause\n```', undefined],
])('%j is read as %s', (source, name) =>
  expect(/^read as a (\w+)/.exec(readDeck(source).explanation?.message ?? '')?.[1]).toBe(name),
);

describe('tables, in any deck', () =>
  cases(undefined, [
    ['simple', 'Tea   Cups\n----  ----\n緑茶  2\nMate  3\n\nTable: Today', '<table: Tea|Cups / 緑茶|2 / Mate|3> Today'],
    [
      'multiline',
      '-----------\nTea   Said\n----- -----\nMate  very\n      hot\n\nSage  mild\n-----------',
      '<table: Tea|Said / Mate|very hot / Sage|mild>',
    ],
    ['grid', '+---+-----+\n| A | B   |\n+===+=====+\n| 1 | x   |\n|   | y   |\n+---+-----+', '<table: A|B / 1|x y>'],
    ['text over a spaced rule is none', 'The end of it\n-- -- --\nNext', 'The end of it || Next'],
  ]));

test('a header sets the alignment of its column', () =>
  expect(firstBlock('  Right  Left    Mid\n-------  ------ -----\n     12  a        b').align).toEqual([
    'right',
    'left',
    'center',
  ]));

describe('Quarto', () => {
  cases('quarto', [
    ['rules and headings split', '# A\n\n## B\n\nx\n\n### C\n\n---\n\ny\n\n##\n\nz', '#A || ##B x ###C || y || z'],
    ['a hidden slide', '## A {visibility="hidden"}\n\nx\n\n## B (b){.smaller}', '##B (b)'],
    ['a chunk hides its code', '```{r}\nplot(1)\n```\n```{r}\nlibrary(x)\n```', '<placeholder>'],
    [
      'echo',
      '```{r a, echo=TRUE}\nplot(1)\n```\n```{python}\n#| echo: true\n#| include: false\nx\n```',
      '<code: plot(1)>',
    ],
    [
      'settings under the format',
      '---\nformat:\n  revealjs:\n    slide-level: 1\n    echo: true\n---\n# A\n## B\n```{r}\n1\n```',
      '#A ##B <code: 1>',
    ],
    [
      'shortcodes',
      '---\na: {b: 1}\n---\n{{< meta a.b >}} {{< fa cat >}} `{{< meta a >}}`\n\n{{< pagebreak >}}\n\n{{{< x >}}}',
      '1 {{< meta a >}} || {{< x >}}',
    ],
    [
      'a class is no box',
      '::: {.absolute top=1}\nA\n:::\n::: {.fragment .callout-tip}\nB\n:::',
      'A <pause> <tip "Tip": B>',
    ],
    ['asides go last', '::: aside\nA\n:::\n\nB', 'B A'],
    ['a layout', '::: {layout="[1,-1,2]"}\nA\n\nB\n:::', '<columns: <column 1: A> <column 2: B>>'],
    [
      'a column that is a fragment',
      ':::: columns\n::: {.fragment .column width="30%"}\nA\n:::\n::: column\nB\n:::\n::::',
      '<columns: <column 30: <pause> A> <column 70: B>>',
    ],
    ['a theorem', '::: {#thm-a}\n## Euclid\nA\n:::', '<custom "Euclid": A>'],
    ['raw blocks', '```{=html}\n<p>A</p>\n```\n\n```{=typst}\n#b\n```', 'A'],
    [
      'a caption',
      '| A |\n|---|\n| 1 |\n\n: Ones {#tbl-a}\n\nSee @tbl-a, @kim.',
      '<table: A / 1> Ones See Table 1, @kim.',
    ],
    ['a table with no header', '---- ----\na    b\n---- ----', '<table: | / a|b>'],
    ['contents', '---\ntoc: true\n---\n# A\n## B\n# C', '##Contents <list: * A * C> || #A || ##B || #C'],
  ]);

  test.each([
    ['x^2^ CO~2~ 1--2 --flag a---b', 'x{superscript:2} CO{subscript:2} 1–2 --flag a—b'],
    ['| a\n|  b', 'a{break:}\u00a0b'],
    ['a) x\nb) y', 'a) x{break:}b) y'],
    ['[a](b){preview-link=true} `f(){x=1}`', '{link b:a} {inlineCode:f(){x=1}}'],
    ['[Hot]{.alert}', '{strong:Hot}'],
  ])('%j', (source, wanted) => expect(showInlines(firstBlock(source, { from: 'quarto' }))).toBe(wanted));

  test('code-line-numbers are steps', () =>
    expect(firstBlock('```{.py code-line-numbers="|2-3"}\na\nb\nc\n```', { from: 'quarto' })).toMatchObject({
      lang: 'py',
      firstLine: 1,
      highlights: [[], [[2, 3]]],
    }));

  test('a quote turns an incremental list the other way', () => {
    const { children } = firstSlide('---\nformat:\n  revealjs:\n    incremental: true\n---\n- a\n\nx\n\n> - b');
    expect(findAll(children, 'list').map(({ incremental }) => incremental)).toEqual([true, undefined]);
  });

  test('includes and citations are read from their files', () => {
    const files = {
      '_b.qmd': '## B\n\n@k says [see @k, p. 2; @lost]',
      'r.bib': '@book{k,\n author = {M{\\"u}ller, A. and B Roe},\n year = 1999}',
    };
    expect(
      sketch('---\nbibliography: r.bib\n---\n## A\n\n{{< include _b.qmd >}}', { from: 'quarto', ...reading(files) }),
    ).toEqual(['##A', '##B Müller and Roe (1999) says (see Müller and Roe 1999, p. 2; lost)']);
  });

  test('what is left out is counted', () =>
    expect(notesOf('---\nfilters: [a.lua]\n---\n\n{{< fa a >}} {{< fa b >}}\n\n```{r}\n1\n```', 'quarto')).toEqual([
      "2 pandoc's filters are not run (1 time)",
      '5 the fa shortcode is not run (2 times)',
      '7 a code chunk is not run, so its output is not shown (1 time)',
    ]));
});

describe('Beamer', () => {
  cases('beamer', [
    [
      'the cover',
      '---\ntitle: T\nauthor: |\n\tKim\\inst{1} \\and Lee\ninstitute: \\inst{1}Lab\ndate: \\today\n---',
      '#T Kim, Lee Lab',
    ],
    ['a formula that only defines', '$$\n\\def\\x{y}\n$$\n\n$$\\x$$', '<math: y>'],
    ['formulas in brackets', '\\[ \\frac{a}{b} \\]', '<math: \\frac{a}{b}>'],
    ['accents and line ends', "R\\'esum\\'{e} \\\\\nA", 'Résumé A'],
    ['contents', '## A\n\n\\tableofcontents\n\n# B\n\n## C\n\nx', '##A <list: * B> || #B || ##C x'],
    ['blocks', '# A\n\nx\n\n## B {.alert}\n\ny', '#A x <warning "B": y>'],
    ['pauses and notes', 'A\n\\pause\nB\n\n\\note{C\n\n\\emph{D}}', 'A <pause> B (notes: C D)'],
    [
      'layout commands',
      '\\vspace{1em}\n\\small A {\\tiny B} \\metroset{block=fill}C:\\Users `\\pause`',
      'A B C:\\Users \\pause',
    ],
    [
      'lists in a block',
      '\\begin{alertblock}{T}\n  \\begin{itemize}\n    \\item<2-> A % why\n\n    \\item \\textbf{B}\n  \\end{itemize}\n\\end{alertblock}',
      '<warning "T": <list: * A * B>>',
    ],
    [
      'columns',
      '\\begin{columns}\n\\column{.3\\textwidth}\nA\n\\begin{column}{.7\\textwidth}\nB\n\\end{column}\n\\end{columns}',
      '<columns: <column 30: A> <column 70: B>>',
    ],
    ['a tabular', '\\begin{tabular}{ll}\n\\hline\nA & B \\\\\n1 & 2 \\\\\n\\end{tabular}', '<table: A|B / 1|2>'],
    [
      'macros in a formula',
      '\\newcommand{\\R}{\\mathbb{R}}\n\n\\begin{equation}\nx \\in \\R\n\\end{equation}',
      '<math: \\begin{equation}\nx \\in \\mathbb{R}\\tag{1}\n\\end{equation}>',
    ],
  ]);

  test('TeX keeps later lines in their places', () =>
    expect(notesOf('\\begin{tikzpicture}\n\\draw;\n\\end{tikzpicture}\n\n\\odd', 'beamer')).toEqual([
      '1 a TeX tikzpicture is not drawn (1 time)',
      '5 a TeX command that footlight does not know is left out (1 time)',
    ]));
});

describe('patat', () =>
  cases('patat', [
    ['with a rule, headings do not split', '---\npatat: {slideLevel: 1}\n---\n# A\n# B\n\n---\n\nC', '#A #B || C'],
    ['the level is the shallowest with content', '# A\n\nx\n\n## B\n\ny\n\n## C\n\nz', '#A x ##B y ##C z'],
    ['comments are notes', 'A\n\n<!--config:\nwrap: true\n-->\n\n<!-- B -->', 'A (notes: B)'],
  ]));
