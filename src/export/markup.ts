import { cleanText } from '../deck/clean.js';

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

export function escapeText(text: string): string {
  return cleanText(text).replace(/[&<>"']/g, (character) => ENTITIES[character] as string);
}

type Attributes = Readonly<Record<string, string | number | boolean | null | undefined>>;

/** An opening tag's attributes. Those that are absent or false are left out. */
export function attributes(values: Attributes): string {
  return Object.entries(values)
    .map(([name, value]) =>
      value === undefined || value === null || value === false
        ? ''
        : value === true
          ? ` ${name}`
          : ` ${name}="${escapeText(String(value))}"`,
    )
    .join('');
}

/** `content` is markup already; text must come through `escapeText`. */
export function element(name: string, values: Attributes, content = ''): string {
  return `<${name}${attributes(values)}>${content}</${name}>`;
}
