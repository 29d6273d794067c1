import type { Code } from '../deck/tree.js';
import type { Size } from '../terminal/rows.js';
import type { Demo, Watch, Workplace } from './demo.js';
import { startTerminal } from './pseudo-terminal.js';
import type { Family } from './sessions/drivers.js';
import { familyOf, membersOf, sessionKeyOf } from './sessions/members.js';
import { startDriver } from './sessions/piped-interpreter.js';
import { Session } from './sessions/session.js';
import { startInSession } from './sessions/session-block.js';
import { startBlock } from './start.js';
import { isTyped, promptOf } from './typing/commands.js';
import { programFor } from './typing/programs.js';
import { Prompt } from './typing/prompt.js';
import { TypedDemo } from './typing/typed-demo.js';

/** Starts each block in the way that it asks for, and keeps the sessions that blocks share. Trust is the caller's to check. */
export class Launcher {
  readonly #piped = new Map<string, Session>();
  readonly #prompts = new Map<string, Session<Prompt>>();

  /** `blocks` gives all of the deck's, and is asked only for a session. */
  constructor(
    private readonly workplace: Workplace,
    private readonly blocks: () => readonly Code[],
    private readonly isLive: boolean,
  ) {}

  /** A typed demo runs nothing until it is asked to. Throws if any other cannot start. */
  start(code: Code, size: Size, watch: Watch): Demo {
    const { workplace } = this;
    const { runners } = workplace;
    const key = sessionKeyOf(code, runners);
    if (isTyped(code, runners)) return new TypedDemo(code, this.#promptFor(code, key), key === undefined, size, watch);
    if (code.run?.terminal === 'pty' && (this.isLive || watch.listener))
      return startTerminal(code, workplace, size, watch);
    if (key === undefined) return startBlock(code, workplace.folder, runners, watch);
    // A session that is typed into lives in a terminal, and its other blocks run there too.
    const typed = membersOf(code, this.blocks(), runners).find((other) => isTyped(other, runners));
    return startInSession(code, typed ? this.#promptFor(typed, key) : this.#driverFor(code, key), workplace, watch);
  }

  /** Ends the interpreter of a block's session, or all of them. The next block starts a new one. */
  async endSessions(code?: Code): Promise<void> {
    const key = code && sessionKeyOf(code, this.workplace.runners);
    const ending = [...this.#piped, ...this.#prompts].filter(([other]) => !code || other === key);
    await Promise.all(ending.map(([, session]) => session.stop()));
  }

  #promptFor(code: Code, key: string | undefined): Session<Prompt> {
    const session =
      (key === undefined ? undefined : this.#prompts.get(key)) ??
      new Session(() => new Prompt(programFor(promptOf(code), this.workplace), this.isLive));
    if (key !== undefined) this.#prompts.set(key, session);
    return session;
  }

  #driverFor(code: Code, key: string): Session {
    const { workplace, isLive } = this;
    const first = (): Code => this.blocks().find((other) => sessionKeyOf(other, workplace.runners) === key) ?? code;
    const family = familyOf(code, workplace.runners) as Family;
    const session = this.#piped.get(key) ?? new Session(() => startDriver(family, first(), workplace, isLive));
    this.#piped.set(key, session);
    return session;
  }
}
