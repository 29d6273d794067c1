import { isRecord } from '../../deck/values.js';
import { readYaml } from '../../parse/front-matter/yaml.js';
import type { Figure } from '../../render/figure/figure.js';
import type { Allowance } from './graph/effort.js';

/** A Mermaid diagram without its front matter, comments and descriptions for screen readers. Each line keeps its number. */
export type Source = {
  /** The word that it starts with, such as `flowchart`. */
  readonly kind: string;
  /** All that follows that word. */
  readonly body: string;
  /** The line of the block on which `body` starts, from 1. */
  readonly line: number;
  readonly title?: string;
  /** The front matter's `config`, and that of an `init` directive. */
  readonly config: Readonly<Record<string, unknown>>;
};

/** What is asked of a drawer. `isCompact` asks for the forms that give up looks for room, in place of the usual ones. */
export type Order = { readonly allowance: Allowance; readonly isCompact?: boolean };

/** The same diagram laid out several ways, the best first. It throws an `Error` whose message says, in plain words, why not. */
export type Drawer = (source: Source, order: Order) => Promise<readonly Figure[]> | readonly Figure[];

export type Statement = { readonly text: string; readonly line: number };

const LONGEST_LINE = 4000;

/** An error whose finding belongs at one line of the block, from 1. */
export function faultAt(line: number | undefined, message: string): Error {
  return Object.assign(new Error(message), { line });
}

/** The patterns that read a statement take time with the square of its length, and the cube of a run of blanks. */
function bounded(text: string): string {
  const lines = text.split('\n');
  const long = lines.findIndex(({ length }) => length > LONGEST_LINE);
  if (long >= 0) throw faultAt(long + 1, `its line ${long + 1} is over the limit of ${LONGEST_LINE} characters`);
  return lines.map((line) => line.trimEnd().replace(/(?<=\S)\s{9,}/g, ' ')).join('\n');
}

const blanked = (text: string): string => text.replace(/[^\n]/g, '');

function directedIn(text: string): Record<string, unknown> {
  const written = /%%\{\s*init(?:ialize)?\s*:([\s\S]{0,5000}?)\}%%/.exec(text)?.[1];
  const values = written ? readYaml(written.replace(/\s+/g, ' ')).value : undefined;
  return isRecord(values) ? values : {};
}

export function readSource(written: string): Source {
  const text = bounded(written);
  const [head = '', yaml = ''] = /^\s*---[ \t]*\n([\s\S]*?)\n\s*---[ \t]*(?=\n)/.exec(text) ?? [];
  const values = yaml ? readYaml(yaml, ['title']).value : undefined;
  const { title, config } = isRecord(values) ? values : {};
  const plain = (blanked(head) + text.slice(head.length))
    .replace(/%%\{[\s\S]{0,5000}?\}%%/g, blanked)
    .replace(/^[ \t]*(%%.*|acc(Title|Descr)[ \t]*:.*|accDescr[ \t]*\{[^}]*\})/gm, blanked);
  const [start = '', kind = ''] = /^\s*([\w-]+|\S*)/.exec(plain) ?? [];
  return {
    kind,
    body: plain.slice(start.length),
    line: start.split('\n').length,
    title: typeof title === 'string' ? title : undefined,
    config: { ...(isRecord(config) ? config : {}), ...directedIn(text) },
  };
}

/** The lines that are not blank, without the blanks around them. */
export function statementsOf({ body, line }: Source): Statement[] {
  return body.split('\n').flatMap((text, index) => (text.trim() ? [{ text: text.trim(), line: line + index }] : []));
}

/** Skipping a statement would draw another diagram than its author wrote. */
export function unreadable({ text, line }: Statement): Error {
  return faultAt(line, `its line ${line} could not be read, at "${text.split('\n')[0]?.slice(0, 40)}"`);
}
