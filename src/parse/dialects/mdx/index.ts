import { leftOut } from '../../left-out.js';
import { buildOwnComponent } from '../common/components.js';
import { byText, type Dialect } from '../dialect.js';
import { withoutComments, withoutJsx } from './jsx.js';
import { STATEMENT, withoutStatements } from './modules.js';

const OWN_SYNTAX = /<(?:TabItem|Tabs\.Tab|Tabs)(?=[\s>])|\{ ?\/\*(?!\*\/)/;

/** Markdown with JSX, as Docusaurus, Nextra, Starlight and MDX Deck read it. */
export const mdx: Dialect = {
  name: 'mdx',
  evidence(clues) {
    if (/\.mdx$/i.test(clues.fileName ?? '')) return { strength: 'certain', reason: 'its name ends in .mdx', line: 1 };
    const { body } = clues;
    const isCased = (text: string): boolean => /^([ie{]|<T)/.test(text);
    const found =
      (/^(im|ex)port /m.test(body) && !clues.find(/^<script\b/) ? clues.find(STATEMENT, isCased) : undefined) ??
      (/<\/Tab|\*\/ ?\}/.test(body) ? clues.find(OWN_SYNTAX, isCased) : undefined);
    return byText({ ...clues, find: () => found }, STATEMENT, 'certain');
  },
  grammar: () => ({
    rewrite(text, { line = 1, file }, report) {
      const lose = (lines: number): void =>
        report(leftOut('an import or export is not run or shown', { line: line + lines, file }));
      return withoutJsx(withoutStatements(withoutComments(text), lose));
    },
    piece: buildOwnComponent,
  }),
};
