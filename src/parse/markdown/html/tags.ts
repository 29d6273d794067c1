import { type Attributes, parseAttributes } from '../attributes.js';
import { privacyOf } from '../private/privacy.js';

export type Tag = {
  readonly raw: string;
  readonly name: string;
  readonly closing: boolean;
  /** Self-closing or void: it has no content. */
  readonly empty: boolean;
  readonly attributes: Attributes;
};

const words = (text: string): ReadonlySet<string> => new Set(text.split(' '));

export const BLOCK_TAGS = words(
  'address article aside audio embed object video blockquote body caption center col colgroup dd details div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 head header hr html iframe li main nav ol p section summary table tbody td template tfoot th thead tr ul',
);
export const INLINE_TAGS = words(
  'a abbr b big br cite code del em font i img ins kbd mark q s samp small span strike strong sub sup tt u var wbr',
);
/** Tags that also make good placeholders, as in `ssh <address>`. */
const EVERYDAY_WORDS = words(
  'address article audio object video body caption code figure footer form head header main section summary table template var',
);
const VOID_TAGS = words('area base br col embed hr img input link meta source track wbr');

// Wider than CommonMark's rule, because Vue templates have `@click`, `#slot` and `carbon:edit`.
const TAG =
  /<(\/?)([a-z][\w.-]*(?::[a-z][\w-]*)?)((?:\s+[\w@#:.[\]/-]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'=<>`]+))?)*)\s*(\/?)>/iy;

/** A page that loads its media late keeps the address in `data-src`, and at most a stand-in in `src`. */
function withLazySource(attributes: Attributes): Attributes {
  const source = attributes.values.get('data-src');
  return source ? { ...attributes, values: new Map(attributes.values).set('src', source) } : attributes;
}

export function readTag(text: string, start = 0): Tag | undefined {
  TAG.lastIndex = start;
  const [raw, slash, written = '', attributes = ''] = TAG.exec(text) ?? [];
  if (!raw) return undefined;
  const selfClosing = raw.endsWith('/>');
  // `<mailto:kim>` is an autolink.
  if (written.includes(':') && !selfClosing) return undefined;
  const name = written.toLowerCase();
  // With no attributes these do nothing, so `cp <source> <target>` means the word.
  if (VOID_TAGS.has(name) && !/^(br|hr|wbr)$/.test(name) && !slash && !selfClosing && !attributes.includes('='))
    return undefined;
  return {
    raw,
    name,
    closing: slash === '/',
    empty: selfClosing || VOID_TAGS.has(name),
    attributes: withLazySource(parseAttributes(attributes.replace(/\s\/$/, ''))),
  };
}

/** Whether an opening tag that is never closed is really prose, like `Vec<T>` or `<your name>`. */
export function looksLikeProse({ raw, name, closing, attributes }: Tag): boolean {
  if (closing || raw.endsWith('/>') || attributes.values.size > 0) return false;
  if (attributes.words.length > 0 || /^<[A-Z]>$/.test(raw) || EVERYDAY_WORDS.has(name)) return true;
  return !BLOCK_TAGS.has(name) && !INLINE_TAGS.has(name) && !name.startsWith('v-');
}

export function isNotesElement({ name, attributes }: Tag): boolean {
  return privacyOf(attributes, name) === 'notes';
}
