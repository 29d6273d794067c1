import { cleanLine } from '../../deck/clean.js';
import type { Problem } from '../../render/media-types.js';
import { onExit } from '../../runtime/clean-up.js';
import { nodeModule } from '../../runtime/libraries.js';
import { IS_WINDOWS, killGroup } from '../../runtime/programs.js';
import { programOf, type Rendering } from './renderers.js';

const TIME_LIMIT_SECONDS = 30;
const MOST_BYTES = 20 * 1024 * 1024;
const MOST_MESSAGE_CHARACTERS = 4000;

/** A program's complaint in one line, and the line of the block that it names. */
function complaintOf(rendering: Rendering, messages: string, status: number | string | null): Problem {
  // PlantUML writes ERROR, a line counted from 0, and the cause.
  const [, fromZero, cause] = /^ERROR\r?\n(\d+)\r?\n(.*)/m.exec(messages) ?? [];
  const [, fromOne, rest] =
    /(?:<stdin>|-):(\d+):\d+: (?:error: )?(.*)/.exec(messages.replace(/^.*: warning: .*/gm, '')) ?? [];
  const line = (fromZero ? Number(fromZero) + 1 : Number(fromOne)) - (rendering.addedLines ?? 0);
  const words = cause ?? rest ?? messages.split('\n').find((text) => text.trim());
  const reason = words ? `: ${cleanLine(words).trim().slice(0, 200)}` : ` with status ${status}`;
  return { problem: `${programOf(rendering)} failed${reason}`, ...(line > 0 && { line }) };
}

function addressOf(bytes: Buffer): string | undefined {
  const start = bytes.toString('latin1', 0, 4000);
  const type = start.startsWith('\x89PNG')
    ? 'png'
    : start.startsWith('\xff\xd8')
      ? 'jpeg'
      : /<svg[\s>]/.test(start) && 'svg+xml';
  return type ? `data:image/${type};base64,${bytes.toString('base64')}` : undefined;
}

/** Runs a program in the deck's folder, and gives its picture as a `data:` address. Trust is the caller's to check. */
export function runRenderer(rendering: Rendering, folder: string): Promise<{ readonly url: string } | Problem> {
  const program = programOf(rendering);
  const options = { cwd: folder, shell: true, detached: !IS_WINDOWS, windowsHide: true };
  const child = nodeModule('node:child_process').spawn(rendering.command, options);
  const stop = onExit(() => {
    // Windows has no groups, and soon gives an ended process's number to another.
    if (!IS_WINDOWS || child.exitCode === null) killGroup(child.pid);
  });
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    let [size, messages] = [0, ''];
    const finish = (result: { url: string } | Problem): void => {
      clearTimeout(timer);
      stop();
      for (const stream of [child.stdout, child.stderr]) stream.destroy();
      resolve(result);
    };
    const timer = setTimeout(
      () => finish({ problem: `${program} took over ${TIME_LIMIT_SECONDS} seconds`, isLate: true }),
      TIME_LIMIT_SECONDS * 1000,
    );
    child.stdout.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > MOST_BYTES) finish({ problem: `${program} wrote over ${MOST_BYTES >> 20} MB` });
      else chunks.push(chunk);
    });
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      messages = (messages + text).slice(0, MOST_MESSAGE_CHARACTERS);
    });
    child.on('error', ({ message }) => finish({ problem: `${program} could not be started: ${message}` }));
    child.on('close', (status, signal) => {
      if (status !== 0) return finish(complaintOf(rendering, messages, status ?? signal));
      const url = addressOf(Buffer.concat(chunks));
      finish(url ? { url } : { problem: `${program} wrote no SVG, PNG or JPEG picture` });
    });
    // A program may end without reading.
    child.stdin.on('error', () => {}).end(`${rendering.input}\n`);
  });
}
