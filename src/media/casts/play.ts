import type { Cast, CastEvent, PlayedCast } from '../../render/media-types.js';
import { Emulator } from '../../terminal/emulator.js';
import { readCast, resizedTo } from './asciicast.js';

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

/** A cast, and what it leaves on the screen. */
export async function playToEnd({ text }: { readonly text: string }): Promise<PlayedCast> {
  const cast = readCast(text);
  const emulator = new Emulator(cast.size);
  for (const event of cast.events) playEvent(event, emulator);
  await emulator.caughtUp();
  return {
    ...cast,
    largest: largestSize(cast),
    isFullScreen: cast.events.some(([, , data]) => /\x1b\[\?(1049|1047|47)h/.test(data)),
    last: emulator.flowingScreen(false),
    transcript: emulator.transcript(),
  };
}
