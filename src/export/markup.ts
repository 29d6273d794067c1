import { cleanText, escapeMarkup } from '../deck/clean.js';

export function escapeText(text: string): string {
  return escapeMarkup(cleanText(text));
}

type Attributes = Readonly<Record<string, string | number | boolean | null | undefined>>;

/** An opening tag's attributes. Those that are absent or false are left out. */
export function attributes(values: Attributes): string {
  let written = '';
  for (const name in values) {
    const value = values[name];
    if (value === true) written += ` ${name}`;
    else if (typeof value === 'number') written += ` ${name}="${value}"`;
    else if (typeof value === 'string') written += ` ${name}="${escapeText(value)}"`;
  }
  return written;
}

/** `content` is markup already; text must come through `escapeText`. */
export function element(name: string, values: Attributes, content = ''): string {
  return `<${name}${attributes(values)}>${content}</${name}>`;
}
