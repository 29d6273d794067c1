import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onExit } from '../../runtime/clean-up.js';
import { type KittyData, kittyTryFile } from '../../terminal/graphics/protocols.js';

/** Anything smaller is as quickly sent in line. */
const SMALLEST_BYTES = 200_000;
/** A terminal that leaves this many unread has stopped reading them. */
const MOST_UNREAD = 8;

/**
 * Gives kitty large images in temporary files, which it deletes as it reads them. A terminal that deletes a trial file
 * has shown that it can; one on another machine, or without that part of the protocol, goes on getting them in line.
 */
export class Handover {
  #trial: string | undefined;
  #hasTried = false;
  #unread: string[] = [];

  /** The output that tries the terminal, the first time. */
  test(): string {
    if (this.#hasTried) return '';
    this.#hasTried = true;
    onExit(() => {
      for (const path of this.#unread) rmSync(path, { force: true });
    });
    this.#trial = this.#write(new Uint8Array(3));
    return this.#trial ? kittyTryFile(this.#trial) : '';
  }

  dataOf(png: Uint8Array): KittyData {
    if (!this.#trial || png.length < SMALLEST_BYTES) return png;
    this.#unread = this.#unread.filter((path) => existsSync(path));
    if (this.#unread.includes(this.#trial) || this.#unread.length >= MOST_UNREAD) return png;
    return this.#write(png) ?? png;
  }

  #write(bytes: Uint8Array): string | undefined {
    // Kitty deletes only files with these words in their names.
    const path = join(tmpdir(), `footlight-tty-graphics-protocol-${crypto.randomUUID()}`);
    this.#unread.push(path);
    try {
      writeFileSync(path, bytes, { flag: 'wx', mode: 0o600 });
      return path;
    } catch {
      this.#trial = undefined;
      return undefined;
    }
  }
}
