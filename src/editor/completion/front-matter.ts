import type { Key, Keys, Shape } from '../../deck/rules.js';
import { lookUp } from '../../deck/values.js';
import { DESIGN_FIELDS } from '../../design/design-keys.js';
import { designPaths } from '../../load/looks/designs.js';
import { themePaths } from '../../load/looks/themes.js';
import { DIALECT_NAMES } from '../../parse/dialects/index.js';
import { FIELDS } from '../../parse/front-matter/meta.js';
import { type Offers, offersOf, type PathOffers } from './offer.js';

const TOP: Keys = {
  from: { about: 'The tool that the deck was written for.', takes: [{ words: DIALECT_NAMES }] },
  design: { about: "A design's name, its path, or its keys.", takes: ['design'] },
  ...FIELDS,
};
const DESIGN: Keys = {
  extends: { about: 'The design that this one changes.', takes: ['design name'] },
  ...DESIGN_FIELDS,
};

function keysUnder({ takes, ...rest }: Key): Keys {
  if ('fields' in rest) return rest.fields as Keys;
  if (takes.includes('design')) return DESIGN;
  return Object.assign({}, ...takes.map((shape) => (typeof shape === 'object' && 'keys' in shape ? shape.keys : {})));
}

function wordsOf(shape: Shape): readonly string[] {
  if (shape === 'theme name') return [...themePaths().keys()];
  if (shape === 'design' || shape === 'design name') return [...designPaths().keys()];
  return typeof shape === 'object' && 'words' in shape ? shape.words : [];
}

/** The keys that hold the last line, by their indents. */
function parentsOf(lines: readonly string[]): string[] {
  const parents: string[] = [];
  let indent = lines.at(-1)?.search(/\S|$/) ?? 0;
  for (const line of lines.toReversed()) {
    const [, blanks, key] = /^(\s*)([\w-]+):/.exec(line) ?? [];
    if (blanks === undefined || key === undefined || blanks.length >= indent) continue;
    parents.unshift(key);
    indent = blanks.length;
  }
  return parents;
}

/** `lines` end at the cursor. */
export const isInFrontMatter = ([first, ...rest]: readonly string[]): boolean =>
  /^\ufeff?---\s*$/.test(first ?? '') &&
  rest.length > 0 &&
  !rest.slice(0, -1).some((line) => /^(---|\.\.\.)\s*$/.test(line));

export function frontMatterOffers(lines: readonly string[], paths: PathOffers): Offers | undefined {
  const keys = parentsOf(lines).reduce(
    (outer, name) => keysUnder(lookUp(outer, name) ?? { about: '', takes: [] }),
    TOP,
  );
  const [all, name = '', value] = /^\s*([\w-]*)(?::\s*["']?([^\s"']*))?$/.exec(lines.at(-1) ?? '') ?? [];
  if (all === undefined) return undefined;
  if (value === undefined)
    return {
      typed: name,
      offers: Object.entries(keys).map(([label, { about }]) => ({ label, detail: about, kind: 'key' })),
    };
  if (/^(background|logo|filters)$/.test(name) || /^\.|\//.test(value)) return paths(value);
  return offersOf(value, new Set(lookUp(keys, name)?.takes.flatMap(wordsOf)));
}
