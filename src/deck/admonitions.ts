import type { Kind } from './tree.js';

export type Hue = 'blue' | 'purple' | 'yellow' | 'red' | 'green' | 'cyan' | 'orange' | 'grey';

type KindEntry = {
  readonly aliases: readonly string[];
  readonly hue: Hue;
  readonly icon: string;
  readonly asciiIcon: string;
};

export const KINDS: Readonly<Record<Kind, KindEntry>> = {
  note: { aliases: ['info'], hue: 'blue', icon: 'ⓘ', asciiIcon: 'i' },
  abstract: { aliases: ['summary', 'tldr'], hue: 'blue', icon: '≡', asciiIcon: '=' },
  tip: { aliases: ['hint', 'important'], hue: 'purple', icon: '✦', asciiIcon: '*' },
  warning: { aliases: ['caution', 'attention'], hue: 'yellow', icon: '⚠', asciiIcon: '!' },
  danger: { aliases: ['error'], hue: 'red', icon: '⊘', asciiIcon: '#' },
  failure: { aliases: ['fail', 'missing'], hue: 'red', icon: '✗', asciiIcon: 'x' },
  bug: { aliases: [], hue: 'red', icon: '✱', asciiIcon: '%' },
  success: { aliases: ['check', 'done'], hue: 'green', icon: '✓', asciiIcon: 'v' },
  example: { aliases: [], hue: 'green', icon: '▸', asciiIcon: '>' },
  question: { aliases: ['help', 'faq'], hue: 'cyan', icon: '?', asciiIcon: '?' },
  quote: { aliases: ['cite'], hue: 'cyan', icon: '❝', asciiIcon: '"' },
  todo: { aliases: [], hue: 'cyan', icon: '☐', asciiIcon: 'o' },
  custom: { aliases: [], hue: 'grey', icon: '◆', asciiIcon: '@' },
};

const KIND_BY_NAME = new Map<string, Kind>(
  (Object.keys(KINDS) as Kind[])
    .filter((kind) => kind !== 'custom')
    .flatMap((kind) => [kind, ...KINDS[kind].aliases].map((name): [string, Kind] => [name, kind])),
);

export const ADMONITION_NAMES: readonly string[] = [...KIND_BY_NAME.keys()];

export function kindOf(name: string): Kind {
  return KIND_BY_NAME.get(name) ?? 'custom';
}

const TRANSLATED_NAMES = ['note', 'warning', 'callout'];
const TRANSLATIONS = new Map([
  ['de', ['Hinweis', 'Warnung', 'Bemerkung']],
  ['es', ['Nota', 'Advertencia', 'Observación']],
  ['fr', ['Note', 'Attention', 'Remarque']],
  ['ja', ['メモ', '警告', '注目']],
  ['ko', ['참고', '경고', '알림']],
  ['pl', ['Uwaga', 'Ważne', 'Obserwacja']],
  ['pt', ['Nota', 'Aviso', 'Observação']],
  ['ru', ['Примечание', 'Предупреждение', 'Сноска']],
  ['zh', ['备注', '警告', '标注']],
  ['zh-tw', ['備註', '警告', '標註']],
]);

/** The English name behind a translated label, such as `warning` for `Warnung`. */
export function nameOfLabel(label: string): string | undefined {
  const wanted = label.normalize().toLowerCase();
  for (const words of TRANSLATIONS.values()) {
    const index = words.findIndex((word) => word.toLowerCase() === wanted);
    if (index >= 0) return TRANSLATED_NAMES[index];
  }
  return undefined;
}

function translate(name: string, lang: string): string | undefined {
  const language = /^zh[-_](tw|hk|hant)/i.test(lang) ? 'zh-tw' : (lang.toLowerCase().split(/[-_]/)[0] ?? '');
  return TRANSLATIONS.get(language)?.[TRANSLATED_NAMES.indexOf(name)];
}

/** The title of an admonition that was given none. */
export function defaultTitle(name: string, lang = ''): string {
  const translated = lang && translate(name, lang);
  if (translated) return translated;
  if (name === 'faq') return 'FAQ';
  if (name === 'tldr') return 'TL;DR';
  return name.replaceAll('-', ' ').replace(/^./u, (first) => first.toUpperCase());
}
