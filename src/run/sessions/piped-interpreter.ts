import type { Code } from '../../deck/tree.js';
import { nodeModule } from '../../runtime/libraries.js';
import { findProgram, IS_WINDOWS } from '../../runtime/programs.js';
import { prepareCommand } from '../command.js';
import { type Ending, promised, type Workplace } from '../demo.js';
import { markerReader } from '../markers.js';
import { signalGroup, supervise } from '../stop.js';
import { DRIVERS, type Family } from './drivers.js';
import { endingOfBlock, endingOfSession, type Interpreter } from './interpreter.js';

const REST_MILLISECONDS = 50;
/** After a chunk this large, reading rests, so that a flood cannot crowd out the keys. */
const FLOOD_CHARACTERS = 16_000;
/** How long the last output may take to arrive, when something in the background holds the pipe open. */
const DRAIN_MILLISECONDS = 150;

/** Starts a language's driver with the runner of the session's `first` block. Throws if it cannot start. */
export function startDriver(family: Family, first: Code, { folder, runners }: Workplace, isLive: boolean): Interpreter {
  const lang = family === 'bash' && !IS_WINDOWS && !findProgram('bash') ? 'sh' : family;
  const driver: Code = { ...first, lang, script: DRIVERS[family], run: { runner: first.run?.runner } };
  const command = prepareCommand(driver, folder, runners);
  const child = nodeModule('node:child_process').spawn(command.program, command.arguments, {
    cwd: command.directory,
    env: command.environment,
    detached: !IS_WINDOWS,
    windowsHide: true,
    windowsVerbatimArguments: command.isVerbatim,
  });
  const [exited, exit] = promised<void>();
  // A driver ends with its input.
  const stopProcesses = supervise(child, command, exited, () => child.stdin.destroy());
  let last: Ending | undefined;
  let hear: ((text: string) => void) | undefined;
  let settle: ((ending: Ending) => void) | undefined;
  const end = (ending: Ending): void => {
    last ??= endingOfSession(ending);
    settle?.(last);
  };
  const stop = async (): Promise<void> => {
    end({ how: 'stopped' });
    await stopProcesses();
    child.stdout.destroy();
    child.stderr.destroy();
    command.cleanup();
  };

  for (const stream of [child.stdout, child.stderr]) {
    const read = markerReader(
      (text) => hear?.(text),
      ([, status]) => settle?.(endingOfBlock(Number(status), family === 'bash' || family === 'zsh')),
    );
    stream.setEncoding('utf8').on('data', (piece: string) => {
      read(piece);
      if (!isLive || piece.length <= FLOOD_CHARACTERS) return;
      stream.pause();
      setTimeout(() => stream.resume(), REST_MILLISECONDS);
    });
  }
  const closed = (status: number | null, signal: string | null): void =>
    end(status === null ? { how: `by ${signal}` } : { how: `exit ${status}`, status });
  child.stdin.on('error', () => {});
  child.on('error', (error) => end({ how: error.message })).on('close', closed);
  child.on('exit', (status, signal) => {
    exit();
    setTimeout(closed, DRAIN_MILLISECONDS, status, signal).unref();
  });

  return {
    scratch: command.scratch,
    program: lang,
    isAlive: () => last === undefined,
    run: (path, onText) =>
      new Promise((resolve) => {
        [hear, settle] = [onText, resolve];
        if (last) resolve(last);
        else child.stdin.write(`${path}\n`);
      }),
    interrupt: () => void (IS_WINDOWS ? stop() : signalGroup(child.pid, 'SIGINT')),
    stop,
  };
}
