import { replaceOutsideCode } from '../../markdown/code/replace-outside-code.js';

const NAME = String.raw`[\w$]{1,100}`;
const NAMES = String.raw`(?:\{[\w$,\s]{0,2000}\}|\*(?: as ${NAME})?)`;
const FROM = String.raw`["'][^"'\n]{1,300}["']`;

/** The start of a statement that no prose has. */
export const STATEMENT = new RegExp(
  [
    `^import +(?:type +)?(?:${NAME}|(?:${NAME}, *)?${NAMES}) +from +${FROM}(?= *(?:;|$|with |//))`,
    String.raw`^import +["'][\w@.~/-]{1,200}[./][\w-]{1,100}["'](?=;? *$)`,
    `^export +${NAMES} +from +${FROM}`,
    `^export +(?:const|let|var) +${NAME} *=`,
    String.raw`^export +(?:default +)?(?:async +)?function(?: +${NAME})? *\(`,
    `^export +default +(?:[({]|${NAME};$)`,
  ].join('|'),
);

const LONGEST_STATEMENT = 20_000;
const SIGNS = /"(?:\\.|[^"\\\n])*"|(?<!\w)'(?:\\.|[^'\\\n])*'|`[^`]{0,2000}`|[()[\]{}]|\n/g;
/** After a line end outside all brackets, these go on with the statement. */
const GOES_ON = /^(?:[ \t]+\S|[.?:|&+)\]}]|import\b|export\b|\/\/)/;

/** Where the statement at the start of `text` ends. One whose brackets stay open ends at its first blank line. */
function lengthOf(text: string): number {
  let depth = 0;
  for (const { 0: sign, index } of text.matchAll(SIGNS)) {
    if ('([{'.includes(sign)) depth++;
    else if (')]}'.includes(sign)) depth--;
    else if (sign !== '\n') continue;
    else if (depth > 0 && /^\n(?:\n---|\n#{1,6} |(?:im|ex)port )/.test(text.slice(index, index + 10))) break;
    else if (depth <= 0 && !GOES_ON.test(text.slice(index + 1, index + 100))) return index;
  }
  return text.search(depth > 0 ? /\n[ \t]*\n|$/ : /$/);
}

/** Blanks each `import` and `export`, and tells `lose` of its line, from 0. */
export function withoutStatements(text: string, lose: (line: number) => void): string {
  const spans: [start: number, end: number][] = [];
  replaceOutsideCode(text, STATEMENT, ({ 0: found, index }, line) => {
    // The search ignores letter case, and a sentence may start with "Export".
    if (index < (spans.at(-1)?.[1] ?? 0) || !/^[a-z]/.test(found)) return undefined;
    spans.push([index, index + lengthOf(text.slice(index, index + LONGEST_STATEMENT))]);
    lose(line);
    return undefined;
  });
  const blanked = spans.map(
    ([start, end], index) =>
      text.slice(spans[index - 1]?.[1] ?? 0, start) + text.slice(start, end).replace(/[^\n]+/g, ''),
  );
  return blanked.join('') + text.slice(spans.at(-1)?.[1] ?? 0);
}
