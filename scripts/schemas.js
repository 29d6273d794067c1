// Writes the readers' own rules (see src/deck/rules.ts) as JSON Schemas, in draft 7, which editors know best.
import { readdirSync, readFileSync } from 'node:fs';
import { toJsonSchema } from '@valibot/to-json-schema';
import cssColors from 'color-name';
import { parse as parseYaml } from 'yaml';

const DRAFT = 'http://json-schema.org/draft-07/schema#';
/** Document converters name a flavour of markdown under `from`. */
const OTHER_CONVERTERS = '^(?:markdown|gfm|commonmark)';
const NAMED_KEYS = 'up down left right space enter tab backspace insert delete home end pageup pagedown'.split(' ');

const namesIn = (folder) => readdirSync(folder).map((file) => file.replace('.yaml', ''));
const range = (lowest, highest) => Array.from({ length: highest - lowest + 1 }, (_, index) => lowest + index);
const matching = (pattern) => ({ type: 'string', pattern });
const reference = (name) => ({ $ref: `#/definitions/${name}` });

/** Alternatives of different types become one schema, for which editors give plainer messages. */
function anyOf(schemas) {
  const merged = [];
  for (const schema of schemas) {
    const host = schema.type && merged.find(({ type }) => type && ![type].flat().includes(schema.type));
    if (host) Object.assign(host, schema, { type: [host.type, schema.type].flat() });
    else merged.push({ ...schema });
  }
  return merged.length === 1 ? merged[0] : { anyOf: merged };
}

/** A schema's patterns have no flags, so each letter is given in both cases. */
function anyCase(source) {
  return source.replace(/\\.|\[(?:\\.|[^\]])*\]|[a-z]/g, (part) => {
    if (part.length === 1) return `[${part}${part.toUpperCase()}]`;
    return part.replace('a-f', 'a-fA-F').replace('a-z', 'a-zA-Z');
  });
}

/** The words themselves are what an editor offers. Their other spellings are only accepted. */
function wordsSchemas({ words, spellings = {}, exact }) {
  const others = Object.keys(spellings).filter((other) => words.includes(spellings[other]));
  const values = words.map((word) => (word === 'true' || word === 'false' ? word === 'true' : word));
  const offered = { enum: others.includes('false') ? [...values, false] : values };
  return exact ? [offered] : [offered, matching(anyCase(`^(?:${[...words, ...others].join('|')})$`))];
}

function sharePattern([lowest, highest]) {
  const tens = range(Math.floor(lowest / 10), Math.floor((highest - 1) / 10)).map(
    (ten) => `${ten || ''}[${Math.max(0, lowest - 10 * ten)}-${Math.min(9, highest - 1 - 10 * ten)}]`,
  );
  return `^(?:(?:${tens.join('|')})(?:\\.\\d+)?|${highest}(?:\\.0+)?) ?%$`;
}

/** The named shapes, each as the schemas that it may fit. */
function namedShapes({ AMOUNT_OF_TIME, CLOCK, HEX, IMAGE, RGB, readKeyName }) {
  // To YAML, 282828 is a number.
  const hex = [matching(anyCase(HEX.source)), { type: 'integer', minimum: 100_000, maximum: 999_999 }];
  const colors = Object.keys(cssColors);
  const keys = [...NAMED_KEYS, ...range(1, 12).map((number) => `f${number}`)].filter(readKeyName);
  // A number is taken whole, or a long one that fails would be tried in every split.
  const amount = anyCase(AMOUNT_OF_TIME.source.replace('?) *', '?)(?![\\d.]) *'));
  return {
    anything: [{}],
    string: [{ type: 'string' }],
    text: [{ type: 'string' }, { type: 'number' }, { type: 'boolean' }],
    // A theme is read as text, and so keeps the digits of 073642 or 12e345, which no schema sees.
    hex: [hex[0], { type: 'number' }],
    color: [...hex, { enum: colors }, matching(anyCase(`${RGB.source}|^(?:${colors.join('|')})$`))],
    image: [matching(anyCase(IMAGE.source))],
    duration: [matching(`^(?=.*[1-9])(?:${CLOCK.source}|(?:${amount})+$)`), { type: 'number', exclusiveMinimum: 0 }],
    key: [
      { enum: keys },
      matching(
        `^(?:[^\\s\\d]{1,2}| |${anyCase(`(?:ctrl|control|c)[-+][a-z]|page[ _-](?:up|down)|${[...keys, 'pgup', 'pgdn', 'return', 'del'].join('|')}`)})$`,
      ),
    ],
    // A user may have files of their own, so any name will do.
    'theme name': [{ enum: namesIn('themes') }, { type: 'string' }],
    'design name': [{ enum: namesIn('designs') }, { type: 'string' }],
  };
}

/** The design that a file changes unless it extends another. */
function defaultDesign({ BASE_DESIGN, changeDesign }, name = 'stage') {
  if (name === 'none') return BASE_DESIGN;
  const { extends: parent, ...changes } = parseYaml(readFileSync(`designs/${name}.yaml`, 'utf8'));
  return changeDesign(defaultDesign({ BASE_DESIGN, changeDesign }, parent), changes);
}

