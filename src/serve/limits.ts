/** None counts by address, since a lecture hall may have only one. docs/trust-and-limits.md states them. */
export const LIMITS = {
  browsers: 1000,
  /** A browser opens several to load a page. */
  webConnections: 4000,
  phones: 8,
  terminals: 300,
  /** Those of terminals, and those that are still in their handshake. */
  sshConnections: 600,
  messageBytes: 256,
  /** From one viewer: keys, messages or requests. */
  eventsASecond: 50,
  sshBytesASecond: 65_536,
  columns: 300,
  rows: 100,
  requestSeconds: 10,
  /** A person has to answer ssh's question about the host key in this time. */
  sshHandshakeSeconds: 60,
  /** How often a viewer must show that it reads. */
  silentSeconds: 10,
  unreadBytes: 1_048_576,
} as const;

/** Allows so much a second, and twice that at once. */
export class Allowance {
  #left: number;
  #at = performance.now();

  constructor(private readonly perSecond: number) {
    this.#left = 2 * perSecond;
  }

  take(amount = 1): boolean {
    const now = performance.now();
    this.#left = Math.min(2 * this.perSecond, this.#left + ((now - this.#at) / 1000) * this.perSecond);
    this.#at = now;
    if (this.#left < amount) return false;
    this.#left -= amount;
    return true;
  }
}

export type Limits = { readonly [Name in keyof typeof LIMITS]: number };
