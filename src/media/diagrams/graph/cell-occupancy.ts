import type { Area, Point } from '../../../render/figure/figure.js';

/** What a cell holds. A line is `level` or `upright` where another may cross it, and `taken` where none may. */
type Use = 'box' | 'level-frame' | 'upright-frame' | 'level' | 'upright' | 'taken';

export const within = ({ x, y }: Point, { left, top, width, height }: Area): boolean =>
  x >= left && x < left + width && y >= top && y < top + height;

export function cellsOfArea({ left, top, width, height }: Area): Point[] {
  return Array.from({ length: width * height }, (_, index) => ({
    x: left + (index % width),
    y: top + Math.floor(index / width),
  }));
}

/** Keeps account of the cells of a drawing, and refuses any use that would make it read wrong. */
export class Ground {
  readonly #uses = new Map<string, Use>();
  readonly #owners = new Map<string, number>();

  #use({ x, y }: Point): Use | undefined {
    return this.#uses.get(`${x} ${y}`);
  }

  #set({ x, y }: Point, use: Use, owner = -1): true {
    this.#uses.set(`${x} ${y}`, use);
    this.#owners.set(`${x} ${y}`, owner);
    return true;
  }

  addBox(area: Area): boolean {
    return cellsOfArea(area).every((cell) => !this.#use(cell) && this.#set(cell, 'box'));
  }

  addFrame(area: Area): boolean {
    return cellsOfArea(area).every((cell) => {
      const isLevel = cell.y === area.top || cell.y === area.top + area.height - 1;
      const isUpright = cell.x === area.left || cell.x === area.left + area.width - 1;
      if (!isLevel && !isUpright) return true;
      return (
        !this.#use(cell) && this.#set(cell, isLevel && isUpright ? 'taken' : isLevel ? 'level-frame' : 'upright-frame')
      );
    });
  }

  /** Two lines share a cell only to cross at right angles. An end and a head have theirs to themselves. */
  addLine(cells: readonly Point[], owner: number, heads: readonly [boolean, boolean]): boolean {
    const last = cells.length - 1;
    if (last < 2 + (heads[0] && heads[1] ? 1 : 0)) return false;
    return cells.every((cell, index) => {
      const use = this.#use(cell);
      if (index === 0 || index === last) return (use === 'box' || use?.endsWith('frame')) && this.#set(cell, 'taken');
      const [before, after] = [cells[index - 1], cells[index + 1]] as [Point, Point];
      const way = before.y === after.y ? 'level' : before.x === after.x ? 'upright' : undefined;
      const isHead = (heads[0] && index === 1) || (heads[1] && index === last - 1);
      if (!use) return isHead ? way !== undefined && this.#set(cell, 'taken') : this.#set(cell, way ?? 'taken', owner);
      const crosses = way !== undefined && use.startsWith(way === 'level' ? 'upright' : 'level');
      // A head may stand on a frame, which is then seen to be passed.
      return crosses && (!isHead || use.endsWith('frame')) && this.#set(cell, 'taken');
    });
  }

  /** Whether text may lie here: on nothing, on straight stretches of its own line, or, with no owner, along a frame. */
  isFree(area: Area, owner?: number): boolean {
    return cellsOfArea(area).every((cell) => {
      const use = this.#use(cell);
      if (owner === undefined) return use === 'level-frame';
      return !use || ((use === 'level' || use === 'upright') && this.#owners.get(`${cell.x} ${cell.y}`) === owner);
    });
  }

  addText(area: Area): void {
    for (const cell of cellsOfArea(area)) this.#set(cell, 'taken');
  }
}
