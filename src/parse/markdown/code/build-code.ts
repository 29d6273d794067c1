import { posix } from 'node:path';
import { cleanText } from '../../../deck/clean.js';
import type { Block, Code, Place } from '../../../deck/tree.js';
import { isRecord } from '../../../deck/values.js';
import type { Context } from '../../context.js';
import { readYaml } from '../../front-matter/yaml.js';
import { leftOut } from '../../left-out.js';
import { fromDeckFolder } from '../../locate.js';
import { placeOf } from '../pieces.js';
import { type CodeFlags, parseCodeFlags, widthFlag } from './code-flags.js';
import { regionOf } from './code-regions.js';
import { withLineMarks } from './line-marks.js';

/** A `file` block names its file in YAML. */
function withFileBlock(flags: CodeFlags, body: string): CodeFlags {
  const settings = flags.lang === 'file' ? readYaml(body).value : undefined;
  if (!isRecord(settings) || typeof settings.path !== 'string') return flags;
  const number = (value: unknown): number | undefined => (typeof value === 'number' ? value : undefined);
  const language = settings.language ?? settings.lang;
  return {
    ...flags,
    lang: typeof language === 'string' ? language : null,
    file: { path: settings.path, from: number(settings.start_line), to: number(settings.end_line) },
  };
}

function readExcerpt(
  { path, from = 1, to, region }: NonNullable<CodeFlags['file']>,
  place: Place,
  context: Context,
): string | undefined {
  const result = context.readFile?.(path.startsWith('@/') ? path.slice(2) : fromDeckFolder(path, place.file)) ?? {
    problem: 'this deck was not read from a file',
  };
  const lines = 'text' in result ? cleanText(result.text).replace(/\n$/, '').split('\n') : [];
  const excerpt = lines.slice(Math.max(0, from - 1), to);
  const report = (message: string, severity: 'error' | 'warning'): void =>
    context.report({ severity, code: 'missing-code', message, near: path, ...placeOf(place) });
  if (excerpt.length === 0) {
    report(
      `cannot show "${path}": ${'problem' in result ? result.problem : `it has ${lines.length} lines, and none is in that range`}`,
      'error',
    );
    return undefined;
  }
  const part = region === undefined ? undefined : regionOf(lines, region);
  if (part) return part.join('\n');
  if (region) report(`"${path}" has no region "${region}", so all of it is shown`, 'warning');
  if (to !== undefined && to > lines.length)
    report(`"${path}" ends at line ${lines.length}, before line ${to}`, 'warning');
  return excerpt.join('\n');
}

function hideSetUp(source: string, lang: string | null): { value: string; script: string } {
  const hidden = /^(rust|rs)$/i.test(lang ?? '') ? /^(\s*)#(?: |$)/ : /^(\s*)\/\/\/(?: |$)/;
  const lines = source.split('\n');
  return {
    value: lines.filter((line) => !hidden.test(line)).join('\n'),
    script: lines.map((line) => line.replace(hidden, '$1')).join('\n'),
  };
}

function textsOf(
  source: string,
  lang: string | null,
  { exec, run }: Pick<CodeFlags, 'exec' | 'run'>,
): Pick<Code, 'value' | 'script' | 'run'> {
  if (!exec && !run.validate) return { value: source };
  const { value, script } = hideSetUp(source, lang);
  if (!exec) return { value, run: { ...run, source: script } };
  return { value, script, ...(Object.keys(run).length > 0 ? { run } : {}) };
}

export function buildCode(info: string, body: string, place: Place, context: Context): Block[] {
  const { lang, meta, title, firstLine, highlights, file, exec, run } = withFileBlock(parseCodeFlags(info), body);
  if (lang === 'math') return [{ type: 'math', value: body, ...widthFlag(meta), ...placeOf(place) }];
  const excerpt = file && readExcerpt(file, place, context);
  const hasOwnText = body.trim() !== '' && !info.startsWith('file');
  if (file && excerpt === undefined && !hasOwnText)
    return [{ type: 'placeholder', label: `Not included: ${file.path}`, ...placeOf(place) }];
  if (excerpt !== undefined && hasOwnText && excerpt.trim() !== body.trim())
    context.report(leftOut('a block that names a file shows the file, and not its own text', place));
  const source = excerpt ?? body;
  const language = lang ?? (file ? posix.extname(file.path).slice(1) || null : null);
  return [
    withLineMarks({
      type: 'code',
      lang: language,
      meta,
      ...textsOf(source, language, { exec, run }),
      ...(title ? { title } : {}),
      ...(firstLine === undefined
        ? {}
        : { firstLine: firstLine === 1 && excerpt !== undefined ? (file?.from ?? 1) : firstLine }),
      ...(/(^|[\s}])\+no_background\b/.test(meta ?? '') ? { panel: false as const } : {}),
      ...(highlights ? { highlights } : {}),
      ...placeOf(place),
    }),
  ];
}
