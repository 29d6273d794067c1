import { type Area, type Point, within } from '../../../render/figure/figure.js';

/** What a cell holds. A line is `level` or `upright` where another may cross it, and `taken` where none may. */
type Use = 'box' | 'thin-box' | 'level-frame' | 'upright-frame' | 'level' | 'upright' | 'taken';

const keyOf = ({ x, y }: Point): number => y * 0x8000 + x;

export function cellsOfArea({ left, top, width, height }: Area): Point[] {
  return Array.from({ length: width * height }, (_, index) => ({
    x: left + (index % width),
    y: top + Math.floor(index / width),
  }));
}

/** Keeps account of the cells of a drawing, and refuses any use that would make it read wrong. */
export class Ground {
  readonly #uses = new Map<number, Use>();
  readonly #owners = new Map<number, number>();

  #use(cell: Point): Use | undefined {
    return this.#uses.get(keyOf(cell));
  }

  #set(cell: Point, use: Use, owner = -1): true {
    this.#uses.set(keyOf(cell), use);
    this.#owners.set(keyOf(cell), owner);
    return true;
  }

  /** A cell of a box that `isThin` may have one line's end from above and another's from below. */
  addBox(area: Area, isThin = false): boolean {
    return cellsOfArea(area).every((cell) => !this.#use(cell) && this.#set(cell, isThin ? 'thin-box' : 'box'));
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
      if (use === 'thin-box') return index === 0 || index === last;
      if (index === 0 || index === last)
        return (use === 'box' || use?.endsWith('frame')) && this.#set(cell, 'taken', owner);
      const [before, after] = [cells[index - 1], cells[index + 1]] as [Point, Point];
      const way = before.y === after.y ? 'level' : before.x === after.x ? 'upright' : undefined;
      const isHead = (heads[0] && index === 1) || (heads[1] && index === last - 1);
      if (!use)
        return isHead ? way !== undefined && this.#set(cell, 'taken', owner) : this.#set(cell, way ?? 'taken', owner);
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
      return !use || ((use === 'level' || use === 'upright') && this.#owners.get(keyOf(cell)) === owner);
    });
  }

  /** Whether text may lie here beside its line: on nothing, and next to no other line. */
  isApart(area: Area, owner: number): boolean {
    const around = { ...area, top: area.top - 1, height: area.height + 2 };
    return cellsOfArea(around).every((cell) => {
      const use = this.#use(cell);
      if (!use || within(cell, area)) return !use;
      return use.endsWith('box') || use.endsWith('frame') || this.#owners.get(keyOf(cell)) === owner;
    });
  }

  addText(area: Area): void {
    for (const cell of cellsOfArea(area)) this.#set(cell, 'taken');
  }
}
