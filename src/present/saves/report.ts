import type { Diagnostic } from '../../deck/diagnostics.js';
import type { Size } from '../../terminal/rows.js';
import type { Show } from '../show.js';
import type { State } from '../state/state.js';
import { type Summarizing, summaryOf } from './findings.js';

export type Reporting = Pick<Summarizing, 'mustFit'> & {
  readonly show: () => Show;
  readonly state: () => State;
  readonly size: () => Size;
  readonly say: (reason: string | undefined) => void;
};

function summaryNow(
  { show, state, size, mustFit }: Reporting,
  found: Omit<Summarizing, 'mustFit'> = {},
): string | undefined {
  return summaryOf(show(), state().slide, size(), { mustFit, ...found });
}

/** Tells the author of a save what is wrong on the slide that is showing. */
export function reportSlide(reporting: Reporting): void {
  reporting.say(summaryNow(reporting));
}

/** Adds what is wrong anywhere in the deck to what was said of a save. */
export async function reportDeck(reporting: Reporting): Promise<void> {
  const show = reporting.show();
  const isWanted = (): boolean => reporting.show().loaded === show.loaded;
  const { errorsOf, markupOf, undrawnOf } = await import('./survey.js');
  let said = reporting.state().message;
  const tell = (inDeck: readonly Diagnostic[]): void => {
    const { slide, message } = reporting.state();
    // Another message has taken its place.
    if (!isWanted() || (message !== undefined && message !== said)) return;
    const onSlide = markupOf(show, show.slide(slide));
    const reason = summaryNow(reporting, { onSlide, inDeck });
    if (reason === said || (message !== said && inDeck.length === 0)) return;
    said = reason;
    reporting.say(reason);
  };
  const errors = await errorsOf(show.loaded, show.look, isWanted);
  tell(errors);
  const size = reporting.mustFit ? reporting.size() : undefined;
  tell([...errors, ...(await undrawnOf(show, size, isWanted))]);
}
