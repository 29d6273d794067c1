import type { Finding } from '../deck/diagnostics.js';
import type { Code } from '../deck/tree.js';
import { codeBlocksOf } from '../deck/walk.js';
import { type Config, loadConfig } from '../load/config.js';
import type { LoadedDeck } from '../load/load-deck.js';
import { obstacleTo } from '../run/obstacles.js';
import { hasRecordings, Shelf } from '../run/recordings/shelf.js';
import { familyOf } from '../run/sessions/members.js';
import { isTyped } from '../run/typing/commands.js';

/** A config file that cannot be read is for the commands that need it to report. */
function configuredRunners(): Config['runners'] {
  try {
    return loadConfig().runners;
  } catch {
    return undefined;
  }
}

function sessionSlip(code: Code, runners: Config['runners']): string | undefined {
  if (!/(^|[\s}])\+session\b/.test(code.meta ?? '') || familyOf(code, runners)) return undefined;
  if (code.script === undefined) return 'it needs +exec too';
  return code.run?.terminal
    ? 'a block with a terminal of its own runs alone'
    : 'only sh, bash, zsh, Python, JavaScript, TypeScript and Ruby keep a session';
}

function flagSlip(code: Code, runners: Config['runners']): Pick<Finding, 'message' | 'near'> | undefined {
  const starter = isTyped(code, runners) && /\+(auto_exec|exec_replace|image)\b/.exec(code.meta ?? '')?.[0];
  const [near, reason] = starter
    ? [starter, 'a typed demo waits for "next", and shows its terminal; write +exec']
    : ['+session', sessionSlip(code, runners)];
  return reason ? { message: `"${near}" is ignored: ${reason}`, near } : undefined;
}

/** What would otherwise be found out on stage: blocks that cannot run, and recordings that are missing or out of date. */
export function demoFindings(loaded: LoadedDeck): Finding[] {
  const blocks = codeBlocksOf((loaded.written ?? loaded.deck).slides).filter(
    ({ script, meta }) => script !== undefined || meta?.includes('+session'),
  );
  const isRecorded = hasRecordings(loaded);
  if (blocks.length === 0 && !isRecorded) return [];
  const runners = configuredRunners();
  const rehearsed = loaded.findings(true).filter(({ code }) => code === 'run');
  const ofBlocks = blocks.flatMap((code): Finding[] => {
    const { line, file } = code;
    const isTold = code.script === undefined || rehearsed.some((other) => other.line === line && other.file === file);
    const obstacle = isTold ? undefined : obstacleTo(code, { folder: loaded.files.folder, runners }, false);
    if (obstacle)
      return [{ severity: 'note', code: 'no-runner', message: `this block cannot run: ${obstacle}`, line, file }];
    const slip = flagSlip(code, runners);
    return slip ? [{ code: 'bad-flag', ...slip, line, file }] : [];
  });
  const shelf = isRecorded ? new Shelf(loaded, runners) : undefined;
  return [...ofBlocks, ...(shelf?.findings() ?? []), ...(shelf?.strays() ?? [])];
}
