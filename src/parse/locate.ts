import { dirname, isAbsolute, join, posix, sep } from 'node:path';
import { cleanSource, isAbsoluteUrl } from '../deck/clean.js';
import type { Report } from '../deck/diagnostics.js';
import { MAXIMUM_BYTES, MAXIMUM_DEPTH, MAXIMUM_INCLUDES, TOO_DEEP, TOO_LARGE } from '../deck/limits.js';
import type { Place } from '../deck/tree.js';
import { type Commenting, readCommand, roleOfComment } from './commands.js';
import { readFrontMatter } from './front-matter/front-matter.js';
import { leftOut } from './left-out.js';
import type { DeckLexer } from './markdown/lexer.js';
import { countLines, type Piece, placeOf, Refusal } from './markdown/pieces.js';
import { concealHidden } from './markdown/private/conceal-hidden.js';
import { RULE } from './markdown/private/stretch.js';
import type { FindFile, ReadFile } from './options.js';

/** A file to splice in. `path` is as written, and `select` keeps some of its pieces. */
export type Inclusion = {
  readonly path: string;
  /** It is looked for by name, and its piece stays if it is not found or would hold itself. */
  readonly isEmbed?: boolean;
  /** Names a part of the file, and cuts it out with each line in its place. Nothing means that it is not there. */
  readonly part?: { readonly name: string; readonly cut: (body: string) => string | undefined };
  readonly select?: (pieces: Piece[], frontMatter: Readonly<Record<string, unknown>>) => Piece[];
};

export type Locating = Commenting & {
  /** Matches where a slide surely ends, for hidden text that is never closed. A rule by default. */
  readonly slideBreak?: RegExp;
  /** Matches a line on which the dialect's own kind of notes start, so that no code left open takes them. */
  readonly notesStart?: RegExp;
  /** Changes a file's text before anything asks what is code in it. It must keep every line in its place. */
  readonly prepare?: (text: string) => string;
  /** Changes a file's text before it is lexed, once hidden text is concealed. It must keep every line in its place. */
  readonly rewrite?: (text: string, start: Place, report: Report) => string;
  /** The file that a piece stands for. A slide break stays, and the file follows it. */
  readonly include?: (piece: Piece) => Inclusion | undefined;
};

export type LocatorOptions = {
  readonly lexer: DeckLexer;
  readonly grammar: Locating;
  readonly report: Report;
  readonly readFile?: ReadFile;
  readonly findFile?: FindFile;
  /** Whether the plain slides of the deck's own file may be left `unread`. */
  readonly defers?: boolean;
  /** Is given the markdown of each comment and hidden element. */
  readonly withhold?: (hidden: Place & { readonly text: string }) => void;
  /** The text of each included file, filled in as they are read. */
  readonly sources: Map<string | undefined, string>;
};

const withSlashes = (path: string): string => path.replaceAll(sep, '/');

/** A path as seen from the deck's folder, given the included file that names it. */
export function fromDeckFolder(path: string, file: string | undefined): string {
  if (isAbsolute(path) || isAbsoluteUrl(path)) return path;
  const holder = file ?? '.';
  return isAbsolute(holder)
    ? join(dirname(holder), path)
    : posix.join(posix.dirname(withSlashes(holder)), withSlashes(path));
}

/** Gives every piece its file and line, and splices in included files. */
export class Locator {
  readonly #open: string[] = [];
  #bytes = 0;
  #includes = 0;

  constructor(private readonly options: LocatorOptions) {}

