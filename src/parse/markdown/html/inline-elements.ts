import type { Decoration, Inline, Place } from '../../../deck/tree.js';
import { lookUp } from '../../../deck/values.js';
import { plainText } from '../../../deck/walk.js';
import { styleOf } from '../attributes.js';
import { decodeEntities } from '../inlines/entities-and-emoji.js';
import { buildImage } from '../inlines/image.js';
import { placingOf } from '../inlines/image-placing.js';
import { styledSpan } from './spans.js';
import type { Tag } from './tags.js';

const DECORATIONS: Readonly<Record<string, Decoration>> = {
  b: 'strong',
  strong: 'strong',
  i: 'emphasis',
  em: 'emphasis',
  cite: 'emphasis',
  var: 'emphasis',
  u: 'underline',
  ins: 'underline',
  s: 'delete',
  del: 'delete',
  strike: 'delete',
  mark: 'mark',
  kbd: 'keyboard',
  sub: 'subscript',
  sup: 'superscript',
};

/** What a tag and its content come to inside a line of text. Tags that we do not draw leave their content. */
export function inlineElement(tag: Tag, children: Inline[], place: Place): Inline[] {
  const attribute = (name: string): string | undefined => {
    const value = tag.attributes.values.get(name);
    return value && decodeEntities(value);
  };
  const decoration = lookUp(DECORATIONS, tag.name);
  if (decoration) return [{ type: decoration, children }];
  switch (tag.name) {
    case 'br':
      return [{ type: 'break' }];
    case 'code':
    case 'tt':
    case 'samp':
      return [{ type: 'inlineCode', value: plainText(children) }];
    case 'rp':
    case 'style':
    case 'script':
      return [];
    case 'a': {
      const url = attribute('href');
      return url && children.some((node) => node.type !== 'text' || node.value.trim())
        ? [{ type: 'link', url, children }]
        : children;
    }
    case 'img': {
      const size = {
        width: attribute('width') ?? styleOf(tag.attributes, 'width'),
        height: attribute('height') ?? styleOf(tag.attributes, 'height'),
      };
      const written = { url: attribute('src') ?? '', alt: attribute('alt') ?? '', title: attribute('title'), ...size };
      return [{ ...buildImage(written, place), ...placingOf(tag.attributes) }];
    }
    case 'span':
    case 'font':
      return styledSpan(tag.attributes, children);
    case 'q':
      return [{ type: 'text', value: '“' }, ...children, { type: 'text', value: '”' }];
    // A reading goes after its word, and brings its own brackets.
    case 'rt':
      return [{ type: 'text', value: '(' }, ...children, { type: 'text', value: ')' }];
    // A table cell can hold these only inline, and each item still needs its own line.
    case 'li':
      return [{ type: 'text', value: '- ' }, ...children, { type: 'break' }];
    case 'p':
    case 'div':
      return [...children, { type: 'break' }];
    default:
      return children;
  }
}
