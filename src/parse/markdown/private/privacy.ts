import { type Attributes, styleOf } from '../attributes.js';

/** What is `hidden` reaches nobody, and `notes` reach the speaker. */
export type Privacy = 'hidden' | 'notes';

export const HIDDEN_ELEMENT = 'a hidden element is not shown';

const NOTES_NAME = /^(?:(?:speaker|presenter)(?:'?s)?[-_ ]?notes?|notes)$/i;
/** The formats whose content a presenter on a screen should show. */
const SLIDE_FORMATS = /^(revealjs|html(:js)?)$/;

/** A class or a fence's name that makes its content the speaker's. */
export function isNotesName(name: string): boolean {
  return NOTES_NAME.test(name);
}

/** Whether the conditions of `.content-visible` or `.content-hidden` hold for slides made with no profile. */
function conditionsHold({ values }: Attributes): boolean {
  return [...values].every(([key, value]) => {
    const holds = key.endsWith('-format') && SLIDE_FORMATS.test(value);
    return key.startsWith('when-') ? holds : !key.startsWith('unless-') || !holds;
  });
}

function isHidden(attributes: Attributes): boolean {
  const { classes, words, values } = attributes;
  if (classes.includes('content-hidden')) return conditionsHold(attributes);
  if (classes.includes('content-visible')) return !conditionsHold(attributes);
  // `hidden md:block` is hidden on a telephone only.
  const showsWhenWide = classes.some((name) => /^(sm|md|lg|xl):|^d-(sm|md|lg|xl)-/.test(name));
  return (
    words.some((word) => word.toLowerCase() === 'hidden') ||
    values.has('hidden') ||
    (classes.some((name) => /^(hidden|d-none|invisible)$/i.test(name)) && !showsWhenWide) ||
    [values.get('visibility'), values.get('data-visibility')].some((value) => value?.toLowerCase() === 'hidden') ||
    [values.get('v-if'), values.get('v-show')].includes('false') ||
    /^none\b/i.test(styleOf(attributes, 'display') ?? '') ||
    /^(hidden|collapse)\b/i.test(styleOf(attributes, 'visibility') ?? '')
  );
}

/** The one answer to what is private, for a tag, a fence, a span or anything else that has attributes and maybe a name. */
export function privacyOf(attributes: Attributes, name = ''): Privacy | undefined {
  if (isNotesName(name) || attributes.classes.some(isNotesName)) return 'notes';
  return isHidden(attributes) ? 'hidden' : undefined;
}
