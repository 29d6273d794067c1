import { isRecord } from '../../../deck/values.js';
import { reveal as unconceal } from '../../markdown/private/concealed.js';
import { replacing } from '../common/rewriting.js';
import { byKey, byText, type Clues, type Dialect, type Evidence, type Values } from '../dialect.js';
import { buildAnnotated } from './annotations.js';
import { buildMarkedCode, buildSteppedCode } from './code.js';
import { HEDGEDOC, SIZED_IMAGES } from './hedgedoc.js';
import { separating } from './separators.js';

const BARE_SLIDE = /^<!-- slide -->$/;
const ANNOTATIONS = /<!--\s*\.(?:element|slide):?\s/;
const OWN_SYNTAX = new RegExp(`${ANNOTATIONS.source}|^<!--[sv]-->$|${BARE_SLIDE.source}`);
const SIDE_SIGNS = /^----$|\sclass="fragment\b|\s=\d+%?x\d*\)/;

/** HackMD's way to file a note. */
const withoutTags = replacing(/^#{6} tags: *`.*/, () => '');

/** In Markdown Preview Enhanced, which draws with reveal.js, a slide's comment also starts it. */
const withCommentBreaks = replacing(/^<!--\x02[^\x03]*\x03-->/, (comment) =>
  /^<!--\s*\.?slide\b/.test(unconceal(comment)) ? `<!-- end_slide -->${comment}` : comment,
);

function isHedgeDoc({ type, slideOptions }: Values): boolean {
  return type === 'slide' || slideOptions !== undefined;
}

/** reveal-md's options for a folder of decks. */
function folderSettings({ exists, readFile }: Clues): Values {
  const file = exists?.('reveal-md.json') ? readFile?.('reveal-md.json') : undefined;
  try {
    const settings: unknown = file && 'text' in file ? JSON.parse(file.text) : undefined;
    return isRecord(settings) ? settings : {};
  } catch {
    // reveal-md passes over a file that it cannot read, too.
    return {};
  }
}

function evidence(clues: Clues): Evidence | undefined {
  const { type, separator } = clues.values;
  const sure =
    byKey(clues, ['revealOptions', 'slideOptions', ...(type === 'slide' ? ['type'] : [])], 'declared') ??
    byKey(clues, ['verticalSeparator', 'notesSeparator', 'highlightTheme'], 'certain') ??
    (/<!--|\n|\\n|^\^/.test(String(separator)) ? byKey(clues, ['separator'], 'certain') : undefined) ??
    byText(clues, OWN_SYNTAX, 'certain');
  if (sure) return sure;
  // "Note:" starts many an ordinary line, so it proves nothing by itself.
  const notes = byText(clues, /^notes?:/, 'likely');
  if (!notes) return undefined;
  const hasSteps = /^```\w* *\[[\d, :-]*\|[\d, |-]*\]$/m.test(clues.body);
  if (hasSteps) return { ...notes, strength: 'certain', reason: `${notes.reason} and steps such as [1|2] in code` };
  if (clues.exists?.('reveal-md.json'))
    return { ...notes, strength: 'certain', reason: `${notes.reason} and reveal-md.json is beside it` };
  return clues.find(/^notes?:[ \t]*$/) || clues.find(SIDE_SIGNS) || /^---$/m.test(clues.body) ? notes : undefined;
}

export const reveal: Dialect = {
  name: 'reveal',
  aliases: ['reveal-md', 'revealjs', 'hedgedoc', 'hackmd'],
  evidence,
  grammar(setup) {
    const { values } = setup;
    const { rewrite, ...separators } = separating(
      { ...folderSettings(setup), ...values },
      ['----', '--', '<!--v-->'],
      setup,
    );
    const steps = [withoutTags, ...(setup.find(BARE_SLIDE) ? [withCommentBreaks] : [])];
    return {
      ...HEDGEDOC,
      ...separators,
      rewrite: (text, start, report) =>
        steps.reduce((rewritten, step) => step(rewritten), rewrite?.(text, start, report) ?? text),
      cover: false,
      hardBreaks: isHedgeDoc(values) && values.breaks !== false,
      piece: buildMarkedCode,
      slide: ({ pieces }, context) => buildAnnotated(pieces, context),
    };
  },
  everywhere: { ...SIZED_IMAGES, piece: buildSteppedCode },
};
