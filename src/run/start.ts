import type { Readable } from 'node:stream';
import { messageOf } from '../deck/diagnostics.js';
import type { Code } from '../deck/tree.js';
import type { Config } from '../load/config.js';
import { readImageBytes } from '../media/images/image-bytes.js';
import type { Run } from '../render/media-types.js';
import { nodeModule } from '../runtime/libraries.js';
import { IS_WINDOWS } from '../runtime/programs.js';
import { prepareCommand } from './command.js';
import { OutputTail } from './output.js';
import { supervise } from './stop.js';

const REDRAW_MILLISECONDS = 50;
/** After a chunk this large, reading rests until the next redraw, so that a flood cannot crowd out the keys. */
const FLOOD_CHARACTERS = 16_000;
/** How long the last output may take to arrive, when something in the background holds the pipe open. */
const DRAIN_MILLISECONDS = 150;
const PICTURE_MEGABYTES = 20;

/** `how` is without the time, such as `exit 3`. `status` is absent unless the block exited by itself. */
export type Ending = { readonly how: string; readonly status?: number };

export type Started = {
  /** What it has printed so far, and how it stands. */
  readonly current: () => Run;
  readonly ended: Promise<Ending>;
  /** Ends it and all that it left in the background, and removes its files. */
  readonly stop: () => Promise<void>;
};

/** How a block that began at `started` stands once it has ended. */
export function standingAfter({ how, status }: Ending, started: number): Pick<Run, 'status' | 'summary'> {
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  return {
    status: status === 0 ? 'passed' : 'failed',
    summary: `${how} ${status === undefined ? 'after' : 'in'} ${seconds} s`,
  };
}

export function cannotRun(error: unknown): Run {
  return { lines: [], dropped: 0, status: 'failed', summary: `cannot run: ${messageOf(error)}` };
}

/** Runs a block on pipes, with no input. Throws if it cannot start. Without `onChange`, output is read at full speed. */
export function startBlock(code: Code, folder: string, runners: Config['runners'], onChange?: () => void): Started {
  const command = prepareCommand(code, folder, runners);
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
  let standing: Pick<Run, 'status' | 'summary' | 'picture'> = { status: 'running', summary: 'running; Esc stops it' };
  let redrawIsDue = false;
  let isDraining = false;
  let settle: (ending: Ending) => void;
  const ended = new Promise<Ending>((resolve) => {
    settle = resolve;
  });

  const end = (ending: Ending, picture?: string): void => {
    if (standing.status !== 'running') return;
    standing = { ...standingAfter(ending, started), ...(picture ? { picture } : {}) };
    settle(ending);
    onChange?.();
  };
  const exited = (status: number | null, signal: string | null): void => {
    if (status === null) end({ how: `ended by ${signal}` });
    else if (status === 0 && printsPicture) endWithPicture();
    else end({ how: `exit ${status}`, status });
  };
  const endWithPicture = (): void => {
    try {
      if (bytes > PICTURE_MEGABYTES * 2 ** 20) throw new Error(`it is over the limit of ${PICTURE_MEGABYTES} MB`);
      const image = readImageBytes(Buffer.concat(chunks.splice(0)));
      end({ how: 'exit 0', status: 0 }, `data:${image.type};base64,${image.bytes.toString('base64')}`);
    } catch (error) {
      end({ how: `printed no picture (${messageOf(error)})` });
    }
  };

  if (printsPicture)
    child.stdout.on('data', (chunk: Buffer) => {
      bytes += chunk.length;
      if (bytes <= PICTURE_MEGABYTES * 2 ** 20) chunks.push(chunk);
    });
  const read = (piece: string, text: Readable): void => {
    output.add(piece);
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
