import type { Finding } from '../deck/diagnostics.js';
import { didYouMean } from '../deck/suggest.js';
import { isRecord, lookUp } from '../deck/values.js';
import type { DesignChanges } from './design.js';
import { DESIGN_FIELDS, type Fields, SPELLINGS } from './design-keys.js';

function keyOf(written: string): string {
  const word = written.trim().toLowerCase();
  return (lookUp(SPELLINGS, word) ?? word).replaceAll('-', '_');
}

/** The line of a nested key in YAML or TOML, or of the deepest key on the way to it that can be found. */
export function lineOfPath(text: string, path: readonly string[]): number {
  let position = 0;
  for (const key of path) {
    const pattern = new RegExp(
      `(?<=^[ \\t]*["']?|[{,.[][ \\t]*["']?)${key.replace(/[^\w -]/g, '.')}["']?[ \\t]*[:=\\].]`,
      'gm',
    );
    pattern.lastIndex = position;
    position = pattern.exec(text)?.index ?? position;
  }
  return text.slice(0, position).split('\n').length;
}

type Reject = (path: readonly string[], message: string, near?: string) => undefined;

function readFields(value: unknown, fields: Fields, path: readonly string[], reject: Reject): object | undefined {
  const names = Object.keys(fields);
  const where = path.length > 0 ? `"${path.join('.')}"` : 'a design';
  if (!isRecord(value)) return reject(path, `${where} takes a mapping of ${names.join(', ')}`);
  const entries = Object.entries(value).map(([written, given]) => {
    const key = keyOf(written);
    const entry = lookUp(fields, key);
    const here = [...path, written];
    if (!entry)
      return [
        key,
        reject(
          here,
          `${where} has no key "${written}"${didYouMean(key, names) || `; use ${names.join(', ')}`}`,
          written,
        ),
      ];
    if (given === null) return [key, undefined];
    if ('fields' in entry)
      return [key, (given === false && entry.whenFalse) || readFields(given, entry.fields, here, reject)];
    // Unquoted, `{title}` is a mapping to YAML and a template to its author.
    const [only, ...others] = isRecord(given) ? Object.entries(given) : [];
    const read = entry.read(only?.[1] === null && others.length === 0 ? `{${only[0]}}` : given);
    if (read !== undefined && read !== null) return [key, read];
    const help = didYouMean(String(given), entry.choices ?? []);
    return [key, reject(here, `"${here.join('.')}" is ignored: it takes ${entry.wanted}${help}`, String(given))];
  });
  return Object.fromEntries(entries.filter(([, read]) => read !== undefined));
}

export type WrittenDesign = { readonly changes: DesignChanges; readonly parent?: string; readonly findings: Finding[] };

/** Reads a design that stands in `text` under the keys `under`. What is wrong is left out, and the rest holds. */
export function readDesign(value: unknown, text: string, under: readonly string[] = []): WrittenDesign {
  const findings: Finding[] = [];
  const reject: Reject = (path, message, near) =>
    void findings.push({ code: 'design', message, near, line: lineOfPath(text, [...under, ...path]) });
  const { extends: parent, ...changes } = (readFields(value ?? {}, DESIGN_FIELDS, [], reject) ??
    {}) as DesignChanges & { extends?: string };
  return { changes, parent, findings };
}
