import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';

const AUTHORITY = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d{1,5})?$/i;

function hostOfOrigin(origin: string): string | undefined {
  return /^https?:\/\/([^/]+)$/i.exec(origin)?.[1]?.toLowerCase();
}

/**
 * Whether a request is meant for us, from our own page or from none. A stranger's site can point its name at this
 * machine, but cannot make a browser send one of our names, or a bare address, as the `Host` of its own pages.
 */
export function isOurRequest({ host = '', origin }: IncomingHttpHeaders, names: readonly string[]): boolean {
  const [, address, name = address] = AUTHORITY.exec(host.toLowerCase()) ?? [];
  const own = hostname().toLowerCase();
  const known = ['localhost', own, `${own.replace(/\..*/, '')}.local`, ...names.map((each) => each.toLowerCase())];
  if (name === undefined || !(isIP(name) || known.includes(name))) return false;
  const from = origin === undefined ? undefined : hostOfOrigin(origin);
  // A tunnel may pass on its own name only as the origin.
  return origin === undefined || from === host.toLowerCase() || names.some((each) => each.toLowerCase() === from);
}

export const newToken = (): string => randomBytes(16).toString('base64url');

/** The time that it takes tells nothing of the token, not even its length. */
export function isToken(given: string, token: string): boolean {
  const [first, second] = [given, token].map((text) => createHash('sha256').update(text).digest()) as [Buffer, Buffer];
  return timingSafeEqual(first, second);
}
