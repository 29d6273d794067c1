import type { Finding } from '../../../deck/diagnostics.js';
import type { FencedCode } from '../code/block-scanner.js';
import { findFencedCode } from '../code/find-code.js';
import { lineEnd, lineStart } from '../lines.js';
import { ADDED_LINE_END } from './concealed.js';
import { hasBreaks, levelBefore, type Source } from './stretch.js';

/** What to say of a fence, and the closer to add where it would otherwise take what is not its own. */
export type Verdict = { readonly finding: Finding; readonly mend?: { readonly at: number; readonly closer: string } };

/** Whatever may be private. It errs towards too much, since it is asked only of a block that is known to be broken. */
export const MAY_BE_PRIVATE =
  /<!--|^[ \t>]*(?::::|\[(?:\/\/|comment)\]:|\{\/\*)|\{%-? *comment|(?:<[a-z]|\{|\[!)[^<>{}\n]{0,200}(?:notes\b|hidden|invisible|display: *none|v-if)/;
const PERCENT_COMMENT = /(?<!\S)%%/;
const SAMPLE = /^(|md|markdown|mdx|qmd|rmd|te?xt|plain\w*)$/i;
/** Each doubt may cost a read of the rest of the deck. */
const MOST_DOUBTS = 100;

/** A heading that starts a slide, as far as one can be told from a comment in a script. */
function nextHeading(source: Source, { start }: FencedCode, body: string): number | undefined {
  const level = levelBefore(source.text, start);
  for (const { 1: signs = '', 2: gap, index } of body.matchAll(/(?<=\n\n)(#{1,6}) .*(\n\n)?/g))
    if (signs.length <= level && (signs.length > 1 || (!hasBreaks(source) && (level === 1 || gap)))) return index;
  return undefined;
}

/** Where the first line in a block starts that is not the block's to take: private text, or the next slide. */
function firstStop(source: Source, block: FencedCode): number | undefined {
  const from = lineEnd(source.text, block.start);
  const body = source.text.slice(from, block.closer ?? block.end);
  const signs = [
    MAY_BE_PRIVATE,
    /mermaid/.test(block.info) ? undefined : PERCENT_COMMENT,
    source.notesStart,
    source.slideBreak,
  ].flatMap((sign) => sign?.source ?? []);
  const stops = [new RegExp(signs.join('|'), 'im').exec(body)?.index, nextHeading(source, block, body)];
  const first = Math.min(...stops.filter((stop) => stop !== undefined));
  return first < Infinity ? from + Math.max(1, lineStart(body, first)) : undefined;
}

function closerLooksLikeOpener(text: string, { closer, end }: FencedCode): boolean {
  return (
    closer !== undefined &&
    (text[closer - 2] === '\n' || /^\s*(?!:::|---)\S/.test(text.slice(end + 1, lineEnd(text, end + 1))))
  );
}

/** One missing closer turns the bare fences after it inside out, and the last of them is then left open. */
function endsInsideOut(text: string, { end }: FencedCode): boolean {
  const rest = text.slice(end);
  for (const { start, info, closer, intruder } of findFencedCode(rest)) {
    const isOpener = rest[start - 2] === '\n' && rest[lineEnd(rest, start) + 1] !== '\n';
    if (info || isOpener) return false;
    if (closer === undefined || intruder !== undefined) return true;
  }
  return false;
}

/** Finds the code fences whose closer is missing. CommonMark lets such a block run on, over notes and slides alike. */
export function fenceJudge(source: Source): (block: FencedCode) => Verdict | undefined {
  const { text } = source;
  let doubts = 0;
  return (block) => {
    const { fence, info, prefix, closer, intruder } = block;
    const isPlainlyBroken = closer === undefined || intruder !== undefined;
    if (doubts >= MOST_DOUBTS || (!isPlainlyBroken && !closerLooksLikeOpener(text, block))) return undefined;
    const stop = firstStop(source, block);
    if (closer === undefined || stop !== undefined) doubts++;
    if (!isPlainlyBroken && (stop === undefined || !endsInsideOut(text, block))) return undefined;

    const advice = `add a line of ${fence}${intruder === undefined ? '' : ', or make this fence longer if it holds a sample'}`;
    const say = (severity: Finding['severity'], message: string): Finding => ({
      severity,
      code: 'unclosed-code',
      message: `${message}; ${advice}`,
    });
    if (stop === undefined) {
      if (closer === undefined)
        return {
          finding: say(
            'note',
            `this code block is never closed, so it ends with ${prefix ? 'its item or quote' : 'the file'}`,
          ),
        };
      return {
        finding: say(SAMPLE.test(info) ? 'note' : 'warning', "this code block runs on to the next one's closer"),
      };
    }
    const what = closer === undefined ? 'is never closed' : 'has no closer of its own';
    const before = text
      .slice(block.start, Math.min(stop, intruder ?? stop))
      .replace(/(?<![\s>])[\s>]*$/, (blanks) => blanks.slice(0, lineEnd(blanks, 0)));
    return {
      finding: say(
        closer === undefined ? 'error' : 'warning',
        `this code block ${what}, so it ends before the notes or the slide that it would take`,
      ),
      mend: { at: block.start + before.length, closer: `${ADDED_LINE_END}\n${prefix}${fence}` },
    };
  };
}
