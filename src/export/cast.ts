import { Painter } from '../terminal/painter.js';
import { rowText } from '../terminal/rows.js';
import type { Exporter } from './job.js';
import { shots } from './shots.js';

const WORDS_PER_SECOND = 5;
const SHORTEST_SECONDS = 2;
const LONGEST_SECONDS = 10;

/** An asciicast v2 of every step, each held long enough to read what it adds. It has no timestamp, so it is repeatable. */
export const exporter: Exporter = {
  async whole(job) {
    const { size, look } = job;
    const painter = new Painter(look.depth);
    const lines: unknown[] = [
      { version: 2, width: size.columns, height: size.rows, title: look.meta.title, env: { TERM: 'xterm-256color' } },
    ];
    let time = 0;
    for await (const { frame } of shots({ ...job, steps: true })) {
      const { output, changed } = painter.paint(frame.rows);
      lines.push([time, 'o', (time === 0 ? '\x1b[?25l' : '') + output]);
      const words =
        changed
          .map((index) => rowText(frame.rows[index] ?? []))
          .join(' ')
          .match(/[\p{L}\d]+/gu)?.length ?? 0;
      time += Math.min(LONGEST_SECONDS, Math.max(SHORTEST_SECONDS, Math.round(words / WORDS_PER_SECOND)));
    }
    lines.push([time, 'o', '\x1b[?25h']);
    return lines.map((line) => `${JSON.stringify(line)}\n`).join('');
  },
};
