import { messageOf } from '../../deck/diagnostics.js';
import type { Code } from '../../deck/tree.js';
import type { Run } from '../../render/media-types.js';
import { Emulator } from '../../terminal/emulator.js';
import { rowText, type Size } from '../../terminal/rows.js';
import { type Demo, type Ending, type Fault, promised, type Standing, type Watch } from '../demo.js';
import type { Session } from '../sessions/session.js';
import { commandsOf, promptOf, type TypedCommand, withoutLastPrompt } from './commands.js';
import { expectsFailure, failureOf } from './failures.js';
import { ENTER_MILLISECONDS, millisecondsFor } from './pace.js';
import { PROMPTS } from './programs.js';
import type { Prompt } from './prompt.js';

/** A command that has been asked for, and is not yet entered. */
type Request = { readonly command: TypedCommand; isHurried: boolean; endWait?: () => void };

/** Presses that come sooner than this after the last are taken for impatience, and interrupt nothing. */
const NUDGE_MILLISECONDS = 1000;
/** A command that has run for this long holds up the next. */
const SLOW_MILLISECONDS = 400;
/** How long a command runs, with nobody there, if its written output has a `^C`. */
const CTRL_C_MILLISECONDS = 2000;
const CLEAR_LINE = '\x05\x15';
const LITERAL_TAB = '\x16\t';

function pause(request: Request, milliseconds: number): Promise<void> {
  return new Promise((resolve) => {
    request.endWait = resolve;
    setTimeout(resolve, milliseconds);
  });
}

function hurry(request: Request): void {
  request.isHurried = true;
  request.endWait?.();
}

/** A transcript that types itself into a real shell or Python, a command at each press. */
export class TypedDemo implements Demo {
  readonly ended: Promise<Ending>;
  readonly #settle: (ending: Ending) => void;
  readonly #commands: readonly TypedCommand[];
  readonly #shown: readonly TypedCommand[];
  readonly #emulator: Emulator;
  readonly #requests: Request[] = [];
  readonly #faults: (Fault & { readonly command: TypedCommand })[] = [];
  #asked = 0;
  #prompt: Prompt | undefined;
  #promptText: string;
  #standing: Standing | undefined;
  #isStopped = false;
  #isTyping = false;
  #isWaking = false;
  #isUnattended = false;
  #wasInterrupted = false;
  #hasStrayKeys = false;
  #enteredAt = 0;
  #nudges = { count: 0, at: 0 };
  #judged: Promise<void> = Promise.resolve();

