import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Node, Pair } from 'yaml';
import { cleanLine, cleanText, tidyYaml } from '../deck/clean.js';
import { Failure, type Finding, pinpoint } from '../deck/diagnostics.js';
import { type Key, oneOf, PICTURES, type Rule, type Shape, SWITCH, whole } from '../deck/rules.js';
import { didYouMean } from '../deck/suggest.js';
import { isRecord } from '../deck/values.js';
import { readYaml } from '../parse/front-matter/yaml.js';
import { library } from '../runtime/libraries.js';
import { configFolder } from '../runtime/user-folders.js';
import { LARGE_TEXT_CHOICES, type LargeTextChoice } from '../terminal/graphics/text-sizing.js';
import { readOrFail } from './files/read-file.js';
import { ACTION_NAMES, ACTIONS, type Action, type Bindings, readKeyName } from './key-bindings.js';
import { type DesignSource, fromValue } from './looks/designs.js';
import { themePath, unknownTheme } from './looks/themes.js';

/** A shell command that runs `{file}`. */
export type Runner = { readonly command: string; readonly extension?: string };

export type Config = {
  readonly theme?: string;
  readonly design?: DesignSource;
  readonly width?: number;
  readonly footer?: string | false;
  readonly large_text?: LargeTextChoice;
  readonly pictures?: 'auto' | 'text';
  readonly mouse?: boolean;
  readonly timer?: boolean;
  readonly keys?: Partial<Bindings>;
  readonly runners?: Readonly<Record<string, Runner>>;
  readonly renderers?: Readonly<Record<string, string>>;
  readonly browser?: string;
};

/** Names what is wrong at a node, and gives no value. */
type Reject = (node: unknown, message: string) => undefined;

const yaml = (): ReturnType<typeof library<'yaml'>> => library('yaml');

const textOf = (node: unknown): string | undefined =>
  yaml().isScalar(node) && node.value !== null ? cleanLine(String(node.source ?? node.value)) : undefined;

