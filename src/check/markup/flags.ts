import type { Finding } from '../../deck/diagnostics.js';
import { suggest } from '../../deck/suggest.js';
import type { Code } from '../../deck/tree.js';
import { parseAttributes } from '../../parse/markdown/attributes.js';
import { FLAG_NAMES } from '../../parse/markdown/code/code-flags.js';
import type { Written } from './written.js';

const KEYS = ['title', 'file', 'filename', 'hl_lines', 'linenums'];
const MOST_WORDS = 30;

type Slip = Pick<Finding, 'severity' | 'message' | 'near'>;

const misspelt = (near: string, meant: string): Slip => ({
  message: `unknown flag "${near}"; did you mean "${meant}"?`,
  near,
});

function flagSlip(word: string): Slip[] {
  const flag = word.replace(/:.*/, '');
  if (flag === '+expect' && !/:fail(ure)?$/.test(word)) return [misspelt(word, '+expect:failure')];
  if (FLAG_NAMES.includes(flag) || flag === 'line-numbers') return [];
  const parts = flag.split(/(?=\+)/);
  if (parts.length > 1 && parts.every((part) => FLAG_NAMES.includes(part))) return [misspelt(flag, parts.join(' '))];
  if (!/^\+[a-z]/i.test(flag)) {
    // Other tools have bare words of their own, so only one of ours that has lost its plus is a slip.
    const meant = `+${flag.replace(/^-{1,2}|\+$/, '')}`;
    return /^\+(exec|pty|\w+_\w+)$/.test(meant) && FLAG_NAMES.includes(meant) ? [misspelt(flag, meant)] : [];
  }
  const meant =
    suggest(flag, FLAG_NAMES) ??
    FLAG_NAMES.find((name) => flag.length > 4 && (name.startsWith(flag) || flag.startsWith(name)));
  return [
    meant ? misspelt(flag, meant) : { severity: 'note', message: `unknown flag "${flag}"; it is ignored`, near: flag },
  ];
}

function wordSlips({ meta, highlights }: Code): Slip[] {
  if (!meta) return [];
  const { words, values } = parseAttributes(meta.replace(/\}(?=\+)/g, '} '));
  const keys = [...values.keys()].slice(0, MOST_WORDS).flatMap((key) => {
    const meant = KEYS.includes(key) || key.length < 4 || /\W/.test(key) ? undefined : suggest(key, KEYS);
    return meant ? [misspelt(`${key}=`, `${meant}=`)] : [];
  });
  const marks = highlights
    ? undefined
    : /^(?:\{\d[\d,|\s-]{0,200}$|\{\d{1,9}(?:\.\.|[–—:;])[\d,.:;–—|\s-]{1,200}\})/.exec(meta)?.[0];
  const unread = marks ? [{ message: `"${marks}" marks no lines; write them as in "{1,3-5}"`, near: marks }] : [];
  return [...words.slice(0, MOST_WORDS).flatMap(flagSlip), ...keys, ...unread];
}

function languageSlips({ lang }: Code): Slip[] {
  const flag = lang?.includes('+') && FLAG_NAMES.find((name) => lang.endsWith(name));
  return lang && flag
    ? [
        {
          message: `a flag needs a blank before it; did you mean "${lang.slice(0, -flag.length)} ${flag}"?`,
          near: lang,
        },
      ]
    : [];
}

function markSlips({ highlights = [], value }: Code): Slip[] {
  if (highlights.length === 0) return [];
  const count = value.split('\n').length;
  const ranges = highlights.flat();
  const has = `this block has ${count} ${count === 1 ? 'line' : 'lines'}`;
  const lost = ranges.find(([first]) => first > count);
  if (lost) return [{ message: `line ${lost[0]} is marked, but ${has}; marks count from 1`, near: String(lost[0]) }];
  const long = ranges.find(([, last]) => last > count);
  return long
    ? [{ severity: 'note', message: `lines up to ${long[1]} are marked, but ${has}`, near: String(long[1]) }]
    : [];
}

/** What follows a code fence and does nothing. */
export function flagFindings(code: Code, written: Written): Finding[] {
  const { line, file } = code;
  return (
    [...languageSlips(code), ...wordSlips(code), ...markSlips(code)]
      // A dialect may have written the flags.
      .filter(({ near = '' }) => written.line(code).toLowerCase().includes(near.toLowerCase()))
      .map((slip) => ({ code: 'bad-flag', ...slip, line, file }))
  );
}
