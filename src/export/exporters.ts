import type { FormatName } from './formats.js';
import type { Exporter } from './job.js';

const MODULES: Readonly<Record<FormatName, () => Promise<{ exporter: Exporter }>>> = {
  ansi: () => import('./ansi.js'),
  text: () => import('./ansi.js'),
  json: () => import('./json.js'),
  html: () => import('./html/document.js'),
  svg: () => import('./svg.js'),
  png: () => import('./png.js'),
  pdf: () => import('./pdf.js'),
  cast: () => import('./cast.js'),
};

export async function loadExporter(format: FormatName): Promise<Exporter> {
  return (await MODULES[format]()).exporter;
}
