import type { Finding, Report } from '../deck/diagnostics.js';
import type { Meta, SplitMode } from '../deck/tree.js';
import type { Grammar } from './context.js';
import { chooseDialect } from './dialects/choose.js';
import { combine } from './dialects/combine.js';
import type { Clues } from './dialects/dialect.js';
import { DIALECTS, PLAIN } from './dialects/index.js';
import { type FrontMatter, lineOfKey, readFrontMatter } from './front-matter/front-matter.js';
import { readMeta, reportMisplacedKeys, reportUnusedSplit } from './front-matter/meta.js';
import type { ScanOptions } from './markdown/code/block-scanner.js';
import { findMarks } from './markdown/code/find-code.js';
import { countLines } from './markdown/pieces.js';
import { fenceJudge } from './markdown/private/open-fences.js';
import { RULE } from './markdown/private/stretch.js';
import type { ParseOptions } from './options.js';

/** A deck whose front matter is read and whose dialect is chosen. */
export type Opened = {
  readonly meta: Meta;
  /** Everything before the body, as written. */
  readonly head: string;
  readonly grammar: Grammar;
  readonly mode?: SplitMode;
  readonly dashesBreak: boolean;
  readonly explanation?: Finding;
  /** Whether it was written for another tool. */
  readonly isForeign: boolean;
};

/** A fence that is left open must not hide the signs of a dialect, which decide what is private. */
function endsOfOpenFences(text: string): ScanOptions['onFence'] {
  const judge = fenceJudge({ text, slideBreak: RULE, roleOf: () => 'comment' });
  return (block) => judge(block)?.mend?.at;
}

function cluesOf(text: string, { values, raw }: FrontMatter, { fileName, readFile, exists }: ParseOptions): Clues {
  const body = text.slice(raw.length);
  return {
    values,
    head: raw,
    body,
    fileName,
    readFile,
    exists,
    lineOfKey: (key) => lineOfKey(raw, key),
    find(pattern, accepts = () => true) {
      for (const { sign, start } of findMarks(body, pattern, { onFence: endsOfOpenFences(body) }))
        if (accepts(sign)) return { text: sign, line: 1 + countLines(raw) + countLines(body.slice(0, start)) };
      return undefined;
    },
  };
}

export function openDeck(text: string, options: ParseOptions, report: Report): Opened {
  const written = readFrontMatter(text, report);
  const clues = cluesOf(text, written, options);
  const { dialect, explanation } = chooseDialect(options.from, clues, report);
  const frontMatter = dialect.frontMatter?.(written, clues, report) ?? written;
  const meta = readMeta(frontMatter, report);
  const isNamed = [dialect.name, ...(dialect.aliases ?? [])].includes(String(options.from ?? meta.from).toLowerCase());
  if (dialect === PLAIN) reportMisplacedKeys(frontMatter, report);
  const grammar = combine(
    dialect.grammar?.({ ...cluesOf(text, frontMatter, options), meta, report, isNamed }) ?? {},
    DIALECTS.flatMap(({ everywhere }) => everywhere ?? []),
  );
  if (!options.split) reportUnusedSplit(meta, written.raw, clues.body, report);
  const mode = options.split ?? meta.split;
  const { dashes = 'break' } = grammar;
  const dashesBreak = mode ? mode !== 'comments' && dashes !== 'commonmark' : dashes === 'break';
  return { meta, head: frontMatter.raw, grammar, mode, dashesBreak, explanation, isForeign: dialect !== PLAIN };
}
