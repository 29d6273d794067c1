import { MAXIMUM_DEPTH } from '../deck/limits.js';
import type { Inline, Place } from '../deck/tree.js';
import { plainText } from '../deck/walk.js';
import { parseAttributes } from './attributes.js';
import { readBackground } from './backgrounds.js';
import type { Context } from './context.js';
import { inlineElement } from './html/inline-elements.js';
import { looksLikeProse, type Tag } from './html/tags.js';
import { buildImage } from './image.js';
import type { InlineToken } from './inline-readers.js';
import { countLines, placeOf } from './pieces.js';
import { decodeEntities, readProse } from './text.js';

/** marked's time grows with the square of the marks in a paragraph. */
const MAXIMUM_MARKS = 1000;
const IMAGE_FILE = /\.(png|jpe?g|gif|webp|svg|avif|bmp)$/i;

type Scope = { readonly context: Context; readonly place: Place; readonly depth: number };

const text = (value: string): Inline => ({ type: 'text', value });

function tidy(nodes: readonly Inline[]): Inline[] {
  const joined: Inline[] = [];
  for (const node of nodes) {
    const last = joined.at(-1);
    if (node.type === 'text' && last?.type === 'text') joined[joined.length - 1] = text(last.value + node.value);
    else if (node.type !== 'text' || node.value) joined.push(node);
  }
  return joined;
}

function trim(nodes: Inline[]): Inline[] {
  const isBlank = (node: Inline): boolean =>
    node.type === 'break' || (node.type === 'text' && /^[ \t\n]*$/.test(node.value));
  const kept = nodes.slice(
    Math.max(
      0,
      nodes.findIndex((node) => !isBlank(node)),
    ),
    nodes.findLastIndex((node) => !isBlank(node)) + 1,
  );
  return kept.map((node, index) => {
    if (node.type !== 'text') return node;
    const start = index === 0 || kept[index - 1]?.type === 'break' ? node.value.search(/[^ \t\n]|$/) : 0;
    return text(index === kept.length - 1 ? node.value.slice(start).trimEnd() || node.value : node.value.slice(start));
  });
}

function prose(raw: string, { context }: Scope): Inline[] {
  const lines = raw.includes('\n')
    ? raw
        .split('\n')
        .map((line, index, all) => (index === all.length - 1 ? line : line.trimEnd()))
        .map((line, index) => (index === 0 ? line : line.trimStart()))
    : [raw];
  if (!context.hardBreaks) return [text(readProse(lines.join('\n')))];
  return lines.flatMap((line, index): Inline[] =>
    index === 0 ? [text(readProse(line))] : [{ type: 'break' }, text(readProse(line))],
  );
}

function cite(label: string, raw: string, { context }: Scope): Inline {
  const identifier = label.toLowerCase();
  if (!context.footnotes.has(identifier)) return text(raw);
  const { cited } = context.slide;
  if (!cited.includes(identifier)) cited.push(identifier);
  return { type: 'footnoteReference', identifier, label: String(cited.indexOf(identifier) + 1) };
}

