import type { Code, LineMark, LineRange } from '../../../deck/tree.js';
import { library } from '../../../runtime/libraries.js';

type Kind = LineMark['kind'] | 'focus';

const KINDS: Readonly<Record<string, Kind>> = {
  '++': 'added',
  '--': 'removed',
  highlight: 'highlight',
  hl: 'highlight',
  error: 'error',
  warning: 'warning',
  focus: 'focus',
};
const MARK = / ?\[!code +(\+\+|--|highlight|hl|error|warning|focus)(?::(\d{1,6}))?\]/g;
const OPENER = String.raw`\{?\/\*+|\/\/+|<!--|\(\*|--|#+|;+|%+`;
const CLOSER = String.raw`\*\/\}?|-->|\*\)`;
const STARTS_COMMENT = new RegExp(OPENER);
const ENDS_COMMENT = new RegExp(`^(?: *(?:${OPENER}|${CLOSER}))* *$`);
const EMPTY_COMMENT = new RegExp(`(?:${OPENER}) *(?:${CLOSER})?$`);
const LONGEST_LINE = 1000;
const LONGEST_TAIL = 12;
const MOST_EDITS = 2000;

/** A line without its marks, if they end a comment. */
function readLine(line: string): { text: string; found: { kind: Kind; count: number }[] } {
  const matches = line.length > LONGEST_LINE ? [] : [...line.matchAll(MARK)];
  const head = line.slice(0, matches[0]?.index);
  const tail = line.slice(head.length).replace(MARK, '');
  if (matches.length === 0 || !STARTS_COMMENT.test(head) || tail.length > LONGEST_TAIL || !ENDS_COMMENT.test(tail))
    return { text: line, found: [] };
  const closer = new RegExp(` *(?:${CLOSER})`).exec(tail)?.[0] ?? '';
  return {
    text: (head + closer).trimEnd().replace(EMPTY_COMMENT, '').trimEnd(),
    found: matches.map(([, name = '', count]) => ({ kind: KINDS[name] as Kind, count: Number(count ?? 1) })),
  };
}

/** Each line with its marks. A comment that holds only marks is not shown, and they start on the line below. */
function markedLines(source: string): { text?: string; kinds: Kind[] }[] {
  const left = new Map<Kind, number>();
  return source.split('\n').map((line) => {
    const { text, found } = readLine(line);
    for (const { kind, count } of found) left.set(kind, Math.max(count, left.get(kind) ?? 0));
    if (found.length > 0 && text === '') return { kinds: [] };
    const kinds = [...left].flatMap(([kind, count]) => (count > 0 ? [kind] : []));
    for (const kind of kinds) left.set(kind, (left.get(kind) ?? 1) - 1);
    return { text: text.replace(/\[[!\\]!code /g, '[!code '), kinds };
  });
}

/** Takes comments such as `// [!code ++]` out of a block. In markdown and plain text they are examples, and stay. */
export function withLineMarks(code: Code): Code {
  if (!code.value.includes('!code ') || /^(|md|mdx|markdown|te?xt)$/i.test(code.lang ?? '')) return code;
  const lines = markedLines(code.value).filter(({ text }) => text !== undefined);
  const marks = lines.flatMap(({ kinds }, index): LineMark[] => {
    const kind = kinds.find((other) => other !== 'focus');
    return kind ? [{ kind, row: index + 1 }] : [];
  });
  const focus = lines.flatMap(({ kinds }, index): LineRange[] =>
    kinds.includes('focus') ? [[index + 1, index + 1]] : [],
  );
  // What runs is the code after the change, on the lines where it was written.
  const runnable = (source: string): string =>
    markedLines(source)
      .map(({ text = '', kinds }) => (kinds.includes('removed') ? '' : text))
      .join('\n');
  return {
    ...code,
    value: lines.map(({ text }) => text).join('\n'),
    ...(code.script === undefined ? {} : { script: runnable(code.script) }),
    ...(code.run?.source === undefined ? {} : { run: { ...code.run, source: runnable(code.run.source) } }),
    ...(focus.length > 0 && !code.highlights ? { highlights: [focus] } : {}),
    ...(marks.length > 0 ? { marks } : {}),
  };
}

/** Marks the lines that are new since the version before, unless the author has marked some or all are new. */
export function withChangesMarked(code: Code, before: Code | undefined): Code {
  if (!before || code.marks || code.highlights) return code;
  const linesOf = ({ value }: Code): string[] => value.split('\n').map((line) => line.trim());
  const lines = linesOf(code);
  const isNew = (library('diff').diffArrays(linesOf(before), lines, { maxEditLength: MOST_EDITS }) ?? []).flatMap(
    ({ added, removed, value }) => (removed ? [] : value.map(() => added)),
  );
  const marks = lines.flatMap((text, index): LineMark[] =>
    text && isNew[index] ? [{ kind: 'highlight', row: index + 1 }] : [],
  );
  return marks.length > 0 && marks.length < lines.filter(Boolean).length ? { ...code, marks } : code;
}
