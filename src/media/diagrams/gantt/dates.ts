import { lookUp } from '../../../deck/values.js';

/** Times are milliseconds in UTC, and names are English, so a chart is the same wherever and whenever it is drawn. */
export const DAY = 86_400_000;
export const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTHS = 'January February March April May June July August September October November December'.split(' ');
export const UNITS: Readonly<Record<string, number>> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: DAY, w: 7 * DAY };
const TOKEN = /YYYY|YY|M{1,4}|Do|DDDD?|DD?|HH?|hh?|mm?|ss?|S{1,3}|ZZ?|[AaQ]|./g;
const PATTERNS: readonly (readonly [RegExp, string])[] = [
  [/^YYYY/, '(\\d{4})'],
  [/^MMM/, '([a-z]+)'],
  [/^Do/, '(\\d\\d?)[a-z]{2}'],
  [/^(DDD|S)/, '(\\d{1,3})'],
  [/^(YY|[MDHhmsQ])/, '(\\d\\d?)'],
  [/^[Aa]/, '([ap])m'],
  [/^Z/, '(?:Z|([+-]\\d\\d:?\\d\\d))'],
];

function inFormat(text: string, format: string): number | undefined {
  if (/^x$/i.test(format)) return /^-?\d+(\.\d+)?$/.test(text) ? Number(text) * (format === 'X' ? 1000 : 1) : undefined;
  const keys: string[] = [];
  const pattern = format.replace(TOKEN, (token) => {
    const part = PATTERNS.find(([tokens]) => tokens.test(token))?.[1];
    if (part) keys.push(/^(DDD|MMM)/.exec(token)?.[0] ?? token.charAt(0).replace('a', 'A'));
    return part ?? token.replace(/\W/, '\\$&');
  });
  const found = new Set(keys).size === keys.length && new RegExp(`^${pattern}$`, 'i').exec(text);
  if (!found) return undefined;
  const parts = Object.fromEntries(keys.map((key, index) => [key, found[index + 1]?.toLowerCase()]));
  const { Y = '2000', M, MMM, Q = 1, D = 1, DDD = 1, H, h = 0, m = 0, s = 0, S = 0, A, Z = '+0000' } = parts;
  const year = Number(Y) + (Y.length > 2 ? 0 : Number(Y) > 68 ? 1900 : 2000);
  const month = MMM
    ? MONTHS.findIndex((name) => name.toLowerCase().startsWith(MMM))
    : Number(M ?? 3 * Number(Q) - 2) - 1;
  const hour = A ? (Number(H ?? h) % 12) + (A === 'p' ? 12 : 0) : Number(H ?? h);
  const day = new Date(Date.UTC(year, month, Number(D)));
  if (day.getUTCMonth() !== month || hour > 24 || Number(m) > 59) return undefined;
  const offset = Number(Z.slice(0, 3)) * 60 + Number(Z[0] + Z.slice(-2));
  return day.getTime() + (Number(DDD) - 1) * DAY + ((hour * 60 + Number(m) - offset) * 60 + Number(`${s}.${S}`)) * 1000;
}

const TIMES = ['HH:mm', 'HH:mm:ss', 'HH:mm:ss.SSS'].flatMap((time) => [time, `${time}Z`]);
const USUAL_FORMATS = [
  ...['YYYY-MM-DD', 'YYYY/MM/DD', 'YYYY.MM.DD', 'MM/DD/YYYY', 'D MMM YYYY', 'MMM D YYYY'].flatMap((day) => [
    day,
    ...TIMES.map((time) => `${day} ${time}`),
  ]),
  ...TIMES.map((time) => `YYYY-MM-DDT${time}`),
  'YYYY-MM',
  'YYYY/MM',
];

/** As in Mermaid, a date that is not in the chart's format may be in one that browsers read. */
export function readDate(text: string, format: string): number | undefined {
  for (const each of [format, ...USUAL_FORMATS]) {
    const time = inFormat(text, each);
    if (time !== undefined) return time;
  }
  return undefined;
}

export function later(time: number, count: number, unit: string): number {
  const date = new Date(time);
  const length = lookUp(UNITS, unit);
  if (length) return time + count * length;
  const months = count * (unit === 'y' ? 12 : 1);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + Math.floor(months));
  // A month after 31 January is the last day of February.
  if (date.getUTCDate() !== day) date.setUTCDate(0);
  return date.getTime() + (months % 1) * 30 * DAY;
}

/** With the `%` codes of `axisFormat`. */
export function dateText(time: number, format: string): string {
  const date = new Date(time);
  const [Y = '', m = '', d = '', H = '', M = '', S = '', L = ''] = date.toISOString().split(/\D/);
  const [A = '', B = ''] = [WEEKDAYS[date.getUTCDay()], MONTHS[date.getUTCMonth()]];
  const [w, days] = [date.getUTCDay(), Math.floor((time - Date.UTC(Number(Y), 0)) / DAY)];
  const two = (value: number): string => String(Math.floor(value)).padStart(2, '0');
  const thursday = new Date(time + (3 - ((w + 6) % 7)) * DAY);
  const codes: Record<string, string | number> = {
    ...{ Y, m, d, H, M, S, L, A, B, w, y: Y.slice(2), a: A.slice(0, 3), b: B.slice(0, 3), e: Number(d) },
    ...{ I: two(Number(H) % 12 || 12), p: Number(H) < 12 ? 'AM' : 'PM', j: String(days + 1).padStart(3, '0') },
    ...{ U: two((days + 7 - w) / 7), W: two((days + 7 - ((w + 6) % 7)) / 7), q: Math.ceil(Number(m) / 3) },
    V: two((thursday.getTime() - Date.UTC(thursday.getUTCFullYear(), 0)) / DAY / 7 + 1),
    ...{ s: Math.floor(time / 1000), Q: time, x: `${m}/${d}/${Y}`, X: `${H}:${M}:${S}`, Z: '+0000', '%': '%' },
    c: `${Y}-${m}-${d} ${H}:${M}:${S}`,
  };
  return format.replace(/%([-_0]?)(.)/g, (all, padding: string, code: string) =>
    String(lookUp(codes, code) ?? all).replace(/^0+(?=\d)/, (zeros) => (/[-_]/.test(padding) ? '' : zeros)),
  );
}
