import { isUtf8 } from 'node:buffer';
import { library } from '../../runtime/libraries.js';

export type Decoded = {
  readonly text: string;
  readonly encoding: string;
  readonly hasMark: boolean;
  /** The file does not say what it is, and is not UTF-8. */
  readonly guessed: boolean;
};

const SAMPLE_BYTES = 64 * 1024;
const MARKS: readonly [string, readonly number[]][] = [
  ['UTF-32LE', [0xff, 0xfe, 0, 0]],
  ['UTF-32BE', [0, 0, 0xfe, 0xff]],
  ['UTF-8', [0xef, 0xbb, 0xbf]],
  ['UTF-16LE', [0xff, 0xfe]],
  ['UTF-16BE', [0xfe, 0xff]],
];

/** For each legacy encoding: chardet's name for it, and what its text mostly consists of, in runs. */
const LEGACY: readonly { name: string; detected: string; script: RegExp }[] = [
  { name: 'Shift_JIS', detected: 'Shift_JIS', script: /[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]{2,}/g },
  { name: 'GBK', detected: 'GB18030', script: /[\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e“”]{2,}/g },
  {
    name: 'Windows-1251',
    detected: 'windows-1251',
    script:
      /(?<![a-zA-Z\u0400-\u045f])[\u0400-\u045f][\u0430-\u045f]+(?![a-zA-Z\u0400-\u045f])|(?<![a-zA-Z\u0400-\u045f])[\u0400-\u042f]{2,}(?![a-zA-Z\u0400-\u045f])/g,
  },
  { name: 'EUC-KR', detected: 'EUC-KR', script: /[\uac00-\ud7a3]{2,}/g },
  { name: 'Big5', detected: 'Big5', script: /[\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]{2,}/g },
];

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.join('').length ?? 0;

function unmarkedUtf16(sample: Buffer): string | undefined {
  const zeros = [0, 0];
  for (const [index, byte] of sample.entries()) if (byte === 0) (zeros[index % 2] as number)++;
  const [even = 0, odd = 0] = zeros;
  if (Math.max(even, odd) < sample.length / 10 || Math.min(even, odd) * 10 > Math.max(even, odd)) return undefined;
  return odd > even ? 'UTF-16LE' : 'UTF-16BE';
}

/** Windows-1252, unless the bytes read as words in another script. Accents stand alone; those scripts come in runs. */
function guessLegacy(sample: Buffer): string {
  const { iconv, analyse } = library('encodings');
  const asUtf8 = sample.toString();
  // A UTF-8 file with a stray byte is still UTF-8.
  if (count(asUtf8, /[^\0-\x7f\ufffd]/g) > 3 * count(asUtf8, /\ufffd/g)) return 'UTF-8';
  const confidences = analyse(sample);
  const candidates = LEGACY.flatMap(({ name, detected, script }) => {
    const text = iconv.decode(sample, name);
    const foreign = count(text, /[^\0-\x7f]/g);
    const share = count(text, script) / foreign;
    if (foreign < 2 || share < 0.7 || count(text, /\ufffd/g) > (sample.length < SAMPLE_BYTES ? 0 : 1)) return [];
    const kana = name === 'Shift_JIS' && /[\u3041-\u30ff]/.test(text) ? 100 : 0;
    // Few byte sequences form well-cased Cyrillic words by chance, while nearly any form ideographs.
    const words = name === 'Windows-1251' ? 50 : 0;
    return [{ name, score: kana + words + (confidences.find((match) => match.name === detected)?.confidence ?? 0) }];
  });
  return candidates.sort((first, second) => second.score - first.score)[0]?.name ?? 'Windows-1252';
}

/** Stray bytes in UTF-8 were nearly always pasted from a Windows-1252 file. */
function decodeMixedUtf8(bytes: Buffer): string {
  return bytes
    .toString('latin1')
    .replace(/[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g, (run) => {
      const part = Buffer.from(run, 'latin1');
      return run.length > 1 ? part.toString() : library('encodings').iconv.decode(part, 'Windows-1252');
    });
}

function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_BYTES);
  return (
    sample.startsWith('%PDF-') ||
    (sample.includes('\0') && count(sample, /[\0-\x06\x0e-\x1a\x1c-\x1f]/g) > Math.max(2, sample.length / 50))
  );
}

/** Text from bytes as people save them. Undefined for a binary file. */
export function decodeText(bytes: Buffer): Decoded | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const marked = MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  const known =
    marked?.[0] ?? (sample.includes(0) ? unmarkedUtf16(sample) : undefined) ?? (isUtf8(bytes) ? 'UTF-8' : undefined);
  if (!known && sample.includes(0)) return undefined;
  const firstForeign = known ? 0 : bytes.findIndex((byte) => byte > 0x7f);
  const encoding = known ?? guessLegacy(bytes.subarray(Math.max(0, firstForeign - 1000)).subarray(0, SAMPLE_BYTES));
  const body = bytes.subarray(marked?.[1].length ?? 0);
  const isMixed = encoding === 'UTF-8' && !isUtf8(body);
  let text: string;
  if (encoding === 'UTF-8') text = isMixed ? decodeMixedUtf8(body) : body.toString();
  else text = library('encodings').iconv.decode(body, encoding, { stripBOM: false });
  if (looksBinary(text)) return undefined;
  return { text, encoding, hasMark: marked !== undefined, guessed: known === undefined || isMixed };
}

export function encodeText(text: string, { encoding, hasMark }: Decoded): Buffer {
  const marked = hasMark ? `\ufeff${text}` : text;
  return encoding === 'UTF-8'
    ? Buffer.from(marked)
    : library('encodings').iconv.encode(marked, encoding, { addBOM: false });
}
