import type { TypedCommand } from './commands.js';
import type { Reply } from './prompt.js';

export function failureOf({ prompt }: TypedCommand, reply: Reply): string | undefined {
  if (reply.kind === 'ended') return reply.ending.status === 0 ? undefined : reply.ending.how;
  return reply.status === 0 ? undefined : prompt === '$' ? `exit ${reply.status}` : 'error';
}

/** A failure is meant if the block shows the message that came, or if the next command asks for the status. */
export function expectsFailure(
  command: TypedCommand,
  following: TypedCommand | undefined,
  printed: readonly string[],
): boolean {
  const squeezed = (text: string): string => text.replace(/\s+/g, '');
  const written = command.output.findLast((line) => line.trim());
  return (
    following?.lines[0]?.includes('$?') === true ||
    (written !== undefined &&
      printed.slice(-command.output.length - 2).some((line) => squeezed(line) === squeezed(written)))
  );
}
