import type { Inline, Place } from '../../../deck/tree.js';
import type { Context, Grammar } from '../../context.js';
import { leftOut } from '../../left-out.js';
import type { InlineReader, InlineToken } from '../../markdown/inlines/inline-readers.js';
import { type Citations, KEY } from './citations.js';

/** The core numbers equations, whichever way they are labelled. */
const EQUATION = /^eq[-:]./;

const own = (name: string, raw: string | undefined, text = raw ?? ''): InlineToken | undefined =>
  raw ? { type: 'extension', name, raw, text } : undefined;

const readScript: InlineReader = (text, { before }) => {
  const [raw, sign, inner] = /^([~^])([^\s~^[\]/]{1,40})\1(?!~)/.exec(text) ?? [];
  return before === sign ? undefined : own(sign === '^' ? 'superscript' : 'subscript', raw, inner);
};

/** Two hyphens before a word are more often a flag than a dash. */
const readDash: InlineReader = (text, { before }) => {
  const [raw] = /^-{2,3}(?![->])/.exec(text) ?? [];
  if (!raw || /[-<!]/.test(before) || (raw === '--' && !/\w/.test(before) && /\w/.test(text[2] ?? '')))
    return undefined;
  return { type: 'literal', raw, text: raw === '--' ? '–' : '—' };
};

const readCitations: InlineReader = (text) => {
  const [raw, inner] = /^\[((?:[^[\]@]{0,100}\s)?-?@\w[^[\]]{0,500})\](?![([{])/.exec(text) ?? [];
  return own('citations', raw, inner);
};

function writeCitations(inner: string, citations: Citations, place: Place, { report }: Context): string {
  const written = inner.replace(new RegExp(`(-?)${KEY}`, 'g'), (_, yearOnly: string, key: string) => {
    const work = citations.work(key);
    if (work) return yearOnly ? work.year : `${work.authors} ${work.year}`;
    const float = citations.float(key);
    if (EQUATION.test(key)) return `Equation $\\ref{${key}}$`;
    if (!float) report(leftOut('a citation that is in no BibTeX file of the deck shows its key', place));
    return float ?? key;
  });
  return citations.float(inner.slice(1)) ? written : `(${written})`;
}

/** Superscripts, dashes, citations, and code that its tool would run. */
export function inlineGrammar(citations: Citations): Grammar {
  // A bare `@name` that the deck does not define is someone's handle.
  const readKey: InlineReader = (text, { before }) => {
    const [raw, key = ''] = (!/\w/.test(before) && new RegExp(`^${KEY}`).exec(text)) || [];
    const work = raw ? citations.work(key) : undefined;
    if (!work && EQUATION.test(key)) return own('citations', raw);
    const shown = work ? `${work.authors} (${work.year})` : citations.float(key);
    return raw && shown ? { type: 'literal', raw, text: shown } : undefined;
  };
  return {
    inlines: [
      ['^~', readScript],
      ['-', readDash],
      ['[', readCitations],
      ['@', readKey],
    ],
    inlineStarts: /[\^@]|--/,
    inline(token, place, context): Inline[] | undefined {
      if (token.type === 'bracketed' && token.attributes.classes.includes('fragment'))
        context.report(leftOut('a fragment in a line of text is not waited for', place));
      if (token.type === 'bracketed' && token.attributes.classes.includes('alert')) {
        const inner = token.raw.slice(1, token.raw.lastIndexOf(']{'));
        return [{ type: 'strong', children: context.inlines(inner, place) }];
      }
      const code =
        token.type === 'codespan' ? /^(?:r|\{(?:r|python|julia|ojs)\}) +(\S.*)/.exec(token.text)?.[1] : undefined;
      if (code) {
        context.report(leftOut('inline code is not run, so it shows in place of its value', place));
        return [{ type: 'inlineCode', value: code }];
      }
      if (token.type !== 'extension') return undefined;
      if (token.name === 'superscript' || token.name === 'subscript')
        return [{ type: token.name, children: context.inlines(token.text, place) }];
      return token.name === 'citations'
        ? context.inlines(writeCitations(token.text, citations, place, context), place)
        : undefined;
    },
  };
}
