import { cleanLine } from '../../deck/clean.js';
import { clamp, isRecord } from '../../deck/values.js';
import type { Cast, CastEvent } from '../../render/media-types.js';
import type { Size } from '../../terminal/rows.js';

const LARGEST: Size = { columns: 500, rows: 200 };
const USUAL: Size = { columns: 80, rows: 24 };
/** Output that comes within this time is one event. */
const FRAME_SECONDS = 0.01;

/** How a shell names a window of tmux or screen. Any other terminal would print the name. */
const WINDOW_TITLE = /\x1bk[^\x1b]{0,500}\x1b\\/g;

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function sizeOf({ term, width, height }: Record<string, unknown>): Size {
  const [columns, rows] = isRecord(term) ? [term.cols, term.rows] : [width, height];
  if (typeof columns !== 'number' || typeof rows !== 'number') throw new Error('its first line has no size');
  if (columns > LARGEST.columns || rows > LARGEST.rows)
    throw new Error(`its screen of ${columns}x${rows} is over the limit of ${LARGEST.columns}x${LARGEST.rows}`);
  // A recorder that had no terminal writes zeros.
  return columns >= 2 && rows >= 1 ? { columns: Math.floor(columns), rows: Math.floor(rows) } : USUAL;
}

/** The size in a resize event, such as `80x24`. */
export function resizedTo(text: string): Size {
  const [columns, rows] = text.split('x').map((part) => Math.floor(Number(part)));
  return {
    columns: clamp(columns || USUAL.columns, 2, LARGEST.columns),
    rows: clamp(rows || USUAL.rows, 1, LARGEST.rows),
  };
}

/** The first line of an asciicast, if it is one. */
export function castHeader(text: string): Record<string, unknown> | undefined {
  const header = parsed(/^\s*(.*)/.exec(text)?.[1] ?? '');
  return isRecord(header) ? header : undefined;
}

/** Each line after the header, as its number and its value. */
function* entriesOf(text: string): Generator<[number, unknown]> {
  let hasHeader = false;
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    if (line.trim() === '' || line.startsWith('#')) continue;
    if (hasHeader) yield [index + 1, parsed(line)];
    hasHeader = true;
  }
}

/** Version 1 is one JSON value, whose frames have no kind. */
function framesOf({ stdout }: Record<string, unknown>): [number, unknown][] {
  return Array.isArray(stdout) ? stdout.map((frame) => [1, Array.isArray(frame) && [frame[0], 'o', frame[1]]]) : [];
}

/** Reads an asciicast. Lines that are damaged are passed over and told in `damage`; any other fault throws. */
export function readCast(text: string): Cast {
  const header = castHeader(text) ?? parsed(text);
  if (!isRecord(header) || header.version === undefined)
    throw new Error(text.trim() ? 'it is not an asciicast: its first line is no header' : 'it is empty');
  const { version, title, idle_time_limit: idle } = header;
  if (version !== 1 && version !== 2 && version !== 3)
    throw new Error(`its version is ${String(version).slice(0, 20)}, and footlight reads versions 1 to 3`);
  const size = sizeOf(header);
  const longestPause = typeof idle === 'number' && idle > 0 ? idle : Infinity;
  const events: [number, CastEvent[1], string][] = [];
  const damaged: number[] = [];
  let [written, seconds] = [0, 0];
  for (const [line, entry] of version === 1 ? framesOf(header) : entriesOf(text)) {
    const [time, kind, data] = Array.isArray(entry) ? entry : [];
    if (!Number.isFinite(time) || typeof kind !== 'string' || (kind === 'o' && typeof data !== 'string')) {
      damaged.push(line);
      continue;
    }
    seconds += clamp(version === 2 ? time - written : time, 0, longestPause);
    written = Math.max(written, time);
    const last = events.at(-1);
    if (kind === 'o' && last?.[1] === 'o' && seconds - last[0] < FRAME_SECONDS) last[2] += data;
    else if (kind === 'o' || kind === 'm' || kind === 'r' || kind === 'x')
      events.push([seconds, kind, typeof data === 'string' ? data : '']);
  }
  for (const event of events) event[2] = event[2].replace(WINDOW_TITLE, '');
  const others = damaged.length > 1 ? ` and ${damaged.length - 1} more are` : ' is';
  return {
    size,
    events,
    ...(typeof title === 'string' && title.trim() ? { title: cleanLine(title).slice(0, 200) } : {}),
    ...(damaged.length > 0 ? { damage: `line ${damaged[0]}${others} damaged, and left out` } : {}),
  };
}

/** An asciicast of version 2, which the most players read. */
export function writeCast({ size, title, events }: Cast, more: object): string {
  const header = {
    version: 2,
    width: size.columns,
    height: size.rows,
    title,
    env: { TERM: 'xterm-256color' },
    ...more,
  };
  const lines = [header, ...events.map(([seconds, ...rest]) => [Number(seconds.toFixed(3)), ...rest])];
  return lines.map((line) => `${JSON.stringify(line)}\n`).join('');
}
