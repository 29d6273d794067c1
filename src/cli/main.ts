import { isPresenting } from '../terminal/presence.js';
import { outputFailure, reportFailure } from './messages.js';

// A reader that has seen enough, such as `head`, is no error, and no success either: the command goes on to its own status.
process.stderr.on('error', () => {});
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE' && error.code !== 'EIO') process.exit(reportFailure(outputFailure(error)));
  if (isPresenting()) process.exit();
});

/** The message comes last, after the terminal has been restored. */
function crash(error: unknown): void {
  process.once('exit', () => reportFailure(error)).exit(1);
}

process.on('uncaughtException', crash);

import('./program.js')
  .then(({ runProgram }) => runProgram())
  .catch((error: unknown) => {
    if (isPresenting()) crash(error);
    process.exitCode = reportFailure(error);
  });
