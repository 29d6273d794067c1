import { parseAttributes } from '../markdown/attributes.js';
import type { Piece } from '../markdown/pieces.js';
import { isNotesName, privacyOf } from '../markdown/private/privacy.js';
import { type Head, isKnown, isName } from './head.js';
import { readDirectiveOptions } from './heads/directives.js';
import type { FenceInfo } from './heads/fences.js';
import { firstReading } from './spellings.js';

export type { FenceInfo };

export const STRUCTURE_NAMES = [
  'notes',
  'hidden',
  'content-visible',
  'content-hidden',
  'columns',
  'column',
  'incremental',
  'nonincremental',
  'big',
  'center',
  'code-group',
  'raw',
  'v-pre',
  'fragment',
  'smaller',
  'r-fit-text',
  'r-stack',
  'panel-tabset',
];

const LONGEST_INFO = 5000;
// Braces after a title count only when they hold attributes, so `Use {name}` keeps its words.
const TRAILING_ATTRIBUTES = /\{((?:[.#][\w-]|open\b|no-title\b|[\w-]+=).*)\}$/;

function nameFromClasses(classes: readonly string[]): string {
  const names = classes.map((name) => name.toLowerCase());
  const known = names.find((name) => STRUCTURE_NAMES.includes(name) || name.startsWith('callout-') || isKnown(name));
  return known ?? names.find((name) => name !== 'admonition' && isName(name)) ?? '';
}

function withoutQuartoPrefix(info: FenceInfo): FenceInfo {
  if (!/^callout-./.test(info.name)) return info;
  // `convert` keeps a name that Quarto lacks in `kind`.
  const kept = info.attributes.values.get('kind') ?? '';
  return { ...info, name: isName(kept) ? kept.toLowerCase() : info.name.slice('callout-'.length), dialect: 'quarto' };
}

function readInfo(text: string): FenceInfo | undefined {
  const myst = /^\{(?:prf:)?([\w-]+)\}(.*)$/.exec(text);
  if (myst) {
    const [, name = '', title = ''] = myst;
    return withoutQuartoPrefix({
      name: name.toLowerCase(),
      title: title.trim() || undefined,
      attributes: parseAttributes(''),
      dialect: 'myst',
    });
  }
  const braces = /^\{((?:"(?:\\.|[^"\\])*"|[^"}])*)\}(.*)$/.exec(text);
  if (braces) {
    const attributes = parseAttributes(braces[1] ?? '');
    const title = attributes.values.get('title') ?? (braces[2]?.trim() || undefined);
    return withoutQuartoPrefix({ name: nameFromClasses(attributes.classes), title, attributes, dialect: 'pandoc' });
  }
  const [, name = '', rest = ''] = /^([^\s[{]+)(.*)$/.exec(text) ?? [];
  if (!isName(name)) return undefined;
  const bracketed = /^\[(.*)\](?:\s*\{(.*)\})?$/.exec(rest);
  const attributes = parseAttributes((bracketed ? bracketed[2] : TRAILING_ATTRIBUTES.exec(rest)?.[1]) ?? '');
  const written = bracketed?.[1] ?? (rest.replace(TRAILING_ATTRIBUTES, '').trim() || undefined);
  const title = attributes.words.includes('no-title') ? '' : (written ?? attributes.values.get('title'));
  return withoutQuartoPrefix({
    name: name.toLowerCase(),
    title,
    isBracketed: bracketed !== null,
    attributes,
    dialect: 'fence',
  });
}

/** Undefined when the text opens no fence, as in `::: )`. */
export function parseFenceInfo(text: string): FenceInfo | undefined {
  const info =
    text.length > LONGEST_INFO
      ? undefined
      : readInfo(isNotesName(text) ? 'notes' : text.replace(/^([\w-]*notes):(?= |$)/i, '$1'));
  if (!info) return undefined;
  const privacy = privacyOf(info.attributes, info.name);
  return privacy ? { ...info, name: privacy } : info;
}

export type Lifted = {
  readonly head: Head;
  readonly body: Piece[];
  /** How much of the container's inner text the head used up. */
  readonly used: number;
  /** The body as text, where its container does not give it. */
  readonly source?: { readonly body: string; readonly headLines: number };
};

/** MyST's `:class: tip` lines, which marked has read as the start of a paragraph. */
function liftMystOptions(head: Head, [first, ...rest]: Piece[]): Lifted | undefined {
  if (first?.type !== 'paragraph' && first?.type !== 'text') return undefined;
  const options = readDirectiveOptions(head, first.raw);
  if (!options.raw) return undefined;
  const text = first.raw.slice(options.raw.length).trim();
  return { head: options.head, body: text ? [{ ...first, text }, ...rest] : rest, used: options.raw.length };
}

/** Reads a fence as an admonition, taking its title from its first child where the dialect keeps it there. */
export function liftFence(info: FenceInfo, pieces: Piece[]): Lifted | undefined {
  if (!info.name || STRUCTURE_NAMES.includes(info.name)) return undefined;
  const index = pieces.findIndex((piece) => piece.type !== 'space');
  const first = pieces[index];
  const hasTitleDiv =
    info.title === undefined &&
    first?.type === 'container' &&
    first.open.type === 'fenceOpen' &&
    parseFenceInfo(first.open.info)?.name === 'title';
  const written: FenceInfo = hasTitleDiv && info.dialect === 'fence' ? { ...info, dialect: 'pandoc' } : info;
  const head = firstReading('fence', ({ read }) => read(written, first?.type === 'heading'));
  if (!head) return undefined;
  const titled = (title: string, dialect: Head['dialect']): Lifted => ({
    head: { ...head, title, dialect },
    body: pieces.slice(index + 1),
    used: pieces.slice(0, index + 1).reduce((length, piece) => length + piece.raw.length, 0),
  });
  if (hasTitleDiv) {
    return titled(
      first.tokens
        .map((piece) => piece.raw)
        .join('')
        .replace(/\s+/g, ' ')
        .trim(),
      'titled-div',
    );
  }
  if (head.title === undefined && head.takesHeading && first?.type === 'heading')
    return titled(first.text, head.dialect);
  return (info.dialect === 'myst' ? liftMystOptions(head, pieces) : undefined) ?? { head, body: pieces, used: 0 };
}
