import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { Failure, type Finding, messageOf } from '../../deck/diagnostics.js';
import { MAXIMUM_BYTES } from '../../deck/limits.js';
import { lookUp } from '../../deck/values.js';
import { type Decoded, decodeText } from './encodings.js';

const CHUNK_BYTES = 64 * 1024;
const OVER_LIMIT = 'it is over the limit of 16 MB; split it into smaller files';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder; check the path',
  ENOTDIR: 'part of the path is a file, not a folder; check the path',
  EISDIR: 'it is a folder; name a file inside it',
  EACCES: 'permission denied; check who may use it',
  EPERM: 'permission denied; check who may use it',
  ELOOP: 'its symbolic links form a loop',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk is full, as far as your quota goes',
  EROFS: 'the file system is read-only',
  EEXIST: 'a file of that name is in the way',
  ENAMETOOLONG: 'the name is too long',
};

/** Why a file operation failed, in plain words. */
export function causeOf(error: unknown): string {
  return lookUp(CAUSES, (error as NodeJS.ErrnoException | undefined)?.code ?? '') ?? messageOf(error);
}

/** Reads in pieces, so that a device or a pipe with no end is refused like any file that is too large. */
function readBytes(path: string): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const chunks: Buffer[] = [];
    // The size is only a guess: a pipe has none, and a file may be growing.
    const expected = Math.min(fstatSync(descriptor).size, MAXIMUM_BYTES);
    for (let total = 0; total <= MAXIMUM_BYTES; ) {
      const chunk = Buffer.allocUnsafe((total === 0 && expected) || CHUNK_BYTES);
      const length = readSync(descriptor, chunk);
      if (length === 0)
        return chunks.length === 1 && total === expected ? (chunks[0] as Buffer) : Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, length));
      total += length;
    }
    throw Object.assign(new Error(OVER_LIMIT), { code: 'EFBIG' });
  } finally {
    closeSync(descriptor);
  }
}

export type TextFile = Decoded & { readonly bytes: Buffer };

export function asText(bytes: Buffer): TextFile {
  const decoded = decodeText(bytes);
  if (!decoded) throw new Error('it is a binary file; name a text file, such as a markdown deck');
  return { ...decoded, bytes };
}

/** Throws whatever went wrong; `causeOf` words it. */
export function readTextFile(path: string): TextFile {
  return asText(readBytes(path));
}

export function readOrFail(path: string, what = ''): TextFile {
  try {
    return readTextFile(path);
  } catch (error) {
    throw new Failure(`cannot read ${what}${path}: ${causeOf(error)}`);
  }
}

export async function readStandardInput(): Promise<TextFile> {
  try {
    const chunks: Buffer[] = [];
    let total = 0;
    for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
      total += chunk.length;
      if (total > MAXIMUM_BYTES) throw new Error(OVER_LIMIT);
      chunks.push(chunk);
    }
    return asText(Buffer.concat(chunks));
  } catch (error) {
    throw new Failure(`cannot read standard input: ${causeOf(error)}`);
  }
}

/** Says which encoding was guessed, at the first character that depends on it. */
export function encodingFindings({ text, bytes, encoding, guessed }: TextFile, file?: string): Finding[] {
  if (!guessed) return [];
  const isMixed = encoding === 'UTF-8';
  const index = Math.max(0, isMixed ? bytes.toString().indexOf('\ufffd') : text.search(/[^\0-\x7f]/));
  const reading = isMixed
    ? 'this file is UTF-8 but for some bytes, which were read as Windows-1252'
    : `this file is not UTF-8, so it was read as ${encoding}`;
  return [
    {
      code: 'encoding',
      message: `${reading}; save it as UTF-8 to be sure`,
      file,
      line: text.slice(0, index).split(/\r\n?|\n/).length,
      near: text[index],
    },
  ];
}
