import { labelLines } from '../labels.js';
import { limit } from '../sketch.js';
import { faultAt, type Source, type Statement, statementsOf, unreadable } from '../source.js';
import { DAY, later, readDate, WEEKDAYS } from './dates.js';

type Written = {
  readonly label: string[];
  readonly section: string[];
  readonly tags: readonly string[];
  readonly id?: string;
  readonly from?: string;
  readonly until: string;
  readonly statement: Statement;
};
export type Task = Pick<Written, 'label' | 'section' | 'tags'> & { readonly start: number; readonly end: number };
/** The settings are by their names in lower case. A chart that gives no date is `isUndated`, and starts at 0. */
export type Schedule = {
  readonly tasks: readonly Task[];
  readonly settings: ReadonlyMap<string, string>;
  readonly isUndated: boolean;
};

const SETTING =
  /^(title|section|dateFormat|axisFormat|tickInterval|excludes|includes|todayMarker|weekday|weekend|inclusiveEndDates|topAxis|displayMode|click)(?::?\s+(.*))?$/i;
const TAG = /^(active|done|crit|milestone|vert)$/;
const [EARLIEST, LATEST] = [Date.UTC(100, 0), Date.UTC(9999, 0)];

class Scheduler {
  readonly #starts = new Map<Written, number>();
  readonly #ends = new Map<Written, { end: number; shown: number }>();
  readonly #pending = new Set<Written>();
  readonly #lists: Record<'excludes' | 'includes', Set<string | number>>;
  isUndated = true;

  constructor(
    private readonly written: readonly Written[],
    private readonly settings: ReadonlyMap<string, string>,
  ) {
    const weekend = settings.get('weekend') === 'friday' ? ['friday', 'saturday'] : ['saturday', 'sunday'];
    const days = (name: string): Set<string | number> =>
      new Set(
        (
          settings
            .get(name)
            ?.toLowerCase()
            .split(/[\s,]+/) ?? []
        ).flatMap<string | number>((word) => (word === 'weekends' ? weekend : (this.#date(word) ?? (word || [])))),
      );
    this.#lists = { excludes: days('excludes'), includes: days('includes') };
  }

  task(task: Written): Task {
    const [start, end] = [this.#start(task), this.#end(task).shown];
    const name = task.label.join(' ');
    if (!(start >= EARLIEST && end <= LATEST))
      throw faultAt(task.statement.line, `its task "${name}" is outside the calendar`);
    if (end < start) throw faultAt(task.statement.line, `its task "${name}" ends before it starts`);
    if (!this.isUndated && !this.written[0]?.from)
      throw faultAt(this.written[0]?.statement.line, 'its first task has no start, though others have dates');
    return { label: task.label, section: task.section, tags: task.tags, start, end };
  }

  #date(text: string): number | undefined {
    return readDate(text, this.settings.get('dateformat') ?? 'YYYY-MM-DD');
  }

  #named(text: string, word: string, { statement }: Written): Written[] | undefined {
    const [first, ...ids] = text.split(/\s+/);
    if (first !== word || ids.length === 0) return undefined;
    return ids.map((id) => {
      const task = this.written.findLast((other) => other.id === id);
      if (!task) throw faultAt(statement.line, `it has no task with the id "${id}"`);
      return task;
    });
  }

  #start(task: Written): number {
    const known = this.#starts.get(task);
    if (known !== undefined) return known;
    if (this.#pending.has(task))
      throw faultAt(task.statement.line, `its task "${task.label.join(' ')}" waits for itself`);
    this.#pending.add(task);
    const index = this.written.indexOf(task);
    const before = task.from
      ? this.#named(task.from, 'after', task)
      : this.written.slice(Math.max(0, index - 1), index);
    const ends = before?.map((other) => this.#end(other).end);
    const start = ends ? (ends.length > 0 ? Math.max(...ends) : 0) : this.#date(task.from ?? '');
    if (start === undefined) throw unreadable({ ...task.statement, text: task.from ?? '' });
    this.isUndated &&= before !== undefined;
    this.#starts.set(task, start);
    return start;
  }

  #end(task: Written): { end: number; shown: number } {
    const times = this.#ends.get(task) ?? this.#findEnd(task);
    this.#ends.set(task, times);
    return times;
  }

  #findEnd(task: Written): { end: number; shown: number } {
    const start = this.#start(task);
    const [, count, unit = ''] = /^(\d+(?:\.\d+)?) ?(ms|[smhdwMy])$/.exec(task.until) ?? [];
    if (count) return this.#overDaysOff(start, later(start, Number(count), unit));
    const next = this.#named(task.until, 'until', task)?.map((other) => this.#start(other));
    const date = next ? Math.min(...next) : this.#date(task.until);
    if (date === undefined && task.until !== '0') throw unreadable({ ...task.statement, text: task.until });
    const end = (date ?? start) + (!next && this.settings.has('inclusiveenddates') ? DAY : 0);
    return { end, shown: end };
  }

  /** Each day off adds a day. Those at the very end delay the next task, and are not shown as part of this one. */
  #overDaysOff(start: number, planned: number): { end: number; shown: number } {
    const { excludes, includes } = this.#lists;
    let [end, shown, isOff] = [planned, planned, false];
    for (let time = start + DAY; excludes.size > 0 && time <= end; time += DAY) {
      limit((time - start) / DAY, 5000, 'days in a task that has days off');
      if (!isOff) shown = end;
      const names = [Math.floor(time / DAY) * DAY, WEEKDAYS[new Date(time).getUTCDay()]?.toLowerCase() ?? ''];
      isOff = names.some((name) => excludes.has(name)) && !names.some((name) => includes.has(name));
      if (isOff) end += DAY;
    }
    return { end, shown };
  }
}

export function readSchedule(source: Source): Schedule {
  const [settings, written] = [new Map<string, string>(), [] as Written[]];
  let section: string[] = [];
  for (const statement of statementsOf(source)) {
    const text = statement.text.replace(/\s%%.*|;$/, '').trim();
    const [, word = '', value = ''] = SETTING.exec(text) ?? [];
    const key = word.toLowerCase();
    if (key === 'section') section = labelLines(value);
    else if (key) settings.set(key, key.endsWith('cludes') ? `${settings.get(key) ?? ''} ${value}` : value);
    else {
      const [, name = '', data = ''] = /^([^:]+):(.+)$/.exec(text) ?? [];
      const parts = data.split(',').map((part) => part.trim());
      const [until, from, id, extra] = parts.filter((part) => !TAG.test(part)).reverse();
      if (!until || extra) throw unreadable(statement);
      const tags = parts.filter((part) => TAG.test(part));
      limit(written.push({ label: labelLines(name), section, tags, id, from, until, statement }), 200, 'tasks');
    }
  }
  if (written.length === 0) throw new Error('it has no tasks');
  const scheduler = new Scheduler(written, settings);
  const tasks = written.map((task) => scheduler.task(task));
  return { tasks, settings, isUndated: scheduler.isUndated };
}
