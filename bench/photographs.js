import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import sharp from 'sharp';
import { markdownTable } from './results.js';
import { Session, sleep } from './session.js';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);
const PHOTOGRAPHS = 12;
const CAMERA = { width: 4000, height: 3000 };
const CELL = { width: 16, height: 32 };
const PAUSE_MILLISECONDS = 3000;
const PAGING = { keys: 5, milliseconds: 150 };
/** A large title is an image too, but of fewer rows. */
const LEAST_ROWS = 10;

const SHARED = { '\x1b[6n': '\x1b[2;1R', '\x1b[16t': `\x1b[6;${CELL.height};${CELL.width}t` };
/** Each terminal's answers, and what starts and ends the showing of an image. */
const KITTY = {
  name: 'xterm-kitty',
  answers: { ...SHARED, '\x1b[>q': '\x1bP>|kitty(0.26.5)\x1b\\', '\x1b[c': '\x1b[?62;c' },
  start: /\x1b_Ga=[Tp],[^;\x1b]*\br=(\d+),/g,
  rows: (count) => count,
  end: /(?:\bm=0;[^\x1b]*|q=2(?:;[^\x1b]*)?)\x1b\\/,
};
const TERMINALS = {
  kitty: { ...KITTY, readsFiles: true },
  'kitty without files': KITTY,
  sixel: {
    name: 'foot',
    answers: { ...SHARED, '\x1b[>q': '\x1bP>|foot(1.13.1)\x1b\\', '\x1b[c': '\x1b[?62;4;22c' },
    start: /\x1bP[\d;]*q"1;1;\d+;(\d+)#/g,
    rows: (pixels) => pixels / CELL.height,
    end: /\x1b\\/,
  },
};

const noise = (across, channels) => {
  const raw = { width: across, height: (across * 3) / 4, channels };
  return sharp(randomBytes(raw.width * raw.height * channels), { raw });
};

/** Coloured shapes at three scales, then detail and a sensor's grain in the brightness alone. */
async function photograph() {
  const layer = (across, channels) => noise(across, channels).resize(CAMERA).toColourspace('srgb').raw().toBuffer();
  const [scene, things, texture, detail] = await Promise.all([
    layer(8, 3),
    layer(60, 3),
    layer(300, 1),
    layer(1200, 1),
  ]);
  const grain = randomBytes(CAMERA.width * CAMERA.height);
  const pixels = new Uint8ClampedArray(scene.length);
  for (let at = 0; at < pixels.length; at++)
    pixels[at] =
      0.6 * scene[at] + 0.2 * things[at] + 0.14 * texture[at] + 0.1 * detail[at] + 0.04 * grain[(at / 3) | 0];
  return sharp(pixels, { raw: { ...CAMERA, channels: 3 } })
    .jpeg({ quality: 92 })
    .toBuffer();
}

/** A program on the deck, in a terminal that answers its questions and reads what it draws. */
class Viewer {
  slide = 0;
  #unread = '';
  #awaited;

