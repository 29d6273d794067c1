import fc from 'fast-check';
import { withWords } from './generators.js';

/** Samples joined by `gap`, with others inside them. */
function nested(samples, gap) {
  const flat = samples.filter((sample) => !sample.includes('BODY'));
  const run = (depth) =>
    fc
      .array(
        depth === 0
          ? fc.constantFrom(...flat)
          : fc
              .tuple(fc.constantFrom(...samples), run(depth - 1))
              .map(([outer, body]) => outer.replaceAll('BODY', () => body)),
        { minLength: 1, maxLength: 2 * depth + 2 },
      )
      .map((parts) => parts.join(gap));
  return run(2);
}

/** A well-formed source, with the words that it must keep. */
export const wellFormed = (samples, gap) => nested(samples, gap).map(withWords);

const STRAYS = [
  ...'\n\n\t "\'`\\{}[]()<>|:;,.-+*#%$&=@^_~!?0',
  ...[
    '',
    '',
    '',
    '-1',
    '1e999',
    '99999999999',
    'null',
    'constructor',
    '__proto__',
    '{toString: 1}',
    '[[]]',
    '$&',
    '\r',
    '    ',
    '\n\n',
  ],
  ...[
    '\x1b[2J',
    '\x07',
    '\x9b',
    '\0',
    '\x02',
    '\x03',
    '&#27;',
    '#27;',
    '\\e',
    '\u202e',
    '\u2028',
    '\ud800',
    '\u{f0000}',
  ],
  ...['日', '👩‍👩‍👧', '\u0301', 'क्षि'],
];

/** A text with a few slips: something typed, cut, put in place of a word, or copied from elsewhere in it. */
export function damaged(texts) {
  const slip = fc.tuple(
    fc.nat(),
    fc.nat(12),
    fc.constantFrom(...STRAYS),
    fc.constantFrom('type', 'cut', 'word', 'copy'),
  );
  return fc.tuple(texts, fc.array(slip, { maxLength: 4 })).map(([whole, slips]) =>
    slips.reduce((text, [place, length, stray, kind]) => {
      const at = place % (text.length + 1);
      const [before, after] = [text.slice(0, at), text.slice(at)];
      if (kind === 'word') return before + after.replace(/\b\w+/, () => stray);
      if (kind === 'cut') return before + after.slice(length);
      return before + (kind === 'type' ? stray : text.substr((at * 31) % text.length, 3 * length)) + after;
    }, whole),
  );
}

/** What only a program's own fault puts in a message. */
export const INTERNAL_ERROR =
  /Cannot (read|set|convert|destructure)|is not (a function|iterable|defined)|Invalid (array|string|count|code|time|regular)|call stack|out of bounds|\bundefined\b|\bNaN\b|\[object |native code|could not be drawn/;
export const CONTROL = /[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e]/;
