import type { Code } from '../deck/tree.js';
import { Emulator } from '../terminal/emulator.js';
import type { Size } from '../terminal/rows.js';
import { type Command, prepareCommand } from './command.js';
import { type Demo, type Ending, promised, type Standing, standingAfter, type Watch, type Workplace } from './demo.js';
import { keepLastOutput } from './last-output.js';
import { supervise } from './stop.js';

const REST_MILLISECONDS = 30;
/** After this much, reading rests, so that a flood can neither crowd out the keys nor outrun the emulator. */
const FLOOD_CHARACTERS = { live: 4000, unseen: 64_000 };
/** The size of the terminal that footlight is in, and what it can draw, are not true of this one. */
const OUTER_TERMINAL = /^(COLUMNS|LINES|TMUX.*|STY|KITTY_.*|TERM_PROGRAM.*|FORCE_COLOR|CLICOLOR_FORCE)$/;

export type PseudoTerminal = {
  readonly write: (keys: string) => void;
  readonly resize: (size: Size) => void;
  readonly ended: Promise<Ending>;
  readonly stop: () => Promise<void>;
};

type Spawning = {
  readonly size: Size;
  readonly isLive: boolean;
  /** An interactive shell ignores the usual signals, and ends when its terminal hangs up. */
  readonly hangsUp?: boolean;
  readonly onText: (text: string) => void;
};

function loadPseudoTerminals(): typeof import('@lydell/node-pty') {
  try {
    return require('@lydell/node-pty');
  } catch {
    throw new Error(
      'a terminal needs the optional package @lydell/node-pty; install footlight with its optional dependencies',
    );
  }
}

export function spawnInTerminal(command: Command, { size, isLive, hangsUp, onText }: Spawning): PseudoTerminal {
  const words = command.isVerbatim ? command.arguments.join(' ') : command.arguments;
  const child = loadPseudoTerminals().spawn(command.program, words, {
    cols: size.columns,
    rows: size.rows,
    name: 'xterm-256color',
    cwd: command.directory,
    env: Object.fromEntries(Object.entries(command.environment).filter(([name]) => !OUTER_TERMINAL.test(name))),
  });
  keepLastOutput(child);
  let isOpen = true;
  const [ended, end] = promised<Ending>();
  child.onExit(({ exitCode, signal }) => {
    isOpen = false;
    end(signal ? { how: `ended by signal ${signal}` } : { how: `exit ${exitCode}`, status: exitCode });
  });
  const stopProcesses = supervise(child, command, ended, () => hangsUp && isOpen && child.kill('SIGHUP'));
  let unrested = 0;
  child.onData((text) => {
    if (unrested === 0)
      setTimeout(() => {
        unrested = 0;
        child.resume();
      }, REST_MILLISECONDS);
    unrested += text.length;
    if (unrested > FLOOD_CHARACTERS[isLive ? 'live' : 'unseen']) child.pause();
    onText(text);
  });
  return {
    ended,
    write: (keys) => void (isOpen && child.write(keys)),
    resize: ({ columns, rows }) => void (isOpen && child.resize(columns, rows)),
    async stop() {
      await stopProcesses();
      command.cleanup();
    },
  };
}

/** Runs a block in a pseudo-terminal, read by an emulator. Throws if it cannot start. */
export function startTerminal(code: Code, { folder, runners }: Workplace, size: Size, watch: Watch): Demo {
  const { onChange, listener } = watch;
  const emulator = new Emulator(size, onChange);
  const child = spawnInTerminal(prepareCommand(code, folder, runners), {
    size,
    isLive: onChange !== undefined,
    onText(text) {
      emulator.write(text);
      listener?.output(text);
    },
  });
  emulator.onAnswer(child.write);
  const started = performance.now();
  const [ended, settle] = promised<Ending>();
  let standing: Standing = { status: 'running', summary: 'running' };
  const isRunning = (): boolean => standing.status === 'running';
  const end = async (ending: Ending): Promise<void> => {
    if (!isRunning()) return;
    standing = standingAfter(ending, started);
    await emulator.caughtUp();
    settle(ending);
    onChange?.();
  };
  void child.ended.then(end);

  return {
    ended,
    current() {
      const { lines, ...terminal } = emulator.screen(isRunning());
      return { lines, dropped: 0, terminal, ...standing };
    },
    takesKeys: isRunning,
    type: (keys) => child.write(emulator.keysFor(keys)),
    resize: (next) => void (emulator.resize(next) && child.resize(next)),
    scroll: (rows) => emulator.scroll(rows),
    async stop() {
      void end({ how: 'stopped' });
      await child.stop();
    },
  };
}
