import { ADMONITION_NAMES, kindOf } from '../../deck/admonitions.js';
import { slugOf } from '../../deck/anchors.js';
import { isTheoremWord, THEOREMS } from '../../deck/theorems.js';
import type { Deck } from '../../deck/tree.js';
import { findAll, plainText } from '../../deck/walk.js';
import { STRUCTURE_NAMES } from '../../parse/admonitions/fence.js';
import { COMMAND_NAMES } from '../../parse/commands.js';
import { FLAG_NAMES } from '../../parse/markdown/code/code-flags.js';
import { knownLanguages } from '../../render/code/languages.js';
import { type Offer, type Offers, offersOf, type PathOffers } from './offer.js';

type Scope = { readonly deck: Deck | undefined; readonly paths: PathOffers };

const DRAWN_LANGUAGES = ['mermaid', 'dot', 'math', 'qr'];

function callouts(deck: Deck | undefined): Offer[] {
  return [
    ...ADMONITION_NAMES.map((label) => ({
      label,
      detail: kindOf(label) === label ? 'callout' : `callout, as ${kindOf(label)}`,
    })),
    ...[...THEOREMS.keys()].filter(isTheoremWord).map((label) => ({ label, detail: 'callout' })),
    ...Object.keys(deck?.meta.admonitions ?? {}).map((label) => ({ label, detail: "this deck's callout" })),
  ];
}

function anchors(deck: Deck | undefined): Offer[] {
  return (deck?.slides ?? []).flatMap(({ children }, index) =>
    findAll(children, 'heading').map((heading) => ({
      label: heading.id ?? slugOf(plainText([heading])),
      detail: `slide ${index + 1}`,
    })),
  );
}

/** What ends the text before the cursor, with the typed part as its one group. The first that matches decides. */
const PLACES: readonly (readonly [RegExp, (typed: string, scope: Scope) => Offers])[] = [
  [/\]\(#([^\s)]*)$/, (typed, { deck }) => ({ typed, offers: anchors(deck) })],
  [
    /(?:\]\(<?|\b(?:file|src)=["']?|<!--\s*(?:include|background):\s*|<<<\s*|!\[\[)([^"')>\]]*)$/,
    (typed, { paths }) => paths(typed),
  ],
  [/<!--\s*alignment:\s*(\w*)$/, (typed) => offersOf(typed, ['left', 'center', 'right'])],
  [/<!--\s*incremental_lists:\s*(\w*)$/, (typed) => offersOf(typed, ['true', 'false'])],
  [/<!--\s*(\w*)$/, (typed) => offersOf(typed, COMMAND_NAMES)],
  [
    />\s*\[!([\w-]*)$/,
    // GitHub's five are written in capitals, and some editors match by case.
    (typed, { deck }) => ({
      typed,
      offers: callouts(deck).map((offer) =>
        /^[A-Z]/.test(typed) ? { ...offer, label: offer.label.toUpperCase() } : offer,
      ),
    }),
  ],
  [
    /(?:^[\s>]*(?:!!!|\?\?\?\+?|\/{3,}) +|\{\.callout-|`{3,}ad-)([\w-]*)$/,
    (typed, { deck }) => ({ typed, offers: callouts(deck) }),
  ],
  [
    /^[\s>]*:{3,}\s*(?:\{\.?)?([\w-]*)$/,
    (typed, { deck }) => ({ typed, offers: [...callouts(deck), ...offersOf('', STRUCTURE_NAMES).offers] }),
  ],
  [
    /(?:^|\s)(?:`{3,}|~{3,})\s*([\w+#-]*)$/,
    (typed) => offersOf(typed, new Set([...DRAWN_LANGUAGES, ...knownLanguages()])),
  ],
  [/(?:^|\s)(?:`{3,}|~{3,})\s*\S.*\s(\+?\w*)$/, (typed) => offersOf(typed, [...FLAG_NAMES, 'file=', 'title='])],
];

export function bodyOffers(before: string, scope: Scope): Offers | undefined {
  for (const [pattern, offer] of PLACES) {
    const typed = pattern.exec(before.slice(-500))?.[1];
    if (typed !== undefined) return offer(typed, scope);
  }
  return undefined;
}
