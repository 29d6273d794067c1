import type { Finding } from '../../deck/diagnostics.js';
import type { Slide } from '../../deck/tree.js';
import { walk } from '../../deck/walk.js';
import { flagFindings } from './flags.js';
import { type Prose, proseOf } from './prose.js';
import { shapeFindings } from './shapes.js';
import { SIGNS } from './signs/index.js';
import { type Sources, Written } from './written.js';

/** Of one sign in one paragraph. More would tell the author nothing new. */
const MOST_MATCHES = 20;
const LOOK_AROUND = 200;
/** Prose without one of these can match no sign. */
const MARK =
  /[[\]{<>*~`\\$|#@´‘’\u2010-\u2015\u2212]|--|::|!\(|^[!(]|!!|;;|\?\?|==|\+\+|__|''|-[_=]|\n-|!-|［|^(?:include:|\w{3,7}_)/m;

function standsAlone(text: string, start: number, end: number): boolean {
  const before = text
    .slice(Math.max(0, start - LOOK_AROUND), start)
    .split(/[\n\t]/)
    .at(-1);
  const [after] = text.slice(end, end + LOOK_AROUND).split(/[\n\t]/);
  return !/\p{L}{2}/u.test(`${before} ${after}`.replace(/\{[^}]*\}|<[^>]*>|\\[a-z]+/gi, ''));
}

function proseFindings(prose: Prose, written: Written): Finding[] {
  const { text, setting, file } = prose;
  if (!MARK.test(text)) return [];
  const findings: Finding[] = [];
  const taken: (readonly [number, number])[] = [];
  for (const { needs, pattern, sure, only, explainsAll, say } of SIGNS) {
    if (only?.includes(setting) === false || !needs.some((mark) => text.includes(mark))) continue;
    let count = 0;
    for (const match of text.matchAll(pattern)) {
      if (++count > MOST_MATCHES) break;
      const [start, end] = [match.index, match.index + match[0].length];
      const message = taken.some(([from, to]) => start < to && from < end) ? undefined : say(match);
      if (!message) continue;
      taken.push([start, end]);
      // As far as it is typed the way it is shown.
      const near = /^[^\n\t\x01-\x03]*/.exec(match[0])?.[0].trimEnd() ?? '';
      const line = written.lineWith(near, prose, text.slice(0, start).split('\n').length - 1);
      if (line === undefined) continue;
      const isSure = sure === 'alone' ? standsAlone(text, start, end) : sure;
      const readable = message.replaceAll('\x02', '').replace(/[\x01\x03]/g, '…');
      findings.push({ severity: isSure ? 'warning' : 'note', code: 'markup', message: readable, near, line, file });
      if (explainsAll) return findings;
    }
  }
  return findings;
}

/** What still looks like markup on some slides, whatever tool it was written for: warnings where that is certain, else notes. */
export function markupFindings(slides: readonly Slide[], sources: Sources): Finding[] {
  const written = new Written(sources);
  const blocks = slides.flatMap(({ children }) => children);
  const findings = proseOf(blocks).flatMap((prose) => proseFindings(prose, written));
  walk(blocks, (node) => {
    if (node.type === 'code') findings.push(...flagFindings(node, written));
    if ('line' in node) findings.push(...shapeFindings(node, written));
  });
  return findings;
}

/** The same without the guesses, which are for `check` and the library. */
export function markupWarnings(slides: readonly Slide[], sources: Sources): Finding[] {
  return markupFindings(slides, sources).filter(({ severity }) => severity !== 'note');
}
