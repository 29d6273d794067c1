const format = (value) =>
  value === undefined
    ? ''
    : value === Infinity
      ? 'none'
      : value.toFixed(value < 10 && !Number.isInteger(value) ? 2 : 0);
const ratio = (value, base) => (value && base && base < Infinity ? `${(value / base).toFixed(2)} ×` : '');

export function markdownTable(header, rows) {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** The samples of a run, by measure and program. */
export class Results {
  #samples = new Map();
  #failures = [];

  constructor(peers) {
    this.peers = peers;
  }

  record(measure, program, value) {
    const programs = this.#samples.get(measure) ?? {};
    this.#samples.set(measure, { ...programs, [program]: [...(programs[program] ?? []), value] });
  }

  /**
   * Records the one or several samples that `take` gives. A peer that fails gets a note and an endless sample, since
   * leaving it out would flatter its median. Any other failure ends the run.
   */
  async sample(measure, program, take) {
    try {
      for (const value of [await take()].flat()) this.record(measure, program, value);
    } catch (error) {
      if (!this.peers.includes(program)) throw error;
      this.record(measure, program, Infinity);
      this.#failures.push(`${program} gave no result in a round of "${measure}": ${error.message}`);
    }
  }

  #median(measure, program) {
    const values = this.#samples.get(measure)?.[program];
    return values?.toSorted((first, second) => first - second)[values.length >> 1];
  }

  /** The table of medians, then the notes. */
  report() {
    const names = ['footlight', ...this.peers];
    const bare = this.#median('Start', 'node');
    const rows = [...this.#samples.keys()]
      .filter((measure) => measure !== 'Start')
      .map((measure) => {
        const own = this.#median(measure, 'footlight');
        return [
          measure,
          ...names.map((name) => format(this.#median(measure, name))),
          ratio(own, this.#median(measure, 'patat')),
          measure.startsWith('Start') ? ratio(own, bare) : '',
        ];
      });
    return [
      markdownTable(['Median, in ms', ...names, 'to patat', `to bare Node (${format(bare)})`], rows),
      ...this.#failures,
    ];
  }
}
