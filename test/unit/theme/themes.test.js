import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseConfig } from '../../../src/load/config.js';
import { loadTheme, themePaths } from '../../../src/load/looks/themes.js';
import { chooseDepth } from '../../../src/terminal/color-depth.js';
import { nearestOf256, paletteColor } from '../../../src/terminal/palette.js';
import { contrast, toRgb } from '../../../src/theme/color.js';
import { parseThemeFile } from '../../../src/theme/theme-file.js';

const names = [...themePaths().keys()].filter((name) => name !== 'terminal');

function hueOf(color) {
  const [red, green, blue] = toRgb(color);
  return ((Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue) * 180) / Math.PI + 360) % 360;
}

test('contrast is the WCAG ratio', () => {
  expect([contrast('#000000', '#ffffff'), contrast('#767676', '#ffffff')].map((ratio) => ratio.toFixed(2))).toEqual([
    '21.00',
    '4.54',
  ]);
});

test('there are 21 schemes and two palettes of our own', () => expect(names).toHaveLength(23));

test.each([
  ...['dark', 'light', 'gruvbox-dark'].map((name) => [name, name]),
  ...['frappe', 'latte', 'macchiato', 'mocha'].map((name) => [`catppuccin-${name}`, `catppuccin-${name}`]),
  ...['day', 'moon', 'night', 'storm'].map((name) => [`tokyonight-${name}`, `tokyonight-${name}`]),
  ['terminal-dark', 'terminal'],
  ['terminal-light', 'terminal'],
])("presenterm's theme %s is %s", (name, ours) => {
  expect(loadTheme(name).theme.name).toBe(ours);
  expect(parseConfig(`theme: ${name}`).findings).toEqual([]);
});

test.each(names)('%s can be read', (name) => {
  const { text, dim, syntax, hues, background, panel, accent } = loadTheme(name).theme;
  for (const ground of [background, panel]) {
    expect(contrast(text, ground)).toBeGreaterThanOrEqual(4.5);
    expect(contrast(dim.color, ground)).toBeGreaterThanOrEqual(3);
  }
  for (const { color } of Object.values(syntax)) expect(contrast(color, panel)).toBeGreaterThanOrEqual(3);
  for (const color of [accent, ...Object.values(hues)]) expect(contrast(color, background)).toBeGreaterThanOrEqual(3);
  const reduced = (color) => paletteColor(nearestOf256(color));
  expect(contrast(reduced(text), reduced(background))).toBeGreaterThanOrEqual(4);
});

test.each(names)('%s has the hues that the kinds are named for', (name) => {
  const { hues } = loadTheme(name).theme;
  for (const [hue, centre, spread] of [
    ['red', 355, 20],
    ['yellow', 42, 10],
    ['green', 110, 45],
    ['cyan', 180, 20],
    ['blue', 215, 15],
    ['purple', 280, 45],
  ]) {
    expect(Math.abs(((hueOf(hues[hue]) - centre + 540) % 360) - 180), hue).toBeLessThanOrEqual(spread);
  }
});

test('every Base16 form gives the same theme', () => {
  const nested = readFileSync('themes/dark.yaml', 'utf8').replace('#14161f', '#001e10');
  const flat = nested.replace('palette:\n', '').replaceAll('  base', 'base');
  const wanted = parseThemeFile(nested, 'x');
  expect(wanted.file.palette['00']).toBe('#001e10');
  for (const form of [
    flat,
    flat.replaceAll('#', ''),
    flat.replaceAll(': ', ':\u00a0'),
    flat.replace(/["#]/g, ''),
    flat.replaceAll('"', ''),
    nested.replaceAll('  ', '\t'),
  ])
    expect(parseThemeFile(form, 'x')).toEqual(wanted);
});

test.each([
  [(text) => text.replace('#1e212e', 'blue'), 7, 'not a colour'],
  [(text) => text.replace(/ {2}base0F.*/, ''), 5, 'has no base0F'],
  [(text) => `${text}colors: [`, 22, 'not valid YAML'],
  [(text) => `${text}colors:\n  yelow: "#ffff00"`, 23, 'did you mean "yellow"?'],
  [() => 'just words', 1, 'not a Base16 theme'],
])('a broken theme is reported: %#', (spoil, line, words) => {
  expect(parseThemeFile(spoil(readFileSync('themes/dark.yaml', 'utf8')), 'x').findings).toMatchObject([
    { line, message: expect.stringContaining(words) },
  ]);
});

test.each([
  ['256', { NO_COLOR: '1' }, false, '256'],
  ['auto', { NO_COLOR: '1', COLORTERM: 'truecolor' }, true, 'plain'],
  ['auto', { FORCE_COLOR: '3' }, false, 'truecolor'],
  ['auto', { COLORTERM: 'truecolor' }, false, 'plain'],
  ['auto', { TERM: 'xterm-256color', CI: 'true' }, true, '256'],
  ['auto', { TERM: 'linux' }, true, '16'],
])('--color %s with %j', (choice, environment, isTerminal, wanted) =>
  expect(chooseDepth(choice, environment, isTerminal)).toBe(wanted),
);

test('a config file is read', () => {
  expect(
    parseConfig(
      'theme: nord\nwidth: 60\nfooter: false\nkeys:\n  next: [PgDn, C-f, x]\n  first: zz\nrunners:\n  lua: lua {file}',
    ),
  ).toEqual({
    config: {
      theme: 'nord',
      width: 60,
      footer: false,
      keys: { next: ['pagedown', 'ctrl+f', 'x'], first: ['zz'] },
      runners: { lua: { command: 'lua {file}' } },
    },
    findings: [],
  });
});

test.each([
  ['thme: nord', 'did you mean "theme"?'],
  ['theme: nrod', 'did you mean "nord"?'],
  ['width: wide', 'number of columns'],
  ['keys: {nxet: x}', 'did you mean "next"?'],
  ['keys: {next: [hyper+x]}', 'unknown key "hyper+x"'],
  ['keys: {quit: esc}', 'cannot be bound'],
])('the config line %j is named', (line, words) => {
  expect(parseConfig(`# mine\n${line}`).findings).toMatchObject([{ line: 2, message: expect.stringContaining(words) }]);
});
