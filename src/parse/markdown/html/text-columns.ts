import type { Flow } from '../../context.js';
import { type Attributes, styleOf } from '../attributes.js';

/** How many columns an element's text flows into, by its style, a utility class or a component's own attribute. */
function columnCount(attributes: Attributes): number | undefined {
  const written = [
    styleOf(attributes, 'columns') ?? styleOf(attributes, 'column-count'),
    attributes.values.get('columns') ?? attributes.values.get(':columns'),
    ...attributes.classes.map((name) => /^columns-(\d)$/.exec(name)?.[1]),
  ];
  const count = written.map((value) => /(?<!\S)[2-6](?!\S)/.exec(value ?? '')?.[0]).find(Boolean);
  return count === undefined ? undefined : Number(count);
}

/** The lists among an element's content, in the columns that it asks for. */
export function inTextColumns<Entry extends Flow>(attributes: Attributes, content: Entry[]): Entry[] {
  const columns = columnCount(attributes);
  return columns ? content.map((entry) => (entry.type === 'list' ? { ...entry, columns } : entry)) : content;
}
