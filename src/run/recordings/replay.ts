import type { Finding } from '../../deck/diagnostics.js';
import type { Code } from '../../deck/tree.js';
import { inHelper } from '../../media/helper/queue.js';
import type { Run } from '../../render/media-types.js';
import { withoutLastPrompt } from '../typing/commands.js';
import { boxOfRecording } from './recording.js';
import type { Shelf } from './shelf.js';

export const STALE = 'from older code';

/** What each block's recording shows at its end, for a handout. Nothing is run. */
export async function replayToEnd(
  blocks: readonly Code[],
  shelf: Shelf,
): Promise<{ runs: Map<Code, Run>; findings: Finding[] }> {
  const runs = new Map<Code, Run>();
  const findings = shelf.findings(blocks);
  for (const code of blocks) {
    const recording = shelf.of(code);
    if (!recording || 'problem' in recording.cast()) continue;
    const { label, text, file, isStale } = recording;
    const played = await inHelper('cast', { text });
    if ('problem' in played) {
      const message = `cannot play the recording ${shelf.pathOf(file)}: ${played.problem}`;
      findings.push({ severity: 'error', code: 'recording', message, line: code.line, file: code.file });
      continue;
    }
    const { lines, dropped } = played.transcript;
    runs.set(code, {
      lines: label.kind === 'typed' ? withoutLastPrompt(lines) : lines,
      dropped,
      status: 'passed',
      summary: isStale ? `${label.ending}; ${STALE}` : label.ending,
      picture: code.run?.output === 'image' ? label.picture : undefined,
      ...boxOfRecording(code, label),
    });
  }
  return { runs, findings };
}
