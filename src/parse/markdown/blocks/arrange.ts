import type { Report } from '../../../deck/diagnostics.js';
import type { Alignment, Block, Column } from '../../../deck/tree.js';
import type { Flow } from '../../context.js';
import { joinDefinitions } from './definition-lists.js';
import { joinLists } from './join-lists.js';

/** Slots such as `::right::` are column commands in other words. What precedes `::left::` spans both. */
function slotsAsCommands(flow: readonly Flow[]): readonly Flow[] {
  const has = (name: string): boolean => flow.some((entry) => entry.type === 'slot' && entry.name === name);
  if (!has('right')) return flow;
  const middle = ['center', 'middle'].find(has);
  const names = middle ? ['left', middle, 'right'] : ['left', 'right'];
  const layout: Flow = { type: 'command', command: { name: 'columnLayout', weights: names.map(() => 1) }, place: {} };
  const column = (count: number): Flow => ({ type: 'command', command: { name: 'column', count }, place: {} });
  const mapped = flow.map((entry): Flow => {
    if (entry.type !== 'slot') return entry;
    if (entry.name === 'bottom') return { type: 'command', command: { name: 'resetLayout' }, place: {} };
    return names.includes(entry.name) || !has('left') ? column(Math.max(0, names.indexOf(entry.name))) : entry;
  });
  return has('left') ? [layout, ...mapped] : [layout, column(0), ...mapped];
}

/** Applies the commands that act on what follows them: columns and alignment. */
export function arrange(flow: readonly Flow[], report: Report): Block[] {
  const top: Block[] = [];
  let target = top;
  let weights: readonly number[] = [];
  let columns: Block[][] | undefined;
  let align: Alignment = 'left';
  let aligned: { parent: Block[]; children: Block[] } | undefined;

  for (const entry of joinLists(joinDefinitions(slotsAsCommands(flow)))) {
    if (entry.type === 'slot' || entry.type === 'sublist' || entry.type === 'description') continue;
    if (entry.type !== 'command') {
      if (align !== 'left' && aligned?.parent !== target) {
        aligned = { parent: target, children: [] };
        target.push({
          type: 'aligned',
          align,
          children: aligned.children,
          line: entry.line,
          ...(entry.file ? { file: entry.file } : {}),
        });
      }
      (align === 'left' ? target : (aligned?.children ?? target)).push(entry);
      continue;
    }
    const { command, place } = entry;
    aligned = undefined;
    if (command.name === 'alignment') {
      align = command.align;
    } else if (command.name === 'columnLayout' || command.name === 'resetLayout') {
      weights = command.name === 'columnLayout' ? command.weights : [];
      columns = undefined;
      target = top;
    } else if (command.name === 'column' && command.count >= weights.length) {
      const message =
        weights.length === 0
          ? 'there is no column layout here; put <!-- column_layout: [1, 1] --> first'
          : `there is no column ${command.count}; they count from 0 to ${weights.length - 1}`;
      report({ code: 'bad-command', message, ...place });
    } else if (command.name === 'column') {
      if (!columns) {
        columns = weights.map(() => []);
        top.push({
          type: 'columns',
          children: columns.map(
            (children, index): Column => ({ type: 'column', weight: weights[index] ?? 1, children }),
          ),
          ...place,
        });
      }
      target = columns[command.count] ?? top;
    }
  }
  return top;
}
