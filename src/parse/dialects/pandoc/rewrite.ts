import type { Grammar } from '../../context.js';
import { leftOut } from '../../left-out.js';
import { findFencedCode } from '../../markdown/code/find-code.js';
import { lineEnd } from '../../markdown/lines.js';
import { countLines } from '../../markdown/pieces.js';
import type { Macros } from '../../maths/macros.js';
import { inPlaceOf, lineCounter } from './lines.js';
import { expandShortcodes, type Variables } from './shortcodes.js';
import { translateTex } from './tex.js';
import { shareOf } from './tex-commands.js';

const RAW_SPAN = /`([^`\n]+)`\{=(\w+)\}/g;
const SPAN_OR_LINK = /(?:\[[^[\]\\\n]*\]|\]\([^()\n]*\))$/;
const TEX = /^(tex|latex|beamer)$/;
const HTML = /^(html5?|revealjs|markdown)$/;
const OTHER_FORMAT = 'raw text for another format is not shown';

/** List markers that markdown lacks. */
const withPlainMarkers = (text: string): string => text.replace(/^( *)(?:#[.)]|\(@[\w-]*\))(?= )/gm, '$11.');

/** The core leaves `{key=value}` and `{}` as text unless it has a class, and knows no TeX widths. */
function withSureAttributes(text: string): string {
  return text.replace(
    /(?<!`)(`+)[^`\n]{1,500}\1|\$\$[^$]{1,5000}\$\$|\$[^$\n]{1,500}\$|(?<=[\])])\{ *((?:[.#][\w-]+ +)*[\w-]+=[^{}\n]{1,1000})?\}/g,
    (whole, _, inside: string | undefined, offset: number) => {
      const isEmpty = /^\{ *\}$/.test(whole) && SPAN_OR_LINK.test(text.slice(Math.max(0, offset - 500), offset));
      if (isEmpty) return '{.attributes}';
      const sized = inside?.trim().replace(/[\d.]*\\\w+width/, (width) => shareOf(width) ?? width);
      return sized ? `{.attributes ${sized}}` : whole;
    },
  );
}

/** Turns shortcodes, raw blocks and TeX into what the core reads. Code stays as it is. */
export function rewriter(variables: Variables, macros: Macros): NonNullable<Grammar['rewrite']> {
  return (text, { line: firstLine = 1, file }, report) => {
    let [written, copied, line] = ['', 0, firstLine];
    const lose = (message: string, lines: number): void => report(leftOut(message, { line: line + lines, file }));
    const add = (original: string, replacement: string): void => {
      written += inPlaceOf(original, replacement);
      line += countLines(original);
    };
    const addProse = (prose: string): void => {
      const losingIn = (source: string): ((message: string, offset: number) => void) => {
        const linesBefore = lineCounter(source);
        return (message, offset) => lose(message, linesBefore(offset));
      };
      const loseAt = losingIn(prose);
      const unwrapped = prose.replace(RAW_SPAN, (_, raw: string, format: string, offset: number) => {
        if (TEX.test(format) || HTML.test(format)) return raw;
        loseAt(OTHER_FORMAT, offset);
        return '';
      });
      const translated = translateTex(expandShortcodes(unwrapped, variables, losingIn(unwrapped)), { macros, lose });
      // A backslash alone on its line only makes room.
      add(
        prose,
        withPlainMarkers(withSureAttributes(translated)).replace(/^ *\\[ \t]*$|\\[ \t]*(?=\n[ \t]*\n)(?<!\\\\)/gm, ''),
      );
    };
    for (const { start, end, closer = end, info } of findFencedCode(text)) {
      addProse(text.slice(copied, start));
      copied = end;
      const [block, body] = [text.slice(start, end), text.slice(lineEnd(text, start) + 1, closer)];
      const format = /^\s*\{=(\w+)\}/.exec(info)?.[1];
      if (!format) add(block, block);
      else if (TEX.test(format)) add(block, translateTex(`\n${body}`, { macros, lose, isRaw: true }));
      else if (HTML.test(format)) add(block, `\n${body.replace(/^[ \t]+/gm, '')}`);
      else {
        lose(OTHER_FORMAT, 0);
        add(block, '');
      }
    }
    addProse(text.slice(copied));
    return written;
  };
}
