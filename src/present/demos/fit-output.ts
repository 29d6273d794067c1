import type { Code, Slide } from '../../deck/tree.js';
import { findAll, outputIdsOf } from '../../deck/walk.js';
import { innerWidth } from '../../render/blocks/titled-box.js';
import { placeOutputs } from '../../render/code/place-outputs.js';
import type { Layout } from '../../render/layout/layout-slide.js';
import type { Run } from '../../render/media-types.js';
import type { Size } from '../../terminal/rows.js';

type Runs = ReadonlyMap<Code, Run>;

/** `rooms` is the size of each output's inside. A `docked` one found no room, and lies over the foot of the slide. */
export type LiveLayout = Layout & { readonly rooms?: ReadonlyMap<Code, Size>; readonly docked?: Run };

const LEAST_ROWS = { text: 2, terminal: 6 };
/** The two edges and the summary. */
const BOX_ROWS = 3;
const DOCKED_SHARE = 0.6;

/** Output that stands in for its code is the slide's content, and is shown whole. */
const isContent = (code: Code, run: Run): boolean => code.run?.output !== undefined && run.status !== 'failed';

/** The runs that show on a slide, from the one started longest ago. */
export function runsOn(slide: Slide, runs: Runs): [Code, Run][] {
  if (runs.size === 0) return [];
  const codes = findAll(slide.children, 'code');
  const names = outputIdsOf(slide);
  return [...runs].filter(([code]) => codes.includes(code) || names.includes(code.run?.id ?? ''));
}

/** Lays a slide out with each output in the rows that are left, so that none adds a page. */
export function fitOutput(slide: Slide, runs: Runs, area: Size, lay: (slide: Slide, runs: Runs) => Layout): LiveLayout {
  const own = runsOn(slide, runs);
  const tails = own.filter(([code, run]) => !isContent(code, run));
  const layWith = (shown: [Code, Run][]): Layout => {
    const placed = placeOutputs(slide, new Map([...own.filter(([code, run]) => isContent(code, run)), ...shown]));
    return lay(placed.slide, placed.runs);
  };
  const newest = tails.at(-1);
  if (!newest) return layWith([]);
  const windowed = ([code, run]: [Code, Run], rows: number): [Code, Run] => [
    code,
    { ...run, window: { scroll: 0, ...run.window, rows: Math.min(rows, code.run?.rows ?? rows) } },
  ];
  const withExtra = (extra: number): [Code, Run][] =>
    tails.map((entry) => windowed(entry, LEAST_ROWS[entry[1].terminal ? 'terminal' : 'text'] + extra));
  const least = layWith(withExtra(0));
  if (least.pages.length > 1) {
    const [code, docked] = windowed(newest, Math.max(1, Math.floor(area.rows * DOCKED_SHARE) - BOX_ROWS));
    const layout = layWith([]);
    const room = { columns: innerWidth(layout.width), rows: docked.window?.rows ?? 1 };
    const summary = docked.status === 'running' ? docked.summary : `${docked.summary}; Esc hides it`;
    return { ...layout, docked: { ...docked, summary }, rooms: new Map([[code, room]]) };
  }
  const share = withExtra(Math.floor((least.spare ?? 0) / tails.length));
  const roomy = layWith(share);
  const [layout, shown] = roomy.pages.length === 1 ? [roomy, share] : [least, withExtra(0)];
  const rooms = shown.map(([code, { lines, window }]): [Code, Size] => {
    const box = layout.landmarks.find((mark) => mark.kind === 'output' && mark.run.lines === lines);
    return [code, { columns: innerWidth(box?.width ?? layout.width), rows: window?.rows ?? 1 }];
  });
  return { ...layout, rooms: new Map(rooms) };
}
