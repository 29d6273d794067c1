import { BLOCK_TAGS, INLINE_TAGS, readTag, type Tag } from '../html/tags.js';
import { privacyOf } from './privacy.js';
import { endOfSlide, marksAfter, type Source, type Stretch } from './stretch.js';

const TAGS = /<\/?[a-z][\w.-]*(?:[^<>]{0,2000}>)?/;
/** Past this many unclosed openers the search stops, which keeps it linear. */
const DEEPEST = 64;
/** The tags that end an element whose own closer HTML lets an author leave out. */
const ENDED_BY: ReadonlyMap<string, RegExp> = new Map([
  ['li', /^(li|\/[uo]l)$/],
  ['p', /^(p|\/div)$/],
  ['td', /^(t[dhr]|\/tr|\/table)$/],
  ['th', /^(t[dhr]|\/tr|\/table)$/],
  ['tr', /^(tr|\/table)$/],
]);

function endOfElement(text: string, name: string, from: number): number | undefined {
  let depth = 1;
  let implied: number | undefined;
  for (const mark of marksAfter(text, TAGS, from)) {
    if (depth > DEEPEST) break;
    const found = /^<(\/?[\w.-]+)/.exec(mark.sign)?.[1]?.toLowerCase() ?? '';
    if (ENDED_BY.get(name)?.test(found)) implied ??= mark.start;
    if (found === name && !mark.sign.endsWith('/>')) depth++;
    if (found === `/${name}` && --depth === 0) return mark.end;
  }
  return implied;
}

/** How far an element reaches, if its tag hides it. */
export function readHiddenElement(source: Source, tag: Tag, start: number): Stretch | undefined {
  if (tag.closing || privacyOf(tag.attributes, tag.name) !== 'hidden') return undefined;
  const from = start + tag.raw.length;
  const end = tag.empty ? from : endOfElement(source.text, tag.name, from);
  if (end !== undefined) return { end };
  // `<a hidden gem>` is prose.
  const isMarkup = (BLOCK_TAGS.has(tag.name) || INLINE_TAGS.has(tag.name)) && tag.attributes.words.length < 2;
  return isMarkup
    ? {
        end: endOfSlide(source, from),
        doubt: `this hidden element is never closed, so the rest of its slide is hidden with it; end it with </${tag.name}>`,
      }
    : undefined;
}

/** For the content of `pre`, whose inline tags are markup although its text is code. */
export function withoutPrivateElements(html: string): string {
  let [shown, copied] = ['', 0];
  for (const { index } of html.matchAll(/<[a-z]/gi)) {
    const tag = index < copied ? undefined : readTag(html, index);
    if (!tag || !INLINE_TAGS.has(tag.name) || !privacyOf(tag.attributes)) continue;
    shown += html.slice(copied, index);
    const from = index + tag.raw.length;
    copied = tag.empty ? from : (endOfElement(html, tag.name, from) ?? html.length);
  }
  return shown + html.slice(copied);
}
