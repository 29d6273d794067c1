// The speaker's phone.
import { openLine } from './line.js';

const part = (name) => document.getElementById(name);
let timer;

function drawClock() {
  const seconds = Math.floor(
    (timer?.elapsed ?? 0) + (timer?.status === 'running' ? (Date.now() - timer.heardAt) / 1000 : 0),
  );
  const pause = timer?.status === 'paused' ? ' paused' : '';
  part('clock').textContent = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}${pause}`;
}

let notes;
const send = openLine((news) => {
  for (const button of document.querySelectorAll('button')) button.disabled = !news?.where;
  part('where').textContent = news ? (news.where ?? 'No presenter is running') : 'Reconnecting…';
  if (!news?.where) return;
  part('blank').ariaPressed = news.blank;
  timer = { ...news.timer, heardAt: Date.now() };
  drawClock();
  if (news.notes === undefined || news.notes === notes) return;
  // The server has escaped them, as it does a slide.
  notes = news.notes;
  part('notes').innerHTML = notes || '<p class="none">No notes</p>';
  part('notes').scrollTop = 0;
});
for (const name of ['next', 'back', 'blank']) part(name).addEventListener('click', () => send(name));
setInterval(drawClock, 250);
