/** Keeps the most recently used values, so that memory stays flat however long a talk runs. */
export class BoundedCache<Key, Value> {
  readonly #values = new Map<Key, Value>();

  constructor(private capacity: number) {}

  /** Makes room for at least this many values. */
  reserve(count: number): void {
    this.capacity = Math.max(this.capacity, count);
  }

  get(key: Key, make: () => Value): Value {
    const value = this.#values.has(key) ? (this.#values.get(key) as Value) : make();
    this.#values.delete(key);
    this.#values.set(key, value);
    if (this.#values.size > this.capacity) this.#values.delete(this.#values.keys().next().value as Key);
    return value;
  }

  peek(key: Key): Value | undefined {
    return this.#values.get(key);
  }

  /** Forgets the values for which `isSurplus` holds. It is asked of the most recently used first. */
  trim(isSurplus: (value: Value) => boolean): void {
    for (const [key, value] of [...this.#values].reverse()) if (isSurplus(value)) this.#values.delete(key);
  }

  clear(): void {
    this.#values.clear();
  }
}
