import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { LookOptions } from '../../compose/look.js';
import type { Slide } from '../../deck/tree.js';
import { htmlDocument } from '../../export/html/document.js';
import { CONNECT_POLICY, pageScript, scriptPolicy } from '../../export/html/script.js';
import { slideHtml } from '../../export/html/slide.js';
import type { Job } from '../../export/job.js';
import { type LoadedDeck, lookOf } from '../../load/load-deck.js';
import { MediaStore } from '../../load/media-store.js';
import { packageFile } from '../../runtime/package-files.js';

/** A page as it is sent. A viewer whose `version` is another reloads. */
export type Page = { readonly version: string; readonly plain: Buffer; readonly zipped: Buffer };

function jobOf(loaded: LoadedDeck, look: LookOptions, notes: boolean): Job {
  const ignore = (): void => {};
  return {
    loaded,
    selected: [...loaded.deck.slides.keys()],
    look: lookOf(loaded, look),
    media: new MediaStore(loaded.files),
    size: { columns: 100, rows: 30 },
    steps: false,
    notes,
    fullImages: false,
    isServed: true,
    report: ignore,
    onProgress: ignore,
  };
}

async function pageOf(html: string): Promise<Page> {
  const version = createHash('sha256').update(html).digest('base64url').slice(0, 16);
  const plain = Buffer.from(html.replace('</head>', `<meta name="footlight-version" content="${version}">\n</head>`));
  return { version, plain, zipped: await promisify(gzip)(plain) };
}

export async function viewersPage(shown: LoadedDeck, look: LookOptions): Promise<Page> {
  return pageOf(await htmlDocument(jobOf(shown, look, false)));
}

export function remotePage(): Promise<Page> {
  const script = pageScript(['line', 'remote']);
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; ${scriptPolicy(script)}; ${CONNECT_POLICY}`;
  return pageOf(
    readFileSync(packageFile('assets', 'remote.html'), 'utf8')
      .replace('<link', `<meta http-equiv="Content-Security-Policy" content="${policy}">\n<link`)
      .replace('<!-- script -->', () => `<script type="module">${script}</script>`),
  );
}

/** A slide's notes, for the phone. Their pictures are left out, so that a press never waits behind one. */
export function notesHtml(whole: LoadedDeck, slide: Slide, look: LookOptions): string {
  const job = jobOf(whole, { ...look, images: false, pictures: 'text' }, true);
  const html = slideHtml({ ...slide, children: [] }, 0, job, { forPaper: false, ids: new Map(), hasLogo: false });
  return /<aside class="notes">(.*)<\/aside>/s.exec(html)?.[1] ?? '';
}
