import type { Block, Code, Inline, Node, Slide } from '../../deck/tree.js';
import { outputIdsOf } from '../../deck/walk.js';
import { rowText } from '../../terminal/rows.js';
import type { Run } from '../media-types.js';
import { titleOfRun } from './run-rows.js';

/** A run's output as a block. It is `bare` in the place of its code, and in a box anywhere else. */
export type Printed = { readonly run: Run; readonly bare: boolean };

const printed = new WeakMap<Code, Printed>();

/** The colours and status behind a code node that `placeOutputs` made. The node itself holds the plain text. */
export const printedBy = (code: Code): Printed | undefined => printed.get(code);

export function outputBlock(run: Run, { line, file }: Block, bare: boolean, steps?: Code['highlights']): Code {
  const lines = run.lines.map(rowText);
  const code: Code = {
    type: 'code',
    lang: null,
    meta: null,
    value: [...(run.dropped > 0 ? [`... ${run.dropped} earlier lines dropped`] : []), ...lines].join('\n'),
    ...(bare ? { panel: false } : { title: `${titleOfRun(run)}${run.status === 'failed' ? ` (${run.summary})` : ''}` }),
    // The slide keeps its number of steps.
    ...(steps ? { highlights: steps.map(() => []) } : {}),
    line,
    file,
  };
  printed.set(code, { run, bare });
  return code;
}

const RECORDED: readonly Inline[] = [
  { type: 'break' },
  { type: 'emphasis', children: [{ type: 'text', value: 'recorded' }] },
];

/** Whether a block's output is the slide's content. One that has failed, or waits for an answer, keeps its code. */
export function standsForCode({ run: settings }: Code, { status, isInPlace, isRecorded }: Run): boolean {
  return (
    settings?.output !== undefined && !isInPlace && status !== 'failed' && (status !== 'waiting' || isRecorded === true)
  );
}

function inPlaceOf(code: Code, run: Run): Block | undefined {
  const { line, file } = code;
  if (run.picture)
    return {
      type: 'paragraph',
      children: [
        { type: 'image', url: run.picture, alt: code.title ?? 'Output', line, file },
        ...(run.isRecorded ? RECORDED : []),
      ],
      line,
      file,
    };
  if (run.isInPlace) return outputBlock(run, code, false, code.highlights);
  return code.run?.output === 'replace' && standsForCode(code, run)
    ? outputBlock(run, code, true, code.highlights)
    : undefined;
}

/**
 * A slide with what its blocks printed put where the deck wants it. Neither argument is changed.
 *
 * - `output: 'replace'` gives way to its text, and `output: 'image'` to its picture, an image with a `data:` address.
 *   So prepare media for the slide that is returned. A block that failed keeps its code, with the output below it.
 * - A typed demo's box takes the place of its transcript.
 * - A spacer with `outputOf` becomes the output of the block with that `run.id`, which may be on any slide.
 * - Any other output belongs below its code. It is returned in `runs`, for the layout, or with `inline` it becomes a block.
 *
 * Blocks that stay keep their identity, and so does a slide in which nothing moves.
 */
export function placeOutputs(
  slide: Slide,
  runs: ReadonlyMap<Code, Run>,
  inline = false,
): { readonly slide: Slide; readonly runs: ReadonlyMap<Code, Run> } {
  if (runs.size === 0) return { slide, runs };
  const below = new Map(runs);
  const places = new Set(outputIdsOf(slide));

  function place(node: Node): Node[] {
    if (node.type === 'spacer' && node.outputOf !== undefined) {
      const [code, run] = [...runs].findLast(([other]) => other.run?.id === node.outputOf) ?? [];
      return code && run ? [(run.picture && inPlaceOf(code, run)) || outputBlock(run, node, false)] : [node];
    }
    if (node.type !== 'code') {
      const children = 'children' in node && placeAll(node.children);
      return children && children !== node.children ? [{ ...node, children } as Node] : [node];
    }
    const run = runs.get(node);
    if (!run) return [node];
    const isElsewhere = node.run?.id !== undefined && places.has(node.run.id);
    const replacement = isElsewhere ? node : inPlaceOf(node, run);
    if (replacement || inline) below.delete(node);
    return replacement ? [replacement] : inline ? [node, outputBlock(run, node, false)] : [node];
  }
  function placeAll(nodes: readonly Node[]): readonly Node[] {
    const placed = nodes.flatMap(place);
    return placed.length === nodes.length && placed.every((node, index) => node === nodes[index]) ? nodes : placed;
  }

  const children = placeAll(slide.children) as readonly Block[];
  return { slide: children === slide.children ? slide : { ...slide, children }, runs: below };
}
