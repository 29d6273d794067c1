import { createHash } from 'node:crypto';
import { inHelper } from '../../media/helper/queue.js';

/** A deck's text cannot look like this, because its `<` and `"` are escaped. */
const IMAGE = /(<img [^<>]*?src=")(data:image\/(?:jpeg|png|webp);base64,[^"]*)/g;
/** A background has a class, and an image with a size of its own has a style. Either may be enlarged or cropped. */
const STRETCHED = / (?:class|style)="/;

/** Swaps a page's large photographs for lighter ones. One that cannot be made lighter, as without sharp, stays. */
export class Photographs {
  readonly #lighter = new Map<string, string | undefined>();

  constructor(private readonly keepsOriginals: boolean) {}

  async address(original: string, fills = false): Promise<string> {
    if (this.keepsOriginals || !/^data:image\/(?:jpeg|png|webp);/.test(original)) return original;
    const key = `${fills} ${createHash('sha256').update(original).digest('hex')}`;
    if (!this.#lighter.has(key)) {
      const source = Buffer.from(original.slice(original.indexOf(',') + 1), 'base64');
      const result = await inHelper('lighten', { source, fills });
      const bytes = 'bytes' in result ? result.bytes : undefined;
      this.#lighter.set(key, bytes && `data:image/jpeg;base64,${Buffer.from(bytes).toString('base64')}`);
    }
    return this.#lighter.get(key) ?? original;
  }

  async within(html: string): Promise<string> {
    const addresses: string[] = [];
    for (const [, tag = '', original = ''] of html.matchAll(IMAGE))
      addresses.push(await this.address(original, STRETCHED.test(tag)));
    return html.replace(IMAGE, (_, tag) => tag + addresses.shift());
  }
}
