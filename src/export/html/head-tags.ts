import type { Slide } from '../../deck/tree.js';
import type { Job } from '../job.js';
import { attributes, element, escapeText } from '../markup.js';
import { slideTitle, summaryOf } from '../summary.js';

const LONGEST_CONTENTS = 200;

/** The titles of the first slides, for a deck that does not describe itself. */
function contentsOf({ loaded, selected }: Job, deckTitle: string): string {
  const titles = new Set(selected.flatMap((index) => slideTitle(loaded.deck.slides[index] as Slide) ?? []));
  titles.delete(deckTitle);
  const letters = [...[...titles].join(' · ')];
  if (letters.length <= LONGEST_CONTENTS) return letters.join('') || deckTitle;
  const start = letters.slice(0, LONGEST_CONTENTS - 1).join('');
  return `${start.replace(/ ·[^·]*$/, '').trimEnd()}…`;
}

/** The title, and what search engines and the previews of links show. */
export function headTags(job: Job): string[] {
  const { title, author, subject, language } = summaryOf(job);
  const description = { 'data-from-slides': !subject, content: subject ?? contentsOf(job, title) };
  const locale = /^([a-z]+)(?:-[a-z]{4})?-([a-z]{2})$/i.exec(language ?? '');
  const tags = [
    { name: 'description', ...description },
    { name: 'author', content: author },
    { property: 'og:type', content: 'website' },
    { property: 'og:title', content: title },
    { property: 'og:description', ...description },
    { property: 'og:locale', content: locale && `${locale[1]?.toLowerCase()}_${locale[2]?.toUpperCase()}` },
  ];
  return [
    element('title', {}, escapeText(title)),
    ...tags.filter(({ content }) => content).map((tag) => `<meta${attributes(tag)}>`),
  ];
}
