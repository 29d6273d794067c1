import {
  array,
  boolean,
  type GenericSchema,
  gtValue,
  integer,
  lazy,
  literal,
  maxLength,
  maxValue,
  minValue,
  nullable,
  nullish,
  number,
  object,
  optional,
  picklist,
  pipe,
  record,
  regex,
  safeParse,
  string,
  tuple,
  union,
  unknown,
  variant,
} from 'valibot';
import { KINDS } from '../../deck/admonitions.js';
import { planSteps } from '../../deck/steps.js';
import type { Block, Deck, Inline, Kind, Meta, Slide } from '../../deck/tree.js';
import { titleOf } from '../../deck/walk.js';
import { readMeta } from '../../parse/front-matter/meta.js';

const whole = (lowest: number, highest: number): GenericSchema<number> =>
  pipe(number(), integer(), minValue(lowest), maxValue(highest));
const LINE = whole(0, 2e9);
const place = { line: optional(LINE), file: optional(string()) };
const alignment = picklist(['left', 'center', 'right']);
const length = optional(pipe(string(), regex(/^\d+(\.\d+)?(%|px)$/)));

const inlines = array(lazy((): GenericSchema<unknown, Inline> => inline));
const blocks = array(lazy((): GenericSchema<unknown, Block> => block));

const inline: GenericSchema<unknown, Inline> = variant('type', [
  object({ type: picklist(['text', 'inlineCode', 'inlineMath']), value: string() }),
  object({
    type: picklist(['emphasis', 'strong', 'delete', 'mark', 'underline', 'keyboard', 'subscript', 'superscript']),
    children: inlines,
  }),
  object({ type: literal('span'), color: optional(string()), background: optional(string()), children: inlines }),
  object({ type: literal('break') }),
  object({ type: literal('footnoteReference'), identifier: string(), label: string() }),
  object({ type: literal('link'), url: string(), title: optional(string()), children: inlines }),
  object({
    type: literal('image'),
    url: string(),
    alt: optional(string(), ''),
    title: optional(string()),
    width: length,
    height: length,
    placing: optional(picklist(['left', 'right', 'inline'])),
    ...place,
  }),
]);

const block: GenericSchema<unknown, Block> = variant('type', [
  object({
    type: literal('paragraph'),
    scale: optional(whole(1, 7)),
    isCaption: optional(literal(true)),
    children: inlines,
    ...place,
  }),
  object({
    type: literal('heading'),
    depth: whole(1, 6),
    scale: optional(whole(1, 7)),
    id: optional(string()),
    children: inlines,
    ...place,
  }),
  object({
    type: literal('code'),
    lang: nullish(string(), null),
    meta: nullish(string(), null),
    value: string(),
    script: optional(string()),
    run: optional(
      object({
        terminal: optional(picklist(['pty', 'acquire'])),
        standby: optional(boolean()),
        columns: optional(whole(1, 1000)),
        rows: optional(whole(1, 1000)),
        output: optional(picklist(['replace', 'image'])),
        auto: optional(boolean()),
        id: optional(string()),
        runner: optional(string()),
        session: optional(string()),
        validate: optional(boolean()),
        source: optional(string()),
        expect: optional(literal('failure')),
      }),
    ),
    marks: optional(
      array(object({ kind: picklist(['added', 'removed', 'highlight', 'error', 'warning']), row: LINE })),
    ),
    cast: optional(string()),
    replaces: optional(literal(true)),
    panel: optional(literal(false)),
    title: optional(string()),
    firstLine: optional(LINE),
    highlights: optional(pipe(array(array(tuple([LINE, LINE]))), maxLength(200))),
    ...place,
  }),
  object({
    type: literal('list'),
    ordered: nullish(boolean(), false),
    start: nullish(LINE),
    spread: nullish(boolean(), false),
    incremental: optional(boolean()),
    columns: optional(whole(2, 6)),
    children: array(object({ type: literal('listItem'), checked: nullish(boolean()), children: blocks, ...place })),
    ...place,
  }),
  object({
    type: literal('table'),
    align: nullish(array(nullable(alignment)), []),
    children: array(
      object({ type: literal('tableRow'), children: array(object({ type: literal('tableCell'), children: inlines })) }),
    ),
    ...place,
  }),
  object({
    type: literal('admonition'),
    kind: picklist(Object.keys(KINDS) as Kind[]),
    name: string(),
    title: inlines,
    fold: optional(picklist(['open', 'closed'])),
    icon: optional(literal(false)),
    children: blocks,
    ...place,
  }),
  object({ type: literal('blockquote'), children: blocks, ...place }),
  object({
    type: literal('columns'),
    children: array(
      object({
        type: literal('column'),
        weight: pipe(number(), gtValue(0), maxValue(1e6)),
        children: blocks,
        ...place,
      }),
    ),
    ...place,
  }),
  object({ type: literal('aligned'), align: alignment, children: blocks, ...place }),
  object({ type: literal('footnoteDefinition'), identifier: string(), label: string(), children: blocks, ...place }),
  object({
    type: literal('definitionList'),
    children: array(
      variant('type', [
        object({ type: literal('definitionTerm'), children: inlines, ...place }),
        object({ type: literal('definitionDescription'), children: blocks, ...place }),
      ]),
    ),
    ...place,
  }),
  object({ type: literal('math'), value: string(), width: optional(string()), ...place }),
  object({ type: literal('thematicBreak'), ...place }),
  object({ type: literal('pause'), step: optional(union([LINE, literal('latest')])), ...place }),
  object({ type: literal('spacer'), rows: whole(0, 100), outputOf: optional(string()), ...place }),
  object({ type: literal('placeholder'), label: string(), ...place }),
]);

export const deckSchema = object({
  version: literal(1),
  type: optional(literal('deck')),
  meta: optional(record(string(), unknown()), {}),
  look: optional(
    object({
      design: optional(record(string(), unknown())),
      palette: optional(record(string(), string())),
      theme: optional(string()),
      lightTheme: optional(string()),
    }),
  ),
  slides: array(
    object({
      type: optional(literal('slide')),
      title: optional(string()),
      line: optional(LINE, 1),
      file: optional(string()),
      layout: optional(picklist(['cover', 'center', 'middle'])),
      pinsTitle: optional(literal(true)),
      footer: optional(literal(false)),
      header: optional(string()),
      caption: optional(string()),
      background: optional(
        object({ color: optional(string()), text: optional(string()), image: optional(string()), ...place }),
      ),
      time: optional(pipe(number(), gtValue(0))),
      anchors: optional(array(string())),
      children: blocks,
      notes: optional(blocks, []),
    }),
  ),
});

/** Checks a tree from outside. Steps are counted again, and fields that are not ours are dropped. */
export function validateDeck(value: unknown): Deck | { problem: string } {
  const result = safeParse(deckSchema, value, { abortEarly: true });
  if (!result.success) {
    const [{ path = [], expected, received }] = result.issues;
    const where = path.map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
    const isKey = expected === `"${String(path.at(-1)?.key)}"`;
    return {
      problem: `deck${where} ${isKey ? 'is missing' : `is ${received.slice(0, 60)}, where ${expected} belongs`}`,
    };
  }
  const meta: Meta = readMeta({ values: result.output.meta, raw: '' }, () => {});
  const slides = result.output.slides.map(
    ({ type: _, title, children, notes, ...rest }): Slide => ({
      title: title ?? titleOf(children),
      ...rest,
      steps: planSteps(children).count,
      children,
      notes,
    }),
  );
  const { look } = result.output;
  return { version: 1, meta, ...(look ? { look } : {}), slides };
}
