import type { Report } from '../../deck/diagnostics.js';
import type { Block, Image, Inline, Place } from '../../deck/tree.js';
import type { Context, Grammar } from '../context.js';
import type { FrontMatter } from '../front-matter/front-matter.js';
import { leftOut } from '../left-out.js';
import type { BlockReader } from '../markdown/blocks/block-readers.js';
import { addNotes } from '../markdown/blocks/structure-fences.js';
import type { WrittenImage } from '../markdown/inlines/image.js';
import type { InlineReader } from '../markdown/inlines/inline-readers.js';
import { countLines, type Piece, placeOf } from '../markdown/pieces.js';
import { borrowColor } from '../slide-background.js';
import { never, type Section } from '../split.js';
import { sideBySide } from './common/columns.js';
import { replacing } from './common/rewriting.js';
import { byKey, byText, type Clues, type Dialect, type Evidence, type Setup, type Values, words } from './dialect.js';

const OWN_KEYS = words(
  'slidenumbers slidecount autoscale build-lists slide-dividers slide-transition code-language fit-header',
);
const SETTINGS = /^(?:[a-z][\w-]*:(?!\/\/).*(?:\n|$))+/i;
const ANY_KEY = new RegExp(
  `^(${OWN_KEYS.join('|')}|theme|footer|background-\\w+|text|header|list|code|quote|table)[\\w-]*:`,
  'im',
);
const OWN_SETTING = new RegExp(
  String.raw`(?<![\s\S])(?:[\w-]+:.*\n){0,30}(?:(?:${OWN_KEYS.join('|')}):|theme: *[a-z][\w ]*, *\d$)`,
);
const OWN_SYNTAX =
  /^#{1,6} ?\[fit\](?![(:[])|^\[\.(?:column|hide-footer|(?:build-lists|autoscale|footer|background-color|code-highlight|slidenumbers|header|text):.*)\]|!\[(?:inline|original|filtered|left|right)[ ,]+(?:fit|fill|filtered|original|\d+%)\]\(/;
