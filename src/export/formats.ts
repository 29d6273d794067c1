import type { Exporter } from './job.js';

type Format = {
  /** The first is the one that we write. */
  readonly extensions: readonly string[];
  readonly binary?: true;
  readonly load: () => Promise<Exporter>;
};

export const FORMATS = {
  ansi: { extensions: ['ans', 'ansi'], load: async () => (await import('./ansi.js')).exporter },
  text: { extensions: ['txt', 'text'], load: async () => (await import('./ansi.js')).exporter },
  json: { extensions: ['json'], load: async () => (await import('./json.js')).exporter },
  html: { extensions: ['html', 'htm'], load: async () => (await import('./html/document.js')).exporter },
  svg: { extensions: ['svg'], load: async () => (await import('./svg.js')).exporter },
  png: { extensions: ['png'], binary: true, load: async () => (await import('./png.js')).exporter },
  pdf: { extensions: ['pdf'], binary: true, load: async () => (await import('./pdf.js')).exporter },
  cast: { extensions: ['cast'], load: async () => (await import('./cast.js')).exporter },
} as const satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;
export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];
