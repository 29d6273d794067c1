import { type Composition, compositionOf } from '../../compose/composition.js';
import { footerTexts, withCaption } from '../../compose/footer-texts.js';
import { planSteps } from '../../deck/steps.js';
import type { Node, Slide } from '../../deck/tree.js';
import { backdropOf, grounded } from '../../render/screen/background-colors.js';
import { PICTURE_SHARE } from '../../theme/recolor.js';
import type { Job } from '../job.js';
import { attributes, element, escapeText } from '../markup.js';
import { blocksHtml } from './blocks.js';
import { themeVariables } from './design.js';
import { directionOf } from './direction.js';
import { dataAddress } from './inlines.js';

/** What all the slides of one file share. */
export type Sheet = { readonly forPaper: boolean; readonly ids: ReadonlyMap<Node, string>; readonly hasLogo: boolean };

/** A cover has only the logo. */
function footerHtml(slide: Slide, index: number, { look, loaded }: Job, hasLogo: boolean): string {
  const { show, progress: hasBar, logo_side: side } = look.design.footer;
  const isCover = slide.layout === 'cover';
  if (!show || slide.footer === false || look.meta.footer === false || (isCover && !hasLogo)) return '';
  const count = loaded.deck.slides.length;
  const texts = footerTexts({ index, count }, withCaption(look, slide.caption));
  const status = Object.values(texts)
    .filter((text, place) => !isCover && (text || place !== 1))
    .map((text) => element('span', { dir: 'auto' }, escapeText(text)))
    .join(' ');
  const logo = hasLogo ? element('i', { class: `logo at-${side}` }) : '';
  const classes = [(isCover || !hasBar) && 'bare', texts.center && 'thirds'].filter(Boolean).join(' ');
  const style = `--progress:${Math.round((100 * (index + 1)) / count)}%`;
  return element('footer', { class: classes || undefined, style }, logo + status);
}

function classesOf(slide: Slide, { kind, middle }: Composition): string {
  if (kind === 'content') return middle === 'body' ? 'middle-body' : (slide.layout ?? '');
  return kind === 'section' ? 'title-slide part' : 'title-slide';
}

/** On paper with `--steps`, a slide is repeated for each step. */
export function slideHtml(written: Slide, index: number, whole: Job, { forPaper, ids, hasLogo }: Sheet): string {
  const { slide, look, ground } = grounded(written, whole.look, whole.media);
  const job = { ...whole, look };
  const composition = compositionOf(slide, look);
  const { blocks, middle } = composition;
  const plan = planSteps(blocks);
  const direction = directionOf(slide.children, look.meta) ?? 'ltr';
  const scope = { job, plan, ids, direction, composition };
  const notes =
    job.notes && slide.notes.length > 0 ? element('aside', { class: 'notes' }, blocksHtml(slide.notes, scope)) : '';
  const isLowered = middle === 'body' || (!middle && look.design.body.position !== 'top');
  const content = element(
    'div',
    { class: isLowered ? 'content lowered' : 'content', dir: direction === 'rtl' && direction },
    `\n${blocksHtml(blocks, scope)}\n${notes}`,
  );
  const url = backdropOf(slide, look);
  const src = url && dataAddress(url, job);
  const parts = [
    src ? `<img${attributes({ class: 'backdrop', alt: '', style: `opacity:${PICTURE_SHARE}`, src })}>` : '',
    slide.header ? element('header', { dir: 'auto' }, escapeText(slide.header)) : '',
    content,
    footerHtml(slide, index, job, hasLogo),
  ].join('');
  const classes = `slide ${classesOf(slide, composition)}`.trim();
  const style = ground && themeVariables(ground.theme);
  const frozen = forPaper && job.steps ? Array.from({ length: plan.count }, (_, step) => step) : [undefined];
  return frozen
    .map((step) =>
      element(
        'section',
        { class: classes, id: !step && index + 1, 'data-count': plan.count, 'data-frozen': step, style },
        parts,
      ),
    )
    .join('\n');
}
