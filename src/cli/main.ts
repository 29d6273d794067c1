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

async function run([file = '', ...rest]: readonly string[]): Promise<void> {
  // The commonest call is a deck's file and nothing else. No command has a dot in its name, so it needs no flag parser.
  if (rest.length > 0 || !/^[^-].*\.\w+$/.test(file)) return (await import('./program.js')).runProgram();
  const { commands } = await import('./commands/index.js');
  await (await commands.present()).present(file, {});
}

run(process.argv.slice(2)).catch((error: unknown) => {
  if (isPresenting()) crash(error);
  process.exitCode = reportFailure(error);
});
