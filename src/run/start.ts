import type { Readable } from 'node:stream';
import type { Code } from '../deck/tree.js';
import type { Config } from '../load/config.js';
import { nodeModule } from '../runtime/libraries.js';
import { IS_WINDOWS } from '../runtime/programs.js';
import { DEMO_FILE, prepareCommand } from './command.js';
import { type Demo, type Ending, promised, type Standing, standingAfter, type Watch } from './demo.js';
import { withFaults } from './faults.js';
import { OutputTail } from './output.js';
import { endingWithPicture, PICTURE_BYTES } from './picture.js';
import { supervise } from './stop.js';

const REDRAW_MILLISECONDS = 50;
/** After a chunk this large, reading rests until the next redraw, so that a flood cannot crowd out the keys. */
const FLOOD_CHARACTERS = 16_000;
/** How long the last output may take to arrive, when something in the background holds the pipe open. */
const DRAIN_MILLISECONDS = 150;

/** Runs a block on pipes, with no input. Throws if it cannot start. */
export function startBlock(code: Code, folder: string, runners: Config['runners'], watch: Watch = {}): Demo {
  const { onChange, listener, findsFaults } = watch;
  const command = prepareCommand(code, folder, runners, findsFaults);
  const child = nodeModule('node:child_process').spawn(command.program, command.arguments, {
    cwd: command.directory,
    env: command.environment,
    stdio: ['ignore', 'pipe', 'pipe'],
    // On Windows, a detached program has no console, and each that it starts would open a window.
    detached: !IS_WINDOWS,
    windowsHide: true,
    windowsVerbatimArguments: command.isVerbatim,
  });
  const stopProcesses = supervise(child, command, new Promise((resolve) => child.on('exit', resolve)));
  const printsPicture = code.run?.output === 'image';
  // Only on Windows does anything come on both.
  const texts = printsPicture ? [child.stderr] : [child.stdout, child.stderr];
  const resume = (): void => {
    for (const text of texts) text.resume();
  };
  const output = new OutputTail();
  const started = performance.now();
  const chunks: Buffer[] = [];
  let bytes = 0;
  let standing: Standing = { status: 'running', summary: 'running; Esc stops it' };
  let redrawIsDue = false;
  let isDraining = false;
  const [ended, settle] = promised<Ending>();

  const end = (ending: Ending, picture?: string): void => {
    if (standing.status !== 'running') return;
    standing = { ...standingAfter(ending, started), ...(picture ? { picture } : {}) };
    settle(ending);
    onChange?.();
  };
  const exited = (status: number | null, signal: string | null): void => {
    if (status === null) end({ how: `ended by ${signal}` });
    if (status === null || standing.status !== 'running') return;
    const source = code.script ?? code.run?.source ?? '';
    const ending = withFaults({ how: `exit ${status}`, status }, source, command.scratch, DEMO_FILE);
    if (status === 0 && printsPicture) end(...endingWithPicture(ending, bytes, () => Buffer.concat(chunks.splice(0))));
    else end(ending);
  };

  if (printsPicture)
    child.stdout.on('data', (chunk: Buffer) => {
      bytes += chunk.length;
      if (bytes <= PICTURE_BYTES) chunks.push(chunk);
    });
  const read = (piece: string, text: Readable): void => {
    output.add(piece);
    listener?.output(piece);
    if (!onChange) return;
    if (piece.length > FLOOD_CHARACTERS && !isDraining) text.pause();
    if (redrawIsDue) return;
    redrawIsDue = true;
    setTimeout(() => {
      redrawIsDue = false;
      resume();
      onChange();
    }, REDRAW_MILLISECONDS);
  };
  for (const text of texts) text.setEncoding('utf8').on('data', (piece: string) => read(piece, text));
  child.on('error', (error) => end({ how: `cannot run (${error.message})` }));
  child.on('close', exited);
  child.on('exit', (status, signal) => {
    isDraining = true;
    resume();
    setTimeout(() => {
      isDraining = false;
      setImmediate(exited, status, signal);
    }, DRAIN_MILLISECONDS).unref();
  });

  return {
    current: () => ({ lines: output.rows(), dropped: output.dropped, ...standing }),
    ended,
    async stop() {
      end({ how: 'stopped' });
      // The pipes stay open meanwhile, or a trap that prints would die of it.
      await stopProcesses();
      child.stdout.destroy();
      child.stderr.destroy();
      command.cleanup();
    },
  };
}
