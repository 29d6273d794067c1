import { type Finding, messageOf } from '../deck/diagnostics.js';
import type { Code, Place, Slide } from '../deck/tree.js';
import { codeBlocksOf, outputIdsOf } from '../deck/walk.js';
import type { Config } from '../load/config.js';
import type { Run } from '../render/media-types.js';
import { rowText } from '../terminal/rows.js';
import { cannotRun, type Demo, type Ending, type Fault, type Workplace } from './demo.js';
import { Launcher } from './launcher.js';
import { kindOf, type Label, sizeOffStage } from './recordings/recording.js';
import { Tape } from './recordings/tape.js';
import { earlierMembersOf, sessionKeyOf } from './sessions/members.js';
import { TypedDemo } from './typing/typed-demo.js';

/** A run that went as it should, for a recording. */
export type Take = {
  readonly kind: Label['kind'];
  readonly tape: Tape;
  readonly ending: Ending;
  readonly picture?: string;
};

export type Rehearsal = Workplace & {
  readonly seconds: number;
  readonly onProgress: (done: number) => void;
  /** With it, blocks are taped, and those that want a terminal on the slide get one. */
  readonly onTake?: (code: Code, take: Take) => void;
};

const QUOTED_LINES = 3;
const QUOTED_CHARACTERS = 300;
const LATE = 'stopped at the --time-limit';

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

/** Adds the blocks that come before these in their sessions. */
export function withEarlierBlocks(
  blocks: readonly Code[],
  slides: readonly Slide[],
  runners: Config['runners'],
): Code[] {
  const all = codeBlocksOf(slides);
  const needed = new Set(blocks.flatMap((code) => [code, ...earlierMembersOf(code, all, runners)]));
  return all.filter((code) => needed.has(code));
}

/** What is wrong with how a block ended, if anything. */
function complaintOf(code: Code, { how, status, faults = [] }: Ending, { lines }: Run): string | undefined {
  const shouldFail = code.run?.expect === 'failure';
  if (status === 0)
    return shouldFail && faults.length === 0 ? 'this block was expected to fail, and it passed' : undefined;
  if (shouldFail && (status !== undefined || how.startsWith('ended by'))) return undefined;
  const last = lines
    .map((row) => rowText(row).trim())
    .filter(Boolean)
    .slice(-QUOTED_LINES)
    .join(' | ');
  return `this block failed: ${how}${last ? `; its output ends: ${last.slice(-QUOTED_CHARACTERS)}` : ''}`;
}

/** A block's lines follow its fence, unless they come from a file. */
function placeOfFault({ line = 1, file, meta }: Code, fault: Fault): Place {
  return { file, line: /\bfile=/.test(meta ?? '') ? line : line + 1 + fault.line };
}

function findingsOf(code: Code, ending: Ending, run: Run, isTyped: boolean): Finding[] {
  const faults = code.run?.expect === 'failure' ? [] : (ending.faults ?? []);
  const ifMeant = isTyped ? 'write its message below it' : 'end it with "|| true"';
  const ofCommands = faults.map((fault) => {
    const [place, said] = [
      placeOfFault(code, fault),
      fault.said ? `; its output ends: ${fault.said.slice(-QUOTED_CHARACTERS)}` : '',
    ];
    const which = place.line === code.line ? `the command on line ${fault.line + 1} of this block` : 'this command';
    return { ...place, message: `${which} failed: ${fault.how}${said} (if that is meant, ${ifMeant})` };
  });
  // A typed demo that came to its end has failed only in its commands.
  const message =
    isTyped && ending.status !== undefined && faults.length > 0 ? undefined : complaintOf(code, ending, run);
  return [...(message ? [{ message, line: code.line, file: code.file }] : []), ...ofCommands].map((found) => ({
    severity: 'error',
    code: 'run',
    ...found,
  }));
}

async function endingWithin(seconds: number, demo: Demo): Promise<Ending> {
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
  return { how: `${LATE} of ${seconds} s`, faults: ending.faults };
}

/** Runs blocks one after the other. What one leaves in the background lives until the last has ended. */
export async function rehearse(
  blocks: readonly Code[],
  { seconds, onProgress, onTake, ...workplace }: Rehearsal,
): Promise<{ runs: Map<Code, Run>; findings: Finding[] }> {
  const launcher = new Launcher(workplace, () => blocks, false);
  const runs = new Map<Code, Run>();
  const findings: Finding[] = [];
  const started: Demo[] = [];
  const spoiled = new Set<string>();
  for (const [done, code] of blocks.entries()) {
    const place = { line: code.line, file: code.file };
    const note = (message: string): void =>
      void findings.push({ severity: 'note', code: 'not-run', message, ...place });
    const kind = kindOf(code, workplace.runners);
    if (kind === 'terminal' && (onTake ? code.run?.terminal === 'acquire' : !code.run?.validate)) {
      note('this block was not run: it needs a terminal');
      continue;
    }
    onProgress(done);
    const tape = onTake && new Tape(kind);
    const session = sessionKeyOf(code, workplace.runners);
    const before = findings.length;
    try {
      const demo = launcher.start(code, sizeOffStage(code), { listener: tape, findsFaults: true });
      started.push(demo);
      if (demo instanceof TypedDemo) demo.finish();
      const ending = await endingWithin(seconds, demo);
      // Without the time, the same output makes the same export.
      const run = { ...(demo instanceof TypedDemo ? demo.transcript() : demo.current()), summary: ending.how };
      if (code.script !== undefined) runs.set(code, run);
      if (tape && kind === 'terminal' && ending.how.startsWith(LATE))
        note(`this block was not recorded: it was still running after ${seconds} s, and may wait for keys`);
      else findings.push(...findingsOf(code, ending, run, kind === 'typed'));
      if (tape && findings.length === before && session !== undefined && spoiled.has(session))
        note('this block was not recorded: an earlier block of its session failed');
      if (tape && findings.length === before) onTake?.(code, { kind, tape, ending, picture: run.picture });
    } catch (error) {
      if (code.script !== undefined) runs.set(code, cannotRun(error));
      findings.push({
        severity: 'error',
        code: 'run',
        message: `this block cannot run: ${messageOf(error)}`,
        ...place,
      });
    }
    if (session !== undefined && findings.length > before) spoiled.add(session);
  }
  await Promise.all([...started.map((demo) => demo.stop()), launcher.endSessions()]);
  return { runs, findings };
}
