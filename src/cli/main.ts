import { CommanderError } from 'commander';
import { reportFailure } from './messages.js';
import { createProgram } from './program.js';

for (const stream of [process.stdout, process.stderr]) {
  // A reader that has seen enough, such as `head`, is no error.
  stream.on('error', (error: NodeJS.ErrnoException) =>
    process.exit(
      error.code === 'EPIPE' || error.code === 'EIO' || stream === process.stderr ? undefined : reportFailure(error),
    ),
  );
}
process.on('uncaughtException', (error) => process.exit(reportFailure(error)));

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : 2;
      return;
    }
    // With the presenter's screen open, the message must wait until the terminal is restored.
    if (process.listenerCount('SIGCONT') > 0) process.once('exit', () => reportFailure(error)).exit(1);
    process.exitCode = reportFailure(error);
  });
