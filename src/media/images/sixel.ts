export const SIXEL_BAND = 6;
/** The index of a pixel that is left out. The palette's come before it. */
export const UNDRAWN = 256;

export type Rgb = readonly [number, number, number];
export type Indexed = {
  readonly width: number;
  readonly height: number;
  readonly palette: readonly Rgb[];
  readonly indices: Uint16Array;
};

const [EMPTY, REPEAT, COLOR, RETURN, NEXT_BAND, ZERO] = [63, 33, 35, 36, 45, 48];

/** Writes the bands of one image, one at a time. */
class Bands {
  readonly #output: Buffer;
  #length = 0;
  /** For each colour, how many of a band's columns have it, which those are, and in which of their rows. */
  readonly #counts = new Int32Array(UNDRAWN + 1);
  readonly #columns: Int32Array;
  readonly #rows: Uint8Array;

  constructor(private readonly image: Indexed) {
    this.#columns = new Int32Array((UNDRAWN + 1) * image.width);
    this.#rows = new Uint8Array(this.#columns.length);
    // At worst each pixel follows a gap, and each colour is named.
    this.#output = Buffer.alloc(SIXEL_BAND * image.width * 10 + UNDRAWN * 5 + 1);
  }

  at(top: number): Buffer {
    this.#gather(top);
    this.#length = 0;
    if (top > 0) this.#output[this.#length++] = NEXT_BAND;
    for (let color = 0; color < UNDRAWN; color++) if (this.#counts[color]) this.#writeColor(color);
    return Buffer.from(this.#output.subarray(0, this.#length));
  }

  #gather(top: number): void {
    const { width, height, indices } = this.image;
    const [counts, columns, rows] = [this.#counts.fill(0), this.#columns, this.#rows];
    const depth = Math.min(SIXEL_BAND, height - top);
    for (let column = 0; column < width; column++) {
      for (let row = 0; row < depth; row++) {
        const color = indices[(top + row) * width + column] as number;
        const count = counts[color] as number;
        const next = color * width + count;
        if (count > 0 && columns[next - 1] === column) rows[next - 1] = (rows[next - 1] as number) | (1 << row);
        else {
          columns[next] = column;
          rows[next] = 1 << row;
          counts[color] = count + 1;
        }
      }
    }
  }

  #writeColor(color: number): void {
    const [columns, rows] = [this.#columns, this.#rows];
    const first = color * this.image.width;
    const end = first + (this.#counts[color] as number);
    this.#output[this.#length++] = COLOR;
    this.#writeNumber(color);
    for (let at = first, reached = 0; at < end; ) {
      const column = columns[at] as number;
      let run = 1;
      while (at + run < end && rows[at + run] === rows[at] && columns[at + run] === column + run) run++;
      this.#writeRun(EMPTY, column - reached);
      this.#writeRun(EMPTY + (rows[at] as number), run);
      reached = column + run;
      at += run;
    }
    this.#output[this.#length++] = RETURN;
  }

  #writeRun(code: number, count: number): void {
    if (count > 3) {
      this.#output[this.#length++] = REPEAT;
      this.#writeNumber(count);
    }
    for (let left = count > 3 ? 1 : count; left > 0; left--) this.#output[this.#length++] = code;
  }

  #writeNumber(value: number): void {
    if (value >= 10) this.#writeNumber((value / 10) | 0);
    this.#output[this.#length++] = ZERO + (value % 10);
  }
}

/**
 * The whole escape sequence for an image. The `sixel` package visits every colour of a band in every column, which is
 * several times slower for a photograph.
 */
export function encodeSixel(image: Indexed): Uint8Array {
  const { width, height, palette } = image;
  const colors = palette.map((rgb, index) => `#${index};2;${rgb.map((value) => Math.round(value / 2.55)).join(';')}`);
  const bands = new Bands(image);
  return Buffer.concat([
    Buffer.from(`\x1bP0;1;q"1;1;${width};${height}${colors.join('')}`),
    ...Array.from({ length: Math.ceil(height / SIXEL_BAND) }, (_, band) => bands.at(band * SIXEL_BAND)),
    Buffer.from('\x1b\\'),
  ]);
}
