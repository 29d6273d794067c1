import { convertDocument } from '../../convert/convert.js';
import type { Target } from '../../convert/targets.js';
import { cleanText } from '../../deck/clean.js';
import { Failure } from '../../deck/diagnostics.js';
import { encodeText } from '../../load/files/encodings.js';
import { encodingFindings } from '../../load/files/read-file.js';
import { rewrite } from '../../load/files/write-file.js';
import { readInput } from '../../load/load-deck.js';
import { diagnose, readDeck } from '../../parse/read-deck.js';
import { reportFailure, warn, writeOut } from '../messages.js';

type Flags = { readonly to: Target; readonly write?: boolean };

async function convertFile(path: string, flags: Flags): Promise<void> {
  if (flags.write && path === '-')
    throw new Failure('--write needs a file to replace; leave it out to convert standard input', { usage: true });
  const { name, file } = await readInput(path);
  const { refusal, sources } = readDeck(file.text);
  if (refusal) throw new Failure(`cannot convert ${name}`, { diagnostics: [{ ...refusal, file: name }] });

  // Bytes that are not valid in the file's encoding survive only if each is taken as it is.
  const isFaithful = encodeText(file.text, file).equals(file.bytes);
  if (!isFaithful && !file.guessed)
    throw new Failure(`cannot convert ${name}: it is not valid ${file.encoding}; save it as UTF-8 first`);
  const { text, losses } = convertDocument(isFaithful ? file.text : file.bytes.toString('latin1'), flags.to);
  const bytes = isFaithful ? encodeText(text, file) : Buffer.from(text, 'latin1');

  if (!flags.write) await writeOut(process.stdout.isTTY ? cleanText(text) : bytes);
  else if (!bytes.equals(file.bytes)) rewrite(path, file.bytes, bytes);
  warn(
    diagnose([...encodingFindings(file), ...losses], sources).map((diagnostic) => ({ ...diagnostic, file: name })),
    {},
    Infinity,
  );
}

/** A file that fails does not stop the others. */
export async function convert(paths: readonly string[], flags: Flags): Promise<void> {
  if (paths.length > 1 && !flags.write)
    throw new Failure('several files need --write, as their results would run together', { usage: true });
  for (const path of paths)
    await convertFile(path, flags).catch((error: unknown) => {
      process.exitCode = reportFailure(error);
    });
}
