import type { Finding } from '../deck/diagnostics.js';
import type { Block, Code } from '../deck/tree.js';
import { findAll } from '../deck/walk.js';
import type { ImageSource } from '../media/helper/jobs.js';
import { Task } from '../media/helper/queue.js';
import type { PlayedCast, Problem } from '../render/media-types.js';
import { BoundedCache } from '../runtime/bounded-cache.js';
import { causeOf, readTextFile } from './files/read-file.js';

type Find = (url: string) => { readonly source: ImageSource; readonly version: string } | Problem;

/** Kept across reloads by file version, so that a save does not start a cast again. */
const played = new BoundedCache<string, Task<'cast'> | Problem>(16);
/** The slide that shows and those drawn ahead. */
const SLIDES_AT_ONCE = 4;

const castsIn = (blocks: readonly Block[]): Code[] => findAll(blocks, 'code').filter(({ cast }) => cast !== undefined);

function read(path: string): Task<'cast'> | Problem {
  try {
    return new Task('cast', { text: readTextFile(path).text });
  } catch (error) {
    const cause = causeOf(error);
    return { problem: cause.includes('binary') ? 'it is not an asciicast: it is a binary file' : cause };
  }
}

/** The asciicasts of a deck. The helper plays each through once, so that one that is too slow holds up no key. */
export class CastStore {
  constructor(private readonly find: Find) {}

  of({ cast = '' }: Code): PlayedCast | Problem | undefined {
    const found = this.find(cast);
    const entry = 'problem' in found ? found : played.peek(found.version);
    return entry instanceof Task ? entry.value : entry;
  }

  want(blocks: readonly Block[]): Task<'cast'>[] {
    const codes = castsIn(blocks);
    played.reserve(SLIDES_AT_ONCE * codes.length);
    return codes.flatMap(({ cast = '' }) => {
      const found = this.find(cast);
      const entry = 'problem' in found ? found : played.get(found.version, () => read(String(found.source)));
      return entry instanceof Task ? [entry.want()] : [];
    });
  }

  findings(blocks: readonly Block[]): Finding[] {
    return castsIn(blocks).flatMap((code): Finding[] => {
      const [cast, name] = [this.of(code), code.cast?.slice(0, 80)];
      const place = { code: 'cast', near: name?.split('/').at(-1), line: code.line, file: code.file };
      if (!cast) return [];
      if ('problem' in cast)
        return [{ severity: 'error', message: `cannot play "${name}": ${cast.problem}`, ...place }];
      const fault = cast.damage ?? (cast.events.some(([, kind]) => kind === 'o') ? undefined : 'there is no output');
      return fault ? [{ message: `in "${name}", ${fault}`, ...place }] : [];
    });
  }
}
