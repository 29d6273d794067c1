// A served page: it follows the speaker, until its reader pages away.
import { openLine } from './line.js';
import { place, setBlank, show } from './place.js';
import { all, lastStep, make, slides } from './steps.js';

const FOLLOW_STYLES = `
  .follow { position: fixed; z-index: 9; bottom: 3.2em; left: 50%; translate: -50%; font-size: 16px; white-space: nowrap }
  .follow[hidden] { display: none }
  .follow:is(button), .copy { min-height: 44px; padding: 0 1em; border: 1px solid var(--accent); border-radius: 22px;
    background: var(--background); color: var(--text); cursor: pointer }
  .follow:is(p) { top: 0; bottom: auto; margin: 4px; color: var(--text); background: var(--background); font-size: 13px }
  pre:has(> .copy) { position: relative }
  .copy { position: absolute; top: 4px; right: 4px; min-height: 30px; font: 13px system-ui, sans-serif; user-select: none }
  .copy::after { content: attr(aria-label) }
  @media (hover: hover) { pre:not(:hover) > .copy:not(:focus-visible) { opacity: 0 } }
  @media (hover: none) { pre:has(> .copy) > code::before { content: ""; float: right; width: 5em; height: 1.6em } }
  @media print { .follow, .copy { display: none } }`;

const ownVersion = document.querySelector('meta[name="footlight-version"]').content;
const returner = make('button', { className: 'follow', lang: 'en', hidden: true }, 'Back to the speaker (s)');
const trouble = make('p', { className: 'follow', lang: 'en', role: 'status' });
let leader;
let isLed = false;
let isAway = history.state?.isAway === true;

function setAway(away) {
  isAway = away;
  // The history entry outlives the reload after a save.
  history.replaceState({ isAway }, '');
  returner.hidden = !isAway || !leader;
}

function rejoin() {
  if (!leader) return;
  isLed = true;
  if (leader.slide !== place.index || leader.step !== place.step) show(leader.slide, leader.step);
  if (leader.blank !== place.isBlank) setBlank(leader.blank);
  isLed = false;
  setAway(false);
}

/** A page without a secure address has no clipboard to write to, but can still copy what is selected. */
async function copyCode(code, button) {
  const copy = code.cloneNode(true);
  for (const sign of all(copy, '.line > [style*="user-select"]'))
    (/[-−]/.test(sign.textContent) ? sign.parentElement : sign).remove();
  const text = copy.textContent.replace(/\n$/, '');
  const byHand = () => {
    const field = make('textarea', { value: text, readOnly: true, style: 'position:fixed;opacity:0' });
    document.body.append(field);
    field.select();
    const isCopied = document.execCommand('copy');
    field.remove();
    return isCopied;
  };
  const isCopied = await (navigator.clipboard?.writeText(text).then(() => true, byHand) ?? byHand());
  button.ariaLabel = isCopied ? 'Copied' : 'Select it to copy';
  button.blur();
  setTimeout(() => {
    button.ariaLabel = 'Copy';
  }, 2000);
}

for (const code of all(document, 'pre > code')) {
  const button = make('button', {
    className: 'copy',
    lang: 'en',
    ariaLabel: 'Copy',
    onclick: () => copyCode(code, button),
  });
  code.after(button);
}
document.head.append(make('style', {}, FOLLOW_STYLES));
document.body.append(returner, trouble);
returner.addEventListener('click', rejoin);
addEventListener('keydown', ({ key, ctrlKey, metaKey }) => {
  if ((key === 's' || key === 'Escape') && !ctrlKey && !metaKey && !document.querySelector('dialog[open]')) rejoin();
});
// A finger that selects or scrolls code is not turning the page.
document.addEventListener('touchend', (event) => {
  if (event.target.closest('pre') || !getSelection().isCollapsed) event.stopPropagation();
});
addEventListener('place', () => {
  if (isLed) return;
  const isThere = leader?.slide === place.index && Math.min(leader.step, lastStep(slides[place.index])) === place.step;
  setAway(leader !== undefined && !isThere);
});

openLine((news) => {
  trouble.textContent = news ? '' : 'Reconnecting…';
  if (!news) return;
  if (news.version !== ownVersion) return location.reload();
  const before = leader;
  leader = news.speaker;
  if (!leader && place.isBlank && before?.blank) setBlank(false);
  if (!isAway && JSON.stringify(before) !== JSON.stringify(leader)) rejoin();
  returner.hidden = !isAway || !leader;
});
