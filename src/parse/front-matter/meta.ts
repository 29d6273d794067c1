import type { Report } from '../../deck/diagnostics.js';
import {
  ABOUT_ADMONITIONS,
  ADMONITION_KEYS,
  type Key,
  oneOf,
  PICTURES,
  type Rule,
  type Shape,
  SWITCH,
} from '../../deck/rules.js';
import { suggest } from '../../deck/suggest.js';
import type { Meta } from '../../deck/tree.js';
import { isRecord, lookUp, parseDuration, readAdmonitionStyles, SPLIT_MODES } from '../../deck/values.js';
import { type FrontMatter, lineOfKey } from './front-matter.js';

/** Without `wanted`, a value that cannot be read is passed over in silence, as another tool's. */
type Field = Key & Pick<Rule, 'read'> & { readonly wanted?: string };

function readText(value: unknown): string | undefined {
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') return String(value).trim();
  if (Array.isArray(value)) return value.map(readText).filter(Boolean).join(', ');
  return isRecord(value) ? readText(value.name) : undefined;
}

/** A rule for a value's text, so that a list of one word is that word. */
const ofText = (rule: Rule): Rule => ({ ...rule, read: (value) => rule.read(readText(value)) });

const readSwitch = ofText(SWITCH).read;
const named = (about: string): Key => ({ about, takes: ['text'] });
const PERSON: Shape = { keys: { name: named('The name that is shown.') }, others: ['anything'] };
const text = (about: string): Field => ({
  about,
  takes: ['text', PERSON, { list: ['text', PERSON] }],
  read: readText,
});

export const FIELDS: Readonly<Record<string, Field>> = {
  title: text('The title, on the cover and in the footer.'),
  subtitle: text('The line under the title, on the cover.'),
  author: text('The author or a list of them, on the cover and in the footer.'),
  date: text('The date, on the cover.'),
  lang: text('The language, such as de: of default admonition titles, and of an HTML or PDF export.'),
  dir: { about: 'The direction of text in HTML, PDF and pictures.', ...ofText(oneOf(['ltr', 'rtl', 'auto'])) },
  paging: text('The counter in the footer, such as "Slide %d of %d".'),
  theme: {
    about: "The colours: a theme's name, or the path of its file.",
    takes: [
      'theme name',
      { keys: { name: named("A theme's name."), path: named("The path of a theme's file.") }, others: ['anything'] },
    ],
    read: (value) => readText(isRecord(value) ? (value.name ?? value.path) : value),
  },
  footer: {
    about: 'Text for the footer, with {slide}, {total}, {section} or any key from here; false for no footer.',
    takes: [{ words: ['false'] }, 'text'],
    read: (value) => (value === false ? false : readText(value)),
  },
  duration: {
    about: 'The time for the talk, such as 20m, 1h 15m or 12:30.',
    takes: ['duration'],
    read: (value) => (parseDuration(readText(value) ?? '') ? readText(value) : undefined),
    wanted: 'a time such as 20m or 1h 15m',
  },
  split: {
    about: 'What breaks the deck into slides.',
    ...oneOf(SPLIT_MODES, { exact: true }),
    wanted: 'rules, comments, headings, or h1 to h6',
  },
  // Blogs name a picture here.
  cover: { about: 'false for no cover slide.', takes: [...SWITCH.takes, 'anything'], read: readSwitch },
  incremental: { about: 'true reveals every list an item at a time.', ...ofText(SWITCH) },
  pictures: { about: 'text keeps diagrams and maths as text where they would be drawn.', ...PICTURES },
  // Other tools name a kind of timer with the same key.
  timer: {
    about: "false keeps the timer off the presenter's screen.",
    takes: [...SWITCH.takes, 'anything'],
    read: (value) => readSwitch(value) ?? value,
  },
  admonitions: {
    about: ABOUT_ADMONITIONS,
    takes: [{ keys: {}, others: [{ keys: ADMONITION_KEYS, spellings: { colour: 'color' }, others: ['anything'] }] }],
    read: readAdmonitionStyles,
    wanted: 'a mapping such as {spoiler: {title: Spoiler, icon: "?", color: purple}}',
  },
  macros: {
    about: "TeX macros for the whole deck, such as {E: '\\mathbb{E}'}.",
    takes: ['anything'],
    read: (value) => value,
  },
  filters: {
    about: 'The paths of filters, from the deck. They run only with --trust.',
    takes: ['string', { list: ['string'] }],
    read: (value) => ([value].flat().every((path) => typeof path === 'string') ? [value].flat() : undefined),
    wanted: 'a list of paths',
  },
};

export const SYNONYMS: Readonly<Record<string, string>> = { sub_title: 'subtitle', authors: 'author' };
/** Other tools' keys that are one slip away from ours. */
const FOREIGN_KEYS = new Set([
  'time',
  'times',
  'data',
  'dates',
  'color',
  'padding',
  'titles',
  'later',
  'rate',
  'folder',
  'hover',
]);

/** Gives the keys that we know their one name and type, and keeps the rest. */
export function readMeta({ values, raw }: FrontMatter, report: Report): Meta {
  const entries: [string, unknown][] = [];
  for (const [written, value] of Object.entries(values)) {
    const key = lookUp(SYNONYMS, written) ?? written;
    const field = lookUp(FIELDS, key);
    const warn = (code: string, message: string): void =>
      report({ code, message, line: lineOfKey(raw, written), near: written });
    if (!field) {
      const suggestion = FOREIGN_KEYS.has(key)
        ? undefined
        : suggest(
            key,
            [...Object.keys(FIELDS), 'design'].filter((known) => known !== key),
          );
      if (suggestion) warn('unknown-key', `unknown front-matter key "${key}"; did you mean "${suggestion}"?`);
      entries.push([key, value]);
    } else if (value !== null) {
      const read = field.read(value);
      if (read !== undefined) entries.push([key, read]);
      else if (field.wanted) warn('bad-value', `"${key}" is ignored: it takes ${field.wanted}`);
    }
  }
  return Object.fromEntries(entries);
}

/** Keys that belong to a design, each with how it is written there. */
const DESIGN_KEYS: Readonly<Record<string, string>> = {
  logo: '{ footer: { logo: logo.png } }',
  colors: '{ colors: { accent: orange } }',
  colours: '{ colors: { accent: orange } }',
  width: '{ width: 100 }',
  transition: '{ transition: fade }',
};

export function reportMisplacedKeys({ values, raw }: FrontMatter, report: Report): void {
  for (const [key, example] of Object.entries(DESIGN_KEYS)) {
    if (!Object.hasOwn(values, key)) continue;
    // Blogs and other tools have a transition of their own.
    const severity = key === 'transition' ? 'note' : 'warning';
    const message = `"${key}" does nothing here; it belongs in the design, as in design: ${example}`;
    report({ severity, code: 'design', message, line: lineOfKey(raw, key), near: key });
  }
}

/** With `split: comments` nothing else breaks slides, so a deck without one is a single slide. */
export function reportUnusedSplit({ split }: Meta, head: string, body: string, report: Report): void {
  if (split !== 'comments' || /end_slide|include|!\[\[|pagebreak|framebreak/.test(body) || !/^-{3,}[ \t]*$/m.test(body))
    return;
  const message =
    'the separator that "split" asks for, <!-- end_slide -->, never occurs, so the deck is one slide; use it, or remove the setting';
  report({ severity: 'note', code: 'bad-value', message, line: lineOfKey(head, 'split'), near: 'split' });
}
