import { dedent, firstLine, indentedLines } from '../markdown/lines.js';
import { enclose, type Reader } from './enclose.js';
import { firstReading } from './spellings.js';

/** An admonition whose body is indented under its first line. */
export const readIndented: Reader = (text, host) => {
  if (!/^ {0,3}(!!!|\?\?\?\+?|\.\.) /.test(text)) return undefined;
  const line = firstLine(text);
  const isLoose = line.trimStart().startsWith('.');
  const lines = indentedLines(text.slice(line.length), isLoose ? 2 : 4);
  const found = firstReading('indented', ({ read }) => read(line, lines.raw !== ''));
  if (!found) return undefined;
  const { words, ...head } = found;
  const body = isLoose ? dedent(lines.text) : lines.text;
  return enclose(
    line + lines.raw,
    head,
    words ? { body: `${words}\n${body}`, headLines: 0 } : { body, headLines: 1 },
    host,
  );
};
