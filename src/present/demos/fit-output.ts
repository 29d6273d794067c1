import type { Code, Slide } from '../../deck/tree.js';
import { findAll, outputIdsOf } from '../../deck/walk.js';
import { innerWidth } from '../../render/blocks/titled-box.js';
import { placeOutputs, standsForCode } from '../../render/code/place-outputs.js';
import { BOX_ROWS } from '../../render/code/run-rows.js';
import type { Layout } from '../../render/layout/layout-slide.js';
import type { Run } from '../../render/media-types.js';
import type { Placed } from '../../render/scene.js';
import type { Size } from '../../terminal/rows.js';

type Runs = ReadonlyMap<Code, Run>;

/** `rooms` is the size of each output's inside. A `docked` one found no room, and lies over the foot of the slide. */
export type LiveLayout = Layout & {
  readonly rooms?: ReadonlyMap<Code, Size>;
  readonly docked?: Run;
  /** Where each terminal and each cast is. */
  readonly screens?: ReadonlyMap<Code, Placed<'output'>>;
  /** There is no room on the slide for its outputs. */
  readonly isFull?: boolean;
};

const LEAST_ROWS = { text: 2, terminal: 6 };
const DOCKED_SHARE = 0.6;

/** Output that stands in for its code is the slide's content, and is shown whole. So is a cast. */
const isContent = (code: Code, run: Run): boolean => code.cast !== undefined || standsForCode(code, run);

/** The runs that show on a slide, from the one started longest ago. */
export function runsOn(slide: Slide, runs: Runs): [Code, Run][] {
  if (runs.size === 0) return [];
  const codes = findAll(slide.children, 'code');
  const names = outputIdsOf(slide);
  return [...runs].filter(([code]) => codes.includes(code) || names.includes(code.run?.id ?? ''));
}

function boxOf({ landmarks }: Layout, lines: Run['lines']): Placed<'output'> | undefined {
  return landmarks.find((mark): mark is Placed<'output'> => mark.kind === 'output' && mark.run.lines === lines);
}

/** Lays a slide out with each output in the rows that are left, so that none adds a page. */
export function fitOutput(slide: Slide, runs: Runs, area: Size, lay: (slide: Slide, runs: Runs) => Layout): LiveLayout {
  const own = runsOn(slide, runs);
  const tails = own.filter(([code, run]) => !isContent(code, run));
  const layWith = (shown: [Code, Run][]): LiveLayout => {
    const placed = placeOutputs(slide, new Map([...own.filter(([code, run]) => isContent(code, run)), ...shown]));
    const layout = lay(placed.slide, placed.runs);
    const screens = own.flatMap(([code, { terminal, lines }]) => {
      const box = terminal && boxOf(layout, lines);
      return box ? [[code, box] as const] : [];
    });
    return { ...layout, screens: new Map(screens) };
  };
  if (tails.length === 0) return layWith([]);
  const windowed = ([code, run]: [Code, Run], rows: number): [Code, Run] => [
    code,
    { ...run, window: { scroll: 0, ...run.window, rows: Math.min(rows, code.run?.rows ?? rows) } },
  ];
  const withExtra = (extra: number): [Code, Run][] =>
    tails.map((entry) => windowed(entry, LEAST_ROWS[entry[1].terminal ? 'terminal' : 'text'] + extra));
  const least = layWith(withExtra(0));
  if (least.pages.length > 1) {
    // A typed demo stays as it is written until its first command.
    const over = tails.findLast(([, run]) => !run.standsBy);
    if (!over) return { ...layWith([]), isFull: true };
    const [code, docked] = windowed(over, Math.max(1, Math.floor(area.rows * DOCKED_SHARE) - BOX_ROWS));
    const layout = layWith([]);
    const room = { columns: innerWidth(layout.width), rows: docked.window?.rows ?? 1 };
    const summary = docked.status === 'running' || docked.cue ? docked.summary : `${docked.summary}; Esc hides it`;
    return { ...layout, isFull: true, docked: { ...docked, summary }, rooms: new Map([[code, room]]) };
  }
  const share = withExtra(Math.floor((least.spare ?? 0) / tails.length));
  const roomy = layWith(share);
  const [layout, shown] = roomy.pages.length === 1 ? [roomy, share] : [least, withExtra(0)];
  const rooms = shown.map(([code, { lines, window }]): [Code, Size] => {
    const box = boxOf(layout, lines);
    return [code, { columns: innerWidth(box?.width ?? layout.width), rows: window?.rows ?? 1 }];
  });
  return { ...layout, rooms: new Map(rooms) };
}
