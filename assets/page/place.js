// Where the talk is, and the moves. Each change is told to the window as a `place` event.
import { fitWindow } from './fit.js';
import { all, lastStep, make, reveal, root, slides, titleOf, wordsOf } from './steps.js';

export const place = { index: 0, step: 0, isBlank: false };
export const announcer = make('div', { className: 'announcer', role: 'status' });

const nameOf = (slide) => `Slide ${slide.id}: ${titleOf(slide)}`;

export function refit() {
  if (root.matches('.paper')) return;
  fitWindow(slides[place.index]);
  reveal(slides[place.index], place.step);
}

export function show(index, step = 0) {
  const before = document.querySelector('main > .current');
  place.index = Math.max(0, Math.min(slides.length - 1, index));
  const slide = slides[place.index];
  place.step = Math.min(step, lastStep(slide));
  before?.classList.remove('current');
  slide.classList.add('current');
  if (slide !== before) {
    fitWindow(slide);
    scrollTo(0, 0);
  }
  reveal(slide, place.step);
  const added = all(slide, `[data-step="${place.step}"]`);
  added[0]?.scrollIntoView({ block: 'nearest' });
  slide.ariaLabel = nameOf(slide);
  const news = [...added, ...all(slide, '[data-steps]:not(.later) .marked')].map(wordsOf).join(' ');
  announcer.textContent =
    slide === before && place.step > 0 ? `Step ${place.step + 1} of ${slide.dataset.count}: ${news}` : slide.ariaLabel;
  if (location.hash !== `#${slide.id}`) history.replaceState(history.state, '', `#${slide.id}`);
  dispatchEvent(new Event('place'));
}

export function setBlank(isBlank) {
  place.isBlank = isBlank;
  root.classList.toggle('blank', isBlank);
  announcer.textContent = isBlank ? 'The screen is blank' : nameOf(slides[place.index]);
  dispatchEvent(new Event('place'));
}

export function next() {
  if (place.step < lastStep(slides[place.index])) show(place.index, place.step + 1);
  else if (scrollY + innerHeight < root.scrollHeight - 20) scrollBy(0, innerHeight * 0.8);
  else if (place.index < slides.length - 1) show(place.index + 1);
}

export function back() {
  if (place.step > 0) show(place.index, place.step - 1);
  else if (scrollY > 20) scrollBy(0, -innerHeight * 0.8);
  else if (place.index > 0) show(place.index - 1, Infinity);
}

export function goToNumber(number) {
  const exact = slides.findIndex((slide) => Number(slide.id) === number);
  const found = exact >= 0 ? exact : slides.findIndex((slide) => Number(slide.id) >= number);
  show(found < 0 ? Infinity : found);
}

export function goToAddress() {
  const name = new URLSearchParams(`name=${location.hash.slice(1)}`).get('name');
  const target = document.getElementById(name);
  if (target) show(slides.indexOf(target.closest('.slide')), Number(target.closest('[data-step]')?.dataset.step ?? 0));
  else goToNumber(Number(name) || 0);
}
