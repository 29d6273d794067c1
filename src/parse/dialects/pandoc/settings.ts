import type { Report } from '../../../deck/diagnostics.js';
import { isRecord } from '../../../deck/values.js';
import { type FrontMatter, lineOfKey } from '../../front-matter/front-matter.js';
import { leftOut } from '../../left-out.js';
import { settingOf, type Values } from '../dialect.js';
import { expandShortcodes } from './shortcodes.js';
import { translateTex } from './tex.js';

const SLIDE_FORMAT = /(revealjs|beamer|pptx|_presentation2?)$/;
/** reveal.js's themes and style sheets, and Beamer's, which are named for cities. */
const THEIR_THEME =
  /^(?:[A-Z]|(?:beige|blood|dark|default|league|moon|night|serif|simple|sky|solarized|black|white|metropolis|moloch|boxes)$)|\.s?css$/;
const INCLUDED = 'text that is included before or after the slides is not shown';
const LEFT_OUT: Readonly<Record<string, string>> = {
  titlegraphic: 'a picture on the cover is not drawn',
  css: 'a style sheet is not applied',
  abstract: 'an abstract is not shown',
  thanks: 'a note on the title is not shown',
  'background-image': 'a background behind text is not drawn',
  'title-slide-attributes': "the cover's own attributes are not used",
  'include-before': INCLUDED,
  'include-after': INCLUDED,
  'include-before-body': INCLUDED,
  'include-after-body': INCLUDED,
  'number-sections': 'headings are not numbered',
};

/** The first slide format that the front matter asks for, under Quarto's key or R Markdown's. */
export function formatOf(values: Values): { key: string; name: string; settings: Values } | undefined {
  for (const key of ['format', 'output']) {
    const formats = values[key];
    const name = (isRecord(formats) ? Object.keys(formats) : [formats].flat().map(String)).find((word) =>
      SLIDE_FORMAT.test(word),
    );
    const settings = name && (settingOf(values, key, name) ?? values[name]);
    if (name) return { key, name, settings: isRecord(settings) ? settings : {} };
  }
  return undefined;
}

/** A title, or a list of people or places, as one line of markdown. */
function lineOf(value: unknown, between = ', '): string {
  if (Array.isArray(value)) return [...new Set(value.map((item) => lineOf(item)))].filter(Boolean).join(', ');
  if (isRecord(value)) return lineOf(value.name ?? value.literal ?? [value.given, value.family].join(' '));
  const text = typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  return translateTex(text.replace(/\\\\(\[\w*\])?/g, ' '), { macros: new Map(), lose: () => {} })
    .replace(/^\|(?: |$)/gm, '')
    .trim()
    .replace(/(?<=[^\s,])[ \t]*\n\s*/g, between)
    .replace(/\s+/g, ' ')
    .replaceAll(' ,', ',')
    .trim();
}

/** Lifts the format's settings to the top, and takes out what is only the tool's. */
export function readSettings({ raw, values: written }: FrontMatter, report: Report): FrontMatter {
  const values: Record<string, unknown> = { ...written, ...formatOf(written)?.settings };
  const lose = (key: string, message: string): void =>
    report(leftOut(message, { line: lineOfKey(raw.replace(/^ +/gm, ''), key) }));
  const people = [values.author ?? values.authors].flat().filter(isRecord);
  const places = values.institute ?? people.flatMap((person) => person.affiliations ?? person.affiliation);
  if (lineOf(places)) values.institute = places;
  for (const key of ['title', 'subtitle', 'author', 'authors', 'date', 'institute', 'footer'])
    if (values[key]) {
      const line = lineOf(values[key], /title$/.test(key) ? ' ' : ', ');
      values[key] =
        expandShortcodes(line, { meta: written, var: () => ({}) }, (message) => lose(key, message)).trim() || null;
    }
  if (/^(today|now|last-modified)$|^`r /.test(String(values.date))) {
    lose('date', 'a date that the tool works out is not shown');
    values.date = null;
  }
  const { theme, filters } = values;
  if (Array.isArray(theme) || THEIR_THEME.test(typeof theme === 'string' ? theme : '')) {
    lose('theme', "the tool's own theme is not applied");
    values.theme = null;
  }
  if (filters && ![filters].flat().every((path) => /\.[cm]?[jt]s$/.test(String(path)))) {
    lose('filters', "pandoc's filters are not run");
    values.filters = null;
  }
  for (const [key, message] of Object.entries(LEFT_OUT)) if (values[key]) lose(key, message);
  return { raw, values };
}