  constructor(program, terminal) {
    this.terminal = terminal;
    this.session = new Session([process.execPath, program, file], { ...environment, TERM: terminal.name });
    this.session.child.onData((text) => this.#read(text));
  }

  #read(text) {
    // The session searches all that it keeps, which would slow megabytes down.
    this.session.output = '';
    for (const [question, answer] of Object.entries(this.terminal.answers))
      if (text.includes(question)) this.session.child.write(answer.repeat(text.split(question).length - 1));
    for (const [, name] of this.terminal.readsFiles ? text.matchAll(/\bt=t,[^;]*;([^\x1b]*)\x1b/g) : []) {
      const path = Buffer.from(name, 'base64').toString();
      readFileSync(path);
      rmSync(path);
    }
    if (!this.#awaited) return;
    this.#awaited.bytes += Buffer.byteLength(text);
    this.#unread += text;
    this.#search(this.#awaited, this.terminal);
    // A chunk of kitty's is shorter than this.
    this.#unread = this.#unread.slice(-5000);
  }

  #search(awaited, { start, rows, end }) {
    const elapsed = performance.now() - awaited.since;
    if (awaited.text === undefined) {
      const at = this.#unread.indexOf(`Caption${this.slide}.`);
      if (at < 0) return;
      [awaited.text, this.#unread] = [elapsed, this.#unread.slice(at)];
    }
    if (!awaited.hasStarted) {
      const found = [...this.#unread.matchAll(start)].find(([, size]) => rows(Number(size)) >= LEAST_ROWS);
      if (!found) return;
      [awaited.hasStarted, this.#unread] = [true, this.#unread.slice(found.index)];
    }
    if (end.test(this.#unread)) awaited.resolve({ ...awaited, photograph: elapsed });
  }

  press() {
    this.slide++;
    this.session.child.write('l');
  }

  /** The milliseconds from now to the slide's text and to the end of its photograph, and the bytes until then. */
  async arrival() {
    const arrived = new Promise((resolve) => {
      [this.#unread, this.#awaited] = ['', { since: performance.now(), bytes: 0, resolve }];
    });
    const limit = setTimeout(() => this.#awaited.resolve(), 60_000);
    const result = await arrived;
    clearTimeout(limit);
    this.#awaited = undefined;
    if (!result) throw new Error(`photograph ${this.slide} did not come from ${this.session.command}`);
    return result;
  }
}

/** One key after a pause, then two runs of keys that end on photographs which the program has not opened. */
async function present(program, name, record) {
  const viewer = new Viewer(program, TERMINALS[name]);
  try {
    await viewer.arrival();
    await sleep(PAUSE_MILLISECONDS);
    viewer.press();
    const paused = await viewer.arrival();
    record(`${name}, after a pause: KB sent`, paused.bytes / 1000);
    record(`${name}, after a pause: ms to the photograph`, paused.photograph);
    while (viewer.slide + PAGING.keys < PHOTOGRAPHS) {
      await sleep(PAUSE_MILLISECONDS);
      for (let key = 1; key < PAGING.keys; key++) await sleep(PAGING.milliseconds, viewer.press());
      viewer.press();
      const paged = await viewer.arrival();
      record(`${name}, paging fast: ms to the text`, paged.text);
      record(`${name}, paging fast: ms to the photograph`, paged.photograph);
    }
  } finally {
    await viewer.session.end();
  }
}

/** Without a browser there is no PDF, and its cell stays empty. */
function exportedBytes(program, format) {
  const output = join(folder, `export.${format}`);
  rmSync(output, { force: true });
  spawnSync(process.execPath, [program, 'export', file, '-o', output], { env: environment, stdio: 'ignore' });
  return statSync(output, { throwIfNoEntry: false })?.size;
}

const folder = mkdtempSync(join(tmpdir(), 'footlight-bench-'));
const file = join(folder, 'photographs.md');
const environment = { PATH: process.env.PATH, HOME: folder, LANG: 'C.UTF-8', COLORTERM: 'truecolor' };
const programs = ['dist/footlight.cjs', process.env.BENCH_OTHER].filter(Boolean).map((path) => resolve(path));

try {
  const sizes = [];
  for (let index = 0; index < PHOTOGRAPHS; index++) {
    const bytes = await photograph();
    writeFileSync(join(folder, `${index}.jpg`), bytes);
    sizes.push(bytes.length);
  }
  writeFileSync(file, sizes.map((_, at) => `## View ${at}\n\nCaption${at}.\n\n![](${at}.jpg)\n`).join('\n---\n\n'));
  const samples = new Map();
  const recorder = (column) => (measure, value) => {
    if (!samples.has(measure))
      samples.set(
        measure,
        programs.map(() => []),
      );
    samples.get(measure)[column].push(value);
  };
  for (let round = 0; round < ROUNDS; round++)
    for (const name of Object.keys(TERMINALS))
      for (const [column, program] of programs.entries()) await present(program, name, recorder(column));
  const originals = sizes.reduce((total, size) => total + size);
  for (const format of ['html', 'pdf'])
    for (const [column, program] of programs.entries())
      recorder(column)(`${format.toUpperCase()}, over the originals`, exportedBytes(program, format) / originals);
  const shown = (value) => (Number.isNaN(value) ? '' : value.toFixed(value < 10 ? 2 : 0));
  const rows = [...samples].map(([measure, columns]) => {
    const medians = columns.map((values) => values.toSorted((first, second) => first - second)[values.length >> 1]);
    return [measure, ...medians.map(shown), ...medians.slice(1).map((other) => shown(medians[0] / other))];
  });
  const title = `${PHOTOGRAPHS} photographs of ${(originals / PHOTOGRAPHS / 1e6).toFixed(1)} MB, medians`;
  console.log(markdownTable([title, 'footlight', ...(programs[1] ? ['Other build', 'Ratio'] : [])], rows));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
