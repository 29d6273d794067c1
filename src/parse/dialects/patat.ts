import { isRecord, lookUp } from '../../deck/values.js';
import type { Context, Flow } from '../context.js';
import { readYaml } from '../front-matter/yaml.js';
import { leftOut } from '../left-out.js';
import { buildPiece } from '../markdown/blocks/build-block.js';
import { type Piece, placeOf } from '../markdown/pieces.js';
import { isRule, never, upToLevel } from '../split.js';
import { pipedTo, runByShell } from './common/commands.js';
import { marginsOf } from './common/margins.js';
import { byKey, byText, type Dialect, settingOf, type Values } from './dialect.js';
import { BLOCKS, buildQuotedList } from './pandoc/blocks.js';
import { centreSection, levelWithContent } from './pandoc/slides.js';

const LEFT_OUT: Readonly<Record<string, string>> = {
  theme: "patat's theme is not applied",
  autoAdvanceDelay: 'slides do not advance by themselves',
  transition: 'a transition is not played',
};

/** A block with the class of an evaluator is the input of that evaluator's command. */
function buildEvaluated(piece: Piece, evaluators: unknown, context: Context): Flow[] | undefined {
  if (piece.type !== 'code' || !isRecord(evaluators)) return undefined;
  const classes = (piece.lang ?? '').split(/[\s{}]+/).map((word) => word.replace(/^\./, ''));
  const evaluator = classes.map((name) => lookUp(evaluators, name)).find(isRecord);
  if (typeof evaluator?.command !== 'string') return undefined;
  if (evaluator.container !== undefined || evaluator.syntax !== undefined)
    context.report(leftOut('"container" and "syntax" of an evaluator are not used', piece));
  const script = `${evaluator.stderr === false ? 'exec 2>/dev/null\n' : ''}${pipedTo(evaluator.command, piece.text)}`;
  return runByShell(buildPiece(piece, context), script, {
    ...(evaluator.replace === true ? { output: 'replace' } : {}),
    ...((evaluator.reveal ?? evaluator.fragment) === false ? { auto: true } : {}),
  });
}

/** Settings that are used, or that a terminal of ours has no need of. */
const SLIDE_SETTINGS = /^(incrementalLists|margins|eval|wrap|rows|columns|tabStop)$/;

/** What a slide's `<!--config:` comments set. What does not carry over is reported. */
function configOf(pieces: readonly Piece[], { report }: Context): Values {
  const configs = pieces.map((piece) => {
    if (piece.type !== 'comment' || !piece.text.trimStart().startsWith('config:')) return {};
    const { value } = readYaml(piece.text.trimStart().slice('config:'.length));
    if (!isRecord(value)) {
      const message = '"config" is ignored: it takes YAML settings, one on each line';
      report({ code: 'bad-command', message, near: 'config', ...placeOf(piece) });
      return {};
    }
    for (const key of Object.keys(value))
      if (!SLIDE_SETTINGS.test(key))
        report(leftOut(lookUp(LEFT_OUT, key) ?? `"${key}" in a slide's config is not used`, piece));
    if (isRecord(value.margins) && Object.values(value.margins).some((margin) => margin !== 'auto'))
      report(leftOut("a slide's own margins are not used, unless they are auto", piece));
    return value;
  });
  return Object.assign({}, ...configs);
}

export const patat: Dialect = {
  name: 'patat',
  evidence: (clues) => byKey(clues, ['patat'], 'certain') ?? byText(clues, /^<!-- ?config: *$/, 'certain'),
  grammar({ values, report, lineOfKey }) {
    const setting = (...path: string[]): unknown => settingOf(values, 'patat', ...path);
    for (const [key, message] of Object.entries(LEFT_OUT))
      if (setting(key)) report(leftOut(message, { line: lineOfKey('patat') }));
    const extensions = setting('pandocExtensions');
    let level = 0;
    const evaluators = new WeakMap<Context, Values>();
    const isCentred = setting('margins', 'left') === 'auto' && setting('margins', 'right') === 'auto';
    return {
      look: { design: { margin: marginsOf(setting('margins')), body: { align: isCentred ? 'center' : undefined } } },
      blocks: BLOCKS,
      incremental: setting('incrementalLists') === true,
      hardBreaks: Array.isArray(extensions) && extensions.includes('hard_line_breaks'),
      commentsAreNotes: true,
      comment: (text) => (text.startsWith('config:') ? { name: 'nothing' } : undefined),
      // One rule anywhere, and headings no longer split.
      breaks(pieces) {
        if (pieces.some(isRule)) return { rule: isRule, heading: never };
        const asked = setting('slideLevel');
        level = typeof asked === 'number' ? asked : levelWithContent(pieces);
        return { heading: upToLevel(level) };
      },
      slide(section, context) {
        const { slide } = context;
        const config = configOf(section.pieces, context);
        const isAuto = (side: string): boolean =>
          (settingOf(config, 'margins', side) ?? setting('margins', side)) === 'auto';
        if (typeof config.incrementalLists === 'boolean') slide.incremental = config.incrementalLists;
        if (isRecord(config.eval)) evaluators.set(context, { ...(setting('eval') as object), ...config.eval });
        if (isAuto('top')) slide.layout = isAuto('left') ? 'center' : 'middle';
        centreSection(section, level, context);
        const children = context.blocks(section.pieces);
        const centres = !isCentred && slide.layout !== 'center' && isAuto('left') && isAuto('right');
        return centres && children[0]
          ? [{ type: 'aligned', align: 'center', children, ...placeOf(children[0]) }]
          : children;
      },
      piece: (piece, context) =>
        buildEvaluated(piece, evaluators.get(context) ?? setting('eval'), context) ?? buildQuotedList(piece, context),
    };
  },
};
