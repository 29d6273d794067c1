import type { Terminal } from '@xterm/headless';
import type { Code } from '../deck/tree.js';
import type { Config } from '../load/config.js';
import type { Run } from '../render/media-types.js';
import { library } from '../runtime/libraries.js';
import type { Size } from '../terminal/rows.js';
import { screenRows } from '../terminal/screen-rows.js';
import { prepareCommand } from './command.js';
import { keepLastOutput } from './last-output.js';
import { type Ending, standingAfter } from './start.js';
import { supervise } from './stop.js';

const REDRAW_MILLISECONDS = 30;
/** After this much, reading rests until the next redraw, so that a flood cannot crowd out the keys. */
const FLOOD_CHARACTERS = 4000;
const KEPT_LINES = 200;
/** The size of the terminal that footlight is in, and what it can draw, are not true of this one. */
const OUTER_TERMINAL = /^(COLUMNS|LINES|TMUX.*|STY|KITTY_.*|TERM_PROGRAM.*|FORCE_COLOR|CLICOLOR_FORCE)$/;

export type StartedTerminal = {
  readonly current: () => Run;
  readonly stop: () => Promise<void>;
  readonly type: (text: string) => void;
  readonly resize: (size: Size) => void;
  readonly scroll: (rows: number) => void;
};

function loadPseudoTerminals(): typeof import('@lydell/node-pty') {
  try {
    return require('@lydell/node-pty');
  } catch {
    throw new Error(
      '+pty needs the optional package @lydell/node-pty; install footlight with its optional dependencies',
    );
  }
}

/** Keys come from the outer terminal, in its modes. */
function inModesOf({ modes }: Terminal, keys: string): string {
  const pasted = modes.bracketedPasteMode ? keys : keys.replace(/\x1b\[20[01]~/g, '');
  const text = pasted.replace(/\x1b\[<[\d;]+[Mm]/g, '');
  return modes.applicationCursorKeysMode ? text.replace(/\x1b\[([ABCDHF])/g, '\x1bO$1') : text;
}

/** Runs a block in a pseudo-terminal, read by an emulator. Throws if it cannot start. */
export function startTerminal(
  code: Code,
  folder: string,
  runners: Config['runners'],
  size: Size,
  onChange: () => void,
): StartedTerminal {
  const { spawn } = loadPseudoTerminals();
  const { Terminal, Unicode11Addon } = library('emulator');
  const command = prepareCommand(code, folder, runners);
  const cells = { cols: size.columns, rows: size.rows };
  const terminal = new Terminal({ ...cells, scrollback: KEPT_LINES, allowProposedApi: true, logLevel: 'off' });
  terminal.loadAddon(new Unicode11Addon());
  terminal.unicode.activeVersion = '11';
  const child = spawn(command.program, command.isVerbatim ? command.arguments.join(' ') : command.arguments, {
    ...cells,
    name: 'xterm-256color',
    cwd: command.directory,
    env: Object.fromEntries(Object.entries(command.environment).filter(([name]) => !OUTER_TERMINAL.test(name))),
  });
  keepLastOutput(child);
  const stopProcesses = supervise(child, command, new Promise((resolve) => child.onExit(resolve)));
  const started = performance.now();
  let standing: Pick<Run, 'status' | 'summary'> = { status: 'running', summary: 'running' };
  let showsCursor = true;
  let unread = 0;
  const isRunning = (): boolean => standing.status === 'running';

  for (const final of ['h', 'l'])
    terminal.parser.registerCsiHandler({ prefix: '?', final }, (modes) => {
      if (modes.includes(25)) showsCursor = final === 'h';
      return false;
    });
  // The emulator answers the program's questions, which never reach the real terminal.
  terminal.onData((answer) => isRunning() && child.write(answer));
  const redraw = (): void => {
    unread = 0;
    child.resume();
    onChange();
  };
  child.onData((text) => {
    terminal.write(text);
    if (unread === 0) setTimeout(() => terminal.write('', redraw), REDRAW_MILLISECONDS);
    unread += text.length;
    if (unread > FLOOD_CHARACTERS) child.pause();
  });
  const end = (ending: Ending): void => {
    if (!isRunning()) return;
    standing = standingAfter(ending, started);
    terminal.write('', onChange);
  };
  child.onExit(({ exitCode, signal }) =>
    end(signal ? { how: `ended by signal ${signal}` } : { how: `exit ${exitCode}`, status: exitCode }),
  );

  return {
    current: () => ({
      lines: screenRows(terminal, showsCursor && isRunning()),
      dropped: 0,
      terminal: { cursorRow: terminal.buffer.active.cursorY },
      ...standing,
    }),
    type(keys) {
      terminal.scrollToBottom();
      if (isRunning()) child.write(inModesOf(terminal, keys));
    },
    resize({ columns, rows }) {
      if (columns === terminal.cols && rows === terminal.rows) return;
      terminal.resize(columns, rows);
      if (isRunning()) child.resize(columns, rows);
      setImmediate(onChange);
    },
    scroll: (rows) => terminal.scrollLines(-rows),
    async stop() {
      end({ how: 'stopped' });
      await stopProcesses();
      command.cleanup();
    },
  };
}
