import { messageOf } from '../deck/diagnostics.js';
import type { Code } from '../deck/tree.js';
import { missingProgram } from './command.js';
import type { Workplace } from './demo.js';
import { recipeFor } from './runners.js';
import { commandsOf, isTyped, promptOf } from './typing/commands.js';

/** Why a block could not start, if that can be told beforehand. Only `onThisMachine` does a missing program count. */
export function obstacleTo(code: Code, { folder, runners }: Workplace, onThisMachine: boolean): string | undefined {
  const isTranscript = isTyped(code, runners);
  if (isTranscript && commandsOf(code).length === 0) return 'no line starts with "$ " or ">>> "';
  if (isTranscript && promptOf(code) === 'bash') return undefined;
  try {
    const { runner } = recipeFor({ ...code, script: '', ...(isTranscript ? { lang: 'python' } : {}) }, folder, runners);
    return runner && onThisMachine ? missingProgram(runner, folder) : undefined;
  } catch (error) {
    return messageOf(error);
  }
}
