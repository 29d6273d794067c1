import { type Row, rowWidth, type Span, span } from '../../terminal/rows.js';
import { textWidth } from '../../terminal/width.js';
import type { Scene } from '../scene.js';
import { wrapWords } from './wrap.js';

const isAddress = ({ text, style }: Span): boolean => style.link !== undefined && text === `(${style.link})`;

function hostOf(address: string): string | undefined {
  return /^https?:\/\/(?:[^/@]*@)?(?:www\.)?([^/?#]+)/i.exec(address)?.[1];
}

/** The width of a link's words and of the blank after them, given the place of its address. */
function labelWidth(spans: Row, index: number): number {
  const link = spans[index]?.style.link;
  let width = 1;
  for (let before = index - 2; before >= 0 && spans[before]?.style.link === link; before--)
    width += textWidth(spans[before]?.text ?? '');
  return width;
}

/** Cuts to its host each address that does not fit a row with its link's words. The link itself stays whole. */
export function withShortAddresses(
  spans: Row,
  width: number,
  { design, pageRows }: Pick<Scene, 'design' | 'pageRows'>,
): Row {
  // A hand-out has no screen to fill, and may be the only place to read the address.
  if (design.links === 'full' || (design.links === 'auto' && pageRows === undefined) || !spans.some(isAddress))
    return spans;
  return spans.map((part, index) => {
    const isLong = isAddress(part) && (design.links === 'host' || labelWidth(spans, index) + rowWidth([part]) > width);
    const host = isLong && hostOf(part.style.link ?? '');
    return host ? span(`(${host})`, part.style) : part;
  });
}

/** A slide's own words in rows. */
export function proseRows(spans: Row, width: number, scene: Pick<Scene, 'design' | 'pageRows'>): Row[] {
  return wrapWords(withShortAddresses(spans, width, scene), width, scene.design.compose);
}
