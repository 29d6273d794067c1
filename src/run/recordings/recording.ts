import { cleanLine } from '../../deck/clean.js';
import type { Code } from '../../deck/tree.js';
import { isRecord } from '../../deck/values.js';
import type { Config } from '../../load/config.js';
import { castHeader, readCast, writeCast } from '../../media/casts/asciicast.js';
import type { Cast, Run } from '../../render/media-types.js';
import type { Size } from '../../terminal/rows.js';
import { USUAL_SIZE } from '../demo.js';
import { isTyped } from '../typing/commands.js';

// A recording is an asciicast whose header has one more key, `footlight`.

const VERSION = 1;
const KINDS = ['output', 'terminal', 'typed'] as const;
const PICTURE = /^data:image\/[\w+.-]+;base64,[\w+/=]+$/;

export type Label = {
  readonly digest: string;
  readonly place: string;
  readonly kind: (typeof KINDS)[number];
  /** Such as `exit 0`. */
  readonly ending: string;
  /** What an `+image` block printed, as a `data:` address. */
  readonly picture?: string;
};

export function kindOf(code: Code, runners: Config['runners']): Label['kind'] {
  return isTyped(code, runners) ? 'typed' : code.run?.terminal ? 'terminal' : 'output';
}

/** The size of a block's terminal where there is no slide to fit. */
export function sizeOffStage({ run }: Code): Size {
  return {
    columns: Math.max(2, Math.min(run?.columns ?? USUAL_SIZE.columns, 500)),
    rows: Math.min(run?.rows ?? USUAL_SIZE.rows, 200),
  };
}

export const writeRecording = (cast: Cast, label: Label): string =>
  writeCast(cast, { footlight: { version: VERSION, ...label } });

/** Throws, with the reason, for a file that this footlight did not write. */
export function readLabel(text: string): Label {
  const label = castHeader(text)?.footlight;
  if (!isRecord(label)) throw new Error('its first line is damaged, or footlight did not write it');
  if (label.version !== VERSION) throw new Error('a later footlight wrote it; upgrade to use it');
  const { digest, place, ending, picture } = label;
  const kind = KINDS.find((other) => other === label.kind);
  if (typeof digest !== 'string' || typeof place !== 'string' || typeof ending !== 'string' || !kind)
    throw new Error('its first line is damaged');
  const own = { digest, place, kind, ending: cleanLine(ending).slice(0, 80) };
  return typeof picture === 'string' && PICTURE.test(picture) ? { ...own, picture } : own;
}

export function readRecordedCast(text: string): Cast {
  const cast = readCast(text);
  return cast.damage || cast.events.at(-1)?.[1] === 'x' ? cast : { ...cast, damage: 'its end is missing' };
}

/** How a recording's box differs from a cast's. */
export function boxOfRecording(code: Code, { kind }: Label): Pick<Run, 'title' | 'isInPlace' | 'isRecorded'> {
  return { isRecorded: true, ...(kind === 'typed' ? { title: code.title ?? 'Terminal', isInPlace: true } : {}) };
}
