import type { RunHost } from '../markdown/html/run.js';
import type { Piece } from '../markdown/pieces.js';
import type { Head } from './head.js';

export type Reader = (text: string, host: RunHost) => Piece | undefined;

/** An admonition whose whole body is known when its opener is read. `headLines` come before the body. */
export function enclose(raw: string, head: Head, source: { body: string; headLines: number }, { lex }: RunHost): Piece {
  return { type: 'admonition', raw, head, source, tokens: lex(source.body) };
}
