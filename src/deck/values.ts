import type { AdmonitionStyle, AdmonitionStyles, SplitMode } from './tree.js';

export const SPLIT_MODES: readonly SplitMode[] = ['rules', 'comments', 'headings', 'h1', 'h2', 'h3', 'h4', 'h5', 'h6'];

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Looks up a key that came from a deck, where `constructor` is as likely a word as any. */
export function lookUp<Value>(table: Readonly<Record<string, Value>> | undefined, key: string): Value | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.max(lowest, Math.min(highest, value));
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** `Math.max` for lists too long to spread. */
export function largest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
}

export const CLOCK = /^(?:(\d+):)?(\d+):(\d\d)$/;
export const AMOUNT_OF_TIME = /(\d+(?:\.\d+)?) *(h(?:ours?|rs?)?|m(?:in(?:ute)?s?)?|s(?:ec(?:ond)?s?)?)? */g;

/** Seconds in `20m`, `1h 30min`, `90s`, `12:30`, or a bare number of minutes. */
export function parseDuration(text: string): number | undefined {
  const clock = CLOCK.exec(text);
  if (clock) return Number(clock[1] ?? 0) * 3600 + Number(clock[2]) * 60 + Number(clock[3]) || undefined;
  let seconds = 0;
  const rest = text.toLowerCase().replace(AMOUNT_OF_TIME, (_, amount, unit = 'm') => {
    seconds += Number(amount) * (unit[0] === 'h' ? 3600 : unit[0] === 'm' ? 60 : 1);
    return '';
  });
  return rest === '' && seconds > 0 ? seconds : undefined;
}

/** Reads the `admonitions:` mapping of a deck or a theme. */
export function readAdmonitionStyles(value: unknown): AdmonitionStyles | undefined {
  if (!isRecord(value) || !Object.values(value).every(isRecord)) return undefined;
  const readStyle = (style: Record<string, unknown>): AdmonitionStyle =>
    Object.fromEntries(
      Object.entries({ title: style.title, icon: style.icon, color: style.color ?? style.colour })
        .filter(([, field]) => typeof field === 'string' || typeof field === 'number')
        .map(([key, field]) => [key, String(field)]),
    );
  return Object.fromEntries(
    Object.entries(value).map(([name, style]) => [name.toLowerCase(), readStyle(style as Record<string, unknown>)]),
  );
}

/**
 * A spread of records whose keys are our own, for code that runs often. V8 gives each object that starts with a spread,
 * and then gains a key, a shape of its own, which slows every function that reads it.
 */
export function merged<First extends object, Second extends object>(
  first: First,
  second: Second,
  ...changes: Partial<First & Second>[]
): First & Second {
  return Object.assign({}, first, second, ...changes);
}

/** The value kept for `key`, made on first need and forgotten with the key. */
export function remember<Key extends object, Value>(kept: WeakMap<Key, Value>, key: Key, make: () => Value): Value {
  let value = kept.get(key);
  if (value === undefined) {
    value = make();
    kept.set(key, value);
  }
  return value;
}

/** A value that is made on first need. */
export function once<Value extends object>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= make();
    return value;
  };
}

/** To two decimals, which is finer than a picture can show. */
export function round(value: number): number {
  return Math.round(value * 100) / 100;
}

/** Text without its case, blanks and ASCII punctuation, for telling whether two titles are the same. */
export function essence(text: string): string {
  return text.toLowerCase().replace(/[\s!-/:-@[-`{-~]/g, '');
}
