import { isRecord, lookUp } from '../../../deck/values.js';
import { readYaml } from '../../../parse/front-matter/yaml.js';
import type { Head, Outline } from '../../../render/figure/figure.js';
import { labelLines, messageLines } from '../labels.js';
import { limit, settingsOf } from '../sketch.js';
import { faultAt, type Source, type Statement, statementsOf, unreadable } from '../source.js';

type Label = readonly string[];
export type Group = { readonly label: Label };
export type Participant = { label: Label; outline: Outline; group?: Group; isCreated?: boolean };
export type Message = {
  readonly kind: 'message';
  readonly from: Participant;
  readonly to: Participant;
  readonly label: Label;
  readonly isDotted: boolean;
  readonly start?: Head;
  readonly end?: Head;
};
export type Note = {
  readonly kind: 'note';
  readonly side: string;
  readonly from: Participant;
  readonly to: Participant;
  readonly label: Label;
};
export type Step = { readonly line?: number } & (
  | Message
  | Note
  | { readonly kind: 'activate' | 'deactivate' | 'create' | 'destroy'; readonly who: Participant }
  | { readonly kind: 'open' | 'divide' | 'close'; readonly label: Label }
);
export type Sequence = { readonly participants: Participant[]; readonly steps: Step[]; readonly title?: string };

const HALF = String.raw`\|?[\\/]{1,2}`;
const ARROW = new RegExp(
  String.raw`^(.+?) *(?:\(\))?(?:(<<)(--?)(>>)|()(--?)(>>|>|\)|${HALF})|([\\/]\||\\\\|//)(--?)())(?:\(\))? *([+-]?) *([^>].*)$`,
);
const CROSS = /^(.+?) *()(--?)(x) *([+-]?) *(.+)$/i;
const HEADS: Readonly<Record<string, Head>> = { '>>': 'arrow', '<<': 'arrow', x: 'cross', X: 'cross' };
const COLOR =
  /^(?:(?:rgb|hsl)a?\([^)]*\)|#\w+|(?:transparent|(?:light|dark)?(?:aqua|black|blue|cyan|gr[ae]y|green|orange|pink|purple|red|white|yellow|beige|lavender|teal))\b) */i;

const headOf = (written = ''): Head | undefined =>
  written === '' || written === '>' ? undefined : (lookUp(HEADS, written) ?? 'open');
const WRAP = /^\s*:?(?:no)?wrap:/;
const labelOf = (written = ''): string[] => labelLines(written.replace(WRAP, ''));
/** Mermaid takes this for a comment, so people write it for a message with no words. */
const BLANK = /^\s*#%20;?$/;
const wordsOf = (written = ''): string[] => messageLines(written.replace(WRAP, '').replace(BLANK, ''));

