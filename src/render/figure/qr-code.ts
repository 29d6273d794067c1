import type { Look } from '../../compose/look.js';
import type { Code } from '../../deck/tree.js';
import { isRecord } from '../../deck/values.js';
import { readYaml } from '../../parse/front-matter/yaml.js';
import { library } from '../../runtime/libraries.js';
import { type Row, type Span, span } from '../../terminal/rows.js';
import type { Problem } from '../media-types.js';

export type QrEntry = { readonly data: string; readonly caption?: string };
/** True for each dark module, with the quiet zone. */
export type Modules = readonly (readonly boolean[])[];

/** The most that a code holds at the usual level of error correction. */
const MOST_BYTES = 2331;
/** Just off black and white, so that neither is taken for the slide's background, through which its image shows. */
const [DARK, LIGHT] = ['#010101', '#fefefe'];

/** The ways to make a code, roomiest first: the standard's quiet zone, then less correction, then half the zone. */
export const QR_FORMS = [
  { ecc: 'M', border: 4 },
  { ecc: 'L', border: 4 },
  { ecc: 'L', border: 2 },
] as const;

export function isQr({ lang }: Code): boolean {
  return /^(qr|qrcode|qrcode-ex)$/i.test(lang ?? '');
}

const textOf = (value: unknown): string => (typeof value === 'string' || typeof value === 'number' ? `${value}` : '');

function entryOf(settings: unknown): QrEntry {
  const { data, caption, autocaption } = isRecord(settings) ? settings : { data: settings };
  return { data: textOf(data), caption: textOf(caption) || (autocaption === false ? undefined : textOf(data)) };
}

function entriesOf({ lang, value, title }: Code): QrEntry[] {
  const data = value.trim();
  if (lang?.toLowerCase() === 'qr') return [{ data, caption: title }];
  const isYaml = lang?.toLowerCase() === 'qrcode-ex' || /^(data|columns):\s/m.test(data);
  if (!isYaml) return [{ data, caption: title ?? data }];
  const settings = readYaml(value).value;
  if (!isRecord(settings)) return [];
  return (Array.isArray(settings.columns) ? settings.columns : [settings]).map(entryOf);
}

/** What a `qr` block, or lookatme's `qrcode` or `qrcode-ex`, asks for. */
export function readQr(code: Code): QrEntry[] | Problem {
  const entries = entriesOf(code);
  if (entries.length === 0) return { problem: 'it takes YAML with "data", or with "columns" that each have "data"' };
  if (entries.some(({ data }) => data === '')) return { problem: 'it has no data' };
  if (entries.some(({ data }) => Buffer.byteLength(data) > MOST_BYTES))
    return { problem: `its data is over the limit of ${MOST_BYTES} bytes` };
  return entries;
}

export function qrModules(data: string, form: (typeof QR_FORMS)[number] = QR_FORMS[0]): Modules {
  return library('qr').encode(data, form).data;
}

/** Two modules, one above the other. Without colours, the theme says whether the terminal's ink is the light one. */
function cellOf(upper: boolean, lower: boolean, { depth, ascii, isOnLight = false }: Look): Span {
  if (depth !== 'plain' && depth !== 'mono') {
    const background = lower ? DARK : LIGHT;
    if (upper === lower) return span(ascii ? '  ' : ' ', { background });
    return span('▀', { color: upper ? DARK : LIGHT, background });
  }
  const [top, bottom] = [upper, lower].map((isDark) => isDark === isOnLight);
  if (!ascii) return span(top ? (bottom ? '█' : '▀') : bottom ? '▄' : ' ');
  return depth === 'mono' ? span('  ', top ? { inverse: true } : {}) : span(top ? '##' : '  ');
}

/** A code in half blocks or, in ASCII, with two cells for each module. */
export function qrRows(modules: Modules, look: Look): Row[] {
  if (look.ascii) return modules.map((line) => line.map((isDark) => cellOf(isDark, isDark, look)));
  return modules.flatMap((line, index) =>
    index % 2 ? [] : [line.map((isDark, column) => cellOf(isDark, modules[index + 1]?.[column] ?? false, look))],
  );
}
