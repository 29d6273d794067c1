import type { Cast, CastEvent, PlayedCast } from '../../render/media-types.js';
import { Emulator } from '../../terminal/emulator.js';
import { rowText } from '../../terminal/rows.js';
import { readCast, resizedTo } from './asciicast.js';

const WIPE = /\x1b\[(?:\?(?:1049|1047|47)l|2J|H\x1b\[J)/g;
const MOST_WIPES = 3;

export function playEvent([, kind, data]: CastEvent, emulator: Emulator): void {
  if (kind === 'o') emulator.write(data);
  else if (kind === 'r') emulator.resizeInTurn(resizedTo(data));
}

function largestSize({ size, events }: Cast): Cast['size'] {
  let { columns, rows } = size;
  for (const [, kind, data] of events) {
    if (kind !== 'r') continue;
    const other = resizedTo(data);
    [columns, rows] = [Math.max(columns, other.columns), Math.max(rows, other.rows)];
  }
  return { columns, rows };
}

async function played(size: Cast['size'], events: Cast['events']): Promise<Emulator> {
  const emulator = new Emulator(size);
  for (const event of events) playEvent(event, emulator);
  await emulator.caughtUp();
  return emulator;
}

function beforeLastWipe(events: Cast['events']): Cast['events'] | undefined {
  const index = events.findLastIndex(([, kind, data]) => kind === 'o' && data.search(WIPE) >= 0);
  if (index < 0) return undefined;
  const [seconds, kind, data] = events[index] as CastEvent;
  return [...events.slice(0, index), [seconds, kind, data.slice(0, [...data.matchAll(WIPE)].at(-1)?.index)]];
}

/** A cast, and what it leaves on the screen. */
export async function playToEnd({ text }: { readonly text: string }): Promise<PlayedCast> {
  const cast = readCast(text);
  let { events } = cast;
  let emulator = await played(cast.size, events);
  // A full-screen program leaves nothing behind, so the screen before it was wiped is the last.
  for (
    let tries = 0;
    tries < MOST_WIPES && emulator.flowingScreen(false).lines.every((row) => !rowText(row).trim());
    tries++
  ) {
    const earlier = beforeLastWipe(events);
    if (!earlier) break;
    events = earlier;
    emulator = await played(cast.size, events);
  }
  return {
    ...cast,
    largest: largestSize(cast),
    isFullScreen: cast.events.some(([, , data]) => /\x1b\[\?(1049|1047|47)h/.test(data)),
    last: emulator.flowingScreen(false),
    transcript: emulator.transcript(),
  };
}