function convertToken(token: InlineToken, scope: Scope): Inline[] {
  const { context, place } = scope;
  const inside = (tokens: unknown): Inline[] => convert(tokens as InlineToken[], { ...scope, depth: scope.depth + 1 });
  switch (token.type) {
    case 'escape':
      return [text(token.text)];
    case 'codespan':
      return [{ type: 'inlineCode', value: token.text }];
    case 'inlineMath':
      return [{ type: 'inlineMath', value: token.text }];
    case 'br':
      return [{ type: 'break' }];
    case 'strong':
      return [{ type: 'strong', children: inside(token.tokens) }];
    case 'em':
      return [{ type: 'emphasis', children: inside(token.tokens) }];
    case 'del':
      return [{ type: 'delete', children: inside(token.tokens) }];
    case 'highlight':
      return [{ type: 'mark', children: inside(token.tokens) }];
    case 'link': {
      const isAutolink = !token.raw.startsWith('[');
      const children = isAutolink ? [text(token.text)] : inside(token.tokens);
      return [
        {
          type: 'link',
          url: isAutolink ? token.href : decodeEntities(token.href),
          ...(token.title ? { title: decodeEntities(token.title) } : {}),
          children,
        },
      ];
    }
    case 'image': {
      const written = {
        url: decodeEntities(token.href),
        alt: plainText(inside(token.tokens)),
        title: token.title && decodeEntities(token.title),
      };
      const isMarp = context.syntax.origin === 'marp';
      const image = buildImage(written, place, isMarp);
      const background = isMarp && readBackground(written.alt, image);
      if (background) context.slide.backgrounds.push(background);
      // A width of nothing is how Marp authors hide an image.
      return background || (isMarp && /\b(w|width):0(px)?(\s|$)/.test(written.alt)) ? [] : [image];
    }
    case 'wikiLink': {
      if (token.embedded && IMAGE_FILE.test(token.target)) {
        return [
          buildImage(
            {
              url: token.target,
              alt: /^\d+(x\d+)?$/.test(token.label ?? '') ? `|${token.label}` : (token.label ?? ''),
            },
            place,
            false,
          ),
        ];
      }
      return [
        {
          type: 'link',
          url: token.target,
          children: [text(token.label ?? token.target.replace(/^#/, '').replaceAll('#', ' > '))],
        },
      ];
    }
    case 'citation':
      return [cite(token.label, token.raw, scope)];
    case 'html':
      if (token.raw.startsWith('<!--'))
        context.flow([{ type: 'comment', raw: token.raw, text: token.raw.slice(4, -3), ...place }]);
      return /^<(!--|!doctype)/i.test(token.raw) ? [] : [text(token.raw)];
    default:
      return prose(token.raw, scope);
  }
}

/** pandoc and MkDocs put an image's size in braces after it. */
function takeImageAttributes(nodes: Inline[], token: InlineToken): InlineToken {
  const image = nodes.at(-1);
  const braces = image?.type === 'image' && token.type === 'text' ? /^\{:?\s*([.#\w][^}\n]*)\}/.exec(token.raw) : null;
  if (!braces || image?.type !== 'image' || !/[=.#]/.test(braces[1] ?? '')) return token;
  const { values } = parseAttributes(braces[1] ?? '');
  const sized = { ...image, width: values.get('width') ?? image.width, height: values.get('height') ?? image.height };
  nodes[nodes.length - 1] = { ...buildImage(sized, { line: image.line }, false), ...placeOf(image) };
  return { ...token, raw: token.raw.slice(braces[0].length) };
}

function convert(tokens: readonly InlineToken[], scope: Scope): Inline[] {
  if (scope.depth > MAXIMUM_DEPTH) return [text(tokens.map(({ raw }) => raw).join(''))];
  const open: { tag?: Tag; nodes: Inline[] }[] = [{ nodes: [] }];
  const current = (): Inline[] => (open.at(-1) as (typeof open)[number]).nodes;
  const closeInnermost = (closed: boolean): void => {
    const { tag, nodes } = open.pop() as { tag: Tag; nodes: Inline[] };
    const stays = !closed && (looksLikeProse(tag) || tag.name === 'script' || tag.name === 'style');
    for (const node of stays ? [text(tag.raw), ...nodes] : inlineElement(tag, tidy(nodes), scope.place))
      current().push(node);
  };
  let line = scope.place.line ?? 1;
  for (const token of tokens) {
    const here = { ...scope, depth: scope.depth + open.length - 1, place: { ...scope.place, line } };
    line += countLines(token.raw);
    if (token.type !== 'inlineTag') {
      for (const node of convertToken(takeImageAttributes(current(), token), here)) current().push(node);
    } else if (token.tag.empty) {
      current().push(...inlineElement(token.tag, [], here.place));
    } else if (token.tag.closing) {
      const index = open.findLastIndex(({ tag }) => tag?.name === token.tag.name);
      while (index > 0 && open.length > index) closeInnermost(open.length === index + 1);
    } else if (here.depth < MAXIMUM_DEPTH) {
      open.push({ tag: token.tag, nodes: [] });
    } else if (looksLikeProse(token.tag)) {
      current().push(text(token.raw));
    }
  }
  while (open.length > 1) closeInnermost(false);
  return tidy(current());
}

export function buildInlines(source: string, place: Place, context: Context): Inline[] {
  if (source.length > MAXIMUM_MARKS && (source.match(/[*_~=]{1,3}|`+|[[<$)@]/g)?.length ?? 0) > MAXIMUM_MARKS) {
    context.report({
      code: 'too-many-marks',
      message: `this paragraph is over the limit of ${MAXIMUM_MARKS} formatting marks, so it is shown as typed`,
      ...placeOf(place),
    });
    return [text(source)];
  }
  return tidy(trim(convert(context.lexer.inlines(source), { context, place: placeOf(place), depth: 0 })));
}
