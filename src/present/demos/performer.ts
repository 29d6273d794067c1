import type { Code } from '../../deck/tree.js';
import { remember } from '../../deck/values.js';
import { codeBlocksOf } from '../../deck/walk.js';
import type { Config } from '../../load/config.js';
import type { Demo } from '../../run/demo.js';
import { Launcher } from '../../run/launcher.js';
import { earlierMembersOf, membersOf, sessionKeyOf } from '../../run/sessions/members.js';
import { isTyped } from '../../run/typing/commands.js';
import { TypedDemo } from '../../run/typing/typed-demo.js';
import type { Size } from '../../terminal/rows.js';
import type { Show } from '../show.js';
import type { Demos } from './demos.js';

type Options = {
  readonly runners: Config['runners'];
  readonly show: () => Show;
  readonly runKey: string;
};

/** A block that waits for the speaker's word on the earlier ones of its session. */
type Offer = { readonly code: Code; readonly proceed: () => void };

const blocksByDeck = new WeakMap<object, Code[]>();

/** Runs blocks for real, each in its session, and offers to run first what a block builds on. Trust is the caller's to check. */
export class Performer {
  readonly #launcher: Launcher;
  #offer: Offer | undefined;
  readonly #declined = new WeakSet<Code>();
  /** Counts the times that catching up was called off. */
  #round = 0;
  #isCatchingUp = false;

  constructor(
    private readonly demos: Demos,
    private readonly options: Options,
  ) {
    const { runners, show } = options;
    this.#launcher = new Launcher({ folder: show().loaded.files.folder, runners }, () => this.#blocks, true);
  }

  get offered(): Code | undefined {
    return this.#offer?.code;
  }

  get isCatchingUp(): boolean {
    return this.#isCatchingUp;
  }

  /** Gives a block a new demo. A typed one only shows its prompt. */
  start(code: Code): Promise<Demo | undefined> {
    const make = (size: Size, onChange: () => void): Demo => this.#launcher.start(code, size, { onChange });
    return this.demos.start(code, make, !isTyped(code, this.options.runners));
  }

  /** Does `proceed`, unless earlier blocks of the session have not run. Then it offers to run them, and `accept` does both. */
  whenReady(code: Code, proceed: () => void): void {
    const count = this.#declined.has(code) ? 0 : this.#missingBefore(code).length;
    if (count === 0) proceed();
    else this.#makeOffer(code, count, proceed);
  }

  #makeOffer(code: Code, count: number, proceed: () => void): void {
    this.withdraw();
    this.#offer = { code, proceed };
    const takesNext = code.run?.auto || isTyped(code, this.options.runners);
    const [blocks, them] = count === 1 ? ['1 earlier block has', 'it'] : [`${count} earlier blocks have`, 'them'];
    this.demos.notify(code, {
      status: 'waiting',
      standsBy: false,
      summary: `${blocks} not run; ${takesNext ? 'next' : this.options.runKey} runs ${them} first, Esc skips ${them}`,
      cue: takesNext ? 'Runs the earlier blocks of its session' : undefined,
    });
  }

  async accept(): Promise<void> {
    if (!this.#offer) return;
    const { code, proceed } = this.#offer;
    this.#offer = undefined;
    this.#isCatchingUp = true;
    const [round, earlier] = [this.#round, this.#missingBefore(code)];
    let failed: Code | undefined;
    for (const [index, block] of earlier.entries()) {
      const summary = `running the earlier blocks first: ${index + 1} of ${earlier.length}`;
      this.demos.notify(code, { status: 'running', standsBy: false, summary, cue: undefined });
      const own = this.demos.demoOf(block);
      const demo = own instanceof TypedDemo && own.canGoOn ? own : await this.start(block);
      if (demo instanceof TypedDemo) demo.finish();
      const status = (await demo?.ended)?.status;
      if (round !== this.#round) break;
      if (status === 0 || (status !== undefined && block.run?.expect === 'failure')) continue;
      failed = block;
      break;
    }
    this.#isCatchingUp = false;
    this.demos.notify(code, failed && { status: 'failed', summary: `the earlier block at line ${failed.line} failed` });
    if (failed) this.#declined.add(code);
    else if (round === this.#round) proceed();
  }

  /** The next press runs the offered block by itself. */
  decline(): void {
    if (this.#offer) this.#declined.add(this.#offer.code);
    this.withdraw();
  }

  withdraw(): void {
    const code = this.#offer?.code;
    this.#offer = undefined;
    if (code) this.demos.notify(code);
  }

  callOff(): void {
    this.#round++;
  }

  /** Ends the interpreters of some blocks, and clears all that ran in them. */
  restart(codes: readonly Code[]): void {
    const members = codes.flatMap((code) => membersOf(code, this.#blocks, this.options.runners));
    this.withdraw();
    this.callOff();
    for (const code of members) this.#declined.delete(code);
    for (const code of codes) if (sessionKeyOf(code, this.options.runners)) void this.#launcher.endSessions(code);
    this.demos.forget(members);
  }

  get #blocks(): Code[] {
    const { loaded, slides } = this.options.show();
    return remember(blocksByDeck, loaded, () => codeBlocksOf(slides));
  }

  #missingBefore(code: Code): Code[] {
    if (code.run?.session === undefined) return [];
    const earlier = earlierMembersOf(code, this.#blocks, this.options.runners);
    return earlier.filter((other) => !this.demos.demoOf(other)?.isInSession?.());
  }
}
