import { describe, expect, test } from 'vitest';
import { parseDeck } from '../../../src/parse/read-deck.js';
import { mathToLines } from '../../../src/render/text/math.js';
import { slideName } from '../../../src/render/text/slide-name.js';
import { firstSlide, reading, sketch } from '../../support/tree.js';

const tex = String.raw;
const deck = (...slides) => slides.join('\n\n---\n\n');
function messages(source, options) {
  const parsed = parseDeck(source, options);
  JSON.stringify(parsed.deck);
  return parsed.diagnostics.map(({ line, message }) => `${line} ${message}`);
}

describe('a macro', () => {
  test.each([
    ['on a line of its own', tex`\newcommand{\f}[1]{g(#1)}`],
    ['in a formula', tex`$\newcommand\f[1]{g(#1)}$`],
    ['in displayed maths', tex`$$\def\f#1{g(#1)}$$`],
    ['in a hidden element', tex`<div hidden>$\def\f#1{g(#1)}$</div>`],
    ['through another', tex`$\def\h{g} \def\f#1{\h(#1)}$`],
  ])('defined %s holds on later slides', (_, definition) =>
    expect(sketch(deck(`One\n\n${definition}`, tex`$$\f{x}$$`))).toEqual(['One', '<math: g(x)>']),
  );

  test('does not hold before its slide, and a new meaning holds from its own', () =>
    expect(sketch(deck(tex`$$\f$$`, tex`$$\def\f{a} \f$$`, tex`$$\f \renewcommand{\f}{b}\f$$`, tex`$$\f$$`))).toEqual([
      tex`<math: \f>`,
      '<math: a>',
      '<math: a b>',
      '<math: b>',
    ]));

  test('holds through an include', () =>
    expect(
      sketch(
        deck('One\n\n<!-- include: a.md -->', tex`$$\tr A$$`),
        reading({ 'a.md': tex`\DeclareMathOperator{\tr}{tr}` }),
      ),
    ).toEqual(['One', tex`<math: \operatorname{tr} A>`]));

  test('in the front matter holds everywhere, and takes the arguments that it uses', () =>
    expect(sketch(`---\nmacros:\n  half: '#1/2'\n---\n\n${tex`$$\half{x}$$`}`)).toEqual(['<math: x/2>']));

  test('with an optional argument has its usual value', () =>
    expect(sketch(tex`$$\newcommand{\p}[2][2]{#2^#1} \p{x} \p[3]{y}$$`)).toEqual(['<math: x^2 y^3>']));

  test('in code defines nothing', () => expect(sketch(deck('`\\def\\f{a}`', tex`$$\f$$`))[1]).toBe(tex`<math: \f>`));

  test.each([tex`\def\a{\a} \a`, tex`\def\a{\a\a} \a`, tex`\def\a#1{\a{#1#1}} \a x`])(
    'that never ends has a finding: %s',
    (formula) =>
      expect(messages(`One\n\n$$${formula}$$`)).toEqual([expect.stringMatching(/^3 .*limit of 1000 expansions/)]),
  );
});

describe('equations', () => {
  const lecture = deck(
    '# A\n\nSee \\eqref{last} and $\\ref{b}$.',
    tex`\begin{equation} a \end{equation}`,
    [tex`\begin{align}`, tex`b \label{b} \\`, tex`c \nonumber \\`, tex`d \tag{*}`, tex`\end{align}`].join('\n'),
    tex`\begin{equation*} e \end{equation*}`,
    tex`$$f \label{last}$$`,
  );

  test('are numbered through the deck, and a reference may come first', () => {
    const slides = sketch(lecture);
    expect(slides[0]).toBe('#A See (3) and 2.');
    expect(slides.map((slide) => [...slide.matchAll(/\\tag\{(.*?)\}/g)].map(([, tag]) => tag).join())).toEqual([
      '',
      '1',
      '2,*',
      '',
      '3',
    ]);
  });

  test('have the same numbers whichever slide is built first', () =>
    expect(parseDeck(lecture).deck.slides[4].children[0].value).toContain(tex`\tag{3}`));

  test('in notes take no number', () =>
    expect(
      sketch(deck(`One\n\n::: notes\n${tex`\begin{equation} a \end{equation}`}\n:::`, tex`$$b \label{b}$$`))[1],
    ).toContain(tex`\tag{1}`));

  test('that Quarto labels share the count', () =>
    expect(
      sketch(
        `---\nfrom: quarto\n---\n\n## A\n\n${tex`\begin{equation} a \end{equation}`}\n\n$$b$$ {#eq-b}\n\nBy @eq-b and [@eq-b].`,
      )[0],
    ).toMatch(/tag\{1\}.*tag\{2\}.* By Equation 2 and Equation 2\.$/));

  test('a name that none has is reported', () => {
    const source = `${tex`$$a \label{energy}$$`}\n\n${tex`By \eqref{enrgy}.`}`;
    expect(sketch(source)[0]).toContain('By (??).');
    expect(messages(source)).toEqual([expect.stringMatching(/^3 no equation has the label "enrgy".*energy/)]);
  });

  test('a name that two have is reported at the second', () =>
    expect(messages(deck(tex`$$a \label{x}$$`, tex`$$b \label{x}$$`))).toEqual([
      expect.stringMatching(/^5 .*"x".*equation 1/),
    ]));

  test('a blank line does not end one', () =>
    expect(sketch('$$\na\n\n+ b\n$$')).toEqual([expect.stringMatching(/^<math: a\s+\+ b>$/)]));

  test('that share a line are displayed one under the other', () =>
    expect(sketch('$$a = b$$ $$c = d$$')).toEqual(['<math: a = b> <math: c = d>']));

  test('tags stand under each other as text', () =>
    expect(mathToLines(tex`\begin{align} a &= b + c \tag{1} \\ &= d \tag{2} \end{align}`, true)).toEqual([
      'a = b + c   (1)',
      '  = d       (2)',
    ]));
});

test.each([
  [tex`# The set $\mathbb{E}$`, 'The set 𝔼'],
  [tex`$$\alpha + \beta + \gamma + \delta + \epsilon + \zeta + \eta + \theta$$`, 'α + β + γ + δ + ϵ + ζ + η + θ'],
  ['# snake_case', 'snake_case'],
])('a slide is named by the text form of %s', (source, name) => expect(slideName(firstSlide(source))).toBe(name));
