import type { Admonition } from '../../deck/tree.js';
import { element } from '../markup.js';

type Box = Pick<Admonition, 'kind' | 'name' | 'fold'> & { readonly icon?: string; readonly style?: string };

/** `title` and `body` are markup already. */
export function admonitionMarkup({ kind, name, fold, icon, style }: Box, title: string, body: string): string {
  const values = { class: `admonition ${kind}`, 'data-name': name, style };
  const heading = { class: 'title', 'data-icon': icon || undefined };
  if (fold) return element('details', { ...values, open: fold === 'open' }, element('summary', heading, title) + body);
  return element('div', values, element('div', heading, title) + body);
}
