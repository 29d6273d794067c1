// The library's callers may have no type checker. What is plainly meant is accepted, and anything else is named.
import { fileURLToPath } from 'node:url';
import { inspect, types } from 'node:util';
import { messageOf } from '../deck/diagnostics.js';
import type { Deck } from '../deck/tree.js';
import { isRecord } from '../deck/values.js';
import type { ReadFile } from '../parse/options.js';
import { decodeText } from './files/encodings.js';
import { asText, causeOf, type TextFile } from './files/read-file.js';

function shown(value: unknown): string {
  if (types.isPromise(value)) return 'a promise; await it first';
  return inspect(value, { depth: 0, maxStringLength: 40, maxArrayLength: 3, breakLength: Infinity }).slice(0, 100);
}

export function badArgument(name: string, wanted: string, value: unknown, Kind: ErrorConstructor = TypeError): Error {
  return new Kind(`${name} must be ${wanted}, but is ${shown(value)}`);
}

function bytesOf(value: unknown): Buffer | undefined {
  if (types.isUint8Array(value)) return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  return types.isAnyArrayBuffer(value) ? Buffer.from(value) : undefined;
}

/** Text, or bytes decoded as a file's would be. Nothing for binary bytes. */
export function sourceArgument(value: unknown): string | TextFile | undefined {
  if (typeof value === 'string' || types.isStringObject(value)) return String(value);
  const bytes = bytesOf(value);
  if (!bytes) throw badArgument('source', 'markdown in a string or a Buffer', value);
  const decoded = decodeText(bytes);
  return decoded && { ...decoded, bytes };
}

export function optionsArgument(value: unknown, isMapped = false): Record<string, unknown> {
  // `sources.map(parseDeck)` passes an index.
  if (value === undefined || value === null || (typeof value === 'number' && isMapped)) return {};
  if (!isRecord(value) || types.isPromise(value)) throw badArgument('options', 'an object', value);
  return value;
}

export function choiceArgument<Choice extends string>(
  name: string,
  value: unknown,
  choices: readonly Choice[],
): Choice | undefined {
  if (value === undefined || value === null) return undefined;
  const text = typeof value === 'string' || typeof value === 'number' ? String(value).toLowerCase() : '';
  const choice = choices.find((candidate) => candidate === text);
  if (choice === undefined) throw badArgument(name, `one of ${choices.join(', ')}`, value);
  return choice;
}

/** A number, also in a string, as it comes from a command line or a query. */
export function numberArgument(
  name: string,
  value: unknown,
  wanted: string,
  suits: (value: number) => boolean,
): number {
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  if (typeof number !== 'number') throw badArgument(name, wanted, value);
  if (!suits(number)) throw badArgument(name, wanted, value, RangeError);
  return number;
}

export const lengthArgument = (name: string, value: unknown): number =>
  numberArgument(name, value, 'a whole number, 1 or more', (number) => Number.isInteger(number) && number >= 1);

export function textArgument(name: string, value: unknown, wanted: string): string | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value !== 'string') throw badArgument(name, wanted, value);
  return value;
}

export function pathArgument(name: string, value: unknown): string | undefined {
  const isUrl = (value instanceof URL || typeof value === 'string') && String(value).startsWith('file:///');
  return isUrl ? fileURLToPath(value) : textArgument(name, value, 'a path');
}

/** A deck, or all that `parseDeck` returned. */
export function deckArgument(value: unknown): Deck {
  const deck = isRecord(value) && isRecord(value.deck) ? value.deck : value;
  if (!isRecord(deck) || !Array.isArray(deck.slides)) throw badArgument('deck', 'a deck from parseDeck', value);
  return { ...deck, version: 1, meta: isRecord(deck.meta) ? deck.meta : {}, slides: deck.slides };
}

function readResult(result: unknown): ReturnType<ReadFile> {
  const fields = isRecord(result) ? result : {};
  if (typeof fields.then === 'function') {
    // Nobody else will hear of its failure, which would end the caller's process.
    Promise.resolve(result).catch(() => {});
    return {
      problem: 'readFile returned a promise, and must be synchronous; use readFileSync, or read the files first',
    };
  }
  if (fields.problem) return { problem: messageOf(fields.problem), overLimit: fields.overLimit === true };
  const content = fields.text ?? result;
  const bytes = bytesOf(content);
  const text = bytes ? asText(bytes).text : content;
  if (typeof text === 'string')
    return { text, identity: fields.identity === undefined ? undefined : String(fields.identity) };
  return { problem: `readFile returned ${shown(result)}, where { text } or { problem } belongs` };
}

/** The caller's reader, with each way in which it can fail turned into a problem with that file. */
export function readerArgument(value: unknown): ReadFile | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value !== 'function') throw badArgument('readFile', 'a function', value);
  return (path) => {
    try {
      return readResult(value(path));
    } catch (error) {
      return { problem: causeOf(error) };
    }
  };
}
