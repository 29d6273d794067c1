import { expect, test } from 'vitest';
import { withMathFindings } from '../../../src/check/math.js';
import { mathToLines } from '../../../src/render/text/math.js';
import { slideOf } from '../../support/drawing.js';

const tex = String.raw;

test.each([
  [tex`\sqrt{a+b}c`, '√(a+b)·c'],
  [tex`\sqrt{2} x + \sqrt{2} \le 1`, '√2·x + √2 ≤ 1'],
  [tex`\sqrt{x}^2`, '(√x)²'],
  [tex`a\sqrt[n]{x}`, 'a(ⁿ√x)'],
  [tex`\frac{a}{b}c`, '(a/b)c'],
  [tex`2\frac{3}{5}`, '2(3/5)'],
  [tex`a/\frac{b}{c}`, 'a/(b/c)'],
  [tex`\sin\frac{x}{2}`, 'sin (x/2)'],
  [tex`\frac{1}{x^2y}`, '1/(x²y)'],
  [tex`\frac{1}{a(b+c)}`, '1/(a(b+c))'],
  [tex`\frac{10^{-1}}{f(x)}`, '10⁻¹/f(x)'],
  [tex`\frac{d^2y}{dx^2}`, 'd²y/dx²'],
  [tex`{x^2}^3`, '(x²)³'],
  [tex`{a+b \over 2}c`, '((a+b)/2)c'],
  [tex`\overbrace{x+y}^{k}`, '(x+y)⏞ᵏ'],
  [tex`\{x\} \binom{n}{k}`, '{x} C(n, k)'],
  [tex`\begin{cases} 1 & x>0 \\ 0 & x<0 \end{cases}`, '{1, x > 0; 0, x < 0}'],
])('in a line, %s is %s', (latex, wanted) => expect(mathToLines(latex, false)).toEqual([wanted]));

test.each([
  [tex`\sum_{i=1}^{n} i`, [' n', ' ∑  i', 'i=1']],
  [tex`\int_a^b x`, ['b', '∫ x', 'a']],
  [tex`\lim_{x \to 0} f`, ['lim f', 'x→0']],
  [tex`\sum\nolimits_i x`, ['∑ᵢ x']],
  [tex`a \overset{?}{=} b`, ['  ?', 'a = b']],
  [tex`\underbrace{a+b+c}_{n}`, ['a+b+c', '╰─┬─╯', '  n']],
  [tex`\left\{ \begin{array}{l} a \\ b \\ c \\ d \end{array} \right.`, ['⎧ a', '⎨ b', '⎪ c', '⎩ d']],
  [tex`\begin{aligned} S &= \prod_i a \\ &= 1 \end{aligned}`, ['S = ∏ a', '    i', '', '  = 1']],
])('displayed, %s is stacked', (latex, wanted) => expect(mathToLines(latex, true)).toEqual(wanted));

test('a formula that stays as source gets a finding at its line', () => {
  const findings = withMathFindings([], slideOf('Fine: $x^2$\n\nNot: $\\odd{x}$\n\n$$\n\\frac{1}{\n$$\n'));
  expect(findings.map(({ line, message }) => [line, message.split(': ')[1]])).toEqual([
    [3, 'footlight does not know \\odd'],
    [5, 'it is incomplete, or its braces do not match'],
  ]);
});
