import type { Block } from '../../../deck/tree.js';
import { isRecord } from '../../../deck/values.js';
import type { Context } from '../../context.js';
import { readYaml } from '../../front-matter/yaml.js';
import { leftOut } from '../../left-out.js';
import { parseAttributes } from '../../markdown/attributes.js';
import { buildCode } from '../../markdown/code/build-code.js';
import { type PieceOf, placeOf } from '../../markdown/pieces.js';
import { reveal } from '../../markdown/private/concealed.js';
import type { Values } from '../dialect.js';
import { captionOf } from './blocks.js';

const OPTION_LINES = /^\n*(?:[ \t]*(?:#|\/\/|%%|--) ?\|.*(?:\n|$))+/;
const DIAGRAMS = /^(mermaid|dot)$/;
/** Lines that print nothing: comments, imports and assignments, with what is indented under them. */
const QUIET_LINE =
  /^(?:[\s#)\]}]|$|(?:library|require|source|set\.seed|options|import|from|using|def)\b|knitr::opts|[\w.$]+(?:\[.*\])? *(?:<-|=))/;
const ANNOTATION = /(?:#|\/\/|--) *<([1-9]|1\d|20)>[ \t]*$/gm;

export const isOff = (value: unknown): boolean => /^(false|f|no|off|hide)$/i.test(String(value));

/** Options in the braces, as knitr takes them, and in `#|` lines. */
function optionsOf(header: string, lines: string): Values {
  const written = lines.replace(/^[ \t]*\S{1,2} ?\| ?/gm, '');
  const { value } = readYaml(written);
  const inBraces = `${header} ${isRecord(value) ? '' : written}`.replace(/("[^"]*"|'[^']*')|,/g, '$1 ');
  const { values, words } = parseAttributes(inBraces);
  const all = Object.entries({ label: words[0], ...Object.fromEntries(values), ...(isRecord(value) ? value : {}) });
  return Object.fromEntries(all.map(([key, option]) => [key.replace('.', '-'), option]));
}

/** `code-line-numbers`, `filename` and `file` as our own flags. */
function flagsOf(options: Values): string {
  const numbers = String(options['code-line-numbers'] ?? false);
  const steps = numbers.split('|').map((step) => step.trim() || 'all');
  const named = ['filename', 'file'].filter((key) => typeof options[key] === 'string');
  return [
    /\d/.test(numbers) ? `{${steps.join('|')}}` : '',
    isOff(numbers) ? '' : '+line_numbers',
    ...named.map((key) => `${key}=${JSON.stringify(options[key])}`),
  ].join(' ');
}

function captionIn({ 'fig-cap': caption }: Values, piece: PieceOf<'code'>, context: Context): Block[] {
  const place = placeOf(piece);
  return caption && typeof caption === 'string' ? [captionOf(context.inlines(caption, place), place)] : [];
}

function outputOf(language: string, code: string, options: Values, piece: PieceOf<'code'>, context: Context): Block[] {
  const picture = /^\s*(?:knitr::)?include_graphics\(\s*["']([^"'<>]+)["'][^()]*\)\s*$/.exec(code)?.[1];
  if (picture) return [...context.markdown(`![](<${picture}>)`, placeOf(piece)), ...captionIn(options, piece, context)];
  if (code.split('\n').every((line) => QUIET_LINE.test(line))) return [];
  context.report(leftOut('a code chunk is not run, so its output is not shown', piece));
  const name = options['fig-cap'] ?? options['tbl-cap'] ?? options.label;
  const label = `Output of ${language === 'r' ? 'R' : language} code, not run${typeof name === 'string' ? `: ${name}` : ''}`;
  return isOff(options.echo) ? [{ type: 'placeholder', label, ...placeOf(piece) }] : [];
}

/** A chunk that its tool would run, or plain code with attributes. `defaults` are the deck's `echo` and the like. */
export function buildChunk(piece: PieceOf<'code'>, defaults: Values, context: Context): Block[] | undefined {
  const place = placeOf(piece);
  const info = piece.lang ?? '';
  const text = reveal(piece.text).replace(ANNOTATION, (_, number) => String.fromCodePoint(0x245f + Number(number)));
  const included = /^\s*\{\{< *include +(\S+) *>\}\}\s*$/.exec(text)?.[1];
  const [, language, header = ''] = /^\{([a-zA-Z][\w-]*)([\s,].*)?\}$/.exec(info.trim()) ?? [];
  if (!language) {
    const numbers = /code-line-numbers=["']?([^"'}]*)/.exec(info)?.[1];
    const flags = flagsOf({ 'code-line-numbers': numbers, file: included });
    const plain = info.replace(/^\{\{(.*)\}\}$/, '{$1}').replace(/code-line-numbers=("[^"]*"|'[^']*'|[^\s}]*)/, '');
    return buildCode(`${plain} ${flags}`.trim(), included ? '' : text.replace(/\n$/, ''), place, context);
  }
  const [lines = ''] = OPTION_LINES.exec(text) ?? [];
  const options = { ...defaults, ...optionsOf(header, lines) };
  const code = text.slice(lines.length).replace(/^\n+/, '').trimEnd();
  if (isOff(options.include) || (/^(css|js)$/.test(language) && isOff(options.echo))) return [];
  const shown = (): Block[] =>
    buildCode(
      `${language.replace(/^webr(-r)?$/, 'r').replace(/^ojs$/, 'js')} ${flagsOf(options)}`.trim(),
      code,
      place,
      context,
    );
  if (DIAGRAMS.test(language)) return [...shown(), ...captionIn(options, piece, context)];
  // A cell that runs in the browser is an editor.
  if (/^(webr|pyodide)/.test(language)) return shown();
  const isSilent = isOff(options.eval) || isOff(options.output);
  return [
    ...(isOff(options.echo) ? [] : shown()),
    ...(isSilent ? [] : outputOf(language, code, options, piece, context)),
  ];
}
