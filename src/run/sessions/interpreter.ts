import type { Ending } from '../demo.js';

/** A program that runs one block after another, and keeps what they define. */
export type Interpreter = {
  /** Its own temporary folder. */
  readonly scratch: string;
  /** Its name or path. */
  readonly program: string;
  readonly isAlive: () => boolean;
  /** Runs a file. If the interpreter ends meanwhile, that is the ending. */
  readonly run: (path: string, onText: (text: string) => void) => Promise<Ending>;
  /** Does what Ctrl+C would. */
  readonly interrupt: () => void;
  readonly stop: () => Promise<void>;
};

const INTERRUPTED = 130;

/** How a block ended that left its interpreter running. Only a shell has a status of its own. */
export function endingOfBlock(status: number, isShell: boolean): Ending {
  if (isShell) return { how: `exit ${status}`, status };
  return { how: status === 0 ? 'done' : status === INTERRUPTED ? 'interrupted' : 'error', status };
}

export const endingOfSession = (ending: Ending): Ending => ({ ...ending, how: `the session ended (${ending.how})` });
