type Searcher = Pick<RegExp, 'exec' | 'lastIndex'>;

/** A pattern that is built on its first search. */
class LatePattern implements Searcher {
  lastIndex = 0;
  #built: RegExp | undefined;

  constructor(
    private readonly source: string,
    private readonly flags: string,
  ) {}

  exec(text: string): RegExpExecArray | null {
    this.#built ??= new RegExp(this.source, this.flags);
    this.#built.lastIndex = this.lastIndex;
    const found = this.#built.exec(text);
    this.lastIndex = this.#built.lastIndex;
    return found;
  }
}

/**
 * The bundle's marked builds its patterns here. Those that find where emphasis ends list all of Unicode's punctuation
 * many times over, and most decks need one of them at most. marked only ever searches with them.
 */
export function markedPattern(source: string, flags: string): Searcher {
  const endsEmphasis = source.startsWith('^[^') && flags === 'gu';
  return endsEmphasis ? new LatePattern(source, flags) : new RegExp(source, flags);
}
