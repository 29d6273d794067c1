import type { LineCounter, Pair } from 'yaml';
import { cleanLine, tidyYaml } from '../deck/clean.js';
import { type Finding, messageOf } from '../deck/diagnostics.js';
import { ADMONITION_KEYS } from '../deck/rules.js';
import { didYouMean } from '../deck/suggest.js';
import type { AdmonitionStyle } from '../deck/tree.js';
import { lookUp } from '../deck/values.js';
import { library } from '../runtime/libraries.js';
import { type Color, parseHex } from './color.js';
import { isColor } from './named-color.js';
import { withColors } from './recolor.js';
import { COLOR_ROLES, resolveTheme, type ThemeFile } from './theme.js';
import { namesOf, SCHEME_KEY, SLOTS, themeKeys } from './theme-keys.js';

/** Finds the theme that another extends, or says why not. */
export type FindParent = (name: string) => ThemeFile | string;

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

/** Base16 files carry keys for other programs, so there only a near miss is a mistake. */
function misspeltKeys(top: readonly Entry[], isExtension: boolean): Finding[] {
  const [ownKeys, styleKeys] = [namesOf(themeKeys()), namesOf(ADMONITION_KEYS)];
  const inside = (key: string): Entry[] => top.find((entry) => entry.key === key)?.entries ?? [];
  const unknown = ({ key, line }: Entry, help: string): Finding[] =>
    help ? [{ code: 'theme', message: `unknown key "${key}"${help}`, line, near: key }] : [];
  const helpAtTop = (key: string): string =>
    didYouMean(key, ownKeys) ||
    (!isExtension
      ? ''
      : COLOR_ROLES.includes(key)
        ? '; it belongs under "colors"'
        : '; use colors, palette or admonitions');
  const isOurs = ({ key }: Entry): boolean => ownKeys.includes(key);
  return [
    ...top.flatMap((entry) =>
      isOurs(entry) || SCHEME_KEY.test(entry.key) ? [] : unknown(entry, helpAtTop(entry.key)),
    ),
    ...inside('palette').flatMap((entry) =>
      isExtension && !SCHEME_KEY.test(entry.key) ? unknown(entry, '; a palette has base00 to base0F') : [],
    ),
    ...inside('admonitions')
      .flatMap(({ entries }) => entries.filter(({ key }) => !styleKeys.includes(key)))
      .flatMap((entry) => unknown(entry, didYouMean(entry.key, styleKeys) || '; use title, icon or color')),
    ...top
      .filter(({ key, text }) => /^(colou?rs|admonitions)$/.test(key) && /^[^#]/.test(text))
      .map(({ key, line }) => ({ code: 'theme', message: `"${key}" is ignored: it takes a mapping`, line, near: key })),
  ];
}

function interpret(top: readonly Entry[], name: string, findings: Finding[], findParent: FindParent): ThemeFile {
  const find = (key: string, among = top): Entry | undefined => among.find((entry) => entry.key === key);
  const fail = (message: string, line: number, near?: string): void =>
    void findings.push({ severity: 'error', code: 'theme', message, line, near });
  const colorOf = ({ key, text, line }: Entry): Color => {
    const color = parseHex(text);
    if (!color) fail(`"${key}" is not a colour; write six hex digits, such as "#1e1e2e"`, line, text);
    return color ?? '#000000';
  };

  const link = find('extends');
  const found = link && findParent(link.text);
  if (link && typeof found === 'string') fail(found, link.line, link.text);
  const parent = typeof found === 'object' ? found : undefined;
  findings.push(...misspeltKeys(top, link !== undefined));

  const slots = find('palette')?.entries ?? top;
  const hasSlots = slots.some(({ key }) => key.startsWith('base0'));
  const usesTerminal = find('palette')?.text === 'terminal' || (link !== undefined && !parent?.palette && !hasSlots);
  const palette: Record<string, Color> = { ...parent?.palette };
  for (const digits of usesTerminal ? [] : SLOTS) {
    const entry = find(`base${digits.toLowerCase()}`, slots);
    if (entry) palette[digits] = colorOf(entry);
  }
  const missing = usesTerminal ? [] : SLOTS.filter((digits) => !palette[digits]).map((digits) => `base${digits}`);
  if (missing.length > 0 && typeof found !== 'string') {
    const what =
      missing.length === SLOTS.length ? 'this is not a Base16 theme' : `the theme has no ${missing.join(', ')}`;
    fail(`${what}; it needs the sixteen colours base00 to base0F, or "extends"`, find('palette')?.line ?? 1);
  }

  const colors: Record<string, Color> = {};
  for (const entry of (find('colors') ?? find('colours'))?.entries ?? []) {
    const role = entry.key === 'gray' ? 'grey' : entry.key;
    if (COLOR_ROLES.includes(role)) colors[role] = isColor(entry.text) ? entry.text : colorOf(entry);
    else
      findings.push({
        code: 'theme',
        message: `unknown colour "${role}"${didYouMean(role, COLOR_ROLES) || `; use ${COLOR_ROLES.join(', ')}`}`,
        line: entry.line,
        near: role,
      });
  }

  const styleOf = ({ key, entries }: Entry): AdmonitionStyle => {
    const color = find('color', entries) ?? find('colour', entries);
    if (color && !isColor(color.text))
      fail(`"${color.text}" is not a colour; name a hue, such as purple, or write "#rrggbb"`, color.line, color.text);
    const before = lookUp(parent?.admonitions, key);
    return {
      title: find('title', entries)?.text ?? before?.title,
      icon: find('icon', entries)?.text ?? before?.icon,
      color: color?.text ?? before?.color,
    };
  };
  const admonitions = Object.fromEntries(
    find('admonitions')?.entries.map((entry) => [entry.key, styleOf(entry)]) ?? [],
  );
  const file = {
    name,
    author: find('author')?.text,
    palette: usesTerminal ? undefined : palette,
    colors: parent?.colors ?? {},
    admonitions: { ...parent?.admonitions, ...admonitions },
  };
  return findings.some(({ severity }) => severity === 'error') ? file : withColors(resolveTheme(file), colors).file;
}

/** Reads a Base16 file, in the `palette:` form or the older flat one. There is no theme if any finding is an error. */
export function parseThemeFile(
  text: string,
  name: string,
  findParent: FindParent = (parent) => `unknown theme "${parent}"`,
): { file?: ThemeFile; findings: Finding[] } {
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
    const file = interpret(entriesOf(document.contents, lines), cleanLine(name), findings, findParent);
    return findings.some(({ severity }) => severity === 'error') ? { findings } : { file, findings };
  } catch (error) {
    return {
      findings: [{ severity: 'error', code: 'theme', message: `the theme is not valid YAML: ${messageOf(error)}` }],
    };
  }
}
