import { type Finding, messageOf } from '../deck/diagnostics.js';
import type { Code, Slide } from '../deck/tree.js';
import { codeBlocksOf, outputIdsOf } from '../deck/walk.js';
import type { Config } from '../load/config.js';
import type { Run } from '../render/media-types.js';
import { rowText } from '../terminal/rows.js';
import { cannotRun, type Ending, type Started, startBlock } from './start.js';

export type Rehearsal = {
  readonly folder: string;
  readonly runners: Config['runners'];
  readonly seconds: number;
  readonly onProgress: (done: number) => void;
};

const QUOTED_LINES = 3;
const QUOTED_CHARACTERS = 300;

/** The blocks of the `chosen` slides that run or are validated, and those whose output they show, in the deck's order. */
export function blocksToRun(slides: readonly Slide[], chosen: readonly Slide[], validates: boolean): Code[] {
  const own = new Set(codeBlocksOf(chosen));
  const wanted = new Set(chosen.flatMap(outputIdsOf));
  return codeBlocksOf(slides).filter(
    (code) =>
      (code.script !== undefined || (validates && code.run?.validate)) &&
      (own.has(code) || wanted.has(code.run?.id ?? '')),
  );
}

/** What is wrong with how a block ended, if anything. */
function complaintOf(code: Code, { how, status }: Ending, { lines }: Run): string | undefined {
  const shouldFail = code.run?.expect === 'failure';
  if (status === 0) return shouldFail ? 'this block was expected to fail, and it passed' : undefined;
  if (shouldFail && (status !== undefined || how.startsWith('ended by'))) return undefined;
  const last = lines
    .map((row) => rowText(row).trim())
    .filter(Boolean)
    .slice(-QUOTED_LINES)
    .join(' | ');
  return `this block failed: ${how}${last ? `; its output ends: ${last.slice(-QUOTED_CHARACTERS)}` : ''}`;
}

async function endingWithin(seconds: number, demo: Started): Promise<Ending> {
  let isLate = false;
  const timer = setTimeout(
    () => {
      isLate = true;
      void demo.stop();
    },
    Math.min(seconds * 1000, 2 ** 31 - 1),
  );
  const ending = await demo.ended;
  clearTimeout(timer);
  if (!isLate) return ending;
  await demo.stop();
  return { how: `stopped at the --time-limit of ${seconds} s` };
}

/** Runs blocks one after the other. What one leaves in the background lives until the last has ended. */
export async function rehearse(
  blocks: readonly Code[],
  { folder, runners, seconds, onProgress }: Rehearsal,
): Promise<{ runs: Map<Code, Run>; findings: Finding[] }> {
  const runs = new Map<Code, Run>();
  const findings: Finding[] = [];
  const started: Started[] = [];
  for (const [done, code] of blocks.entries()) {
    const place = { line: code.line, file: code.file };
    if (code.run?.terminal && !code.run.validate) {
      findings.push({
        severity: 'note',
        code: 'not-run',
        message: 'this block was not run: it needs a terminal',
        ...place,
      });
      continue;
    }
    onProgress(done);
    let run: Run;
    let message: string | undefined;
    try {
      const demo = startBlock(code, folder, runners);
      started.push(demo);
      const ending = await endingWithin(seconds, demo);
      // Without the time, the same output makes the same export.
      run = { ...demo.current(), summary: ending.how };
      message = complaintOf(code, ending, run);
    } catch (error) {
      run = cannotRun(error);
      message = `this block cannot run: ${messageOf(error)}`;
    }
    if (code.script !== undefined) runs.set(code, run);
    if (message) findings.push({ severity: 'error', code: 'run', message, ...place });
  }
  await Promise.all(started.map((demo) => demo.stop()));
  return { runs, findings };
}