function readMapping<Value>(
  node: unknown,
  what: string,
  reject: Reject,
  read: (key: string, pair: Pair) => Value | undefined,
): Record<string, Value> | undefined {
  if (!yaml().isMap(node)) return reject(node, `${what} takes a mapping, with one "name: value" on each line`);
  const entries = (node.items as Pair[])
    .filter(({ value }) => !yaml().isScalar(value) || value.value !== null)
    .map((pair) => [textOf(pair.key) ?? '', read(textOf(pair.key) ?? '', pair)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function readKeys(action: string, { key, value }: Pair, reject: Reject): string[] | undefined {
  if (!ACTION_NAMES.includes(action as Action))
    return reject(
      key,
      `unknown command "${action}"${didYouMean(action, ACTION_NAMES) || `; use ${ACTION_NAMES.join(', ')}`}`,
    );
  return (yaml().isSeq(value) ? value.items : [value]).flatMap((item) => {
    const name = readKeyName(textOf(item) ?? '');
    if (name === 'escape' || (name === 'ctrl+c' && action !== 'quit'))
      return (
        reject(item, `${name} cannot be bound: it always ${name === 'escape' ? 'closes an overlay' : 'quits'}`) ?? []
      );
    return (
      name ??
      reject(
        item,
        `unknown key "${textOf(item) ?? ''}"; write a character other than a digit, or a name such as space, pagedown, f5 or ctrl+x`,
      ) ??
      []
    );
  });
}

function readRunner({ value }: Pair, reject: Reject): Runner | undefined {
  const command = textOf(yaml().isMap(value) ? value.get('command', true) : value);
  const extension = yaml().isMap(value) ? textOf(value.get('extension', true))?.replace(/^\./, '') : undefined;
  return command ? { command, extension } : reject(value, 'a runner takes a command, such as "lua {file}"');
}

type Setting = Key & { readonly read: (node: unknown, reject: Reject, name: string) => unknown };

const setting = ({ takes, wanted, read }: Rule, about: string): Setting => ({
  about,
  takes,
  read: (node, reject, name) => read(textOf(node)) ?? reject(node, `"${name}" takes ${wanted}`),
});

const KEY_LIST: readonly Shape[] = ['key', { list: ['key'] }];
const RUNNER_KEYS = {
  command: { about: 'A shell command. {file} is a temporary file that holds the code.', takes: ['text'] },
  extension: { about: 'The extension of that file.', takes: ['text'] },
} as const;

/** Built only when there is a config file to read. */
export const settings = (): Readonly<Record<keyof Config, Setting>> => ({
  theme: {
    about: 'The name of the theme for decks that name none.',
    takes: ['theme name'],
    read: (node, reject) =>
      themePath(textOf(node) ?? '') ? textOf(node) : reject(node, unknownTheme(textOf(node) ?? '')),
  },
  // It is read with its file, whose folder its paths start from.
  design: {
    about: 'The design for decks that name none: its name, its path or its keys.',
    takes: ['design name', 'design'],
    read: () => undefined,
  },
  width: setting(
    { ...whole(20, 9999), wanted: 'a number of columns, 20 or more' },
    "The content's width in columns. Slides then never widen.",
  ),
  footer: {
    about: "Text for the footer, or false for none. A deck's own footer wins.",
    takes: [{ words: ['false'] }, 'text'],
    read: (node, reject) =>
      yaml().isScalar(node) && typeof node.value === 'boolean'
        ? node.value
          ? undefined
          : false
        : (textOf(node) ?? reject(node, '"footer" takes text in quotes, or false')),
  },
  large_text: setting(
    { ...oneOf(LARGE_TEXT_CHOICES, { exact: true }), wanted: `one of ${LARGE_TEXT_CHOICES.join(', ')}` },
    'How large text is drawn. --large-text wins.',
  ),
  pictures: setting(PICTURES, 'text keeps diagrams and maths as text, unless the deck says auto.'),
  mouse: setting(SWITCH, 'Clicks and the wheel move through the slides.'),
  timer: setting(SWITCH, "false keeps the timer off the presenter's screen."),
  keys: {
    about: "A key or a list of keys for each command, in place of the command's own.",
    takes: [
      { keys: Object.fromEntries(ACTION_NAMES.map((name) => [name, { about: ACTIONS[name].help, takes: KEY_LIST }])) },
    ],
    read: (node, reject) => readMapping(node, '"keys"', reject, (action, pair) => readKeys(action, pair, reject)),
  },
  runners: {
    about: 'For each language, the shell command that runs its demos, such as "lua {file}".',
    takes: [{ keys: {}, others: ['text', { keys: RUNNER_KEYS, others: ['anything'], needs: 'command' }] }],
    read: (node, reject) => readMapping(node, '"runners"', reject, (_, pair) => readRunner(pair, reject)),
  },
  renderers: {
    about: 'For each language, the shell command that reads a +render block and writes an SVG, PNG or JPEG picture.',
    takes: [{ keys: {}, others: ['text'] }],
    read: (node, reject) =>
      readMapping(
        node,
        '"renderers"',
        reject,
        (_, { value }) => textOf(value) || reject(value, 'a renderer takes a command, such as "svgbob"'),
      ),
  },
  browser: {
    about: 'The path of the Chrome, Chromium or Edge that prints PDFs.',
    takes: ['text'],
    read: (node, reject) => textOf(node) ?? reject(node, '"browser" takes the path of Chrome, Chromium or Edge'),
  },
});

export function parseConfig(text: string): { config: Config; findings: Finding[] } {
  const lines = new (yaml().LineCounter)();
  const document = yaml().parseDocument(tidyYaml(text), { lineCounter: lines, prettyErrors: false });
  const findings: Finding[] = [];
  const fail = (offset: number, message: string, near?: string): undefined =>
    void findings.push({ severity: 'error', code: 'config', message, near, line: lines.linePos(offset).line });
  const reject: Reject = (node, message) => fail((node as Node | null)?.range?.[0] ?? 0, message, textOf(node));
  const error = document.errors[0];
  if (error) fail(error.pos[0], `the config file is not valid YAML: ${error.message}`);
  if (error || document.contents === null) return { config: {}, findings };
  const known = settings();
  const names = Object.keys(known);
  const config = readMapping(document.contents, 'the config file', reject, (name, { key, value }) =>
    names.includes(name)
      ? known[name as keyof Config].read(value, reject, name)
      : reject(key, `unknown setting "${name}"${didYouMean(name, names) || `; use ${names.join(', ')}`}`),
  );
  return { config: config ?? {}, findings };
}

export function configFile(): string | undefined {
  const folder = configFolder();
  return (folder ? [join(folder, 'config.yaml'), join(folder, 'config.yml')] : []).find((path) => existsSync(path));
}

export function loadConfig(): Config {
  const file = configFile();
  if (!file) return {};
  const text = cleanText(readOrFail(file, 'the config file ').text);
  const { config, findings } = parseConfig(text);
  const values = findings.length === 0 && text.includes('design') ? readYaml(text).value : undefined;
  const value = isRecord(values) ? values.design : undefined;
  const design = value ? { value, text, under: ['design'], folder: dirname(file), file } : undefined;
  const diagnostics = [
    ...findings.map((finding) => pinpoint({ ...finding, file }, text.split('\n'))),
    ...(design ? fromValue(design).diagnostics.filter((found) => found.file === file) : []),
  ];
  if (diagnostics.length === 0) return { ...config, design };
  throw new Failure(`cannot use the config file ${file}`, { diagnostics });
}
