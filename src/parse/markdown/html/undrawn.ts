import type { Place } from '../../../deck/tree.js';
import type { Context } from '../../context.js';
import { leftOut } from '../../left-out.js';
import { SHAPE } from './shapes.js';
import { BLOCK_TAGS, INLINE_TAGS, type Tag } from './tags.js';

/** Tags that mean nothing to a reader beyond their content. */
const TRANSPARENT =
  /^(v-.*|source|track|meta|link|base|picture|ruby|r[btp]|time|data|bd[io]|dfn|label|legend|nobr|main|g|defs)$/;

/** Keeps what a tag says to others than the audience: its id for links, and that it is not drawn. */
export function noteTag(tag: Tag, place: Place, { report, slide }: Context): void {
  const { name, attributes, raw } = tag;
  const id = attributes.id ?? (name === 'a' ? attributes.values.get('name') : undefined);
  if (id) slide.anchors.push(id);
  const written = raw.slice(1, 1 + name.length);
  if (name === 'style' || name === 'script')
    report(
      leftOut(
        name === 'style'
          ? 'a style sheet is not applied, beyond the columns and text colours of its classes'
          : 'a script is not run',
        place,
      ),
    );
  else if (!BLOCK_TAGS.has(name) && !INLINE_TAGS.has(name) && !TRANSPARENT.test(name) && !SHAPE.test(name))
    report(leftOut(`<${written}> is not drawn${tag.empty ? '' : '; only the text in it is'}`, place, `<${written}`));
}
