import { library } from '../runtime/libraries.js';

// Characters that always take one cell and never join a neighbour: Latin, Greek, Cyrillic, punctuation, arrows,
// operators, box drawing and our icons. Most decks have nothing else, and never load Unicode's tables.
const NARROW = String.raw`\x20-\x7e\xa0-\xac\xae-\u02ff\u0370-\u0482\u048a-\u052f\u1e00-\u1eff\u2010-\u2027\u2030-\u205e\u2070-\u20bf\u2100-\u22ff\u2460-\u25fc\u2610\u2611\u26a0\u2713\u2717\u2726\u2731\u275d\ufffd`;
const ALL_NARROW = new RegExp(`^[${NARROW}]*$`);
// With ideographs, kana, Hangul syllables and full-width forms, which always take two.
const ALL_SIMPLE = new RegExp(
  String.raw`^[${NARROW}\u3000-\u3029\u3041-\u3096\u309d-\u30ff\u3400-\u4dbf\u4e00-\u9fff\uac00-\ud7a3\uff01-\uff60]*$`,
);
const SEGMENTER_CHUNK = 256;
const MAXIMUM_REMEMBERED = 10_000;

let segmenter: Intl.Segmenter | undefined;
const clusterWidths = new Map<string, number>();

export function isNarrow(text: string): boolean {
  return ALL_NARROW.test(text);
}

/** Whether every terminal agrees on the width of this text. They differ on emoji and combining scripts. */
export function isSimple(text: string): boolean {
  return ALL_SIMPLE.test(text);
}

/** What a reader sees as single characters. */
export function graphemes(text: string): string[] {
  if (isSimple(text)) return text.split('');
  segmenter ??= new Intl.Segmenter('en');
  const clusters: string[] = [];
  // Intl.Segmenter copies its whole input for each segment, so long text goes in by the piece.
  for (let position = 0; position < text.length; ) {
    const segments = Array.from(
      segmenter.segment(text.slice(position, position + SEGMENTER_CHUNK)),
      ({ segment }) => segment,
    );
    if (position + SEGMENTER_CHUNK < text.length && segments.length > 2) segments.length -= 2;
    for (const segment of segments) {
      clusters.push(segment);
      position += segment.length;
    }
  }
  return clusters;
}

export function graphemeWidth(cluster: string): number {
  if (cluster.length === 1 && isSimple(cluster)) return isNarrow(cluster) ? 1 : 2;
  let width = clusterWidths.get(cluster);
  if (width === undefined) {
    if (clusterWidths.size > MAXIMUM_REMEMBERED) clusterWidths.clear();
    width = library('width').stringWidth(cluster);
    clusterWidths.set(cluster, width);
  }
  return width;
}

/** How many cells the text takes. */
export function textWidth(text: string): number {
  if (isNarrow(text)) return text.length;
  let width = 0;
  for (const cluster of graphemes(text)) width += graphemeWidth(cluster);
  return width;
}
