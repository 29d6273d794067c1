import { type KittyData, kittyDelete, kittyHide, kittySend } from '../../terminal/graphics/protocols.js';

/** Anything smaller is as quickly sent when it is shown. */
const SMALLEST_BYTES = 12_000;
const MOST_WHEN_IDLE = 6;
const MOST = 12;

/**
 * Images that kitty holds but does not show. Older kitty frees all such images when any image is freed, so they are
 * only ever freed together.
 */
export class Stock {
  /** An image that the terminal may have dropped has no bytes here. It is never shown again, but is still freed. */
  readonly #images = new Map<number, Uint8Array | undefined>();

  has(id: number): boolean {
    return this.#images.has(id);
  }

  idsOf(bytes: Uint8Array): number[] {
    return [...this.#images.keys()].filter((id) => this.#images.get(id) === bytes);
  }

  lacks(bytes: Uint8Array): boolean {
    return bytes.length >= SMALLEST_BYTES && this.idsOf(bytes).length === 0;
  }

  send(id: number, bytes: Uint8Array, data: KittyData): string {
    const freeing = this.#images.size >= MOST_WHEN_IDLE ? this.clear() : '';
    this.#images.set(id, bytes);
    return freeing + kittySend(data, id).join('');
  }

  /** Whether the terminal has this image, which is about to be shown. */
  take(id: number): boolean {
    return this.#images.delete(id);
  }

  /** Takes an image off the screen. With its `bytes`, it may be shown again without being sent. */
  remove(id: number, bytes: Uint8Array | undefined): string {
    if (this.#images.size === 0 || this.#images.size >= MOST) return this.clear() + kittyDelete(id);
    this.#images.set(id, bytes);
    return kittyHide(id);
  }

  clear(): string {
    const output = [...this.#images.keys()].map(kittyDelete).join('');
    this.#images.clear();
    return output;
  }
}
