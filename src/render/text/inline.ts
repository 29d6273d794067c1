import type { Look } from '../../compose/look.js';
import { isAbsoluteUrl, liveUrl } from '../../deck/clean.js';
import type { Image, Inline, Link } from '../../deck/tree.js';
import { plainText } from '../../deck/walk.js';
import { PLAIN, type Span, span } from '../../terminal/rows.js';
import { readable } from '../../theme/color.js';
import { namedColor } from '../../theme/named-color.js';
import type { Style } from '../../theme/theme.js';
import { mathToLines } from './math.js';
import { script } from './scripts.js';

// A source line may end in the middle of a Chinese or Japanese sentence, where no blank belongs.
const BREAK_BETWEEN_IDEOGRAPHS = /(?<=[\u3000-\u9fff\uff00-\uffef])\n(?=[\u3000-\u9fff\uff00-\uffef])/g;

/** `spanOfImage` may put something else in the place of an image's label. */
export type InlineLook = Look & { readonly spanOfImage?: (image: Image) => Span | undefined };

export function imageLabel({ alt, title, url }: Image): string {
  return (
    alt ||
    title ||
    (url.startsWith('data:')
      ? ''
      : url
          .replace(/[?#].*/, '')
          .split('/')
          .findLast(Boolean)
          // A name this long is a hash.
          ?.replace(/^(.{20}).{30,}(.{12})$/u, '$1...$2')) ||
    'image'
  );
}

function linkSpans({ url, children }: Link, look: Look, style: Style): Span[] {
  const live = liveUrl(url) ? { link: url } : {};
  const linked = { ...style, color: look.theme.hues.blue, underline: true, ...live };
  if (children.length === 0) return [span(url, linked)];
  const label = inlineSpans(children, look, linked);
  const bare = (address: string): string => address.replace(/^(https?:\/\/|mailto:)|\/$/g, '');
  const isObvious =
    !isAbsoluteUrl(url) || bare(plainText(children)) === bare(url) || children.every(({ type }) => type === 'image');
  return isObvious ? label : [...label, span(' ', style), span(`(${url})`, { ...look.theme.dim, ...live })];
}

/** A deck's own colours were chosen for another background, so they are nudged until they can be read on this one. */
export function spanStyle(node: Extract<Inline, { type: 'span' }>, { theme }: Look): Style {
  const background = node.background && namedColor(node.background, theme.hues);
  const ground = background || theme.background;
  const color =
    (node.color && namedColor(node.color, theme.hues)) || (background ? (theme.text ?? '#ffffff') : undefined);
  return {
    ...(color ? { color: ground ? readable(color, [ground], 3) : color } : {}),
    ...(background ? { background } : {}),
  };
}

function spansOf(node: Inline, look: InlineLook, style: Style): Span[] {
  const { theme } = look;
  const inside = (children: readonly Inline[], more: Style): Span[] =>
    inlineSpans(children, look, { ...style, ...more });
  const onPanel = theme.panel ? { background: theme.panel } : {};
  switch (node.type) {
    case 'text':
      return [span(node.value.replace(BREAK_BETWEEN_IDEOGRAPHS, '').replace(/[\n\t ]{2,}|\n/g, ' '), style)];
    case 'inlineCode':
      return [
        span(node.value.replaceAll('\n', ' '), { ...style, ...(style.link ? {} : theme.syntax.constant), ...onPanel }),
      ];
    case 'inlineMath':
      return [span(look.ascii ? node.value.replaceAll('\n', ' ') : mathToLines(node.value, false).join(' '), style)];
    case 'break':
      return [span('\n')];
    case 'strong':
      return inside(node.children, { bold: true });
    case 'emphasis':
      return inside(node.children, { italic: true });
    case 'delete':
      return inside(node.children, { strike: true });
    case 'underline':
      return inside(node.children, { underline: true });
    case 'mark':
      return inside(node.children, { color: theme.hues.yellow, inverse: true });
    case 'keyboard': {
      const key = { ...style, ...onPanel, bold: true };
      const [open, close] = theme.panel ? '\u00a0\u00a0' : '[]';
      const edge = (text = ''): Span => span(look.ascii && theme.panel ? ' ' : text, key);
      return [edge(open), ...inside(node.children, key), edge(close)];
    }
    case 'subscript':
    case 'superscript': {
      const small = script(plainText(node.children), node.type === 'subscript' ? '_' : '^', look.ascii);
      return /^[_^]\(.{12,}/.test(small) ? inside(node.children, theme.dim) : [span(small, style)];
    }
    case 'span':
      return inside(node.children, spanStyle(node, look));
    case 'link':
      return linkSpans(node, look, style);
    case 'image':
      return [
        look.spanOfImage?.(node) ?? span(`[${look.glyphs.image} ${imageLabel(node)}]`, { ...style, ...theme.dim }),
      ];
    case 'footnoteReference':
      return [span(footnoteMark(node.label, look), { ...style, color: theme.accent })];
  }
}

export function footnoteMark(label: string, { ascii }: Look): string {
  return ascii ? `[${label}]` : script(label, '^');
}

export function inlineSpans(nodes: readonly Inline[], look: InlineLook, style: Style = PLAIN): Span[] {
  return nodes.flatMap((node) => spansOf(node, look, style));
}
