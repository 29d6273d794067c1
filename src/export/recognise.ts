// Tells footlight's own output by its shape, which is all that 0.1.0 left to go by. In doubt, a file is somebody else's.
import { readFileSync, statSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { textWidth } from '../terminal/width.js';

const LARGEST_BYTES = 400 * 1024 * 1024;
/** From this many columns, a frame has a margin on both sides. */
const COLUMNS_WITH_MARGIN = 30;
const OUR_ESCAPES = /\x1b\[0[\d;]*m|\x1b\]8;;[^\x07]*\x07/g;
const PROGRESS_BAR = /^ ?(━*╸─*|━+|=*>-*) ?$/;
/** Versions differ on the width of these. */
const UNSURE_WIDTH = /[\p{M}\p{Cf}\u0900-\u109f]/u;
const SVG_START =
  /^<svg xmlns="http:\/\/www\.w3\.org\/2000\/svg" [^>]*font-size="15\.95" xml:space="preserve"[^>]*>\s*<title>/;
const DOCUMENT_STARTS = [
  /^<!doctype html>\s*<html[^>]*>\s*<head>\s*<meta charset="utf-8">\s*<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:/,
  /^\{\s*"version": 1,\s*"meta": \{/,
  /^\{"version":2,"width":\d+,"height":\d+,.*"env":\{"TERM":"xterm-256color"\}\}\r?\n\[0,"o","\\u001b\[\?25l/,
];
/** As the browser writes a page's size, and as it is once the bookmarks are added. */
const PDF_PAGES = ['/MediaBox [0 0 960 540]', '/MediaBox [ 0 0 960 540 ]'];
const PNG_CELL = { width: 19.2, height: 40 };
/** The signature, a size, 8-bit RGBA, 72 dots an inch, and then the pixels at once. */
const PNG_START = /^89504e470d0a1a0a0000000d49484452.{16}0806000000.{8}000000097048597300000b1300000b1301.{16}49444154/;

/** A file's bytes, unless it is no plain file or cannot be read. */
export function bytesAt(path: string): Buffer | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size <= LARGEST_BYTES ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** Rows padded with blanks to one width, among them an empty one or the progress bar. */
function isTextFrame(text: string): boolean {
  const rows = text.replace(OUR_ESCAPES, '').split(/\r?\n/);
  if (rows.pop() !== '' || rows.length < 3) return false;
  const width = rows.find((row) => /^ +$/.test(row) || PROGRESS_BAR.test(row))?.length ?? 0;
  return (
    width >= 10 &&
    rows.every(
      (row) =>
        (width < COLUMNS_WITH_MARGIN || row.startsWith(' ')) && (textWidth(row) === width || UNSURE_WIDTH.test(row)),
    )
  );
}

export function pixelsOf(png: Buffer): Buffer | undefined {
  try {
    const chunks: Buffer[] = [];
    for (let start = 8; start < png.length; start += png.readUInt32BE(start) + 12) {
      if (png.toString('latin1', start + 4, start + 8) === 'IDAT')
        chunks.push(png.subarray(start + 8, start + 8 + png.readUInt32BE(start)));
    }
    return inflateSync(Buffer.concat(chunks), { maxOutputLength: LARGEST_BYTES });
  } catch {
    return undefined;
  }
}

/** Whole cells as our encoder writes them: unfiltered rows, one solid colour down both edges, and something between. */
function isPngFrame(png: Buffer): boolean {
  if (!PNG_START.test(png.toString('hex', 0, 62))) return false;
  const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)];
  const columns = Math.round(width / PNG_CELL.width);
  if (columns === 0 || Math.abs(columns * PNG_CELL.width - width) >= 1 || height % PNG_CELL.height !== 0) return false;
  const stride = 1 + 4 * width;
  const pixels = pixelsOf(png);
  if (!pixels || height === 0 || pixels.length !== stride * height) return false;
  const rows = Array.from({ length: height }, (_, row) => pixels.subarray(row * stride, (row + 1) * stride));
  const ground = pixels.readUInt32BE(1);
  // The last pixel may be only partly inside the picture.
  const framed = rows.filter((row) => row.readUInt32BE(1) === ground && row.readUInt32BE(stride - 8) === ground);
  return (
    pixels[4] === 0xff &&
    rows.every((row) => row[0] === 0) &&
    framed.length >= (columns >= COLUMNS_WITH_MARGIN ? height : height / 2) &&
    rows.some((row) => !row.equals(rows[0] as Buffer))
  );
}

const textOf = (bytes: Buffer, end?: number): string => bytes.toString('utf8', 0, end).replace(/^\ufeff/, '');

export function isFrame(bytes: Buffer, extension: string): boolean {
  if (extension === 'png') return isPngFrame(bytes);
  return extension === 'svg' ? SVG_START.test(textOf(bytes, 1000)) : isTextFrame(textOf(bytes));
}

/** Whether a file is an export in any format. */
export function isExport(bytes: Buffer): boolean {
  const start = textOf(bytes, 4096);
  if (start.startsWith('%PDF-')) return bytes.includes('Skia/PDF') && PDF_PAGES.some((size) => bytes.includes(size));
  return (
    DOCUMENT_STARTS.some((shape) => shape.test(start)) || ['png', 'svg', 'ans'].some((kind) => isFrame(bytes, kind))
  );
}