/** Turns shapes into one schema, which defines once the long ones that it uses. */
function translator(sources) {
  const named = namedShapes(sources);
  const definitions = {};

  function mapping({ keys, spellings = {}, others, needs }, defaults) {
    const value = ({ takes }, name) => schemaOf(takes, defaults?.[name], name !== needs);
    const properties = Object.entries(keys).map(([name, key]) => {
      const usual = typeof defaults?.[name] === 'object' ? undefined : defaults?.[name];
      return [name, { description: key.about, default: usual, ...value(key, name) }];
    });
    // As patterns, other spellings are accepted but not offered.
    const dashed = defaults ? Object.keys(keys).filter((name) => name.includes('_')) : [];
    const synonyms = [...Object.entries(spellings), ...dashed.map((name) => [name.replaceAll('_', '-'), name])]
      .filter(([, name]) => Object.hasOwn(keys, name))
      .map(([other, name]) => [`^${other}$`, value(keys[name], name)]);
    return {
      type: 'object',
      properties: Object.fromEntries(properties),
      patternProperties: synonyms.length > 0 ? Object.fromEntries(synonyms) : undefined,
      additionalProperties: others ? others.includes('anything') || schemaOf(others) : false,
      required: needs && [needs],
    };
  }

  function designKeys() {
    const keys = sources.DESIGN_FIELDS;
    return mapping({ keys, spellings: sources.DESIGN_SPELLINGS }, { extends: 'stage', ...defaultDesign(sources) });
  }

  function alternatives(shape, defaults) {
    if (['color', 'key', 'design'].includes(shape)) {
      definitions[shape] ??= shape === 'design' ? designKeys() : anyOf(named[shape]);
      return [reference(shape)];
    }
    if (typeof shape === 'string') return named[shape];
    if (shape.words) return wordsSchemas(shape);
    if (shape.whole) return [{ type: 'integer', minimum: shape.whole[0], maximum: shape.whole[1] }];
    if (shape.share) return [matching(sharePattern(shape.share))];
    if (shape.list) return [{ type: 'array', items: schemaOf(shape.list) }];
    return [mapping(shape, defaults)];
  }

  /** The readers take a key with no value as one that is not there. */
  function schemaOf(shapes, defaults, mayBeEmpty = false) {
    const schemas = shapes.flatMap((shape) => alternatives(shape, defaults));
    return anyOf(mayBeEmpty ? [...schemas, { type: 'null' }] : schemas);
  }

  return { definitions, designKeys, mapping };
}

function frontMatter({ DIALECTS, FIELDS, SYNONYMS }, { mapping }) {
  const tools = DIALECTS.map(({ name }) => name);
  // These three are read once the dialect, the files and the cover are known.
  const keys = {
    ...FIELDS,
    from: { about: 'The tool that the deck was written for.', takes: ['string'] },
    design: { about: "The composition: a design's name, its path or its keys.", takes: ['design name', 'design'] },
    background: { about: "The cover's background: a colour, or the path of an image.", takes: ['color', 'image'] },
  };
  const schema = mapping({ keys, spellings: SYNONYMS, others: ['anything'] });
  schema.properties.background.not = { type: 'number' };
  const aliases = DIALECTS.flatMap((dialect) => dialect.aliases ?? []);
  schema.properties.from = {
    description: keys.from.about,
    ...anyOf([
      { enum: tools },
      matching(`${anyCase(`^(?:${[...tools, ...aliases].join('|')})$`)}|${OTHER_CONVERTERS}`),
      { type: 'null' },
    ]),
  };
  return schema;
}

function theme({ SCHEME_KEY, THEME_SPELLINGS, slotKeys, themeKeys }, { mapping }) {
  const slots = Object.keys(slotKeys());
  const keys = themeKeys();
  const has = (name, schema = true) => ({ type: 'object', properties: { [name]: schema }, required: [name] });
  const hasAllSlots = {
    allOf: slots.map((slot) => anyOf([...new Set([slot, slot.toLowerCase()])].map((name) => has(name)))),
  };
  const schemeNames = matching(anyCase(SCHEME_KEY.source));
  const ownNames = { enum: [...Object.keys(keys), 'colours'] };
  return {
    ...mapping({
      keys: { ...keys, ...slotKeys() },
      spellings: THEME_SPELLINGS,
      others: ['anything'],
    }),
    if: has('extends'),
    // Only a Base16 file has keys for other programs.
    // biome-ignore lint/suspicious/noThenProperty: it is JSON Schema's keyword
    then: {
      propertyNames: anyOf([ownNames, schemeNames]),
      properties: { palette: { type: ['object', 'string', 'null'], propertyNames: schemeNames } },
    },
    else: anyOf([has('palette', anyOf([hasAllSlots, { const: 'terminal' }])), hasAllSlots]),
  };
}

function design(_, { designKeys }) {
  const schema = designKeys();
  schema.properties.design = {
    description: 'The design under its key, as a deck has it.',
    anyOf: [{ type: 'string' }, { $ref: '#' }],
  };
  return schema;
}

const SCHEMAS = {
  'front-matter': ['The front matter of a footlight deck', frontMatter],
  config: ["footlight's config file", ({ settings }, { mapping }) => mapping({ keys: settings() })],
  theme: ['A footlight theme', theme],
  design: ['A footlight design', design],
};

/** Each JSON Schema's text by its name. `exportsOf` runs one of our modules. */
export async function schemaFiles(exportsOf) {
  const sources = await exportsOf('scripts/schema-sources.js');
  const schemas = { tree: { title: 'A footlight deck as a tree', ...toJsonSchema(sources.deckSchema) } };
  for (const [name, [description, make]] of Object.entries(SCHEMAS)) {
    const parts = translator(sources);
    schemas[name] = { $schema: DRAFT, description, ...make(sources, parts), definitions: parts.definitions };
  }
  return Object.fromEntries(
    Object.entries(schemas).map(([name, schema]) => [name, `${JSON.stringify(schema, null, 2)}\n`]),
  );
}