  /** It ends a session that it `owns` when it is stopped. */
  constructor(
    private readonly code: Code,
    private readonly session: Session<Prompt>,
    private readonly owns: boolean,
    size: Size,
    private readonly watch: Watch,
  ) {
    [this.ended, this.#settle] = promised<Ending>();
    this.#commands = commandsOf(code);
    this.#shown = this.#commands.filter(({ isHidden }) => !isHidden);
    this.#emulator = new Emulator(size, watch.onChange);
    this.#emulator.onAnswer((answer) => this.#attached?.write(answer));
    this.#promptText = PROMPTS[promptOf(code)];
    this.#hear(this.#promptText);
  }

  /** The shown command, from 0, at which a recording should take over: the first that failed, or the last begun. */
  get place(): number | undefined {
    const begun = this.#commands.slice(0, this.#asked).filter(({ isHidden }) => !isHidden).length;
    const failed = this.#faults[0]?.line ?? Infinity;
    return begun === 0 ? undefined : Math.min(begun - 1, this.#shown.filter(({ line }) => line < failed).length);
  }

  /** Whether what it has typed so far still holds in its program. */
  get canGoOn(): boolean {
    return !this.#isStopped && this.#prompt?.isAlive() !== false;
  }

  current(): Run {
    const { lines, ...terminal } = this.#emulator.screen(true);
    const coming = this.#isStopped ? undefined : this.#commands.slice(this.#asked).find(({ isHidden }) => !isHidden);
    const isEntering = this.#requests.some(({ command }) => !command.isHidden);
    const cue = isEntering ? 'Finishes the command' : coming && `${coming.prompt} ${coming.lines.join('\n')}`;
    const standsBy = this.#asked === 0 && !this.#prompt;
    return { lines, dropped: 0, terminal, cue, standsBy, ...this.#box, ...this.#standingBefore(coming) };
  }

  /** All that it showed, but for the last prompt. */
  transcript(): Run {
    const { lines, dropped } = this.#emulator.transcript();
    const status = this.#faults.length > 0 || this.#isStopped ? 'failed' : 'passed';
    return { lines: withoutLastPrompt(lines), dropped, status, summary: '', ...this.#box };
  }

  isInSession(): boolean {
    return this.#asked === this.#commands.length && (this.#requests.length > 0 || this.#prompt?.isAlive() === true);
  }

  next(): void {
    const last = this.#requests.findLast(({ command }) => !command.isHidden);
    if (last && this.#isHeldUp) this.#nudge();
    else if (last && !last.isHurried) hurry(last);
    else {
      this.#nudges = { count: 0, at: performance.now() };
      this.#askHidden();
      this.#ask(false);
      if (this.#commands.slice(this.#asked).every(({ isHidden }) => isHidden)) this.#askHidden();
    }
    this.watch.onChange?.();
  }

  /** Enters all the commands that are left, each as soon as the one before has ended. */
  finish(): void {
    this.#isUnattended = true;
    this.#hurry();
    while (this.#asked < this.#commands.length) this.#ask(true);
    if (this.#commands.length === 0) this.#settle({ how: 'cannot run (no line starts with "$ " or ">>> ")' });
  }

  /** Makes ready for the speaker's own keys. */
  wake(): void {
    this.#hurry();
    if (this.#isStopped) [this.#isStopped, this.#standing] = [false, undefined];
    if (this.#asked === 0) this.#askHidden();
    if (this.#attached) return;
    this.#isWaking = true;
    this.#inTurn(async () => {
      this.#attach(await this.#atPrompt());
      this.#isWaking = false;
    });
  }

  takesKeys(): boolean {
    return !this.#isStopped && (this.#prompt?.isAlive() !== false || this.#isWaking);
  }

  type(keys: string): void {
    const send = (): void => {
      const prompt = this.#attached;
      this.#hasStrayKeys = true;
      prompt?.write(this.#emulator.keysFor(keys));
      if (prompt?.reply) return;
      [this.#standing, this.#enteredAt] = [undefined, performance.now()];
      void prompt?.settled().then(this.watch.onChange);
    };
    // A command that holds up the next may be waiting for these very keys.
    if (this.#attached && !this.#isTyping) send();
    else this.#inTurn(async () => send());
  }

  resize(size: Size): void {
    if (this.#emulator.resize(size)) this.#attached?.resize(size);
  }

  scroll(rows: number): void {
    this.#emulator.scroll(rows);
  }

  interrupt(): void {
    if (this.#isTyping) this.#hurry();
    else this.#nudge(0);
  }

  async stop(): Promise<void> {
    const prompt = this.#attached;
    this.#giveUp({ how: 'stopped' });
    if (this.owns) return this.session.stop();
    if (!prompt || prompt.reply?.kind === 'ready') return;
    prompt.interrupt();
    const timer = setTimeout(() => void prompt.stop(), NUDGE_MILLISECONDS);
    await prompt.settled();
    clearTimeout(timer);
  }

  get #box(): Pick<Run, 'title' | 'isInPlace'> {
    return { title: this.code.title ?? 'Terminal', isInPlace: true };
  }

  /** Its program, while the output comes here and not to another block of the session. */
  get #attached(): Prompt | undefined {
    return this.#prompt?.isAlive() && this.#prompt.onText === this.#hear ? this.#prompt : undefined;
  }

  get #isHeldUp(): boolean {
    const since = Math.max(this.#enteredAt, this.#attached ? 0 : this.#nudges.at);
    return !this.#isTyping && !this.session.current?.reply && performance.now() - since > SLOW_MILLISECONDS;
  }

  #standingBefore(coming: TypedCommand | undefined): Standing {
    if (this.#requests.length > 0 && this.#isHeldUp && this.session.current) {
      const does = this.#nudges.count > 0 ? 'restarts the shell' : 'interrupts it';
      return { status: 'running', summary: `waits for the command before; next ${does}` };
    }
    if (this.#requests.length > 0) return { status: 'running', summary: 'typing' };
    if (this.#attached && !this.#attached.reply) return { status: 'running', summary: 'running; Esc interrupts it' };
    if (this.#standing) return this.#standing;
    if (!coming) return { status: 'passed', summary: 'done' };
    return { status: 'waiting', summary: `next types ${this.#shown.indexOf(coming) + 1} of ${this.#shown.length}` };
  }

  readonly #hear = (text: string): void => {
    this.#emulator.write(text);
    this.watch.listener?.output(text);
  };

  #hurry(): void {
    for (const request of this.#requests) hurry(request);
  }

  /** Interrupts the command that runs, and ends the program if that has been tried. */
  #nudge(after = NUDGE_MILLISECONDS): void {
    const prompt = this.session.current;
    const { count, at } = this.#nudges;
    if (!prompt || prompt.reply || performance.now() - at < (count > 0 ? NUDGE_MILLISECONDS : after)) return;
    this.#nudges = { count: count + 1, at: performance.now() };
    this.#wasInterrupted = true;
    if (count === 0) prompt.interrupt();
    else void prompt.stop();
    void prompt.settled().then(() => {
      this.#nudges = { count: 0, at: performance.now() };
    });
  }

  #askHidden(): void {
    while (this.#commands[this.#asked]?.isHidden) this.#ask(true);
  }

  #ask(isHurried: boolean): void {
    const command = this.#commands[this.#asked];
    if (!command) return;
    const request = { command, isHurried };
    this.#asked++;
    this.#requests.push(request);
    this.#inTurn(() => this.#enter(request));
    if (this.watch.onChange) setTimeout(this.watch.onChange, SLOW_MILLISECONDS + 1);
  }

  #inTurn(work: () => Promise<void>): void {
    this.session
      .inTurn(async () => (this.#isStopped ? undefined : work()))
      .catch((error) => this.#giveUp({ how: `cannot run (${messageOf(error)})` }));
  }

  #giveUp(ending: Ending): void {
    if (this.#isStopped) return;
    this.#isStopped = true;
    this.#requests.length = 0;
    this.#standing = { status: 'failed', summary: ending.how };
    this.#settle({ ...ending, faults: this.#faults });
    this.watch.onChange?.();
  }

  /** Waits for the program's prompt, with nothing typed at it. One that ends meanwhile is started again. */
  async #atPrompt(): Promise<Prompt> {
    await this.#judged;
    const running = this.session.current;
    if ((await running?.settled())?.kind === 'more') running?.interrupt();
    await running?.settled();
    // Starting a program takes a moment, and the press that asked for it is painted first.
    if (!this.session.current) await new Promise((resolve) => setImmediate(resolve));
    if (this.#isStopped) throw new Error('it was stopped');
    const prompt = await this.session.open();
    const reply = await prompt.settled();
    if (reply.kind === 'ended') throw new Error(`${prompt.program} ended as it started, with ${reply.ending.how}`);
    return prompt;
  }

  #attach(prompt: Prompt): void {
    if (this.#attached === prompt) return;
    // A hidden command or another block may have changed the prompt, which is on the screen already.
    if (this.#prompt !== prompt || !this.#promptText.endsWith(prompt.text)) this.#hear(`\r\x1b[K${prompt.text}`);
    if (this.#prompt !== prompt) void prompt.ended.then(this.watch.onChange);
    this.#promptText = prompt.text;
    this.#prompt = prompt;
    prompt.onText = this.#hear;
    prompt.resize(this.#emulator.size);
  }

  async #enter(request: Request): Promise<void> {
    const { command } = request;
    const prompt = await this.#atPrompt();
    this.#attach(prompt);
    this.#standing = this.#faults.at(-1)?.command.isHidden ? this.#standing : undefined;
    if (command.isHidden) [prompt.onText, this.#promptText] = [undefined, prompt.text];
    else this.watch.listener?.command(command.lines[0] ?? '');
    if (this.#hasStrayKeys) prompt.write(CLEAR_LINE);
    this.#hasStrayKeys = false;
    for (const [index, line] of command.lines.entries()) {
      if (index > 0 && (await prompt.settled()).kind === 'ended') break;
      await this.#typeLine(line, request, prompt);
    }
    this.#requests.shift();
    this.#judged = this.#judge(command, prompt);
    this.watch.onChange?.();
  }

  async #typeLine(line: string, request: Request, prompt: Prompt): Promise<void> {
    const keys = [...line].map((key) => (key === '\t' ? LITERAL_TAB : key));
    if (!request.command.isHidden) this.watch.listener?.typing();
    this.#isTyping = true;
    let typed = 0;
    for (; typed < keys.length && !request.isHurried && !this.#isStopped; typed++) {
      prompt.write(keys[typed] as string);
      await pause(request, millisecondsFor(keys[typed] as string, typed));
    }
    if (!request.isHurried) await pause(request, ENTER_MILLISECONDS);
    this.#isTyping = false;
    this.#enteredAt = performance.now();
    prompt.write(this.#isStopped ? CLEAR_LINE : `${keys.slice(typed).join('')}\r`);
  }

  /** Waits for a command's end, and notes a failure that the block does not expect. */
  async #judge(command: TypedCommand, prompt: Prompt): Promise<void> {
    const endsByHand = this.#isUnattended && command.output.some((line) => /(^|\s)\^C/.test(line));
    const timer = endsByHand ? setTimeout(() => this.#nudge(0), CTRL_C_MILLISECONDS) : undefined;
    this.#wasInterrupted = false;
    let reply = await prompt.settled();
    clearTimeout(timer);
    const isUnfinished = reply.kind === 'more' && command.prompt === '$';
    if (reply.kind === 'more') {
      // Python takes a blank line for the end of a block.
      prompt.write(isUnfinished ? '\x03' : '\r');
      reply = await prompt.settled();
    }
    if (command.isHidden && prompt.isAlive()) this.#attach(prompt);
    await this.#emulator.caughtUp();
    const how = isUnfinished ? 'the shell waits for the rest of it' : failureOf(command, reply);
    const printed = how && !command.isHidden ? withoutLastPrompt(this.#emulator.transcript().lines).map(rowText) : [];
    const following = this.#commands[this.#commands.indexOf(command) + 1];
    if (how && !this.#isStopped && !this.#wasInterrupted && !expectsFailure(command, following, printed)) {
      const said = printed.at(-1)?.endsWith(command.lines.at(-1)?.trim() ?? '') ? undefined : printed.at(-1);
      this.#faults.push({ line: command.line, how, said, command });
      this.#standing = { status: 'failed', summary: command.isHidden ? `a hidden command failed: ${how}` : how };
    }
    const [first] = this.#faults;
    if (command === this.#commands.at(-1))
      this.#settle(first ? { how: first.how, status: 1, faults: this.#faults } : { how: 'done', status: 0 });
    this.watch.onChange?.();
  }
}
