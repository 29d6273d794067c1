import { cleanLine } from '../deck/clean.js';
import type { Meta } from '../deck/tree.js';
import { isRecord, lookUp } from '../deck/values.js';
import { sectionAt } from './composition.js';
import type { Look } from './look.js';

export type Progress = { readonly index: number; readonly count: number };

const LONGEST_CAPTION = 500;
export const FOOTER_FIELD = /\{([\p{L}_][\p{L}\p{N}_.-]*)\}/gu;
/** Fields that a footer may name even when the deck has no such key. */
export const OWN_FIELDS = ['title', 'subtitle', 'author', 'date', 'slide', 'total', 'section'];

/** An element that is never closed may be prose, as in `Vec<T>`. */
function withoutTags(text: string): string {
  return text
    .replace(/`[^`]*`|(?:\s*<br\s*\/?>)+\s*|<\/?([a-z]\w*)(?:\s[^<>]*)?>|&nbsp;/gi, (found, name?: string) => {
      if (!name) return found[0] === '`' ? found : ' ';
      return text.includes(`</${name}>`) || /^<img\s.*=/.test(found) ? '' : found;
    })
    .replace(/\[([^\]]*)\]\{[^{}]*\}/g, '$1');
}

/** Front-matter values are inline markdown, but the footer has no room for styles. */
function withoutMarks(text: string): string {
  return cleanLine(withoutTags(text.slice(0, LONGEST_CAPTION)))
    .replace(/\[([^\]]*)\]\([^)]*\)|<((?:https?|mailto):[^\s<>]+)>/g, '$1$2')
    .replace(/(\*\*|__|`)(.+?)\1/g, '$2')
    .replace(/(?<!\w)([*_])(\S.*?)\1(?!\w)/g, '$2');
}

function textOf(value: unknown): string | undefined {
  if (Array.isArray(value)) return value.flatMap((item) => textOf(item) ?? []).join(', ');
  return value === undefined || value === null ? undefined : isRecord(value) ? textOf(value.name) : String(value);
}

/** A front-matter value as text. A dotted name reaches into a mapping. */
export function fieldOf(name: string, { meta }: Look): string | undefined {
  const key = lookUp({ sub_title: 'subtitle', authors: 'author' }, name) ?? name;
  return textOf(
    lookUp(meta, key) ??
      key.split('.').reduce((value: unknown, part) => (isRecord(value) ? lookUp(value, part) : undefined), meta),
  );
}

/** A design serves many decks, so a key that this one lacks is left out. In the deck's own text it stays as typed. */
function filled(template: string, { index, count }: Progress, look: Look, keepsUnknown = false): string {
  const text = template.replace(FOOTER_FIELD, (written, name: string) => {
    if (name === 'slide' || name === 'total') return String(name === 'slide' ? index + 1 : count);
    const own = name === 'section' ? sectionAt(index, look) : '';
    return own || (fieldOf(name, look) ?? (keepsUnknown && !OWN_FIELDS.includes(name) ? written : ''));
  });
  return withoutMarks(text);
}

/** The footer's three texts. */
export function footerTexts(progress: Progress, look: Look): { left: string; center: string; right: string } {
  const { meta, glyphs, design } = look;
  const { left, center = '', right } = design.footer;
  const credits = withoutMarks([meta.title, meta.author].filter(Boolean).join(` ${glyphs.dot} `));
  return {
    left:
      typeof meta.footer === 'string'
        ? filled(meta.footer, progress, look, true)
        : left === undefined
          ? credits
          : filled(left, progress, look),
    center: filled(center, progress, look),
    right: right === undefined || meta.paging !== undefined ? counter(meta, progress) : filled(right, progress, look),
  };
}

/** The look of a slide that has its own text for the footer. */
export function withCaption(look: Look, text: string | undefined): Look {
  return text === undefined ? look : { ...look, meta: { ...look.meta, footer: text } };
}

export function counter({ paging = '%d / %d' }: Meta, { index, count }: Progress): string {
  const numbers = [index + 1, count];
  return cleanLine(paging).replace(/%d/g, () => String(numbers.shift() ?? count));
}
