import type { Grammar } from '../../context.js';
import { never } from '../../split.js';
import { replacing } from '../common/rewriting.js';
import { NOTES_FOLLOW } from '../common/trailing-notes.js';
import type { Setup, Values } from '../dialect.js';

/** The text of a line, or a number of blank lines. */
type Separator = string | number;

const END = '<!-- end_slide -->';
const LINE_END = /(?:\\r\??|\r\??)?(?:\\n|\n)|\[\\r\\n\]|\(\\r\\n\?\|\\n\)/g;
const PADDING = /^\^|\$$|\( \?\| \)|(?:\\s| |\[ \\t\])[*+?]|\n[*+?]?/g;

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** A separator is a regular expression, and a deck's own could take for ever. So only plain ones are understood. */
function readSeparator(pattern: string): Separator | undefined {
  const lines = pattern.slice(0, 200).replace(LINE_END, '\n');
  const repeated = lines.replace(/([^\\])\{([1-9]),?\}/g, (_, sign: string, count: string) => sign.repeat(+count));
  const text = repeated.replace(PADDING, '').trim();
  const blanks = repeated.split('\n').length - (repeated.startsWith('^') ? 1 : 2);
  if (text === '') return blanks > 0 ? blanks : undefined;
  return /[\\*+?()[\]{}|]/.test(text.replace(/\\\W/g, '')) ? undefined : text.replace(/\\(\W)/g, '$1');
}

/** What the tool would take without each setting. A deck that has that instead most likely meant it. */
const USUAL: Readonly<Record<string, RegExp>> = {
  separator: /^---[ \t]*$/,
  verticalSeparator: /^(?:--|----)[ \t]*$/,
  notesSeparator: /^ {0,3}notes?:/,
};

function patternOf(key: string, separator: Separator): RegExp {
  if (typeof separator === 'number') return new RegExp(`^\\n{${separator},}`);
  return new RegExp(key === 'notesSeparator' ? `^ {0,3}${escaped(separator)}` : `^${escaped(separator)}[ \\t]*$`);
}

function reportIfUnused(key: string, separator: Separator, { find, body, values, report, lineOfKey }: Setup): void {
  const comment = /^<!--(.+)-->$/.exec(String(separator))?.[1]?.trim();
  if (find(comment ? new RegExp(`<!--\\s*${escaped(comment)}\\s*-->`) : patternOf(key, separator))) return;
  // Another of the settings may have taken the usual sign.
  const isTaken = (text: string): boolean =>
    Object.keys(USUAL).some((other) => readSeparator(String(values[other] ?? '')) === text.trim());
  const usual = find(USUAL[key] as RegExp, (text) => !isTaken(text));
  if (!usual && (key !== 'separator' || /<!--\s*include:/.test(body))) return;
  const effect = key === 'notesSeparator' ? 'starts no notes and is shown' : 'starts no slide';
  const rest = usual ? `, and "${usual.text.trim()}" on line ${usual.line} ${effect}` : '';
  report({
    severity: usual ? 'warning' : 'note',
    code: 'bad-value',
    message: `the "${key}" that is set never occurs in the deck${rest}; use it, or remove the setting`,
    line: lineOfKey(key),
    near: key,
  });
}

/** How slides and notes are parted. `vertical` is what the tool takes when the deck sets nothing. */
export function separating(settings: Values, vertical: readonly string[], setup: Setup): Grammar {
  const { report, lineOfKey } = setup;
  const setting = (key: string): Separator[] | undefined => {
    const written = settings[key];
    if (typeof written !== 'string') return undefined;
    const separator = readSeparator(written);
    if (separator !== undefined) {
      reportIfUnused(key, separator, setup);
      return [separator];
    }
    const message = `"${key}" is ignored: it takes the text of a line, or a run of line ends, and no other pattern`;
    report({ code: 'bad-value', message, line: lineOfKey(key), near: key });
    return undefined;
  };
  const all = [...(setting('separator') ?? ['---', '<!--s-->']), ...(setting('verticalSeparator') ?? vertical)];
  const texts = all.filter((separator) => typeof separator === 'string');
  const comments = texts.flatMap((text) => /^<!--(.+)-->$/.exec(text)?.[1]?.trim() ?? []);
  const lines = new RegExp(`^(?:${texts.map(escaped).join('|') || '(?!)'})[ \\t]*$`);
  const blanks = Math.min(...all.filter((separator) => typeof separator === 'number'));
  const label = setting('notesSeparator')?.find((separator) => typeof separator === 'string');
  const notesStart = new RegExp(`^ {0,3}${label ? escaped(label) : 'notes?:'}`);
  const steps = [
    replacing(lines, (line) => (line.trim() === '---' ? line : END)),
    replacing(notesStart, () => NOTES_FOLLOW),
    ...(blanks < Infinity ? [replacing(new RegExp(`^\\n{${blanks},}`), (run) => END + run)] : []),
  ];
  return {
    ...(texts.includes('---') ? {} : { dashes: 'underline', breaks: () => ({ rule: never }) }),
    slideBreak: lines,
    notesStart,
    comment: (text) => (comments.includes(text) ? { name: 'endSlide' } : undefined),
    rewrite: (text) => steps.reduce((rewritten, step) => step(rewritten), text),
  };
}