/** A comment may follow a statement that has no words of its own. In those that have, `#` and `%%` are words. */
function withoutComment(text: string): string {
  if (/^(?:#|%%)/.test(text)) return '';
  const isWordless =
    /^(?:end|(?:de)?activate|destroy|autonumber|(?:create +)?(?:participant|actor))\b(?![^:]*--?[>x)])/i.test(text);
  return isWordless ? text.replace(/\s*%%.*|\s#(?!\w+;)(?:\s.*|(?<=^end\s#).*)/, '') : text;
}

class SequenceReader {
  readonly #participants = new Map<string, Participant>();
  readonly #steps: Step[] = [];
  readonly #blocks: { readonly word: string; readonly line: number }[] = [];
  #line = 0;
  #doomed: Participant[] = [];
  #group?: Group;
  #title?: string;
  #numbers = { next: 1, step: 1, areShown: false };

  read(source: Source): Sequence {
    this.#numbers.areShown = settingsOf(source, 'sequence').showSequenceNumbers === true;
    for (const statement of statementsOf(source)) {
      this.#line = statement.line;
      // A semicolon ends a statement only where another follows it.
      const parts = withoutComment(statement.text)
        .replace(/(?<![#&]\w{1,10});$/, '')
        .split(/(?<![#&]\w{1,10});(?= *(?:[^\s:;]+ *--?[>x)][^:;]*:|end *(?:;|$)|(?:participant|(?:de)?activate) ))/);
      for (const text of parts)
        if (text.trim()) this.#statement({ ...statement, text: text.trim().replaceAll('\t', ' ') });
      limit(this.#steps.length, 500, 'steps');
      limit(this.#participants.size, 40, 'participants');
    }
    const open = this.#blocks.at(-1);
    if (open) throw faultAt(open.line, `its "${open.word}" has no "end"`);
    const all = [...this.#participants.values()];
    const rank = (who: Participant): number =>
      who.group ? all.findIndex(({ group }) => group === who.group) : all.indexOf(who);
    return { participants: all.toSorted((a, b) => rank(a) - rank(b)), steps: this.#steps, title: this.#title };
  }

  #who(written: string): Participant {
    const name = written.trim();
    const who = this.#participants.get(name) ?? { label: labelOf(name), outline: 'square' };
    this.#participants.set(name, who);
    return who;
  }

  #statement(statement: Statement): void {
    const [, word = '', rest = ''] = /^([a-z_]+)(?:$|:? +(?!--?[>x)]|<<)(.*))/i.exec(statement.text) ?? [];
    if (!this.#obeys(word.toLowerCase(), rest) && !this.#sends(statement.text)) throw unreadable(statement);
  }

  #obeys(word: string, rest: string): boolean {
    if (word === 'participant' || word === 'actor') return this.#declare(word, rest) !== undefined;
    if (word === 'note') return this.#notes(rest);
    if (word === 'create') {
      const [, kind = '', name = ''] = /^(participant|actor) +(.+)/.exec(rest) ?? [];
      const count = this.#participants.size;
      const who = this.#declare(kind, name);
      if (!who || count === this.#participants.size) return false;
      who.isCreated = true;
      this.#steps.push({ kind: 'create', who });
    } else if ((word === 'activate' || word === 'deactivate') && rest)
      this.#steps.push({ kind: word, who: this.#who(rest), line: this.#line });
    else if (word === 'destroy' && rest) this.#doomed.push(this.#who(rest));
    else if (word === 'title') this.#title = rest;
    else if (word === 'autonumber') {
      if (!/^(off|[\d. ]*)$/.test(rest)) return false;
      const [next = this.#numbers.next, step = this.#numbers.step] = rest.match(/\d*\.?\d+/g)?.map(Number) ?? [];
      this.#numbers = { next, step, areShown: rest !== 'off' };
    } else return /^(links?|properties|details)$/.test(word) || this.#frames(word, rest);
    return true;
  }

  #frames(word: string, rest: string): boolean {
    const heading = (name: string): string[] => {
      const [first, ...others] = wordsOf(rest);
      return [first ? `${name}: ${first}` : name, ...others];
    };
    if (word === 'end' && !rest) {
      const block = this.#blocks.pop()?.word;
      if (block === 'box') this.#group = undefined;
      else this.#steps.push({ kind: 'close', label: [] });
      return block !== undefined;
    }
    if (/^(else|and|option)$/.test(word)) {
      this.#steps.push({ kind: 'divide', label: heading(word) });
      return /^(alt|par|critical)/.test(this.#blocks.at(-1)?.word ?? '');
    }
    if (word === 'box') this.#group = { label: labelOf(rest.replace(COLOR, '')) };
    else if (/^(loop|alt|opt|par|par_over|critical|break|rect)$/.test(word))
      this.#steps.push({ kind: 'open', label: word === 'rect' ? [] : heading(word.replace('_over', '')) });
    else return false;
    this.#blocks.push({ word, line: this.#line });
    return true;
  }

  #declare(word: string, rest: string): Participant | undefined {
    const [, name, data, alias] = /^(.+?)(?:@(\{.*\}))?(?: +as +(.+))?$/i.exec(rest) ?? [];
    const values = data ? readYaml(data).value : {};
    if (!name || !isRecord(values)) return undefined;
    const who = this.#who(name);
    const type = String(values.type ?? word);
    const isPlain = ['participant', 'actor', 'database'].includes(type);
    who.label = [...(isPlain ? [] : labelOf(`«${type}»`)), ...labelOf(alias ?? String(values.alias ?? name))];
    who.outline = type === 'database' ? 'cylinder' : type === 'actor' ? 'pill' : 'square';
    who.group ??= this.#group;
    return who;
  }

  #notes(rest: string): boolean {
    const [, side, from, to, text] = /^(left|right|over)(?: +of)? +([^:,]+)(?:,([^:,]+))?:(.*)$/i.exec(rest) ?? [];
    if (!side || !from) return false;
    const ends = { from: this.#who(from), to: this.#who(to ?? from) };
    this.#steps.push({ kind: 'note', side: side.toLowerCase(), ...ends, label: wordsOf(text) });
    return true;
  }

  #sends(text: string): boolean {
    const [, route = '', words] = /^([^:]{1,300})(?::(.*))?$/.exec(text) ?? [];
    const parts = (ARROW.exec(route) ?? CROSS.exec(route))?.slice(1).filter((part) => part !== undefined);
    const [sender, start, line, end, change, receiver] = parts ?? [];
    if (!sender || !receiver?.trim() || /->|[<>]/.test(sender + receiver)) return false;
    const [from, to] = [this.#who(sender), this.#who(receiver)];
    const label = wordsOf(words);
    if (this.#numbers.areShown) label[0] = `${Number(this.#numbers.next.toFixed(2))}. ${label[0] ?? ''}`.trim();
    this.#numbers.next += this.#numbers.step;
    const heads = { start: headOf(start), end: headOf(end) };
    this.#steps.push({ kind: 'message', from, to, label, isDotted: line === '--', ...heads, line: this.#line });
    if (change)
      this.#steps.push(
        change === '+' ? { kind: 'activate', who: to } : { kind: 'deactivate', who: from, line: this.#line },
      );
    for (const who of this.#doomed) this.#steps.push({ kind: 'destroy', who });
    this.#doomed = [];
    return true;
  }
}

export const readSequence = (source: Source): Sequence => new SequenceReader().read(source);
