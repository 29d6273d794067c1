import type { Report } from '../../deck/diagnostics.js';
import { didYouMean } from '../../deck/suggest.js';
import type { Block, Node, Place } from '../../deck/tree.js';
import { isRecord, once } from '../../deck/values.js';
import { walk } from '../../deck/walk.js';
import { findMarks } from '../markdown/code/find-code.js';
import { placeOf } from '../markdown/pieces.js';
import { revealElements } from '../markdown/private/concealed.js';
import {
  DEFINES,
  definitionAt,
  expand,
  type Macro,
  type Macros,
  MOST_EXPANSIONS,
  withoutDefinitions,
} from './macros.js';
import { type Counter, NUMBERS, withNumbers } from './numbering.js';

const REFERENCE = /\\(eq)?ref\s*\{([^{}]*)\}/g;
const MOST_SUGGESTED_FROM = 200;

/** The front matter's `macros` as definitions: a mapping, with or without backslashes and counts, or TeX itself. */
function definitionsIn(value: unknown): string {
  if (!isRecord(value))
    return [value]
      .flat()
      .filter((text) => typeof text === 'string')
      .join('\n');
  const define = ([name, written]: [string, unknown]): string => {
    const [body, given, usual] = [written].flat();
    const used = Math.max(
      0,
      ...Array.from(String(body).slice(0, 5000).matchAll(/#(\d)/g), ([, number]) => Number(number)),
    );
    const option = usual === undefined ? '' : `[${usual}]`;
    return `\\newcommand{\\${name.replace(/^\\/, '')}}[${Number(given) || used}]${option}{${body}}`;
  };
  return Object.entries(value).map(define).join('\n');
}

/** Each command's meanings, in the order of the slides that gave them. The front matter is slide -1. */
class MacroHistory {
  readonly #meanings = new Map<string, { readonly slide: number; readonly macro: Macro }[]>();

  /** What holds at the end of a slide, and takes further definitions for it. */
  after(slide: number): Macros {
    return {
      get: (command) => this.#meanings.get(command)?.findLast((meaning) => meaning.slide <= slide)?.macro,
      set: (command, macro) =>
        this.#meanings.get(command)?.push({ slide, macro }) ?? this.#meanings.set(command, [{ slide, macro }]),
    };
  }

  /** What holds as a slide starts. A first definition holds for all of its slide, since it may be in a hidden element. */
  within(slide: number): Macros {
    const own = new Map<string, Macro>();
    const known = (command: string): Macro | undefined => {
      const meanings = this.#meanings.get(command) ?? [];
      return (
        meanings.findLast((meaning) => meaning.slide < Math.max(0, slide)) ??
        meanings.find((meaning) => meaning.slide === slide)
      )?.macro;
    };
    return { get: (command) => own.get(command) ?? known(command), set: (command, macro) => own.set(command, macro) };
  }
}

function hasMaths(...all: (readonly Block[])[]): boolean {
  let found = false;
  walk(all.flat(), (node) => {
    found ||= node.type === 'math' || node.type === 'inlineMath' || hasLabelMaths(node);
  });
  return found;
}

const hasLabelMaths = (node: Node): boolean =>
  node.type === 'code' && node.lang?.toLowerCase() === 'mermaid' && node.value.includes('$$');

/** A diagram's source with the macros in its labels expanded, each formula still on its line. */
function withLabelsExpanded(source: string, macros: Macros): string {
  return source.replace(
    /\$\$(.+?)\$\$/g,
    (_, tex: string) => `$$${(expand(tex, macros) ?? tex).replaceAll('\n', ' ')}$$`,
  );
}

type Scope = {
  readonly macros: Macros;
  readonly counter?: () => Counter;
  /** Labels that the counter has met a second time, until they are reported. */
  readonly repeated?: string[];
  readonly report: Report;
};

/** What one formula takes from another: macros, numbers and labels. The slides may be built in any order. */
export class DeckMaths {
  readonly #history = new MacroHistory();
  readonly #labels = new Map<string, string>();
  readonly #countsBefore = new Map<number, number>();
  #count: (() => void) | undefined;
  #isCounting = false;
  /** All definitions, as written. */
  text = '';

  /** `preambles` are the front matter's macros, and whatever else holds for the whole deck. */
  constructor(...preambles: unknown[]) {
    this.#define(preambles.map(definitionsIn).join('\n'), -1);
  }

  #define(tex: string, slide: number): void {
    this.text += tex;
    withoutDefinitions(tex, this.#history.after(slide));
  }

  /** Takes each slide's text, hidden or not. `draft` gives a shown slide's blocks, and is called only for the sake of numbers. */
  learn(sources: readonly string[], draft: (slide: number) => readonly Block[]): void {
    for (const [slide, source] of sources.entries()) {
      const text = revealElements(source);
      if (!text.includes('\\')) continue;
      let end = 0;
      for (const { start } of findMarks(text, DEFINES)) {
        const definition = start < end ? undefined : definitionAt(text, start);
        if (!definition) continue;
        this.#define(definition, slide);
        end = start + definition.length;
      }
    }
    this.#count = () => {
      const label = (name: string, number: string): void =>
        void (this.#labels.has(name) || this.#labels.set(name, number));
      const counter = { count: 0, label };
      const isHiddenInMacro = NUMBERS.test(this.text);
      for (const [slide, source] of sources.entries()) {
        this.#countsBefore.set(slide, counter.count);
        if (NUMBERS.test(source) || source.includes('#eq') || (isHiddenInMacro && source.includes('\\')))
          this.#resolved(
            draft(slide),
            { macros: this.#history.within(slide), counter: () => counter, report: () => {} },
            {},
          );
      }
    };
  }

  #counted(): void {
    const count = this.#count;
    if (!count) return;
    [this.#count, this.#isCounting] = [undefined, true];
    count();
    this.#isCounting = false;
  }

  /** A slide's blocks, with macros expanded, equations numbered and references filled in. Notes take no numbers. */
  resolve(slide: number, parts: { children: Block[]; notes: Block[] }, report: Report): typeof parts {
    if (this.#isCounting || !hasMaths(parts.children, parts.notes)) return parts;
    const macros = this.#history.within(slide);
    const repeated: string[] = [];
    const counter = once((): Counter => {
      this.#counted();
      const label = (name: string, number: string): void => {
        if (this.#labels.get(name) !== number) repeated.push(name);
      };
      return { count: this.#countsBefore.get(slide) ?? 0, label };
    });
    return {
      children: this.#resolved(parts.children, { macros, counter, repeated, report }, {}),
      notes: this.#resolved(parts.notes, { macros, report }, {}),
    };
  }

  #resolved<Part extends Node>(parts: readonly Part[], scope: Scope, around: Place): Part[] {
    return parts.flatMap((part): Node[] => {
      const place = 'line' in part ? placeOf(part) : around;
      if (part.type === 'math' || part.type === 'inlineMath') return this.#formula(part, scope, place);
      if (part.type === 'code' && hasLabelMaths(part))
        return [{ ...part, value: withLabelsExpanded(part.value, scope.macros) }];
      if (!('children' in part)) return [part];
      const title = part.type === 'admonition' ? { title: this.#resolved(part.title, scope, place) } : {};
      const children = this.#resolved<Node>(part.children, scope, place);
      const isEmptied =
        part.type === 'paragraph' &&
        children.length < part.children.length &&
        children.every((node) => node.type === 'break' || (node.type === 'text' && !node.value.trim()));
      return isEmptied ? [] : [{ ...part, ...title, children } as Node];
    }) as Part[];
  }

  #formula(
    node: Extract<Node, { type: 'math' | 'inlineMath' }>,
    { macros, counter, repeated, report }: Scope,
    place: Place,
  ): Node[] {
    if (!node.value.includes('\\')) return [node];
    const expanded = expand(node.value, macros);
    if (expanded === undefined) {
      const message = `this formula's macros are not expanded: they pass the limit of ${MOST_EXPANSIONS} expansions, or grow too long; one may call itself`;
      report({ code: 'math', message, ...place });
      return [node];
    }
    if (expanded.trim() === '') return [];
    const numbered =
      counter && NUMBERS.test(expanded) && (node.type === 'math' || expanded.includes('\\begin'))
        ? withNumbers(expanded, counter())
        : expanded;
    for (const name of repeated?.splice(0) ?? []) {
      const message = `the label "${name}" already names equation ${this.#labels.get(name)}`;
      report({ code: 'math', message, ...place });
    }
    const numberOf = (isBracketed: string | undefined, name: string): string => {
      this.#counted();
      const number = this.#labels.get(name.trim());
      const hint = number === undefined && didYouMean(name, [...this.#labels.keys()].slice(0, MOST_SUGGESTED_FROM));
      if (hint !== false)
        report({ code: 'math', message: `no equation has the label "${name}"${hint}`, near: name, ...place });
      return isBracketed ? `(${number ?? '??'})` : (number ?? '??');
    };
    if (node.type === 'inlineMath' && numbered.replace(REFERENCE, '').trim() === '')
      return [{ type: 'text', value: numbered.trim().replace(REFERENCE, (_, eq, name) => numberOf(eq, name)) }];
    const value = numbered.replace(REFERENCE, (_, eq, name) => `\\text{${numberOf(eq, name)}}`);
    return [value === node.value ? node : { ...node, value: value.trim() }];
  }
}
