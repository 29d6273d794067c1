import { basename } from 'node:path';
import { languageFindings } from '../../check/languages.js';
import { rowCount } from '../../check/overflow.js';
import type { Diagnostic, Finding } from '../../deck/diagnostics.js';
import { walk } from '../../deck/walk.js';
import type { Size } from '../../terminal/rows.js';
import type { Show } from '../show.js';

/** No screen has room for more. */
const MOST_PARTS = 20;

function slideFindings(show: Show, index: number, size: Size, more: readonly Finding[]): Diagnostic[] {
  const { loaded, media } = show;
  const slide = show.slide(index);
  const layout = show.layout(index, size);
  const next = show.slides.slice(index + 1).find(({ file }) => file === slide.file);
  const firstOwn = show.slides.find(({ layout: kind }) => kind !== 'cover')?.line ?? Infinity;
  const included = new Set<string | undefined>();
  walk(slide.children, (node) => 'file' in node && node.file !== slide.file && included.add(node.file));
  const isHere = ({ file, line = 1 }: Finding): boolean => {
    const inFrontMatter = file === undefined && line < firstOwn;
    return (
      inFrontMatter ||
      included.has(file) ||
      (file === slide.file && line >= slide.line && line < (next?.line ?? Infinity))
    );
  };
  const findings = [
    ...loaded.findings(false).filter(isHere),
    ...layout.findings,
    ...media.findings(slide.children),
    ...languageFindings(slide),
    ...more,
  ];
  return loaded.describe(findings);
}

/** A finding that may be on any slide, so with its file. */
export function placed({ file = '', line, message }: Diagnostic): string {
  return `${basename(file)}:${line} ${message}`;
}

export type Summarizing = {
  /** Whether this is the screen that the slide must fit. */
  readonly mustFit: boolean;
  /** What has been found since the slide was painted: on it, and anywhere in the deck. */
  readonly onSlide?: readonly Finding[];
  readonly inDeck?: readonly Diagnostic[];
};

/** One line about what is wrong, for the author who has just saved: errors first, and then this slide before others. */
export function summaryOf(
  show: Show,
  index: number,
  size: Size,
  { mustFit, onSlide = [], inDeck = [] }: Summarizing,
): string | undefined {
  const { input, design } = show.loaded;
  const overflow = mustFit ? show.layout(index, size).over : 0;
  const own = slideFindings(show, index, size, onSlide);
  const told = new Set(own.map(placed));
  const others = inDeck.filter((finding) => !told.has(placed(finding)));
  const near = (finding: Diagnostic): string =>
    finding.file === input.name ? `line ${finding.line}: ${finding.message}` : placed(finding);
  const errors = (some: readonly Diagnostic[]): Diagnostic[] => some.filter(({ severity }) => severity === 'error');
  const rest = (some: readonly Diagnostic[]): Diagnostic[] => some.filter(({ severity }) => severity !== 'error');
  const parts = [
    ...errors(own).map(near),
    ...errors(others).map(placed),
    ...(overflow > 0 ? [`overflows by ${rowCount(overflow)}`] : []),
    ...rest(own).map(near),
    ...[...design.diagnostics, ...rest(others)].map(placed),
  ];
  return [...new Set(parts)].slice(0, MOST_PARTS).join(` ${show.look.glyphs.dot} `) || undefined;
}
