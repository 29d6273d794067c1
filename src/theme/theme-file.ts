import type { LineCounter, Pair } from 'yaml';
import { cleanLine, tidyYaml } from '../deck/clean.js';
import { type Finding, messageOf } from '../deck/diagnostics.js';
import { didYouMean } from '../deck/suggest.js';
import type { AdmonitionStyle } from '../deck/tree.js';
import { library } from '../runtime/libraries.js';
import { type Color, parseHex } from './color.js';
import { namedColor } from './named-color.js';
import { COLOR_ROLES, resolveTheme, type ThemeFile } from './theme.js';

const SLOTS = [...'0123456789ABCDEF'].map((digit) => `0${digit}`);
const HUES = resolveTheme({ name: '', colors: {}, admonitions: {} }).hues;

type Entry = { readonly key: string; readonly text: string; readonly line: number; readonly entries: Entry[] };

function entriesOf(node: unknown, lines: LineCounter): Entry[] {
  const { isMap, isScalar } = library('yaml');
  return (isMap(node) ? (node.items as Pair[]) : []).flatMap(({ key, value }) => {
    if (!isScalar(key)) return [];
    // An unquoted `#ff8800` is a comment to YAML, and a colour to its author.
    const text = isScalar(value)
      ? String(value.value ?? '') || (value.comment ? `#${value.comment.split(/\s/)[0]}` : '')
      : '';
    return [
      {
        key: cleanLine(String(key.value).toLowerCase()),
        text: cleanLine(text),
        line: lines.linePos(key.range?.[0] ?? 0).line,
        entries: entriesOf(value, lines),
      },
    ];
  });
}

function interpret(top: readonly Entry[], name: string, findings: Finding[]): ThemeFile {
  const find = (key: string, among = top): Entry | undefined => among.find((entry) => entry.key === key);
  const fail = (message: string, line: number, near?: string): void =>
    void findings.push({ severity: 'error', code: 'theme', message, line, near });
  const colorOf = ({ key, text, line }: Entry): Color => {
    const color = parseHex(text);
    if (!color) fail(`"${key}" is not a colour; write six hex digits, such as "#1e1e2e"`, line, text);
    return color ?? '#000000';
  };

  const slots = find('palette')?.entries ?? top;
  const usesTerminal = find('palette')?.text === 'terminal';
  const palette: Record<string, Color> = {};
  for (const digits of usesTerminal ? [] : SLOTS) {
    const entry = find(`base${digits.toLowerCase()}`, slots);
    if (entry) palette[digits] = colorOf(entry);
  }
  const missing = usesTerminal ? [] : SLOTS.filter((digits) => !palette[digits]).map((digits) => `base${digits}`);
  if (missing.length > 0) {
    const what =
      missing.length === SLOTS.length ? 'this is not a Base16 theme' : `the theme has no ${missing.join(', ')}`;
    fail(`${what}; it needs the sixteen colours base00 to base0F`, find('palette')?.line ?? 1);
  }

  const colors: Record<string, Color> = {};
  for (const entry of (find('colors') ?? find('colours'))?.entries ?? []) {
    const role = entry.key === 'gray' ? 'grey' : entry.key;
    if (COLOR_ROLES.includes(role)) colors[role] = colorOf(entry);
    else
      findings.push({
        code: 'theme',
        message: `unknown colour "${role}"${didYouMean(role, COLOR_ROLES) || `; use ${COLOR_ROLES.join(', ')}`}`,
        line: entry.line,
        near: role,
      });
  }

  const styleOf = ({ entries }: Entry): AdmonitionStyle => {
    const color = find('color', entries) ?? find('colour', entries);
    if (color && !namedColor(color.text, HUES))
      fail(`"${color.text}" is not a colour; name a hue, such as purple, or write "#rrggbb"`, color.line, color.text);
    return { title: find('title', entries)?.text, icon: find('icon', entries)?.text, color: color?.text };
  };
  const admonitions = Object.fromEntries(
    find('admonitions')?.entries.map((entry) => [entry.key, styleOf(entry)]) ?? [],
  );
  return { name, author: find('author')?.text, palette: usesTerminal ? undefined : palette, colors, admonitions };
}

/** Reads a Base16 file, in the `palette:` form or the older flat one. There is no theme if any finding is an error. */
export function parseThemeFile(text: string, name: string): { file?: ThemeFile; findings: Finding[] } {
  const findings: Finding[] = [];
  try {
    const yaml = library('yaml');
    const lines = new yaml.LineCounter();
    // The failsafe schema keeps `000000` and `1e1e20` from being read as numbers.
    const document = yaml.parseDocument(tidyYaml(text), {
      schema: 'failsafe',
      lineCounter: lines,
      prettyErrors: false,
      uniqueKeys: false,
    });
    const error = document.errors[0];
    if (error)
      return {
        findings: [
          {
            severity: 'error',
            code: 'theme',
            message: `the theme is not valid YAML: ${error.message}`,
            line: lines.linePos(error.pos[0]).line,
          },
        ],
      };
    const file = interpret(entriesOf(document.contents, lines), cleanLine(name), findings);
    return findings.some(({ severity }) => severity === 'error') ? { findings } : { file, findings };
  } catch (error) {
    return {
      findings: [{ severity: 'error', code: 'theme', message: `the theme is not valid YAML: ${messageOf(error)}` }],
    };
  }
}
