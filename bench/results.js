const format = (value) =>
  value === undefined
    ? ''
    : value === Infinity
      ? 'none'
      : value.toFixed(value < 10 && !Number.isInteger(value) ? 2 : 0);
const ratio = (value, base) => (value && base && base < Infinity ? value / base : undefined);
const times = (value) => (value === undefined ? '' : `${value.toFixed(2)} ×`);
const keyOf = (measure) => JSON.stringify([measure].flat().filter(Boolean));

function highest(rows, field) {
  const [row] = rows.filter((each) => each[field]).toSorted((first, second) => second[field] - first[field]);
  return row ? `${times(row[field])} (${row.language})` : '';
}

export function markdownTable(header, rows) {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** The samples of a run, by measure and program. A measure is a name, or a name and a language. */
export class Results {
  #samples = new Map();
  #failures = [];

  constructor(peers) {
    this.peers = peers;
  }

  record(measure, program, value) {
    const programs = this.#samples.get(keyOf(measure)) ?? {};
    this.#samples.set(keyOf(measure), { ...programs, [program]: [...(programs[program] ?? []), value] });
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
    const values = this.#samples.get(keyOf(measure))?.[program];
    return values?.toSorted((first, second) => first - second)[values.length >> 1];
  }

  #row([measure, language]) {
    const names = ['footlight', ...this.peers];
    const medians = Object.fromEntries(names.map((name) => [name, this.#median([measure, language], name)]));
    const bare = measure.startsWith('Start') ? this.#median('Start', 'node') : undefined;
    const { footlight: own, patat } = medians;
    return { measure, language, medians, toPatat: ratio(own, patat), toNode: ratio(own, bare) };
  }

  /** The table of medians, the least favourable language for each measure that has several, then the notes. */
  report() {
    const rows = [...this.#samples.keys()]
      .map((key) => this.#row(JSON.parse(key)))
      .filter(({ measure }) => measure !== 'Start');
    const groups = [...new Set(rows.map(({ measure }) => measure))].map((name) =>
      rows.filter(({ measure }) => measure === name),
    );
    const ratioNames = ['to patat', `to bare Node (${format(this.#median('Start', 'node'))})`];
    const all = groups
      .flat()
      .map(({ measure, language, medians, toPatat, toNode }) => [
        language ? `${measure}: ${language}` : measure,
        ...Object.values(medians).map(format),
        times(toPatat),
        times(toNode),
      ]);
    const worst = groups
      .filter((group) => group.length > 1)
      .map((group) => [group[0].measure, highest(group, 'toPatat'), highest(group, 'toNode')]);
    return [
      markdownTable(['Median, in ms', 'footlight', ...this.peers, ...ratioNames], all),
      ...(worst.length > 0 ? [markdownTable(['Least favourable', ...ratioNames], worst)] : []),
      ...this.#failures,
    ];
  }
}
