import { once, sum } from '../deck/values.js';
import { library } from '../runtime/libraries.js';

// Characters that always take one cell and never join a neighbour: Latin, Greek, Cyrillic, punctuation, arrows,
// operators, box drawing and our icons. Most decks have nothing else, and never load Unicode's tables.
const NARROW = String.raw`\x20-\x7e\xa0-\xac\xae-\u02ff\u0370-\u0482\u048a-\u052f\u1e00-\u1eff\u2010-\u2027\u2030-\u205e\u2070-\u20bf\u2100-\u22ff\u2460-\u25fc\u2610\u2611\u26a0\u2713\u2717\u2726\u2731\u275d\ufffd`;
const ALL_NARROW = new RegExp(`^[${NARROW}]*$`);
// With ideographs, kana, Hangul syllables and full-width forms, which always take two.
const ALL_SIMPLE = new RegExp(
  String.raw`^[${NARROW}\u3000-\u3029\u3041-\u3096\u309d-\u30ff\u3400-\u4dbf\u4e00-\u9fff\uac00-\ud7a3\uff01-\uff60]*$`,
);
// An ASCII character starts a cluster, except after one of the few signs that attach to whatever follows them.
const PREFIX_SIGNS = String.raw`\u0600-\u0605\u06dd\u070f\u0890\u0891\u08e2\u0d4e\u{11000}-\u{11fff}`;
// Cuts text on both sides of everything but ASCII. The character before goes with it, as it may carry a mark.
const SEAM = new RegExp(`(?<![${PREFIX_SIGNS}])(?:(?<![ -~])(?=[ -~])|(?=[ -~][^ -~]))`, 'u');
const emoji = once(() => /\p{Extended_Pictographic}|\p{Regional_Indicator}|\u20e3/u);
// A Hangul syllable's vowel and final join its first letter, and take no cell.
const HANGUL_TAIL = /[\u1160-\u11ff\ud7b0-\ud7ff]/;
// Signs that span the digits after them. Unicode files them with the invisible ones, but the C library gives each a cell.
const SPANNING_SIGN = /[\u0600-\u0605\u06dd\u070f\u0890\u0891\u08e2]/;
const SEGMENTER_CHUNK = 256;
const MAXIMUM_REMEMBERED = 50_000;

let segmenter: Intl.Segmenter | undefined;
const widths = new Map<string, number>();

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

function keepWidth(text: string, width: number): number {
  if (widths.size >= MAXIMUM_REMEMBERED) widths.clear();
  if (text.length <= SEGMENTER_CHUNK) widths.set(text, width);
  return width;
}

/** tmux and xterm.js add up a cluster's code points. Given less room than that, its last letter is written over. */
function measureCluster(cluster: string): number {
  const { stringWidth } = library('width');
  const whole = stringWidth(cluster);
  if (emoji().test(cluster)) return whole;
  const cellsOf = (character: string): number =>
    HANGUL_TAIL.test(character) ? 0 : SPANNING_SIGN.test(character) ? 1 : stringWidth(character);
  return Math.max(whole, sum([...cluster].map(cellsOf)));
}

export function graphemeWidth(cluster: string): number {
  if (cluster.length === 1 && isSimple(cluster)) return isNarrow(cluster) ? 1 : 2;
  return widths.get(cluster) ?? keepWidth(cluster, measureCluster(cluster));
}

/** Segmenting is slow, and a row is measured at every stage of drawing. */
function pieceWidth(piece: string): number {
  if (isNarrow(piece)) return piece.length;
  const known = widths.get(piece);
  if (known !== undefined) return known;
  const clusters = graphemes(piece);
  // The key is a copy, because a slice would keep its whole deck in memory after a reload.
  return keepWidth(clusters.join(''), sum(clusters.map(graphemeWidth)));
}

/** How many cells the text takes. */
export function textWidth(text: string): number {
  return isNarrow(text) ? text.length : sum(text.split(SEAM).map(pieceWidth));
}
