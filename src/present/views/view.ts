import { counter } from '../../compose/footer-texts.js';
import { onBackground } from '../../compose/look.js';
import type { Bindings } from '../../load/key-bindings.js';
import type { Stop } from '../../render/layout/pages.js';
import type { Frame } from '../../render/screen/frame.js';
import { blank, fitRow, type Row, rowWidth, type Size, span, truncateRow } from '../../terminal/rows.js';
import type { Show } from '../show.js';
import type { State } from '../state/state.js';

/** Everything that decides what is on the screen. */
export type Model = {
  readonly show: Show;
  readonly state: State;
  readonly size: Size;
  readonly bindings: Bindings;
  readonly role: 'presenter' | 'speaker';
  readonly loops: boolean;
  /** Whether the audience may see the timer. */
  readonly hasTimer: boolean;
  /** The seconds for each slide, if the talk has been rehearsed or its slides have times. */
  readonly plan?: readonly number[];
  /** A reading of `clock`. */
  readonly now: number;
  readonly date: Date;
};

/** Seconds, on a clock that only goes forward. */
export const clock = (): number => performance.now() / 1000;

/** The audience's screen and the speaker's differ only in this. */
export type View = {
  readonly draw: (model: Model) => Frame;
  readonly stops: (model: Model, slide: number) => readonly Stop[];
  readonly notesSize: (size: Size) => Size;
  /** Only the audience's slides are drawn ahead, and have transitions. */
  readonly isForAudience: boolean;
};

function searchNotice({ show, state }: Model): Row {
  const { theme } = show.look;
  const matches = state.query ? show.matches(state.query) : [];
  const place = matches.indexOf(state.slide);
  const result = !state.query
    ? ''
    : matches.length === 0
      ? 'no match'
      : place >= 0
        ? `match ${place + 1} of ${matches.length}`
        : `${matches.length} found`;
  return [
    span(`/${state.query}`),
    span(' ', state.overlay?.kind === 'search' ? { inverse: true } : {}),
    span(`  ${result}`, theme.dim),
  ];
}

/** The line that takes the caption's place while there is something to say. */
export function noticeRow(model: Model): Row | undefined {
  const { show, state, size } = model;
  const { message } = state;
  const { theme, glyphs, meta } = show.look;
  const digits = /^\d+/.exec(state.typed)?.[0];
  const notice = digits
    ? [span(`Go to slide ${digits}`)]
    : message
      ? [span(message, { color: theme.hues.yellow })]
      : state.marking
        ? searchNotice(model)
        : undefined;
  if (!notice) return undefined;
  const place =
    size.columns >= 30
      ? [blank(2), span(counter(meta, { index: state.slide, count: show.slides.length }), theme.dim), blank(2)]
      : [];
  const room = Math.max(0, size.columns - rowWidth(place) - 2);
  return onBackground(
    [...fitRow(truncateRow(notice, room, glyphs.ellipsis), room), ...place],
    2,
    size.columns,
    show.look,
  );
}
