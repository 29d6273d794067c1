import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { readDesign } from '../../../src/design/read-design.js';
import { parseDeck } from '../../../src/index.js';
import { parseConfig } from '../../../src/load/config.js';
import { readFrontMatter } from '../../../src/parse/front-matter/front-matter.js';
import { decodeInput } from '../../../src/terminal/keys.js';
import { parseThemeFile } from '../../../src/theme/theme-file.js';
import { numbered, runWith } from '../../support/program.js';

const read = (path) => readFileSync(path, 'utf8');
const filesIn = (folder, end) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(end))
    .map((name) => `${folder}/${name}`);
const NAMES = ['front-matter', 'config', 'theme', 'design'];
const schemas = Object.fromEntries(NAMES.map((name) => [name, JSON.parse(read(`dist/schemas/${name}.json`))]));
const ajv = new Ajv({ strictTypes: true, allowUnionTypes: true });
const fits = Object.fromEntries(NAMES.map((name) => [name, ajv.compile(schemas[name])]));

function expectValid(name, value) {
  fits[name](value);
  expect(fits[name].errors).toBeNull();
}

describe('what is shipped is valid', () => {
  test.each(filesIn('themes', '.yaml'))('%s', (path) => expectValid('theme', parse(read(path))));
  test.each(filesIn('designs', '.yaml'))('%s', (path) => expectValid('design', parse(read(path))));
  test.each(filesIn('decks', '.md'))('%s', (path) =>
    expectValid('front-matter', readFrontMatter(read(path), () => {}).values),
  );

  test.each([
    ['reference', 'config', 1],
    ['themes', 'theme', 2],
    ['designs', 'front-matter', 1],
    ['presenting', 'front-matter', 1],
    ['admonitions', 'front-matter', 1],
  ])('the YAML in docs/%s.md, as %s', (page, name, count) => {
    const blocks = [
      ...read(`docs/${page}.md`).matchAll(/^```yaml\n(?!# yaml-language)(?:---\n)?(.*?)(?:---\n)?```/gms),
    ];
    expect(blocks).toHaveLength(count);
    for (const [, text] of blocks) expectValid(name, parse(text));
  });
});

const nord = parseThemeFile(read('themes/nord.yaml'), 'nord').file;
/** Whether footlight reads a text with no finding. */
const READS = {
  'front-matter': (text) => parseDeck(`---\ntitle: A\n${text}---\n# B`).diagnostics.length === 0,
  config: (text) => parseConfig(text).findings.length === 0,
  theme: (text) => parseThemeFile(text, 'own', () => nord).findings.length === 0,
  design: (text) => readDesign(parse(text), text).findings.length === 0,
};

function partsOf(schema, found = []) {
  if (typeof schema === 'object' && schema !== null) {
    found.push(schema);
    for (const part of Object.values(schema)) partsOf(part, found);
  }
  return found;
}

/** The path of each key that holds no keys itself. */
function pathsIn({ properties }) {
  return Object.entries(properties).flatMap(([name, key]) => {
    const inner = (key.anyOf ?? [key]).find((schema) => schema.properties);
    return inner ? pathsIn(inner).map((path) => [name, ...path]) : [[name]];
  });
}

const nested = (path, value) => path.reduceRight((inner, key) => ({ [key]: inner }), value);
const WORDS = [...new Set(partsOf(schemas).flatMap((part) => (part.enum?.length < 20 ? part.enum : [])))];
const SCALARS = [
  ...WORDS,
  ...WORDS.filter((word) => typeof word === 'string').map((word) => word.toUpperCase()),
  ...['yes', 'No', 'on', 'off', 'centre', 'middling', 'h7', 'two words', 'slide.png', 'A.JPG?raw', null],
  ...[-1, 0, 1, 1.5, 3, 4, 19, 20, 21, 1000, 1001, 9999, 10000],
  ...['0%', '19.9%', '20%', '44.5 %', '45%', '45.1%', '99.9%', '100%', '100.0%', '101%', '%'],
  ...['#fa0', '#FF5C00', 'ff5c00', 'fa0', '#ff5c0', 'orange', 'RebeccaPurple', 'rgb(1, 2, 3)', 'rgb(1)', 282828],
  ...['20m', '1h 15m', '1.5 Hours', '90 sec', '12:30', '1:02:03', '0m', '0:00', '12:3', 'soon', '5 days'],
];

