import { ADMONITION_NAMES } from '../../../deck/admonitions.js';
import { suggest } from '../../../deck/suggest.js';
import { meant, type Sign, shown } from './sign.js';

// Near misses of what starts a line: a slide break, a callout, a heading, a list, a table.

const kindNamed = (word = ''): string | undefined =>
  ADMONITION_NAMES.includes(word.toLowerCase()) ? word.toLowerCase() : suggest(word.toLowerCase(), ADMONITION_NAMES);

const noBreak = ([line]: RegExpMatchArray): string => meant(`"${line}" breaks no slide, and`, '---');
export const CONFLICT = 'this is the marker of a merge conflict; keep one side, and remove the markers';

export const BREAKS: readonly Sign[] = [
  {
    needs: ['<<<<<<<', '|||||||', '>>>>>>>'],
    pattern: /^(?:<{7}|>{7}|\|{7}) \S.{0,200}(?:\n[\s\S]{0,2000}?^>{7} .{0,200})?/gm,
    sure: true,
    say: () => CONFLICT,
  },
  {
    needs: ['--', '—', '–', '−', '‐', '‑', '―', '==', '+++', '__', '-_', '-='],
    pattern: /^(?:[-\u2010-\u2015\u2212](?: ?[-_=\u2010-\u2015\u2212]){1,5}|={3,7}|\+{3}|__|-{3,9}[.,;:`'])$/gm,
    sure: true,
    only: ['slide'],
    say: noBreak,
  },
  {
    // Right under a list or a quote, it is read as more of that.
    needs: ['\n-', '\n—', '\n–'],
    pattern: /(?<=\n)[-–—]{2,4}$/g,
    sure: true,
    only: ['inner', 'quote'],
    say: noBreak,
  },
  {
    // Editors make one long dash of two or three short ones.
    needs: ['—', '–', '―'],
    pattern: /^[\u2013-\u2015]$/gm,
    sure: false,
    only: ['slide'],
    say: noBreak,
  },
  {
    needs: ['---'],
    pattern: /^--- ?(?=#{1,6} )/gm,
    sure: true,
    only: ['slide'],
    say: () => shown('"---" breaks no slide here, and', 'give it a line of its own'),
  },
  {
    needs: ['---'],
    pattern: /^--- ?(?=\p{L}(?![\s\S]{0,200}---))|(?<=[\p{L}.!?] ?)(?<!--[\s\S]{0,200})---$/gu,
    sure: false,
    only: ['slide'],
    say: () => shown('"---" breaks no slide here, and', 'give it a line of its own'),
  },
];

export const CALLOUTS: readonly Sign[] = [
  {
    needs: ['[', '!', '［'],
    pattern: /(?<=^\x02{0,2})(?:! ?\[!?|[[［] ?[!！¡]? ?|[({]!|!)([a-z]{3,12})(?: ?!? ?[\])}］]|!)?(?![\w([])/gi,
    sure: true,
    only: ['quote'],
    say: ([marker, word]) => {
      const name = kindNamed(word);
      // "[Quote] as he wrote it" has neither the mark nor the capitals of a marker.
      const isMarker =
        marker.includes('!') ||
        word === word?.toUpperCase() ||
        /^(note|tip|warning|info|caution|important|danger)$/.test(name ?? '');
      return name && isMarker ? meant("this callout's marker", `[!${name.toUpperCase()}]`) : undefined;
    },
  },
  {
    needs: ['[!'],
    pattern: /^\[![a-z][\w-]{1,20}\](?![([])/gim,
    sure: true,
    only: ['slide', 'quote', 'inner'],
    say: ([marker]) => shown(`"${marker}"`, `it must start a quote of its own, as in "> ${marker}"`),
  },
  {
    needs: ['::', '!!', ';;;', '??'],
    pattern: /^(::|;;;|!!|!!!!|\?\?) ?([a-z]{3,12})(?=$| ["{])/gim,
    sure: true,
    say: ([, marks = '', word = '']) =>
      kindNamed(word) || /^(notes|columns?)$/.test(word)
        ? meant('this opener', `${(marks[0] === ';' ? ':' : marks.charAt(0)).repeat(3)} ${word}`)
        : undefined,
  },
  {
    needs: [':::'],
    pattern: /^:{3,20}(?!:).{0,80}|(?<![:\w]):{3,20}[ \t]?(?:\{|$)|(?<=[\p{L}.!?]):{3,20}$/gmu,
    sure: true,
    say: () => shown('":::"', 'it needs a line of its own, as in "::: note", and ":::" below the text'),
  },
];

export const BLOCKS: readonly Sign[] = [
  {
    needs: ['##'],
    pattern: /^(#{2,6})(\p{L}.{0,40})/gmu,
    sure: true,
    only: ['slide'],
    say: ([, marks, words]) => meant('this heading', `${marks} ${words}`),
  },
  {
    // Or a tag, as in "#Rust".
    needs: ['#'],
    pattern: /^#(\p{Lu}\p{Ll}[^#\n]{0,40})$/gmu,
    sure: false,
    only: ['slide'],
    say: ([, words]) => meant('this heading', `# ${words}`),
  },
  {
    needs: ['\n-'],
    pattern: /^-(\p{Lu}?\p{Ll}{3}.{0,40})(?=.{0,200}\n-\p{L}{3})/gmu,
    sure: false,
    only: ['slide'],
    say: ([, words]) => meant('this list', `- ${words}`),
  },
  {
    needs: ['|'],
    pattern: /^\|? ?:?[-–—=]{2,200}:? ?[|+][-–—=:|+ ]{2,500}$|^\| ?:?-{1,200}:? ?\|[-:| ]{0,500}$/gm,
    sure: true,
    only: ['slide', 'quote', 'inner'],
    say: () =>
      shown('this table', 'right under its head it needs a row like "|---|---|", with as many cells as the head'),
  },
  {
    needs: ['|\n|'],
    pattern: /^\|.{1,300}\|.{1,300}\|\n\|(?![\s\S]{0,300}--).{1,300}\|$/g,
    sure: false,
    say: () => shown('this table', 'right under its head it needs a row like "|---|---|"'),
  },
];
