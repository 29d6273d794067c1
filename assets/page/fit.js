// Fits a slide to paper or to the window.
import { all, lastStep, reveal, root, slides } from './steps.js';

const PAPER = { top: 48, bottom: 668, aboveLogo: 636 };
const LEAST_ZOOM = 0.35;
/** A window this narrow is a phone's, or is magnified on purpose. */
const NARROW_PIXELS = 600;

/** A diagram's units in an em, where its labels are at half their size. */
const SMALLEST_DIAGRAM = 38;

/** A slide that is too tall first gives up the air that its design adds, and then the height of its diagrams. */
function tighten(slide, isTooTall) {
  const diagrams = all(slide, '.diagram svg');
  for (const { style } of diagrams) style.removeProperty('max-height');
  slide.classList.remove('tight');
  if ('bodyAir' in root.dataset && isTooTall()) slide.classList.add('tight');
  for (let ems = 16; ems > 0 && diagrams.length > 0 && isTooTall(); ems--)
    for (const { style, viewBox } of diagrams)
      style.maxHeight = `min(17rem, ${Math.max(ems, viewBox.baseVal.height / SMALLEST_DIAGRAM)}em)`;
}

export function fitPaper(slide) {
  const content = slide.querySelector('.content');
  const above = Number.parseFloat(getComputedStyle(root).getPropertyValue('--above'));
  const top = Math.max(above ? (PAPER.top * above) / 1.8 : PAPER.top, slide.querySelector('header') ? PAPER.top : 0);
  const height = (slide.querySelector('.logo') ? PAPER.aboveLogo : PAPER.bottom) - top;
  let scale = 1;
  slide.style.setProperty('--scale', scale);
  slide.style.removeProperty('--room');
  tighten(slide, () => content.offsetHeight > height);
  const isTooWide = () =>
    [content, ...all(content, '.columns > div')].some((box) => box.scrollWidth > box.clientWidth + 2);
  while (scale > 0.002 && (content.offsetHeight * scale > height || isTooWide())) {
    scale *= 0.95;
    slide.style.setProperty('--scale', scale);
  }
  const spare = slide.matches('.title-slide, .center, .middle') ? height - content.offsetHeight * scale : 0;
  slide.style.setProperty('--top', `${top + spare / 2}px`);
  slide.style.setProperty('--room', `${height / scale}px`);
}

export function toPaper() {
  root.classList.add('paper');
  for (const slide of slides) {
    reveal(slide, Infinity);
    fitPaper(slide);
    if (slide.dataset.frozen) reveal(slide, Number(slide.dataset.frozen));
  }
}

/** One size serves all of a slide's steps. A slide that would be too small to read keeps its size, and scrolls. */
export function fitWindow(slide) {
  const isTooTall = () => slide.offsetHeight > innerHeight + 1;
  const boxes = all(slide, '.content, .columns > div, pre.diagram, pre.math');
  const isTooLarge = () => isTooTall() || boxes.some((box) => box.scrollWidth > box.clientWidth + 2);
  const last = lastStep(slide);
  let zoom = 1;
  slide.style.removeProperty('--zoom');
  reveal(slide, last);
  tighten(slide, isTooTall);
  if (innerWidth <= NARROW_PIXELS) return;
  // Only code that replaces other code can make an earlier step the larger.
  for (let step = slide.querySelector('[data-replaces]') ? 0 : last; step <= last; step++) {
    reveal(slide, step);
    while (zoom >= LEAST_ZOOM && isTooLarge()) {
      zoom *= 0.96;
      slide.style.setProperty('--zoom', zoom);
    }
  }
  if (zoom < LEAST_ZOOM) slide.style.removeProperty('--zoom');
}
