import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { packageFile } from '../../runtime/package-files.js';

/** Each after those that it imports. They share one scope in the page, so their top-level names must differ. */
export const MODULES = ['steps', 'fit', 'place', 'dialogs', 'speaker', 'start'];

/** The part of a policy that lets one script run. */
export const scriptPolicy = (script: string): string =>
  `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`;

/** The modules of assets/page as one script. A browser hashes it with `\n` line ends, whatever the checkout has. */
export function pageScript(modules: readonly string[] = MODULES): string {
  return modules
    .map((name) => readFileSync(packageFile('assets', 'page', `${name}.js`), 'utf8'))
    .join('\n')
    .replaceAll('\r\n', '\n')
    .replace(/^import [^;]*;\n/gm, '');
}

/** Older Safari does not count a page's own WebSocket as 'self'. */
export const CONNECT_POLICY = "connect-src 'self' ws: wss:";
