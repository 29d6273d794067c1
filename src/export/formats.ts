type Format = {
  /** The first is the one that we write. */
  readonly extensions: readonly string[];
  readonly binary?: true;
};

export const FORMATS = {
  ansi: { extensions: ['ans', 'ansi'] },
  text: { extensions: ['txt', 'text'] },
  json: { extensions: ['json'] },
  html: { extensions: ['html', 'htm'] },
  svg: { extensions: ['svg'] },
  png: { extensions: ['png'], binary: true },
  pdf: { extensions: ['pdf'], binary: true },
  cast: { extensions: ['cast'] },
} as const satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;
export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];
