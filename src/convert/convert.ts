import type { Finding } from '../deck/diagnostics.js';
import { findDocumentRegions } from '../parse/document-regions.js';
import { findRegions, type Region, unindent, unquote } from '../parse/regions.js';
import type { Target } from './targets.js';
import { WRITERS } from './writers.js';

/** Replaces the lines from `first` up to `end`. */
type Edit = { readonly first: number; readonly end: number; readonly lines: readonly string[] };
type Scope = {
  readonly target: Target;
  readonly lang?: string;
  readonly losses: Finding[] /** The document's line for the text's first. */;
  readonly line: number;
  readonly nested: boolean;
};

const NAMES: Readonly<Record<Target, string>> = {
  github: 'GitHub',
  obsidian: 'Obsidian',
  fence: 'a ::: fence',
  pandoc: 'pandoc',
  quarto: 'Quarto',
  mkdocs: 'MkDocs',
};
const isBlank = (line: string | undefined): boolean => (line ?? '').trim() === '';

function apply(
  lines: readonly string[],
  edits: readonly Edit[],
  adapt = (edit: Edit): readonly string[] => edit.lines,
): string[] {
  const parts = edits.map((edit, index) => [lines.slice(edits[index - 1]?.end ?? 0, edit.first), adapt(edit)]);
  return [...parts.flat(2), ...lines.slice(edits.at(-1)?.end ?? 0)];
}

function editsInside(lines: readonly string[], scope: Scope): Edit[] {
  const text = lines.join('\n');
  return /[>#{]|::|!!!|\?\?\?|\/\/\/|ad-/.test(text)
    ? editsOf(text, findRegions(text), { ...scope, nested: true })
    : [];
}

/** Edits inside a quote or an item, with the prefix of its lines put back. */
function prefixedEdits(region: Region, own: readonly string[], scope: Scope): Edit[] {
  const inner = own.map((line, index) =>
    region.kind !== 'item'
      ? unquote(line)
      : index === 0
        ? line.slice(region.marker.length)
        : unindent(line, region.indent),
  );
  const prefixed = (line: string, isFirst: boolean): string => {
    if (region.kind !== 'item') return line ? `> ${line}` : '>';
    return isFirst ? region.marker + line : line && ' '.repeat(region.indent) + line;
  };
  return editsInside(inner, scope).map((edit) => ({
    ...edit,
    lines: edit.lines.map((line, index) => prefixed(line, edit.first + index === 0)),
  }));
}

function rewrite(region: Extract<Region, { kind: 'admonition' }>, scope: Scope): string[] | undefined {
  const { target, nested, lang } = scope;
  const body = region.body.split('\n');
  const lost: Finding[] = [];
  const inside = editsInside(body, { ...scope, losses: lost, line: scope.line + region.headLines });
  if (inside.length === 0 && WRITERS[target].accepts(region.head, nested)) return undefined;
  const lines = apply(body, inside);
  const trimmed = lines.slice(
    Math.max(
      0,
      lines.findIndex((line) => !isBlank(line)),
    ),
    lines.findLastIndex((line) => !isBlank(line)) + 1,
  );
  const lose = (what: string): void =>
    void scope.losses.push({ code: 'convert', message: `${NAMES[target]} ${what}`, line: scope.line });
  const written = WRITERS[target].write({ head: region.head, body: trimmed, nested, lang, lose });
  scope.losses.push(...lost);
  return written;
}

/** A blank line goes in only where the neighbour would otherwise run into the new form. */
function spaced(
  lines: readonly string[],
  before: string | undefined,
  after: string | undefined,
  target: Target,
): string[] {
  const isQuote = target === 'github' || target === 'obsidian';
  const gapBefore =
    !isBlank(before) &&
    (isQuote ? /^\s*>/.test(before ?? '') : target !== 'fence' && !/^\s*:::+\s*[^\s:]/.test(before ?? ''));
  const gapAfter = !isBlank(after) && (isQuote || target === 'mkdocs') && !/^\s*:::+\s*$/.test(after ?? '');
  return [...(gapBefore ? [''] : []), ...lines, ...(gapAfter ? [''] : [])];
}

function editsOf(text: string, regions: readonly Region[], outer: Scope): Edit[] {
  const lines = text.split('\n');
  const edits: Edit[] = [];
  let [line, lineStart] = [0, 0];
  const seek = (offset: number): number => {
    while (line < lines.length - 1 && lineStart + (lines[line] as string).length < offset)
      lineStart += (lines[line++] as string).length + 1;
    return offset - lineStart;
  };
  for (const region of regions) {
    const startColumn = seek(region.start);
    const first = line;
    const endColumn = seek(region.start + text.slice(region.start, region.end).trimEnd().length);
    const end = line + 1;
    const scope = { ...outer, line: outer.line + first };
    if (region.kind !== 'admonition') {
      for (const edit of prefixedEdits(region, lines.slice(first, end), scope))
        edits.push({ ...edit, first: edit.first + first, end: edit.end + first });
      continue;
    }
    const written = rewrite(region, scope);
    if (!written) continue;
    // HTML may share its first and last lines with other text, or with the admonition before it.
    const previous = edits.at(-1);
    const sharesLine = previous !== undefined && previous.end > first;
    const lead = lines[first]?.slice(0, startColumn) ?? '';
    const trail = lines[line]?.slice(endColumn) ?? '';
    const kept = sharesLine
      ? [
          ...previous.lines.slice(0, -1),
          previous.lines.at(-1)?.slice(0, startColumn - (lines[first] as string).length) ?? '',
        ]
      : isBlank(lead)
        ? []
        : [lead];
    while (kept.length > 0 && isBlank(kept.at(-1))) kept.pop();
    const before = kept.at(-1) ?? (previous?.end === first ? previous.lines.at(-1) : lines[first - 1]);
    const replacement = [
      ...kept,
      ...spaced(written, before, isBlank(trail) ? lines[end] : trail, outer.target),
      ...(isBlank(trail) ? [] : [trail]),
    ];
    if (sharesLine) edits.pop();
    edits.push({ first: sharesLine ? previous.first : first, end, lines: replacement });
  }
  return edits;
}

/** Rewrites a document's admonitions into one dialect. Every other line keeps its bytes, its line end included. */
export function convertDocument(source: string, target: Target): { text: string; losses: Finding[] } {
  const ended = source.match(/[^\r\n]*(?:\r\n|\r|\n|$)/g) ?? [];
  const text = source.replace(/\r\n?/g, '\n');
  const { regions, lang } = findDocumentRegions(text);
  const losses: Finding[] = [];
  const edits = editsOf(text, regions, { target, lang, losses, line: 1, nested: false });
  const endOf = (line: number): string => /\r\n$|[\r\n]$/.exec(ended[line] ?? '')?.[0] ?? '';
  const withEnds = ({ first, end, lines }: Edit): string[] => [
    lines.join(endOf(first) || endOf(0) || '\n') + endOf(end - 1),
  ];
  return { text: apply(ended, edits, withEnds).join(''), losses };
}
