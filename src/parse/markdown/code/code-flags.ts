import type { LineRange, RunSettings } from '../../../deck/tree.js';
import { parseAttributes } from '../attributes.js';
import { RUN_FLAG_NAMES, readRunFlags } from './run-flags.js';

/** What follows a code fence's backticks. */
export type CodeFlags = {
  readonly lang: string | null;
  readonly meta: string | null;
  readonly title?: string;
  readonly firstLine?: number;
  readonly highlights?: readonly (readonly LineRange[])[];
  readonly file?: { readonly path: string; readonly from?: number; readonly to?: number; readonly region?: string };
  readonly exec: boolean;
  readonly run: RunSettings;
};

/** Every flag that starts with a plus, those that only a dialect reads included. */
export const FLAG_NAMES: readonly string[] = [
  ...RUN_FLAG_NAMES,
  '+line_numbers',
  '+no_background',
  '+width',
  '+render',
  '+env',
];

const MAXIMUM_STEPS = 200;
const MARKS = /\{\s*((?:\d|all\b|none\b|hide\b|[*|,\s-])+)\}/;
const QUOTED = /"[^"]*"|'[^']*'/g;
const QUOTED_OR_MARKS = new RegExp(`(${QUOTED.source})|${MARKS.source}`, 'g');

function readRanges(group: string): LineRange[] {
  if (/all|\*/.test(group)) return [];
  const ranges = [...group.matchAll(/(\d{1,9})(?:\s*-\s*(\d{1,9}))?/g)].map(
    ([, from, to = from]): LineRange => [Math.min(Number(from), Number(to)), Math.max(Number(from), Number(to))],
  );
  return ranges.filter(([, last]) => last > 0);
}

function readFileFlag(value: string | undefined): CodeFlags['file'] {
  const [, path, from, dash, to, region] =
    /^(.+?)(?:#L(\d+)(?:(-)L?(\d*))?|(?<=\.\w+)#([\w-]+))?$/.exec(value ?? '') ?? [];
  if (!path) return undefined;
  return {
    path,
    region,
    from: from ? Number(from) : undefined,
    to: to ? Number(to) : from && !dash ? Number(from) : undefined,
  };
}

export function parseCodeFlags(info: string): CodeFlags {
  // The language may be in braces: `{.python .numberLines}`, `{python}`.
  const text = info.trim().replace(/^\{\s*\.?([a-z][\w+#-]*)(?<!all|none|hide)([\s,][^}]*)?\}/i, '$1 $2');
  const lang = /^(?![\w-]+=)[^\s{[:,+][^\s{[:,]*/.exec(text)?.[0] ?? null;
  const rest = text.slice(lang?.length ?? 0);
  const unquoted = rest.replace(QUOTED, '""');
  const { words, values, classes } = parseAttributes(rest.replace(QUOTED_OR_MARKS, '$1 ').replace(/^:/, ''));

  const marks = MARKS.exec(unquoted)?.[1] ?? values.get('hl_lines');
  const highlights = marks?.split('|').slice(0, MAXIMUM_STEPS).map(readRanges);
  const start =
    values.get('line-numbers') ?? values.get(':line-numbers') ?? values.get('linenums') ?? values.get('startfrom');
  const numbered =
    start !== undefined ||
    /(^|[\s:}])(\+line_numbers|line-numbers|showLineNumbers)\b|\blines: *true/.test(unquoted) ||
    classes.includes('numberLines');
  const { runs, settings } = readRunFlags(words);
  return {
    lang,
    meta: rest.trim() || null,
    title: values.get('title') ?? values.get('filename') ?? /(?:^|[\s}])\[(.+?)\](?=[\s{]|$)/.exec(unquoted)?.[1],
    firstLine: numbered ? Number(/^\d{1,9}/.exec(start ?? '')?.[0] ?? 1) : undefined,
    highlights: highlights?.some((ranges) => ranges.length > 0) ? highlights : undefined,
    file: readFileFlag(values.get('file')),
    exec: runs,
    run: settings,
  };
}

/** The flag `+width:50%`, as a formula's field. */
export function widthFlag(meta: string | null): { readonly width?: string } {
  const width = /\+width:(\d+(?:\.\d+)?%)/.exec(meta ?? '')?.[1];
  return width ? { width } : {};
}
