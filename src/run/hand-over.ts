import type { Code } from '../deck/tree.js';
import type { Config } from '../load/config.js';
import { onExit } from '../runtime/clean-up.js';
import { nodeModule } from '../runtime/libraries.js';
import { prepareCommand } from './command.js';
import { endFamily } from './stop.js';

/** Runs a block in the real terminal. Resolves to how it ended, if it failed; rejects if it cannot start. */
export async function handOver(
  code: Code,
  folder: string,
  runners: Config['runners'],
  keyboard: number,
): Promise<string | undefined> {
  const command = prepareCommand(code, folder, runners);
  // It stays in our process group, as only that may read the terminal.
  const child = nodeModule('node:child_process').spawn(command.program, command.arguments, {
    cwd: command.directory,
    env: command.environment,
    stdio: [keyboard, 'inherit', 'inherit'],
    windowsVerbatimArguments: command.isVerbatim,
  });
  const end = onExit(() => child.pid && child.exitCode === null && !child.signalCode && endFamily(child.pid));
  try {
    return await new Promise((resolve, reject) =>
      child
        .on('error', reject)
        .on('exit', (status, signal) => resolve(status === 0 ? undefined : (signal ?? `exit ${status}`))),
    );
  } finally {
    end();
    command.cleanup();
  }
}
