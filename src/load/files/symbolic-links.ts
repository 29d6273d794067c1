import { lstatSync, readlinkSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, parse, resolve, sep } from 'node:path';

const MOST_LINKS = 40;
const SEPARATORS = sep === '/' ? '/' : /[\\/]/;

export type Route = {
  /** Where the path ends. Nothing need be there yet. */
  readonly target: string;
  /** Each symbolic link on the way. */
  readonly links: readonly string[];
};

/** Follows a path as the system would. Unlike `realpath`, it goes on past a link to nothing and a missing folder. */
export function followLinks(path: string): Route {
  const links: string[] = [];
  function follow(from: string, way: string): string {
    const { root } = parse(way);
    let place = isAbsolute(way) ? root : from;
    for (const name of way.slice(root.length).split(SEPARATORS)) {
      place = join(place, name);
      if (!lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) continue;
      if (links.push(place) > MOST_LINKS) throw Object.assign(new Error('too many links'), { code: 'ELOOP' });
      place = follow(dirname(place), readlinkSync(place));
    }
    return place;
  }
  return { target: follow(isAbsolute(path) ? path : process.cwd(), path), links };
}

/** The one name of a file. One that is not there keeps the name that it was given. */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}
