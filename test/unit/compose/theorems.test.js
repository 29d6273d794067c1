import { expect, test } from 'vitest';
import { admonitionLook } from '../../../src/compose/admonition-look.js';
import { BASE_DESIGN } from '../../../src/design/design.js';
import { lookOf } from '../../support/drawing.js';
import { only, STAGE } from '../../support/frames.js';
import { firstBlock } from '../../support/tree.js';

const shown = (source, options) => only(source, options).lines.join('\n');

test.each([
  '> [!lemma] Sums\n> Body',
  '> [!lem] Sums\n> Body',
  '::: lemma Sums\nBody\n:::',
  '::: {.lemma title="Sums"}\nBody\n:::',
  '!!! lemma "Sums"\n    Body',
  '```{prf:lemma} Sums\nBody\n```',
  ':::{prf:lemma} Sums\nBody\n:::',
  '```ad-lemma\ntitle: Sums\nBody\n```',
  '/// lemma | Sums\nBody\n///',
  '#+begin_lemma Sums\nBody\n#+end_lemma',
  '---\nfrom: quarto\n---\n::: {#lem-a name="Sums"}\nBody\n:::',
  '---\nfrom: beamer\n---\n\\begin{lemma}[Sums]\nBody\n\\end{lemma}',
])('%j keeps its word before its title, and stays custom', (source) => {
  expect(shown(source)).toMatch(/∴ +Lemma: Sums/);
  expect(firstBlock(source).kind).toBe('custom');
});

test.each([
  ['[!thm]', 'Theorem ─'],
  ['[!theorem] 2.1', 'Theorem 2.1 ─'],
  ["[!theorem] Bayes' theorem", "⊢  Bayes' theorem ─"],
])('%s is titled %s', (marker, title) => expect(shown(`> ${marker}\n> Body`)).toContain(title));

test('each has a colour and an icon of its own', () => {
  const looks = 'definition theorem lemma corollary proposition proof remark'
    .split(' ')
    .map((name) => admonitionLook({ name, kind: 'custom' }, lookOf('dark', { design: STAGE })));
  expect(['color', 'icon'].map((key) => new Set(looks.map((look) => look[key])).size)).toEqual([7, 7]);
});

test.each([
  ['So it is.', /So it is\. ∎/],
  ['$$x$$', /x[^∎]*∎ +│/],
  ['So it is. QED', /QED +│(?![\s\S]*∎)/],
])('a proof of %j ends with one mark', (body, pattern) => expect(shown(`> [!proof]\n> ${body}`)).toMatch(pattern));

test('classic draws them as any custom box', () =>
  expect(shown('> [!proof] Sums\n> Body', { design: BASE_DESIGN })).toMatch(/◆ Sums[^∎]*$/));
