import type { Slide } from '../../deck/tree.js';
import { isRecord } from '../../deck/values.js';
import { geometryOf } from '../../render/screen/geometry.js';
import { FORMATS, type FormatName } from '../formats.js';
import { FrameFolder } from '../frame-folder.js';
import { substanceOf } from '../html/comparable-page.js';
import { type Exporter, type Job, type Part, slideLabel } from '../job.js';
import { asText, type Comparison, describe, readSnapshot } from './differences.js';
import { type Kept, reportOn } from './report.js';

export type Snapshots = {
  readonly format: FormatName;
  readonly exporter: Exporter;
  readonly path: string;
  readonly isFolder: boolean;
};

/** A document's slides, and all the rest of it. */
type Document = { readonly head: string; readonly slides: readonly string[] };

const SECTION = /^<section\b.*?<\/section>\n/gms;

const pageOf = (html: string): Document => ({ head: html.replace(SECTION, ''), slides: html.match(SECTION) ?? [] });

/** Trees from before 0.3 name no type for the deck and its slides. */
function treeOf(json: string): Document {
  const written = (part: unknown): string =>
    JSON.stringify(isRecord(part) ? { ...part, type: undefined } : part, undefined, 2);
  try {
    const { slides, ...head } = JSON.parse(json);
    return { head: written(head), slides: slides.map(written) };
  } catch {
    return { head: json, slides: [] };
  }
}

function framesIn(path: string, rows: number): Kept[] {
  const lines = asText(readSnapshot(path) ?? '').match(/[^\n]*\n|[^\n]+/g) ?? [];
  return Array.from({ length: Math.ceil(lines.length / rows) }, (_, index) => ({
    content: lines.slice(index * rows, (index + 1) * rows).join(''),
    place: path,
    name: `frame ${index + 1} of ${path}`,
  }));
}

async function collected(parts: AsyncIterable<Part>): Promise<Part[]> {
  const all: Part[] = [];
  for await (const part of parts) all.push(part);
  return all;
}

async function compareOnce(
  job: Job,
  { format, exporter, path, isFolder }: Snapshots,
  chosen?: ReadonlySet<number>,
): Promise<string[]> {
  const { rows } = job.size;
  const [extension] = FORMATS[format].extensions;
  const comparison: Comparison = {
    extension,
    binary: 'binary' in FORMATS[format],
    rows,
    bodyRows: rows - geometryOf(job.size, job.look).footer,
  };
  if (exporter.parts && isFolder) {
    const folder = new FrameFolder(path, extension);
    const made = await collected(exporter.parts(job));
    const places = [...made.map((_, index) => folder.pathOf(index)), ...folder.staleAfter(made.length)];
    const kept = places.flatMap((place): Kept[] => {
      const content = readSnapshot(place);
      return content ? [{ content, place, name: place }] : [];
    });
    return reportOn(kept, made, (index) => folder.pathOf(index), comparison, chosen);
  }
  if (exporter.parts && (format === 'ansi' || format === 'text'))
    return reportOn(framesIn(path, rows), await collected(exporter.parts(job)), () => path, comparison, chosen);

  const [snapshot, content] = [readSnapshot(path), await exporter.whole(job)];
  if (!snapshot || (format !== 'html' && format !== 'json')) return describe(path, snapshot, content, comparison);
  const texts = [asText(snapshot), asText(content)] as const;
  const [before, after] = (format === 'html' ? substanceOf(...texts).map(pageOf) : texts.map(treeOf)) as [
    Document,
    Document,
  ];
  const kept = before.slides.map((text, index) => ({
    content: text,
    place: path,
    name: `slide ${index + 1} of ${path}`,
  }));
  const made = job.selected.map((slide, index) => ({
    slide,
    label: slideLabel(slide, job.loaded.deck.slides[slide] as Slide),
    content: after.slides[index] ?? '',
  }));
  return [
    ...describe(path, before.head, after.head, comparison),
    ...reportOn(kept, made, () => path, comparison, chosen),
  ];
}

/** The lines of a report on how an export differs from its snapshots, and none if it does not. */
export async function compareSnapshots(job: Job, snapshots: Snapshots): Promise<string[]> {
  const all = [...job.loaded.deck.slides.keys()];
  const isPartial =
    job.selected.length < all.length && (snapshots.isFolder || /^(ansi|text|html|json)$/.test(snapshots.format));
  // The snapshots may be of the chosen slides, or of the whole deck.
  const ways: [Partial<Job>, ReadonlySet<number>?][] = [[{}]];
  if (isPartial) ways.push([{ selected: all, onProgress: () => {} }, new Set(job.selected)]);
  // A page from 0.1.0, or from a machine without sharp, holds the original photographs.
  if (snapshots.format === 'html' && !job.fullImages)
    for (const [changes, chosen] of [...ways]) ways.push([{ ...changes, fullImages: true }, chosen]);
  let best: string[] | undefined;
  for (const [changes, chosen] of ways) {
    const lines = await compareOnce({ ...job, ...changes, ...(best && { report: () => {} }) }, snapshots, chosen);
    const headings = (report: readonly string[]): number => report.filter((line) => !line.startsWith(' ')).length;
    if (!best || headings(lines) < headings(best)) best = lines;
    if (best.length === 0) break;
  }
  return best ?? [];
}
