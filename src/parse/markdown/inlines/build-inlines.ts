import type { Tokens } from 'marked';
import { MAXIMUM_DEPTH } from '../../../deck/limits.js';
import type { Image, Inline, Place } from '../../../deck/tree.js';
import { plainText } from '../../../deck/walk.js';
import type { Context } from '../../context.js';
import { leftOut } from '../../left-out.js';
import { readBraces } from '../attributes.js';
import { embedInline, embedOfImage, embedOfTag } from '../html/embeds.js';
import { inlineElement } from '../html/inline-elements.js';
import { commentText } from '../html/run.js';
import { styledSpan } from '../html/spans.js';
import { withClassStyles } from '../html/style-sheet.js';
import { isNotesElement, looksLikeProse, type Tag } from '../html/tags.js';
import { noteTag } from '../html/undrawn.js';
import { countLines, type Piece, placeOf } from '../pieces.js';
import { reveal, withoutConcealed, withoutHidden } from '../private/concealed.js';
import { privacyOf } from '../private/privacy.js';
import { withholdWords } from '../private/withheld.js';
import type { Footnote } from '../references.js';
import { REFERENCE } from '../tokenizer.js';
import { decodeEntities, readProse } from './entities-and-emoji.js';
import { buildImage, type WrittenImage } from './image.js';
import { placingOf } from './image-placing.js';
import type { InlineToken } from './inline-readers.js';
import { joinUnspacedLines, text, tidy, trim } from './spacing.js';

/** marked's time grows with the square of the marks in a paragraph. */
const MAXIMUM_MARKS = 1000;
const IMAGE_FILE = /\.(png|jpe?g|gif|webp|svg|avif|bmp)$/i;

type Target = { readonly url: string; readonly title?: string; readonly file?: string };
type OpenElement = { readonly tag: Tag; readonly nodes: Inline[] };
type Scope = { readonly context: Context; readonly place: Place; readonly depth: number };

function prose(raw: string, { context, place }: Scope): Inline[] {
  const shown = withoutConcealed(raw);
  const lines = shown.includes('\n')
    ? shown
        .split('\n')
        .map((line, index, all) => (index === all.length - 1 ? line : line.trimEnd()))
        .map((line, index) => (index === 0 ? line : line.trimStart()))
    : [shown];
  const read = (line: string): Inline =>
    text(readProse(line, (icon) => context.report(leftOut('an icon from a web font is not drawn', place, icon))));
  if (!context.slide.hardBreaks) return [read(lines.join('\n'))];
  return lines.flatMap((line, index): Inline[] => (index === 0 ? [read(line)] : [{ type: 'break' }, read(line)]));
}

function cite(footnote: Footnote, { slide: { cited } }: Context): Inline {
  if (!cited.has(footnote)) {
    const wanted = footnote.label.toLowerCase();
    const isTaken = wanted === '' || [...cited.values()].includes(wanted);
    // A label has no blank, so this one is free.
    cited.set(footnote, isTaken ? `note ${cited.size + 1}` : wanted);
  }
  const label = String([...cited.keys()].indexOf(footnote) + 1);
  return { type: 'footnoteReference', identifier: cited.get(footnote) as string, label };
}

/** Where a link or an image leads, and the file that says so. */
function targetOf(token: Tokens.Link | Tokens.Image, { context, place }: Scope): Target | undefined {
  const found = token.href.startsWith(REFERENCE)
    ? context.references.link(token.href.slice(1), { slide: context.slide.index, file: place.file })
    : { ...token, file: place.file };
  if (!found) return undefined;
  const title = found.title ? { title: decodeEntities(withoutHidden(found.title)) } : {};
  return { url: decodeEntities(withoutHidden(found.href)), ...title, file: found.file };
}

function showImage(image: Image, written: WrittenImage, context: Context): Inline[] {
  const embed = embedOfImage(image.url);
  if (embed) return [embedInline(embed, image, context)];
  return context.grammar.image?.(image, written, context) ?? [image];
}

