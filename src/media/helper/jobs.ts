import type { Diagram, Picture, PlayedCast, Problem, Typeset } from '../../render/media-types.js';

/** A file's path, or the bytes of a `data:` address. */
export type ImageSource = string | Uint8Array;

export type Scaling = {
  readonly width: number;
  readonly height: number;
  readonly format: 'png' | 'sixel';
  /** Sixel has no partial transparency, so the image is laid on this colour. Without one, clear parts stay clear. */
  readonly background?: string;
  /** The colour behind art that would vanish on the slide. */
  readonly backing?: string;
  /** It goes behind text: cropped to fill, and at this share over a colour. A file may have it as a JPEG. */
  readonly dimmed?: { readonly share: number; readonly background: string; readonly isJpeg?: boolean };
  /** The terminal is on this machine, so time counts for more than bytes. */
  readonly isNear?: boolean;
};

/** `raw` is RGBA, to draw half blocks from. */
export type FrameScaling = Omit<Scaling, 'format'> & { readonly format: Scaling['format'] | 'raw' };

/** What the helper process can do: each job's input and its result. */
export type Jobs = {
  /** With `sizeOnly` a large opaque image is not decoded, and its thumbnail is one faint pixel. */
  picture: (input: { source: ImageSource; sizeOnly?: boolean }) => Picture;
  scale: (input: { source: ImageSource } & Scaling) => { readonly bytes: Uint8Array };
  /** `svg` draws `text`, which the machine's fonts must cover. */
  lettering: (input: { svg: string; text: string } & Scaling) => { readonly bytes: Uint8Array };
  frame: (input: { source: ImageSource; version: string; index: number } & FrameScaling) => {
    readonly bytes: Uint8Array;
  };
  /** An image that `fills` may be stretched over the whole screen. */
  lighten: (input: { source: ImageSource; fills: boolean }) => { readonly bytes?: Uint8Array };
  formula: (input: { tex: string; isDisplayed: boolean }) => Typeset;
  cast: (input: { text: string }) => PlayedCast;
  rasterize: (input: { svg: string }) => { readonly bytes: Uint8Array };
  /** Diagrams with the same number in `deck` share a limit on the work that they take. */
  diagram: (input: { source: string; language: string; deck?: number; isCompact?: boolean }) => Diagram;
};

export type JobInput<Name extends keyof Jobs> = Parameters<Jobs[Name]>[0];
export type JobResult<Name extends keyof Jobs> = ReturnType<Jobs[Name]> | Problem;
