import { decodeLines } from '../../terminal/decode.js';
import { rowText, type Size } from '../../terminal/rows.js';
import { type Ending, USUAL_SIZE } from '../demo.js';
import { markerReader } from '../markers.js';
import { type PseudoTerminal, spawnInTerminal } from '../pseudo-terminal.js';
import { endingOfBlock, endingOfSession, type Interpreter } from '../sessions/interpreter.js';
import type { Program } from './programs.js';

/** What a program waits for. A `guest` is the prompt of another program, such as ssh's shell, which tells no status. */
export type Reply =
  | { readonly kind: 'ready' | 'more' | 'guest'; readonly status: number }
  | { readonly kind: 'ended'; readonly ending: Ending };

const GUEST_PROMPT = /^(?:\.\.\. |.{0,200}(?:[$#❯]|(?<![=-])>|(?<!\d)%) )$/;
/** How long output must rest at such a line: at first, and once the guest is known. */
const QUIET_MILLISECONDS = { first: 700, again: 150 };
const LONGEST_LINE = 1000;

/** A shell or a Python in a terminal, and whether it is at its prompt. */
export class Prompt implements Interpreter {
  readonly scratch: string;
  readonly program: string;
  readonly ended: Promise<unknown>;
  /** Undefined while it is busy. */
  reply: Reply | undefined;
  /** The last prompt, as it was printed. */
  text = '';
  /** Who hears the output. */
  onText: ((text: string) => void) | undefined;
  readonly #child: PseudoTerminal;
  readonly #lineFor: Program['lineFor'];
  #waiting: ((reply: Reply) => void)[] = [];
  #onMarker: ((kind: string, status: number) => void) | undefined;
  #lastLine = '';
  #number = '';
  #hasGuest = false;
  #quiet: NodeJS.Timeout | undefined;
  #size = USUAL_SIZE;

  constructor({ name, command, lineFor }: Program, isLive: boolean) {
    this.scratch = command.scratch;
    this.program = name;
    this.#lineFor = lineFor;
    const onText = markerReader(
      (text) => this.#hear(text),
      (fields) => this.#hearMarker(fields),
    );
    this.#child = spawnInTerminal(command, { size: this.#size, isLive, hangsUp: true, onText });
    this.ended = this.#child.ended.then((ending) => this.#answer({ kind: 'ended', ending }));
  }

  isAlive(): boolean {
    return this.reply?.kind !== 'ended';
  }

  /** Settles at its prompt, or at its end. */
  settled(): Promise<Reply> {
    const { reply } = this;
    return reply ? Promise.resolve(reply) : new Promise((resolve) => this.#waiting.push(resolve));
  }

  write(keys: string): void {
    if (!this.isAlive()) return;
    if (/[\r\n\x03]/.test(keys)) [this.reply, this.#lastLine] = [undefined, ''];
    this.#child.write(keys);
  }

  resize(size: Size): void {
    if (size.columns !== this.#size.columns || size.rows !== this.#size.rows) this.#child.resize(size);
    this.#size = size;
  }

  async run(path: string, onText: (text: string) => void): Promise<Ending> {
    await this.settled();
    const isShell = this.program !== 'python';
    let status: number | undefined;
    this.onText = undefined;
    this.#onMarker = (kind, told) => {
      this.onText = kind === 'begin' ? onText : undefined;
      if (kind === 'end') status = told;
    };
    this.write(`\x15${this.#lineFor(path)}\r`);
    const reply = await this.settled();
    [this.onText, this.#onMarker] = [undefined, undefined];
    return reply.kind === 'ended'
      ? endingOfSession(reply.ending)
      : endingOfBlock(status ?? (reply.status || 1), isShell);
  }

  interrupt(): void {
    this.write('\x03');
  }

  async stop(): Promise<void> {
    this.#answer({ kind: 'ended', ending: { how: 'stopped' } });
    await this.#child.stop();
  }

  #hear(text: string): void {
    const all = this.#lastLine + text;
    this.#lastLine = all.slice(Math.max(all.lastIndexOf('\n'), all.lastIndexOf('\r')) + 1).slice(-LONGEST_LINE);
    this.onText?.(text);
    clearTimeout(this.#quiet);
    if (this.reply || this.#onMarker || !GUEST_PROMPT.test(rowText(decodeLines(this.#lastLine)[0] ?? []))) return;
    this.#quiet = setTimeout(
      () => this.#answer({ kind: this.#lastLine.includes('... ') ? 'more' : 'guest', status: 0 }, true),
      QUIET_MILLISECONDS[this.#hasGuest ? 'again' : 'first'],
    );
  }

  #hearMarker([kind = '', ...fields]: string[]): void {
    if (kind !== 'ready' && kind !== 'more') {
      this.#onMarker?.(kind, Number(fields[0]));
      return;
    }
    const [number = '', status] = fields;
    if (number !== this.#number) this.#answer({ kind, status: Number(status) });
    this.#number = number;
  }

  #answer(reply: Reply, isGuest = false): void {
    clearTimeout(this.#quiet);
    if (!this.isAlive()) return;
    [this.reply, this.text, this.#hasGuest] = [reply, this.#lastLine, isGuest];
    for (const resolve of this.#waiting.splice(0)) resolve(reply);
  }
}