function disagreements(name, documents) {
  return documents
    .filter((document) => fits[name](document) !== READS[name](stringify(document)))
    .map((document) => `${JSON.stringify(document)} fits: ${fits[name](document)}`);
}

const withEach = (paths, values, rest) =>
  paths.flatMap((path) => values.map((value) => ({ ...rest, ...nested(path, value) })));
const except = (paths, ...names) => paths.filter(([name]) => !names.includes(name));

describe('a schema takes what its reader takes', () => {
  test('each key of a design', { tags: 'broad' }, () => {
    const paths = except(pathsIn(schemas.design), 'design', 'extends');
    expect(paths.length).toBeGreaterThan(40);
    expect(disagreements('design', withEach(paths, [...SCALARS, { a: 1 }]))).toEqual([]);
  });

  test('each key of the front matter', { tags: 'broad' }, () => {
    const paths = Object.keys(schemas['front-matter'].properties).map((name) => [name]);
    // A theme and a design are looked for later, and a false background is none.
    const documents = withEach(except(paths, 'title', 'theme', 'design', 'from'), SCALARS).filter(
      ({ background = true }) => background,
    );
    const tools = withEach([['from']], ['marp', 'Slidev', 'hackmd', 'markdown+emoji', 'mrap', 'keynote', null]);
    expect(disagreements('front-matter', [...documents, ...tools])).toEqual([]);
  });

  test('each setting', () => {
    const paths = except(pathsIn(schemas.config), 'theme', 'design', 'keys');
    expect(disagreements('config', withEach(paths, [...SCALARS, ['a'], { a: 1 }]))).toEqual([]);
  });

  test('each key that a terminal can send, and other names', () => {
    const sequences = [...numbered(30, (number) => `\x1b[${number}~`), ...[...'ABCDHF'].map((end) => `\x1b[${end}`)];
    const sent = [...sequences, '\r', '\t', ' ', '\x7f', '\x18'].flatMap((text) => decodeInput(text).events);
    const names = sent.flatMap(({ key }) => key ?? []);
    expect(names).toContain('f12');
    const others = ['x', 'gg', 'é', 'PgDn', 'Page Up', 'C-x', 'return', 'f13', '4', 'abc', 'ctrl+1', 'escape', 'esc'];
    const documents = [...names, ...others].flatMap((key) => [{ keys: { next: key } }, { keys: { quit: ['q', key] } }]);
    expect(disagreements('config', documents)).toEqual([]);
  });

  test('each colour of a theme', { tags: 'broad' }, () => {
    const paths = pathsIn(schemas.theme).filter((path) => /^base|^colors/.test(path.join()) || path[0] === 'palette');
    const colors = SCALARS.filter((value) => typeof value === 'string' || value === 282828);
    expect(paths).toHaveLength(16 + 16 + 13);
    expect(disagreements('theme', withEach(paths, colors, { extends: 'nord' }))).toEqual([]);
  });

  const { palette } = parse(read('themes/nord.yaml'));
  const lowerCase = Object.fromEntries(Object.entries(palette).map(([slot, color]) => [slot.toLowerCase(), color]));
  test.each([
    ['front-matter', { author: ['A', { name: 'B', email: 'b@example.org' }], marp: false, tags: ['x'] }, true],
    ['front-matter', { sub_title: 'A', authors: ['B'], cover: 'photo.jpg', timer: { kind: 'pie' } }, true],
    ['front-matter', { admonitions: { spoiler: { title: 'S', colour: 'red' } }, filters: ['a.mjs'] }, true],
    ['front-matter', { admonitions: { spoiler: 'red' } }, false],
    ['front-matter', { filters: [1] }, false],
    ['config', { theme: 'nord', runners: { lua: 'lua {file}', k: { command: 'k {file}', extension: 'kts' } } }, true],
    ['config', { runners: { lua: { extension: 'lua' } } }, false],
    ['config', { runners: ['lua'] }, false],
    ['config', { keys: { forward: 'x' } }, false],
    ['config', { them: 'nord' }, false],
    ['theme', { palette, scheme: 'A', other: 1 }, true],
    ['theme', lowerCase, true],
    ['theme', { palette: lowerCase }, true],
    ['theme', { palette: 'terminal' }, true],
    ['theme', { palette: { ...palette, base0F: undefined } }, false],
    ['theme', { colors: { accent: 'red' } }, false],
    ['theme', { extends: 'nord', name: 'A', colours: { gray: 'white' }, admonitions: { a: { colour: 'red' } } }, true],
    ['theme', { extends: 'nord', accent: 'red' }, false],
    ['theme', { extends: 'nord', palette: { red: '#ff0000' } }, false],
    ['theme', { extends: 'nord', colors: { acent: 'red' } }, false],
    ['theme', { extends: 'nord', colors: 'red' }, false],
    ['theme', { extends: 'nord', admonitions: { a: { icons: '!' } } }, false],
    ['theme', { extends: 'nord', admonitions: { a: { color: 'reddish' } } }, false],
    ['design', { footer: false, colours: { gray: 'red' }, code: { 'line-numbers': true } }, true],
    ['design', { footer: { centre: '{title}' } }, true],
    ['design', { footer: true }, false],
    ['design', { title: 'large' }, false],
    ['design', { title: { sise: 'large' } }, false],
    ['design', { titel: {} }, false],
  ])('%s: %j is valid: %s', (name, value, isValid) => {
    const text = stringify(value);
    expect([fits[name](parse(text)), READS[name](text)]).toEqual([isValid, isValid]);
  });

  test.each([
    [{ extends: 'quiet', title: { align: 'center' } }, true],
    ['quiet', true],
    [{ title: { align: 'top' } }, false],
    [['quiet'], false],
  ])('the design %j is valid in a deck, the config file and a file of its own: %s', async (design, isValid) => {
    const text = stringify({ design });
    const files = { 'deck.md': `---\n${text}---\n# A`, 'own.yaml': text, 'footlight/config.yaml': text, 'a.md': '# A' };
    const { cwd, status } = await runWith(files, ['check', '--strict', 'deck.md']);
    const results = await Promise.all([
      runWith(files, ['check', '--strict', 'own.yaml']),
      runWith(files, ['print', 'a.md'], { env: { XDG_CONFIG_HOME: cwd } }),
    ]);
    expect([status, ...results.map((result) => result.status)]).toEqual(Array(3).fill(isValid ? 0 : 1));
    expect(['front-matter', 'design', 'config'].map((name) => fits[name]({ design }))).toEqual(Array(3).fill(isValid));
  });
});

test.each(NAMES)('each key of %s has a description', (name) => {
  const { if: _if, then: _then, else: _else, ...schema } = schemas[name];
  const keys = partsOf(schema).flatMap((part) => Object.entries(part.properties ?? {}));
  expect(keys.length).toBeGreaterThan(10);
  expect(keys.filter(([, { description }]) => !description).map(([key]) => key)).toEqual([]);
});

test("a design's defaults are those of stage", () => {
  const { width, title } = schemas.design.properties;
  expect([width.default, title.properties.size.default]).toEqual(['auto', 'large']);
});

test.each([...NAMES, 'tree'])('the package exports schemas/%s.json', (name) => {
  const draft = execFileSync(process.execPath, ['-p', `require('footlight/schemas/${name}.json').$schema`]);
  expect(String(draft)).toContain('draft-07');
});
