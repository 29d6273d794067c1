import { messageOf, type Report } from '../../deck/diagnostics.js';
import { isRecord } from '../../deck/values.js';
import { library } from '../../runtime/libraries.js';
import { countLines } from '../markdown/pieces.js';
import { leadingSettings, looksLikeSlide, salvageSettings } from './slips.js';
import { cleanData, type Reading, readYaml } from './yaml.js';

export type FrontMatter = {
  readonly values: Record<string, unknown>;
  /** Everything before the deck's body, as written. */
  readonly raw: string;
};

const TEXT_KEYS = ['title', 'subtitle', 'sub_title', 'author', 'date', 'footer', 'paging', 'theme'];
const PREAMBLE = /^(?:#!\/.*(?:\n|$)|#! \/.*\n)?(?:[ \t]*\n)*/;

function readToml(text: string): Reading {
  const { parse, TomlError } = library('toml');
  try {
    return { value: cleanData(parse(text)) };
  } catch (error) {
    return {
      problem: { message: messageOf(error).split('\n')[0] ?? '', line: error instanceof TomlError ? error.line : 1 },
    };
  }
}

/** Whether YAML that does not parse was still meant as YAML: it starts with a key, and has no markdown blocks. */
function meantAsMapping(text: string): boolean {
  const lines = text.split('\n').filter((line) => line.trim() && !line.startsWith('#'));
  const keys = lines.filter((line) => /^[a-z_][\w-]*[ \t]*:/.test(line));
  // A first key may have lost its colon.
  const startsWithKey = keys[0] === lines[0] || (/^[a-z_][\w-]* /.test(text) && keys[0] === lines[1]);
  return startsWithKey && keys.length > 0 && !/^(```|>|:::|<!--)/m.test(text);
}

function readTitleBlock(text: string): FrontMatter | undefined {
  const raw = /^(?:%(?: .*)?(?:\n|$)(?: +\S.*\n)*){1,3}/.exec(text)?.[0];
  if (!raw) return undefined;
  const [title, author, date] = raw
    .split(/^%/m)
    .slice(1)
    .map((field) => field.trim());
  const values = { title: title?.replace(/\s+/g, ' '), author: author?.split(/\s*[;\n]\s*/).join(', '), date };
  return { raw, values: Object.fromEntries(Object.entries(values).filter(([, value]) => value)) };
}

function readFenced(text: string, firstLine: number, report: Report): FrontMatter | undefined {
  const opener = /^(---|\+\+\+)[ \t]*\n/.exec(text);
  if (!opener) return undefined;
  const isToml = opener[1] === '+++';
  const rest = text.slice(opener[0].length);
  const closer = (isToml ? /^\+\+\+[ \t]*$\n?/m : /^(?:---|\.\.\.)[ \t]*$\n?/m).exec(rest);
  const fail = (message: string, line = 0): void =>
    report({ severity: 'error', code: 'front-matter', message, line: firstLine + line });
  const read = (body: string): Reading => (isToml ? readToml(body) : readYaml(body, TEXT_KEYS));
  const salvage = (body: string, problem: NonNullable<Reading['problem']>): FrontMatter['values'] => {
    const { values, slips } = isToml ? { values: {}, slips: [] } : salvageSettings(body, TEXT_KEYS);
    for (const { message, line } of slips.length > 0 ? slips : [problem]) fail(`broken front matter: ${message}`, line);
    return values;
  };

  const body = rest.slice(0, closer?.index);
  const { value, problem } = closer ? read(body) : {};
  const settings = leadingSettings(body, isToml);
  if (settings && (!closer || (!isToml && looksLikeSlide(body.slice(settings.length), problem !== undefined)))) {
    fail(
      `the front matter is never closed; end it with a line of ${opener[1]} after line ${firstLine + countLines(settings)}`,
    );
    const own = read(settings);
    const values = own.problem ? salvage(settings, own.problem) : own.value;
    return { raw: opener[0] + settings, values: isRecord(values) ? values : {} };
  }
  if (!closer) return undefined;
  const raw = text.slice(0, opener[0].length + closer.index + closer[0].length);
  if (body.trim() === '') return { raw, values: {} };
  if (problem && (isToml || meantAsMapping(body))) return { raw, values: salvage(body, problem) };
  if (!isRecord(value)) return undefined;
  // "# Plums", a blank line and "Colour: purple" parse as a mapping too, but they are a slide.
  const isSlide = !isToml && /^\s/.test(body) && Object.keys(value).every((key) => /^[A-Z]|\s/.test(key));
  return isSlide ? undefined : { raw, values: value };
}

export function readFrontMatter(source: string, report: Report): FrontMatter {
  const preamble = PREAMBLE.exec(source)?.[0] ?? '';
  const text = source.slice(preamble.length);
  const found = readFenced(text, 1 + countLines(preamble), report) ?? readTitleBlock(text);
  return { values: found?.values ?? {}, raw: preamble + (found?.raw ?? '') };
}

/** The line on which a front-matter key is set. */
export function lineOfKey(frontMatter: string, key: string): number {
  const index = frontMatter
    .split('\n')
    .findIndex(
      (line) =>
        line.replace(/^[["']/, '').startsWith(key) &&
        /^["']?\s*[:=\].]/.test(line.replace(/^[["']/, '').slice(key.length)),
    );
  return Math.max(0, index) + 1;
}
