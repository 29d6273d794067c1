// What a browser does not put in a PDF that it prints. Its own outline has an entry for each heading, not each slide.
import type { PDFDocument, PDFRef } from '@cantoo/pdf-lib';
import type { Slide } from '../deck/tree.js';
import { library } from '../runtime/libraries.js';
import type { Job } from './job.js';
import { slideTitle, summaryOf } from './summary.js';

type Bookmark = { readonly title: string; readonly page: PDFRef };

/** The browser writes these tags of PDF 2.0 into an older PDF, whose readers pass over their text unless told what they are. */
const NEWER_TAGS = { Em: 'Span', Strong: 'Span', Aside: 'Div' };

/** Each section of `html` is a page, and the first of a slide's has its number. */
function bookmarksOf(html: string, document: PDFDocument, { loaded }: Job): Bookmark[] {
  const pages = document.getPages();
  return [...html.matchAll(/<section class="slide[^"]*"(?: id="(\d+)")?/g)].flatMap(([, number], index) => {
    const title = number && slideTitle(loaded.deck.slides[Number(number) - 1] as Slide);
    const page = pages[index]?.ref;
    return title && page ? { title, page } : [];
  });
}

function addOutline({ context, catalog }: PDFDocument, bookmarks: readonly Bookmark[]): void {
  const { PDFHexString, PDFName } = library('pdf');
  const outline = context.nextRef();
  const entries = bookmarks.map(() => context.nextRef());
  for (const [index, { title, page }] of bookmarks.entries()) {
    const neighbours = { Parent: outline, Prev: entries[index - 1], Next: entries[index + 1] };
    const entry = context.obj({ Title: PDFHexString.fromText(title), Dest: [page, 'Fit'], ...neighbours });
    context.assign(entries[index] as PDFRef, entry);
  }
  const ends = { First: entries[0], Last: entries.at(-1) };
  context.assign(outline, context.obj({ Type: 'Outlines', Count: entries.length, ...ends }));
  catalog.set(PDFName.of('Outlines'), outline);
}

function mendTags({ context, catalog }: PDFDocument, language: string | undefined): void {
  const { PDFDict, PDFName, PDFString } = library('pdf');
  const tree = catalog.lookupMaybe(PDFName.of('StructTreeRoot'), PDFDict);
  const top = tree?.lookup(PDFName.of('K'));
  // For a page with no language, the browser gives its own.
  for (const part of top instanceof PDFDict ? [catalog, top] : [catalog]) {
    if (language) part.set(PDFName.of('Lang'), PDFString.of(language));
    else part.delete(PDFName.of('Lang'));
  }
  if (tree && !tree.has(PDFName.of('RoleMap'))) tree.set(PDFName.of('RoleMap'), context.obj(NEWER_TAGS));
}

/** `printed`, which is `html` on paper, with the deck's properties and a bookmark for each titled slide. */
export async function withDetails(printed: Uint8Array, html: string, job: Job): Promise<Uint8Array> {
  const { PDFDocument, ParseSpeeds } = library('pdf');
  const document = await PDFDocument.load(printed, { updateMetadata: false, parseSpeed: ParseSpeeds.Fastest });
  const { title, author, subject, language } = summaryOf(job);
  document.setTitle(title, { showInWindowTitleBar: true });
  // The browser names itself and its system here.
  document.setCreator('footlight');
  if (author) document.setAuthor(author);
  if (subject) document.setSubject(subject);
  mendTags(document, language);
  const bookmarks = bookmarksOf(html, document, job);
  if (bookmarks.length > 0) addOutline(document, bookmarks);
  // `isExport` reads the pages' size, which object streams would compress.
  return document.save({ useObjectStreams: false, addDefaultPage: false, objectsPerTick: Infinity });
}
