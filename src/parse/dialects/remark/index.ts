import type { Block, Image, Inline, LineRange, Place } from '../../../deck/tree.js';
import { lookUp } from '../../../deck/values.js';
import type { Context, Flow, Grammar } from '../../context.js';
import { leftOut } from '../../left-out.js';
import { buildPiece } from '../../markdown/blocks/build-block.js';
import { addNotes } from '../../markdown/blocks/structure-fences.js';
import { type FencedCode, roleInFence } from '../../markdown/code/block-scanner.js';
import { CodeFinder } from '../../markdown/code/find-code.js';
import type { InlineToken } from '../../markdown/inlines/inline-readers.js';
import { lineEnd } from '../../markdown/lines.js';
import { type Piece, type PieceOf, placeOf } from '../../markdown/pieces.js';
import { never, type Section } from '../../split.js';
import { addBackdrop } from '../common/backdrop.js';
import { matching } from '../common/inline-reader.js';
import { replacing } from '../common/rewriting.js';
import { NOTES_FOLLOW } from '../common/trailing-notes.js';
import { byKey, byText, type Clues, type Dialect, type Evidence, type Setup } from '../dialect.js';
import {
  aligned,
  BLOCK_OPENER,
  buildClassedBlock,
  buildClassedText,
  buildRow,
  classesOf,
  OPENER,
  readClassedBlock,
  readClassedText,
  withColumns,
} from './classes.js';
import { applyTemplates, PAUSE, type Properties, readProperties } from './templates.js';