function convertToken(token: InlineToken, scope: Scope): Inline[] {
  const { context, place } = scope;
  const own = context.grammar.inline?.(token, place, context);
  if (own) return own;
  const inside = (tokens: unknown): Inline[] => convert(tokens as InlineToken[], { ...scope, depth: scope.depth + 1 });
  switch (token.type) {
    case 'escape':
    case 'literal':
      return [text(token.text)];
    case 'codespan':
      return [{ type: 'inlineCode', value: reveal(token.text) }];
    case 'inlineMath':
      return [{ type: 'inlineMath', value: withoutHidden(token.text) }];
    case 'subscript':
      return [{ type: 'subscript', children: [text(token.text)] }];
    case 'bracketed': {
      if (token.attributes.id) context.slide.anchors.push(token.attributes.id);
      const privacy = privacyOf(token.attributes);
      if (!privacy) return styledSpan(token.attributes, inside(token.tokens));
      const words = { text: token.tokens.map(({ raw }) => raw).join(''), build: () => inside(token.tokens) };
      return withholdWords(privacy, words, place, context);
    }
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
      if (!token.raw.startsWith('['))
        return [{ type: 'link', url: withoutHidden(token.href), children: [text(withoutHidden(token.text))] }];
      const target = targetOf(token, scope);
      if (!target) return prose(token.raw, scope);
      const { file: _, ...link } = target;
      return [{ type: 'link', ...link, children: inside(token.tokens) }];
    }
    case 'image': {
      const target = targetOf(token, scope);
      if (!target) return prose(token.raw, scope);
      const written = { ...target, alt: plainText(inside(token.tokens)) };
      const { file: _, ...placed } = buildImage(written, { ...place, file: target.file });
      return showImage({ ...placed, ...placeOf(place) }, written, context);
    }
    case 'wikiLink': {
      if (token.raw !== withoutHidden(token.raw)) return context.inlines(withoutHidden(token.raw), place);
      if (token.embedded && IMAGE_FILE.test(token.target)) {
        const alt = /^\d+(x\d+)?$/.test(token.label ?? '') ? `|${token.label}` : (token.label ?? '');
        const written = { url: token.target, alt };
        return showImage(buildImage(written, place), written, context);
      }
      return [
        {
          type: 'link',
          url: token.target,
          children: [text(token.label ?? token.target.replace(/^#/, '').replaceAll('#', ' > '))],
        },
      ];
    }
    case 'citation': {
      const footnote = context.references.footnote(token.label, { slide: context.slide.index, file: place.file });
      return footnote ? [cite(footnote, context)] : prose(token.raw, scope);
    }
    case 'inlineNote': {
      const body: Piece = { type: 'paragraph', raw: token.text, text: token.text, ...place };
      return [cite({ type: 'footnote', raw: token.raw, label: '', tokens: [body], ...place }, context)];
    }
    case 'html':
      if (token.raw.startsWith('<!--'))
        context.flow([{ type: 'comment', raw: token.raw, text: commentText(token.raw), ...place }]);
      return /^<(!--|!doctype)/i.test(token.raw) ? [] : [text(withoutHidden(token.raw))];
    default:
      return prose(token.raw, scope);
  }
}

/** Attributes in braces after an image, a link or code. They give an image its size. */
function takeAttributes(nodes: Inline[], token: InlineToken, { context, place }: Scope): InlineToken {
  const last = nodes.at(-1);
  const braces = token.type === 'text' && last && last.type !== 'text' ? readBraces(token.raw) : undefined;
  const privacy = braces && privacyOf(braces.attributes);
  if (!braces || (!privacy && !/^(image|link|inlineCode)$/.test(last?.type ?? ''))) return token;
  const { values } = braces.attributes;
  if (privacy) {
    withholdWords(privacy, nodes.splice(-1), place, context);
  } else if (last?.type === 'image') {
    const sized = { ...last, width: values.get('width') ?? last.width, height: values.get('height') ?? last.height };
    const placing = placingOf(braces.attributes);
    nodes[nodes.length - 1] = { ...buildImage(sized, { line: last.line }), ...placing, ...placeOf(last) };
  }
  return { ...token, raw: token.raw.slice(braces.raw.length) };
}

/** An opening tag that is never closed may be prose. Blanks on both sides tell that it is, as in "the <b> tag". */
function staysText({ tag, nodes }: OpenElement, before: Inline | undefined): boolean {
  const [after] = nodes;
  const standsApart =
    before?.type === 'text' &&
    /\w $/.test(before.value) &&
    (!after || (after.type === 'text' && /^[ .,]/.test(after.value)));
  return looksLikeProse(tag) || /^(script|style)$/.test(tag.name) || (standsApart && tag.raw === `<${tag.name}>`);
}

function closeElement(element: OpenElement, { context, place }: Scope): Inline[] {
  const { tag } = element;
  const children = tidy(element.nodes);
  const privacy = privacyOf(tag.attributes, tag.name);
  if (privacy)
    return withholdWords(privacy, tag.name === 'img' ? inlineElement(tag, [], place) : children, place, context);
  const embed = embedOfTag(tag);
  if (embed) return [embedInline(embed, place, context)];
  noteTag(tag, place, context);
  const nodes = inlineElement(
    { ...tag, attributes: withClassStyles(tag.attributes, context.classStyles) },
    children,
    place,
  );
  const [image] = nodes;
  const written = { url: tag.attributes.values.get('src') ?? '', alt: '' };
  return tag.name === 'img' && image?.type === 'image' ? showImage(image, written, context) : nodes;
}

function convert(tokens: readonly InlineToken[], scope: Scope): Inline[] {
  if (scope.depth > MAXIMUM_DEPTH) return [text(withoutHidden(tokens.map(({ raw }) => raw).join('')))];
  const open: { tag?: Tag; nodes: Inline[] }[] = [{ nodes: [] }];
  const current = (): Inline[] => (open.at(-1) as (typeof open)[number]).nodes;
  const closeInnermost = (closed: boolean): void => {
    const element = open.pop() as OpenElement;
    const stays = !closed && !isNotesElement(element.tag) && staysText(element, current().at(-1));
    for (const node of stays ? [text(element.tag.raw), ...element.nodes] : closeElement(element, scope))
      current().push(node);
  };
  let line = scope.place.line ?? 1;
  for (const token of tokens) {
    const here = { ...scope, depth: scope.depth + open.length - 1, place: { ...scope.place, line } };
    line += countLines(token.raw);
    if (token.type !== 'inlineTag') {
      for (const node of convertToken(takeAttributes(current(), token, here), here)) current().push(node);
    } else if (token.tag.empty) {
      current().push(...closeElement({ tag: token.tag, nodes: [] }, here));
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
  return joinUnspacedLines(tidy(current()));
}

export function buildInlines(source: string, place: Place, context: Context): Inline[] {
  if (source.length > MAXIMUM_MARKS && (source.match(/[*_~=]{1,3}|`+|[[<$)@]/g)?.length ?? 0) > MAXIMUM_MARKS) {
    context.report({
      code: 'too-many-marks',
      message: `this paragraph is over the limit of ${MAXIMUM_MARKS} formatting marks, so it is shown as typed`,
      ...placeOf(place),
    });
    return [text(withoutHidden(source))];
  }
  return tidy(trim(convert(context.lexer.inlines(source), { context, place: placeOf(place), depth: 0 })));
}