  read(text: string, line: number, file?: string): Piece[] {
    this.#bytes += Buffer.byteLength(text);
    if (this.#bytes > MAXIMUM_BYTES) throw new Refusal(TOO_LARGE);
    const { lexer, grammar, report, defers, withhold } = this.options;
    const shown = concealHidden(
      {
        text: grammar.prepare?.(text) ?? text,
        roleOf: (comment) => roleOfComment(comment, grammar),
        slideBreak: grammar.slideBreak ?? RULE,
        notesStart: grammar.notesStart,
      },
      line,
      (finding) => report({ ...finding, file }),
      (hidden, at) => withhold?.({ text: hidden, line: at, file }),
    );
    const rewritten = grammar.rewrite?.(shown, { line, file }, report) ?? shown;
    return this.#locate(lexer.pieces(rewritten, line, file, defers && file === undefined), line, file);
  }

  /** The same pieces, with none left `unread`. */
  catchUp(pieces: readonly Piece[]): Piece[] {
    return pieces.flatMap((piece) =>
      piece.type === 'unread' ? this.#locate(this.options.lexer.catchUp(piece), piece.line ?? 1, undefined) : piece,
    );
  }

  #locate(pieces: readonly Piece[], firstLine: number, file: string | undefined, located: Piece[] = []): Piece[] {
    let line = firstLine;
    for (const piece of pieces) {
      piece.line = line;
      piece.file = file;
      if (piece.type === 'htmlRun') this.#locate(piece.tokens, line, file, located);
      else located.push(this.#locateInside(piece, line, file));
      const inclusion = this.#inclusionOf(piece);
      if (inclusion) {
        if (piece.type !== 'settings') located.pop();
        for (const included of this.#include(inclusion, piece)) located.push(included);
      }
      line += countLines(piece.raw);
    }
    return located;
  }

  #locateInside(piece: Piece, line: number, file: string | undefined): Piece {
    switch (piece.type) {
      case 'list': {
        let itemLine = line;
        for (const item of piece.items) {
          item.line = itemLine;
          item.file = file;
          item.tokens = this.#locate(item.tokens, itemLine, file);
          itemLine += countLines(item.raw);
        }
        break;
      }
      case 'settings':
        for (const slip of piece.slips ?? []) {
          const message = `broken slide settings: ${slip.message}`;
          this.options.report({ code: 'front-matter', message, line: line + slip.line, file });
        }
        break;
      case 'admonition':
        piece.tokens = this.#locate(piece.tokens, line + piece.source.headLines, file);
        break;
      case 'tab':
        piece.tokens = this.#locate(piece.tokens, line + 1, file);
        break;
      case 'blockquote':
      case 'definition':
      case 'group':
      case 'extension':
      case 'footnote':
        piece.tokens = this.#locate(piece.tokens, line, file);
        break;
    }
    return piece;
  }

  #inclusionOf(piece: Piece): Inclusion | undefined {
    const { grammar } = this.options;
    const command = piece.type === 'comment' && piece.text.includes('include') && readCommand(piece.text, grammar);
    return command && command.name === 'include' ? { path: command.text } : grammar.include?.(piece);
  }

  #include({ path: written, select, isEmbed, part }: Inclusion, from: Piece): Piece[] {
    const { readFile, findFile, report, sources } = this.options;
    const place = placeOf(from);
    const path = fromDeckFolder((isEmbed && findFile?.(written, from.file)) || written, from.file);
    if (++this.#includes > MAXIMUM_INCLUDES)
      throw new Refusal(`the deck is over the limit of ${MAXIMUM_INCLUDES} includes`, place);
    const result = readFile?.(path) ?? { problem: 'this deck was not read from a file' };
    if ('problem' in result) {
      if (result.overLimit) throw new Refusal(TOO_LARGE, place);
      if (isEmbed) return [from];
      report({
        severity: 'error',
        code: 'missing-include',
        message: `cannot include "${written}": ${result.problem}`,
        near: written,
        ...place,
      });
      return [{ type: 'missing', raw: written, label: `Not included: ${written}`, ...place }];
    }
    const identity = `${result.identity ?? path}#${part?.name ?? ''}`;
    if (isEmbed && this.#open.includes(identity)) return [from];
    if (this.#open.includes(identity))
      throw new Refusal(`include cycle: "${path}" includes itself; remove one of the includes`, place);
    if (this.#open.length >= MAXIMUM_DEPTH) throw new Refusal(TOO_DEEP, place);

    const text = cleanSource(result.text);
    sources.set(path, text);
    const { raw, values } = readFrontMatter(text, (finding) => report({ ...finding, file: path }));
    const body = part ? part.cut(text.slice(raw.length)) : text.slice(raw.length);
    if (body === undefined) return [from];
    if (Object.keys(values).length > 0 && !select && !isEmbed)
      report(leftOut('the front matter of an included file is not used', { file: path, line: 1 }));
    this.#open.push(identity);
    const pieces = this.read(body, 1 + countLines(raw), path);
    this.#open.pop();
    return select?.(pieces, values) ?? pieces;
  }
}
