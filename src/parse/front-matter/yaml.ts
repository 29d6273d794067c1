import { cleanText, tidyYaml } from '../../deck/clean.js';
import { messageOf } from '../../deck/diagnostics.js';
import { MAXIMUM_DEPTH } from '../../deck/limits.js';
import { isRecord } from '../../deck/values.js';
import { library } from '../../runtime/libraries.js';
import { countLines } from '../markdown/pieces.js';
import { readFlatYaml } from './flat-yaml.js';

export type Reading = {
  readonly value?: unknown;
  readonly problem?: { readonly message: string; readonly line: number };
};

const MAXIMUM_LENGTH = 1_000_000;

/** A mapping with a `toString` of its own would make `String` throw. */
const safeKey = (key: string): string => cleanText(key).replace(/^toString$/, 'tostring');

/** Plain JSON data with safe strings. Throws on a value that holds itself. */
export function cleanData(value: unknown, levelsLeft = MAXIMUM_DEPTH): unknown {
  if (levelsLeft < 0) throw new Error(`values are nested over the limit of ${MAXIMUM_DEPTH} levels`);
  if (typeof value === 'string') return cleanText(value);
  if (value instanceof Date) return value.toISOString();
  if (typeof value === 'bigint') return String(value);
  if (Array.isArray(value)) return value.map((item) => cleanData(item, levelsLeft - 1));
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [safeKey(key), cleanData(item, levelsLeft - 1)]),
  );
}

/** Reads untrusted YAML without throwing. The values of `textKeys` stay as written, so `title: 1.10` keeps its zero. */
export function readYaml(text: string, textKeys: readonly string[] = []): Reading {
  if (text.length > MAXIMUM_LENGTH) return { problem: { message: 'it is over the limit of 1 MB', line: 1 } };
  const flat = readFlatYaml(text);
  if (flat) return { value: cleanData(flat) };
  const { isMap, isScalar, parseDocument, visit } = library('yaml');
  try {
    const source = tidyYaml(text);
    const document = parseDocument(source, { uniqueKeys: false, prettyErrors: false, logLevel: 'error' });
    const error = document.errors[0];
    if (error)
      return {
        problem: {
          message: error.message,
          line:
            1 +
            countLines(
              source.slice(0, error.pos[0]).trimEnd().length === source.trimEnd().length
                ? source.trimEnd()
                : source.slice(0, error.pos[0]),
            ),
        },
      };
    visit(document, {
      Scalar(_, node) {
        // An unquoted `#ff8800` is a comment to YAML, and a colour to its author.
        if (node.value === null && /^([\da-f]{3}){1,2}\b/i.test(node.comment ?? ''))
          node.value = `#${node.comment?.split(/\s/)[0]}`;
      },
    });
    for (const { key, value } of isMap(document.contents) ? document.contents.items : []) {
      if (isScalar(key) && textKeys.includes(String(key.value)) && isScalar(value) && typeof value.value === 'number')
        value.value = value.source;
    }
    return { value: cleanData(document.toJS({ maxAliasCount: 100 })) };
  } catch (error) {
    const message = messageOf(error);
    return {
      problem: {
        message: message.includes('alias count') ? 'its aliases expand over the limit of 100' : message,
        line: 1,
      },
    };
  }
}