const COMMAND = /^ {0,3}\[\.([a-z-]+)(?::((?:[^[\]\n]|\[[^[\]\n]*\])*))?\](?![(:])[ \t]*/;
const MODIFIER =
  /^(inline|fit|fill|left|right|center|original|filtered|autoplay|autoadvance|loop|mute|hide|\d+%|[\w-]+\(.*\))$/i;
/** A footer with inline marks, which reaches the slides through the design. */
const MARKED_FOOTER = 'marked-footer';
/** These only size or number what a terminal draws in its own way. */
const NEEDLESS = /^(autoscale|slidenumbers|slidecount|fit-header)$/;

const withPlainHeadings = replacing(/^#{1,6}(?: *\[fit\](?![(:[])|(?=[^#\s]))/, (start) => `${/#+/.exec(start)?.[0]} `);
const isOn = (value: unknown): boolean => /^(true|all|notfirst)$/i.test(String(value).trim());

function evidence(clues: Clues): Evidence | undefined {
  // A pattern that starts by looking behind is tried at every character, so a quick test goes first.
  const sure =
    byKey(clues, OWN_KEYS, 'certain') ??
    byText(clues, OWN_SYNTAX, 'certain') ??
    (/^[\w-]+:/.test(clues.body) ? byText(clues, OWN_SETTING, 'certain') : undefined);
  if (sure) return sure;
  const notes = clues.body.includes('^') ? byText(clues, /(?<=\n\n)\^ ?\S.*/, 'likely') : undefined;
  const image = byText(clues, /!\[(?:inline|fit|fill|original|filtered|left|right)\](?=\()/, 'likely');
  if (image && notes) return { ...image, strength: 'certain', reason: `${image.reason} and lines that start with ^` };
  return notes ?? (image && /inline|fi/.test(image.reason) ? image : undefined);
}

function lossOf(command: string): string {
  if (command === 'footer') return "a slide's own footer, or one with images, HTML or emoji codes, is not shown";
  if (command === 'background-image') return 'an image behind text is not drawn';
  return command === 'slide-transition'
    ? 'transitions are not played'
    : "Deckset's themes, colours and fonts are not applied";
}

/** Settings are lines at the very top, with no fence. */
function readSettings(written: FrontMatter, { body }: Clues, report: Report): FrontMatter {
  const raw = SETTINGS.exec(body)?.[0];
  if (!raw || !ANY_KEY.test(raw)) return written;
  const values: Record<string, unknown> = { ...written.values };
  for (const [index, line] of raw.trimEnd().split('\n').entries()) {
    const key = line.slice(0, line.indexOf(':')).toLowerCase();
    const value = line.slice(key.length + 1).trim();
    const isPlainFooter = key === 'footer' && !/[[\]*_`<]|:\w+:/.test(value);
    if (isPlainFooter || key === 'background-color' || (OWN_KEYS.includes(key) && key !== 'slide-transition'))
      values[key] = value;
    else if (key === 'footer' && !/!\[|<|:\w+:/.test(value)) values[MARKED_FOOTER] = value;
    else report(leftOut(lossOf(key), { line: 1 + countLines(written.raw) + index }));
  }
  return { values, raw: written.raw + raw };
}

const readCommand: BlockReader = (text) => {
  const [raw, name, value = ''] = COMMAND.exec(text.slice(0, 2000)) ?? [];
  return raw ? { type: 'extension', name: `.${name}`, raw, text: value.trim(), tokens: [] } : undefined;
};

const readCommandInText: InlineReader = (text) => {
  const [raw, name, value = ''] = COMMAND.exec(text.slice(0, 2000)) ?? [];
  return raw ? { type: 'extension', name: `.${name}`, raw, text: value.trim() } : undefined;
};

/** A note is a paragraph that starts with a caret. */
const readNote: BlockReader = (text, { lex }) => {
  const raw = /^ {0,3}\^.*(?:\n(?![ \t]*(?:\n|$)|---|\[\.[a-z]).*)*/.exec(text)?.[0];
  return raw
    ? { type: 'extension', name: 'note', raw, text: '', tokens: lex(raw.replace(/^[ ^]*\^ */gm, '')) }
    : undefined;
};

function obey(name: string, value: string, place: Place, context: Context): void {
  if (name === 'hide-footer') context.slide.noFooter = value !== 'false';
  else if (name === 'background-color') borrowColor('color', value, place, context);
  else if (name === 'build-lists') context.slide.incremental = isOn(value);
  else if (!NEEDLESS.test(name)) context.report(leftOut(lossOf(name), place));
}

/** An image is a background unless it says `inline`. */
function readImage(plain: Image, { alt, url }: WrittenImage, context: Context): Inline[] | undefined {
  const all: string[] = alt.match(/[\w-]{1,40}\([^()]{0,80}\)|[^\s,]+/g) ?? [];
  const has = (word: string): boolean => all.some((each) => each.toLowerCase() === word);
  const image = { ...plain, alt: all.filter((word) => !MODIFIER.test(word)).join(' ') };
  // A percentage scales the image's own size, which is not known here.
  if (all.some((word) => /^(filtered|\d+%)$|\)$/.test(word) && MODIFIER.test(word)))
    context.report(leftOut("an image's scaling and filters are not applied", plain));
  if (has('hide')) {
    context.report(leftOut('a hidden element is not shown', plain));
    return [];
  }
  if (has('inline') || !url) return [image];
  const side = has('left') ? 'left' : has('right') ? 'right' : undefined;
  context.slide.backgrounds.push({ image, side, share: 50 });
  return [];
}

function buildSlide({ pieces }: Section, values: Values, context: Context): Block[] {
  const columns: Piece[][] = [[]];
  let marks: string[] = [];
  borrowColor('color', String(values['background-color'] ?? ''), { line: 1 }, context);
  for (const piece of pieces) {
    if (piece.type === 'extension' && piece.name.startsWith('.')) {
      if (piece.name === '.column') columns.push([]);
      else if (piece.name === '.code-highlight') marks.push(piece.text);
      else obey(piece.name.slice(1), piece.text, piece, context);
    } else if (piece.type === 'code') {
      const lang = piece.lang || String(values['code-language'] ?? '').toLowerCase();
      const steps = marks.length > 0 ? ` {${marks.join('|')}}` : '';
      columns.at(-1)?.push({ ...piece, lang: lang.replace(/,? *\[\.highlight: *([^\]]*)\]/, ' {$1}') + steps });
      marks = [];
    } else {
      columns.at(-1)?.push(piece);
    }
  }
  const [above = [], ...parts] = columns.map(context.blocks);
  const place = placeOf(columns[1]?.[0] ?? {});
  return [
    ...above,
    ...sideBySide(
      parts.map((children) => ({ weight: 1, children })),
      place,
    ),
  ];
}

function grammar({ values }: Setup): Grammar {
  const levels = String(values['slide-dividers'] ?? '')
    .match(/#+/g)
    ?.map(({ length }) => length);
  return {
    look: { design: { footer: { left: values[MARKED_FOOTER] } } },
    cover: false,
    hardBreaks: true,
    incremental: isOn(values['build-lists']),
    notesStart: /^ {0,3}\^/,
    rewrite: withPlainHeadings,
    blocks: [
      ['[', readCommand],
      ['^', readNote],
    ],
    interrupts: /\^|\[\.[a-z-]+[:\]]/,
    inlines: [['[', readCommandInText]],
    breaks: () => ({ heading: levels ? (piece) => piece.type === 'heading' && levels.includes(piece.depth) : never }),
    slide: (section, context) => buildSlide(section, values, context),
    piece(piece, context) {
      if (piece.type !== 'extension') return undefined;
      if (piece.name === 'note') addNotes(piece.tokens, context);
      else if (piece.name.startsWith('.')) obey(piece.name.slice(1), piece.text, piece, context);
      else return undefined;
      return [];
    },
    inline(token, place, context) {
      if (token.type !== 'extension' || !token.name.startsWith('.')) return undefined;
      obey(token.name.slice(1), token.text, place, context);
      return [];
    },
    image: readImage,
  };
}

export const deckset: Dialect = { name: 'deckset', evidence, frontMatter: readSettings, grammar };
