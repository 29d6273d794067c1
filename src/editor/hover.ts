import type { Hover } from 'vscode-languageserver';
import { isPlainlyDocument } from '../check/is-document.js';
import { largest } from '../deck/values.js';
import { type LoadedDeck, lookOf } from '../load/load-deck.js';
import { MediaStore } from '../load/media-store.js';
import { placeOfLine } from '../load/source-places.js';
import { flowSlide } from '../render/screen/printed-slide.js';
import { rowText } from '../terminal/rows.js';

/** An editor's pop-up is narrower than a talk's screen, and does not scroll far. */
const COLUMNS = 76;
const MOST_ROWS = 100;

/** The slide that holds a line, counted from 1, drawn as text. */
export async function hoverAt(loaded: LoadedDeck, line: number, takesMarkdown: boolean): Promise<Hover | undefined> {
  const { slide: index } = placeOfLine(loaded, { line });
  const slide = loaded.deck.slides[index];
  if (!slide || isPlainlyDocument(loaded)) return undefined;
  const look = lookOf(loaded, { depth: 'plain' });
  const media = new MediaStore(loaded.files);
  await media.prepare(slide, look);
  const { rows } = await media.settled(() => flowSlide(slide, look, { columns: COLUMNS, media }));
  const shown = rows.slice(0, MOST_ROWS).map((row) => rowText(row).trimEnd());
  const text = [...shown, ...(rows.length > MOST_ROWS ? [`and ${rows.length - MOST_ROWS} more rows`] : [])].join('\n');
  const heading = `Slide ${index + 1} of ${loaded.deck.slides.length}`;
  if (!takesMarkdown) return { contents: { kind: 'plaintext', value: `${heading}\n\n${text}` } };
  // The deck's text must not end the block, and become the editor's markdown.
  const fence = '`'.repeat(largest([2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)]) + 1);
  return { contents: { kind: 'markdown', value: `${heading}\n\n${fence}text\n${text}\n${fence}` } };
}
