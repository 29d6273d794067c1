// What the schemas are made from, gathered so that the build bundles and runs it once.
export { AMOUNT_OF_TIME, CLOCK } from '../src/deck/values.js';
export { BASE_DESIGN, changeDesign } from '../src/design/design.js';
export { DESIGN_FIELDS, SPELLINGS as DESIGN_SPELLINGS } from '../src/design/design-keys.js';
export { settings } from '../src/load/config.js';
export { deckSchema } from '../src/load/filters/schema.js';
export { readKeyName } from '../src/load/key-bindings.js';
export { IMAGE } from '../src/parse/backgrounds.js';
export { DIALECTS } from '../src/parse/dialects/index.js';
export { FIELDS, SYNONYMS } from '../src/parse/front-matter/meta.js';
export { HEX } from '../src/theme/color.js';
export { RGB } from '../src/theme/named-color.js';
export { SCHEME_KEY, SPELLINGS as THEME_SPELLINGS, slotKeys, themeKeys } from '../src/theme/theme-keys.js';
