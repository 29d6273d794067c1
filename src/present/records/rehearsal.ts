import { cleanLine } from '../../deck/clean.js';
import { planTime } from '../../deck/time-plan.js';
import { isRecord, largest, parseDuration, remember, sum } from '../../deck/values.js';
import { causeOf } from '../../load/files/read-file.js';
import type { LoadedDeck } from '../../load/load-deck.js';
import { digestOf } from '../../runtime/digest.js';
import { fitRow, rowText, span, truncateRow } from '../../terminal/rows.js';
import { matchSlides } from '../saves/match.js';
import type { State } from '../state/state.js';
import { formatTime } from '../views/timer.js';
import { readRecord, writeRecord } from './store.js';

type Entry = { readonly print: string; readonly title: string; readonly seconds?: number };
type Times = State['times'];

const TITLE_CELLS = 32;
const BAR_CELLS = 28;

function isEntry(value: unknown): value is Entry {
  return (
    isRecord(value) &&
    typeof value.print === 'string' &&
    typeof value.title === 'string' &&
    (value.seconds === undefined || Number(value.seconds) >= 0)
  );
}

/** The seconds that each of today's slides took when it was last rehearsed. */
function rehearsedTimes({ input, deck, fingerprints }: LoadedDeck): Times {
  const entries = input.path ? readRecord(input.path, 'rehearsal')?.slides : undefined;
  if (!Array.isArray(entries) || !entries.every(isEntry)) return [];
  const places = matchSlides(
    { prints: entries.map(({ print }) => print), titleAt: (index) => entries[index]?.title ?? '' },
    { prints: fingerprints.map(digestOf), titleAt: (index) => deck.slides[index]?.title ?? '' },
  );
  const times: (number | undefined)[] = [];
  for (const [index, place] of places.entries()) if (place !== undefined) times[place] = entries[index]?.seconds;
  return times;
}

/** The seconds for each slide, by the rehearsal. One that was not rehearsed gets the average. */
function rehearsedPlan(loaded: LoadedDeck): number[] | undefined {
  const times = rehearsedTimes(loaded);
  const known = times.filter((seconds): seconds is number => seconds !== undefined && seconds > 0);
  return known.length > 0
    ? loaded.fingerprints.map((_, index) => times[index] ?? sum(known) / known.length)
    : undefined;
}

/** The seconds for each slide, by their own times and the rehearsal. */
export function planOf(loaded: LoadedDeck): readonly number[] | undefined {
  const { deck, fingerprints } = loaded;
  // Asking a slide for its time would build it.
  const given = fingerprints.map((print, index) => (/time[" \t]*:/.test(print) ? deck.slides[index]?.time : undefined));
  return planTime(given, rehearsedPlan(loaded), parseDuration(deck.meta.duration ?? ''));
}

function table({ deck: { slides } }: LoadedDeck, times: Times, ascii: boolean): string[] {
  const seconds = slides.map((_, index) => times[index] ?? 0);
  const digits = String(slides.length).length;
  const line = (number: string, title: string, time: string, bar = ''): string => {
    const name = rowText(fitRow(truncateRow([span(cleanLine(title))], TITLE_CELLS, '...'), TITLE_CELLS));
    return `${number.padStart(digits)}  ${name}  ${time.padStart(7)}  ${bar}`.trimEnd();
  };
  const most = largest(seconds) || 1;
  const lines = slides.map(({ title }, index) => {
    const time = times[index];
    const bar = (ascii ? '#' : '█').repeat(Math.ceil((BAR_CELLS * (time ?? 0)) / most));
    return line(String(index + 1), title || '(untitled)', time === undefined ? '-' : formatTime(Math.round(time)), bar);
  });
  return [...lines, line('', 'Total', formatTime(Math.round(sum(seconds))))];
}

/** The timer starts as the first slide is left, so that slide takes none of the talk's time. */
const timesOf = ({ deck }: LoadedDeck, { times }: State): Times =>
  deck.slides.map((_, index) => times[index] ?? (index === 0 ? 0 : undefined));

const entriesBefore = new WeakMap<LoadedDeck, readonly Entry[]>();

/** Keeps a rehearsal so far, and says how that went. Slides that it has not reached keep their earlier times. */
export function keepRehearsal(loaded: LoadedDeck, state: State): string {
  const { input, deck, fingerprints } = loaded;
  if (!input.path) return 'A deck from standard input has no name to keep a rehearsal under.';
  const entries = remember(entriesBefore, loaded, () => {
    const earlier = rehearsedTimes(loaded);
    return deck.slides.map(({ title }, index) => ({
      print: digestOf(fingerprints[index] ?? ''),
      title,
      seconds: earlier[index],
    }));
  });
  const times = timesOf(loaded, state);
  const slides = entries.map((entry, index) => ({ ...entry, seconds: times[index] ?? entry.seconds }));
  try {
    return `Kept in ${writeRecord(input.path, 'rehearsal', { slides })}; later runs measure pace against it.`;
  } catch (error) {
    return `The rehearsal could not be kept: ${causeOf(error)}`;
  }
}

/** Keeps a rehearsal, and returns the text to print. */
export function endRehearsal(loaded: LoadedDeck, state: State, ascii: boolean): string {
  if (!state.times.some(Boolean)) return 'Nothing was rehearsed: the timer starts at the first move.\n';
  const ending = keepRehearsal(loaded, state);
  return `${[...table(loaded, timesOf(loaded, state), ascii), '', cleanLine(ending)].join('\n')}\n`;
}
