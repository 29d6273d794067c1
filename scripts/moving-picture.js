// Turns a cast into an SVG that plays by its style sheet alone, since a README may run no script.
import xterm from '@xterm/headless';
import { build } from 'esbuild';

/** A glance at a README is shorter than a reading of the slides. */
const SPEED = 3;
const SHORTEST_SECONDS = 1;

/** Reading an emulator's screen and drawing it are the program's own code, which the library does not export. */
async function loadDrawing() {
  const contents = `export { screenRows } from './src/terminal/screen-rows.js';
    export { frameMarkup, svgDocument } from './src/export/picture/frame-svg.js';`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    format: 'esm',
    platform: 'node',
    write: false,
  });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`);
}

/** Each frame is a group that is seen for its share of one round. With no animation, the first one stays. */
function styleOf(durations) {
  const total = durations.reduce((sum, seconds) => sum + seconds);
  const share = (seconds) => `${((100 * seconds) / total).toFixed(2)}%`;
  let end = 0;
  const rules = durations.map((seconds, index) => {
    const start = end;
    end += seconds;
    const turn = `0% { opacity: 0 } ${share(start)} { opacity: 1 } ${share(end)}, 100% { opacity: 0 }`;
    return `@keyframes frame-${index} { ${turn} } #frame-${index} { animation-name: frame-${index} }`;
  });
  return [
    `.frame { animation: ${total.toFixed(1)}s step-end infinite } .frame + .frame { opacity: 0 }`,
    '@media (prefers-reduced-motion: no-preference) {',
    ...rules,
    '}',
  ].join('\n');
}

export async function movingPicture(cast) {
  const { screenRows, frameMarkup, svgDocument } = await loadDrawing();
  const [{ width, height, title }, ...events] = cast
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const terminal = new xterm.Terminal({ cols: width, rows: height, allowProposedApi: true });
  const job = { size: { columns: width, rows: height }, look: { meta: {} } };
  const frames = [];
  const durations = [];
  // The last event only marks the end.
  for (const [index, [time, , output]] of events.slice(0, -1).entries()) {
    await new Promise((done) => terminal.write(output, done));
    const rows = screenRows(terminal, false);
    job.look.theme ??= { background: rows[0][0].style.background };
    frames.push(`<g class="frame" id="frame-${index}">\n${await frameMarkup({ rows, images: [] }, job)}\n</g>`);
    durations.push(Math.max(SHORTEST_SECONDS, (events[index + 1][0] - time) / SPEED));
  }
  return svgDocument([[`<style>\n${styleOf(durations)}\n</style>`, ...frames].join('\n')], title, job);
}
