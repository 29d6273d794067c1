import { headingParts, isSmall, type Measure, partsOf } from '../../compose/pictures.js';
import type { Heading, Inline } from '../../deck/tree.js';
import { findAll } from '../../deck/walk.js';
import type { Job } from '../job.js';
import { element } from '../markup.js';
import { inlinesHtml, pictureIn } from './inlines.js';

const isComposed = (nodes: readonly Inline[], { look }: Job): boolean =>
  look.design.compose && findAll(nodes, 'image').length > 0;

const measureIn =
  (job: Job): Measure =>
  (image) =>
    pictureIn(image, job);

function rowHtml(nodes: readonly Inline[], job: Job): string {
  const items = nodes.map((node) => element('span', {}, inlinesHtml([node], job)));
  return nodes.length > 0 ? element('span', { class: 'pictures' }, items.join('')) : '';
}

/** A run of text with its pictures in rows, its icons small and its captions under their pictures. */
export function picturedHtml(nodes: readonly Inline[], job: Job): string {
  if (nodes.length === 1 || !isComposed(nodes, job)) return inlinesHtml(nodes, job);
  return partsOf(nodes, measureIn(job))
    .map(({ kind, nodes: own }) => {
      if (kind === 'row') return rowHtml(own, job);
      const hasIcons = findAll(own, 'image').some((image) => isSmall(image, pictureIn(image, job)));
      const html = inlinesHtml(own, job);
      return kind === 'caption' || hasIcons ? element('span', { class: hasIcons ? 'icons' : kind }, html) : html;
    })
    .join('');
}

export function headingHtml({ children }: Heading, isLettered: boolean, job: Job): string {
  if (!isComposed(children, job)) return inlinesHtml(children, job);
  const { above, words, below } = headingParts(children, measureIn(job), isLettered);
  const line = words.length > 0 ? element('span', { class: 'icons' }, inlinesHtml(words, job)) : '';
  return rowHtml(above, job) + line + rowHtml(below, job);
}