const LONGEST_CODE = 10_000;
const KEYS = /^(name|class|layout|template|count|exclude|background-\w+)$/;
const PROPERTY_LINES = String.raw`(?:[a-z][\w-]*:.*\n){0,6}`;
const SLIDE_START = String.raw`(?:(?<![\s\S])|^---\n)\n{0,2}${PROPERTY_LINES}`;
/** Other tools close their settings with dashes. */
const OWN_PROPERTY = new RegExp(
  String.raw`${SLIDE_START}(?:layout: *true$|(?:layout: *false|exclude: *true|count: *false|background-image: *url\(.*|class:(?:.*[ ,])?(?:center|middle|inverse|title|title-slide)(?:[ ,].*)?)$(?!\n${PROPERTY_LINES}\s{0,4}---))`,
);
const OWN_CLASS = /^ *\.(?:center|footnote|pull-left|pull-right|left-column|right-column)\[|^\.[a-z][\w-]*\[$/;
const MATH = /^(?:\\\((.+)\\\)|\\\[(.+)\\\]|\$\$(.+)\$\$)$/s;

const withSigns = replacing(/^(?:--|\?\?\?)[ \t]*$/, (sign) => (sign[0] === '-' ? PAUSE : NOTES_FOLLOW));
const isXaringan = ({ values }: Clues): boolean => JSON.stringify(values.output ?? '').includes('xaringan::');

/** remark lets the lines of a fence in a list start at the margin, where CommonMark would end the list. */
function withIndentedCode(text: string): string {
  let [written, copied] = ['', 0];
  const onFence = ({ start, fence }: FencedCode): number | undefined => {
    const indent = /^ +(?=[`~])/.exec(text.slice(start, start + 100))?.[0];
    const from = lineEnd(text, start);
    const lines = indent ? text.slice(from, from + LONGEST_CODE).split('\n') : [];
    const last = lines.findIndex((line) => roleInFence(fence, line.trimStart()) === 'closer');
    const inside = lines.slice(1, last + 1);
    if (!indent || inside.every((line) => !line.trim() || line.startsWith(indent))) return undefined;
    written += [text.slice(copied, from), ...inside.slice(0, -1), fence].join(`\n${indent}`);
    copied = from + lines.slice(0, last + 1).join('\n').length;
    return copied;
  };
  new CodeFinder(text, { onFence }).finish();
  return written + text.slice(copied);
}

function evidence(clues: Clues): Evidence | undefined {
  if (isXaringan(clues)) return byKey(clues, ['output'], 'declared');
  // OWN_PROPERTY is slow on a long deck, and cannot match without one of its keys.
  const hasKeys = /(?:layout|exclude|count|image|class):/i.test(clues.body);
  const sure = byText(clues, OWN_CLASS, 'certain') ?? (hasKeys ? byText(clues, OWN_PROPERTY, 'certain') : undefined);
  const notes = sure ?? byText(clues, /^\?\?\?$/, 'likely');
  if (sure || !notes) return sure;
  const second = clues.find(
    new RegExp(String.raw`${SLIDE_START}(?:class|name|template): *[a-z][\w, -]*$|(?:^| )\.[a-z][\w-]*\[(?=\D)`),
  );
  return second
    ? { ...notes, strength: 'certain', reason: `${notes.reason} and "${second.text.trim().split('\n').at(-1)}"` }
    : notes;
}

function buildInline(token: InlineToken, place: Place, context: Context, properties: Properties): Inline[] | undefined {
  const formula = token.type === 'codespan' && MATH.exec(token.text.trim())?.slice(1).join('');
  if (formula) return [{ type: 'inlineMath', value: formula }];
  if (token.type !== 'extension') return undefined;
  if (token.name.startsWith('.')) return buildClassedText(token.name, token.text, place, context);
  if (token.name === 'variable')
    return [{ type: 'text', value: token.text === 'content' ? '' : (lookUp(properties, token.text) ?? token.raw) }];
  if (token.name !== 'macro') return undefined;
  context.report(leftOut('a macro is not run', place));
  return [];
}

/** Image macros are the author's own scripts, but nearly all take a width first, as in `![:scale 50%](a.png)`. */
function readImageMacro(image: Image): Inline[] | undefined {
  const width = /\d+(%|px)/.exec(image.alt)?.[0];
  return image.alt.startsWith(':') ? [{ ...image, alt: '', ...(width ? { width } : {}) }] : undefined;
}

/** A star at the very start of a line marks it. */
function buildCode(piece: PieceOf<'code'>, context: Context): Flow[] | undefined {
  if (/^\{r\b.*\b(include|echo) *= *F/.test(piece.lang ?? '')) {
    context.report(leftOut('an R chunk that hides its code is not run, so nothing of it is shown', piece));
    return [];
  }
  const lines = piece.text.split('\n');
  const marked = lines.flatMap((line, index): LineRange[] =>
    /^\*(?![/*])/.test(line) ? [[index + 1, index + 1]] : [],
  );
  if (marked.length === 0 || /^(|md|markdown|te?xt|org|cron\w*|gitignore|css)$/.test(piece.lang ?? ''))
    return undefined;
  const text = lines.map((line) => line.replace(/^\*(?![/*])( ?)/, '$1$1')).join('\n');
  return buildPiece({ ...piece, text }, context).map((block) =>
    block.type === 'code' ? { ...block, highlights: [marked] } : block,
  );
}

function buildOwnPiece(piece: Piece, context: Context): Flow[] | undefined {
  if (piece.type === 'code') return buildCode(piece, context);
  if (piece.type !== 'extension') return undefined;
  if (piece.name === 'row') return buildRow(piece, context);
  if (piece.name.startsWith('.')) return buildClassedBlock(piece, context);
  if (piece.name === 'notes') addNotes(piece.tokens, context);
  return piece.name === 'notes' || piece.name === 'properties' ? [] : undefined;
}

function buildSlide(pieces: readonly Piece[], properties: Properties, context: Context): Block[] {
  const { slide } = context;
  const place = placeOf(pieces.find(({ type }) => type !== 'space') ?? {});
  const classes = properties.class?.split(/[\s,]+/).filter(Boolean) ?? [];
  const isFootnote = (piece: Piece): boolean => classesOf(piece).includes('footnote');
  const blocks = context.blocks(
    withColumns([...pieces.filter((piece) => !isFootnote(piece)), ...pieces.filter(isFootnote)]),
  );
  const url = /url\(\s*["']?([^"')]+)/.exec(properties['background-image'] ?? '')?.[1];
  if (url) addBackdrop(url.trim(), blocks, place, context);
  if (properties.name) slide.anchors.push(properties.name);
  if (classes.some((name) => !/^(left|center|right|top|middle)$/.test(name)))
    context.report(leftOut('a class that needs a style sheet is not applied', place));
  if (classes.includes('middle')) slide.layout = classes.includes('center') ? 'center' : 'middle';
  return slide.layout === 'center' ? blocks : aligned(classes, blocks, place);
}

function grammar(setup: Setup): Grammar {
  let sections: readonly Section[] = [];
  const propertiesAt = ({ slide }: Context): Properties =>
    (sections[slide.index]?.settings?.properties ?? {}) as Properties;
  return {
    ...(isXaringan(setup) && !/"seal":false/.test(JSON.stringify(setup.values.output)) ? {} : { cover: false }),
    prepare: withIndentedCode,
    notesStart: /^\?\?\?[ \t]*$/,
    rewrite: withSigns,
    comment: (text) => (text === 'break' ? { name: 'endSlide' } : undefined),
    blocks: [
      ['.', readClassedBlock],
      ['abcdefghijklmnopqrstuvwxyz', readProperties],
    ],
    interrupts: BLOCK_OPENER,
    inlines: [
      ['.', readClassedText],
      ['{', matching('variable', /^\{\{ *([\w-]{1,40}) *\}\}/)],
      ['!', matching('macro', /^!\[:[^\]\n]{1,200}\](?!\()/)],
    ],
    inlineStarts: new RegExp(`${OPENER.source}|\\{\\{`),
    breaks: () => ({ rule: (piece) => piece.type === 'hr' && piece.raw.trim() === '---', heading: never }),
    sections(written) {
      sections = applyTemplates(written);
      return sections;
    },
    slide: ({ pieces }, context) => buildSlide(pieces, propertiesAt(context), context),
    piece: buildOwnPiece,
    inline: (token, place, context) => buildInline(token, place, context, propertiesAt(context)),
    image: readImageMacro,
  };
}

export const remark: Dialect = {
  name: 'remark',
  aliases: ['remarkjs', 'xaringan'],
  evidence,
  frontMatter(written) {
    // A deck may open with a slide break, and its first slide then looks like front matter.
    const keys = Object.keys(written.values);
    return keys.length > 0 && keys.every((key) => KEYS.test(key)) ? { values: {}, raw: '' } : written;
  },
  grammar,
};
