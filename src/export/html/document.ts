import { findAll } from '../../deck/walk.js';
import { type Exporter, type Job, readySlides } from '../job.js';
import { attributes, element } from '../markup.js';
import { designAttributes, logoAddress, styleSheet } from './design.js';
import { deckDirection } from './direction.js';
import { headTags } from './head-tags.js';
import { headingIds, reportLostLinks } from './links.js';
import { Photographs } from './photographs.js';
import { CONNECT_POLICY, MODULES, pageScript, scriptPolicy } from './script.js';
import { slideHtml } from './slide.js';
import { figureForPage } from './vectors.js';

export async function htmlDocument(job: Job, forPaper = false): Promise<string> {
  const slides: string[] = [];
  const ids = forPaper ? new Map() : headingIds(job.loaded.deck, job.selected);
  await job.media.prepare({ children: [] }, job.look);
  const photographs = new Photographs(job.fullImages);
  const fullLogo = logoAddress(job);
  const logo = fullLogo && (await photographs.address(fullLogo));
  for await (const [index, slide] of readySlides(job, true)) {
    reportLostLinks(slide, job);
    const codes = findAll([...slide.children, ...(job.notes ? slide.notes : [])], 'code');
    await job.media.settled(() => codes.map((code) => figureForPage(code, job)));
    const html = slideHtml(slide, index, job, { forPaper, ids, hasLogo: logo !== undefined });
    slides.push(await photographs.within(html));
  }
  const { meta, design } = job.look;
  const script = pageScript(job.isServed ? [...MODULES, 'line', 'follow'] : MODULES);
  // The page can run its own script and show its own images, and can fetch nothing.
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; ${scriptPolicy(script)}${job.isServed ? `; ${CONNECT_POLICY}` : ''}`;
  return [
    '<!doctype html>',
    `<html${attributes({ lang: meta.lang, dir: deckDirection(meta), 'data-paper': forPaper, ...designAttributes(design) })}>`,
    '<head>',
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    '<link rel="icon" href="data:,">',
    ...headTags(job),
    element('style', {}, styleSheet(job, logo)),
    '</head>',
    element(
      'body',
      {},
      `\n${element('main', {}, `\n${slides.join('\n')}\n`)}\n${element('script', { type: 'module', 'data-notes': job.notes }, script)}\n`,
    ),
    '</html>\n',
  ].join('\n');
}

export const exporter: Exporter = { whole: (job) => htmlDocument(job) };
