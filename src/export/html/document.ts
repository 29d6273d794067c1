import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { planSteps } from '../../deck/steps.js';
import type { Slide } from '../../deck/tree.js';
import { caption, counter } from '../../render/footer.js';
import { isTitleSlide } from '../../render/layout.js';
import { packageFile } from '../../runtime/package-files.js';
import { blend, toHex } from '../../theme/color.js';
import type { Theme } from '../../theme/theme.js';
import { type Exporter, type Job, readySlides } from '../job.js';
import { attributes, element, escapeText } from '../markup.js';
import { blocksHtml } from './blocks.js';

function themeVariables(theme: Theme): string {
  const background = toHex(theme.background ?? 'black');
  const text = toHex(theme.text ?? 'white');
  const colors = {
    background,
    text,
    panel: theme.panel ?? blend(background, text, 0.08),
    dim: theme.dim.color ?? blend(background, text, 0.65),
    line: theme.line.color ?? blend(background, text, 0.28),
    accent: theme.accent,
    secondary: theme.secondary,
    link: theme.hues.blue,
    mark: theme.hues.yellow,
    code: theme.syntax.constant.color ?? text,
  };
  const variables = Object.entries(colors).map(([name, color]) => `--${name}:${toHex(color)};`);
  return `:root{${variables.join('')}color-scheme:${theme.variant === 'light' ? 'light' : 'dark'}}\n`;
}

/** On paper with `--steps`, a slide is repeated for each step. */
function slideHtml(slide: Slide, index: number, job: Job, forPaper: boolean): string {
  const { look, loaded } = job;
  const plan = planSteps(slide.children);
  const progress = { index, count: loaded.deck.slides.length };
  const notes =
    job.notes && slide.notes.length > 0
      ? element('aside', { class: 'notes' }, blocksHtml(slide.notes, { job, plan }))
      : '';
  const content = element('div', { class: 'content' }, `\n${blocksHtml(slide.children, { job, plan })}\n${notes}`);
  const hasFooter = slide.footer !== false && slide.layout !== 'cover' && look.meta.footer !== false;
  const status = [caption(progress, look), counter(look.meta, progress)]
    .map((text) => element('span', {}, escapeText(text)))
    .join(' ');
  const footer = hasFooter
    ? element('footer', { style: `--progress:${Math.round((100 * (index + 1)) / progress.count)}%` }, status)
    : '';
  const layout = isTitleSlide(slide) ? 'title-slide' : (slide.layout ?? '');
  const frozen = forPaper && job.steps ? Array.from({ length: plan.count }, (_, step) => step) : [undefined];
  return frozen
    .map((step) =>
      element(
        'section',
        { class: `slide ${layout}`.trim(), id: !step && index + 1, 'data-count': plan.count, 'data-frozen': step },
        content + footer,
      ),
    )
    .join('\n');
}

export async function htmlDocument(job: Job, forPaper = false): Promise<string> {
  const slides: string[] = [];
  for await (const [index, slide] of readySlides(job)) slides.push(slideHtml(slide, index, job, forPaper));
  const { meta, theme } = job.look;
  const script = readFileSync(packageFile('assets', 'slides.js'), 'utf8');
  // The page can run its own script and show its own images, and can fetch nothing.
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`;
  return [
    '<!doctype html>',
    `<html${attributes({ lang: meta.lang, 'data-paper': forPaper })}>`,
    '<head>',
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    '<link rel="icon" href="data:,">',
    element(
      'title',
      {},
      escapeText(
        job.loaded.deck.slides[0]?.layout === 'cover'
          ? job.loaded.deck.slides[0].title
          : (meta.title ?? job.loaded.deck.slides[0]?.title ?? 'Slides'),
      ),
    ),
    element('style', {}, themeVariables(theme) + readFileSync(packageFile('assets', 'slides.css'), 'utf8')),
    '</head>',
    element(
      'body',
      {},
      `\n${element('main', {}, `\n${slides.join('\n')}\n`)}\n${element('script', { type: 'module' }, script)}\n`,
    ),
    '</html>\n',
  ].join('\n');
}

export const exporter: Exporter = { whole: (job) => htmlDocument(job) };
