import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const footlight = [process.execPath, resolve('dist/footlight.cjs')];

export const folder = mkdtempSync(join(tmpdir(), 'footlight-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

// Nothing of the caller's comes through but PATH, so NODE_EXTRA_CA_CERTS is unset.
export const environment = {
  PATH: process.env.PATH,
  HOME: folder,
  LANG: 'C.UTF-8',
  TERM: 'xterm-256color',
  COLORTERM: 'truecolor',
};
