import { createHash } from 'node:crypto';
import { chmodSync, existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Failure } from '../../deck/diagnostics.js';
import { causeOf } from '../../load/files/read-file.js';
import { library } from '../../runtime/libraries.js';
import { stateFolder } from '../../runtime/user-folders.js';

export type HostKey = { readonly text: string; readonly fingerprint: string };

function readKey(text: string): HostKey | undefined {
  const key = library('ssh').utils.parseKey(text);
  if (key instanceof Error || !key.isPrivateKey()) return undefined;
  return {
    text,
    fingerprint: `SHA256:${createHash('sha256').update(key.getPublicSSH()).digest('base64').replace(/=+$/, '')}`,
  };
}

function makeKey(path: string): void {
  let key: HostKey | undefined;
  // About one in 300 of the library's own keys fails its own parser.
  while (!key) key = readKey(library('ssh').utils.generateKeyPairSync('ed25519').private);
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, key.text, { mode: 0o600 });
  try {
    // Unlike a rename, it leaves a key that another server has just made.
    linkSync(draft, path);
  } catch {
    if (!existsSync(path)) writeFileSync(path, key.text, { mode: 0o600, flag: 'wx' });
  } finally {
    rmSync(draft);
  }
}

/** The key by which viewers' ssh knows this machine again. It is made once. */
export function hostKey(): HostKey {
  const folder = stateFolder();
  if (!folder) throw new Failure('there is no home folder to keep the host key in; set XDG_STATE_HOME');
  const path = join(folder, 'ssh-host-key');
  let text: string;
  try {
    if (!existsSync(path)) makeKey(path);
    chmodSync(path, 0o600);
    text = readFileSync(path, 'utf8');
  } catch (error) {
    throw new Failure(`cannot keep the host key in ${path}: ${causeOf(error)}`);
  }
  const key = readKey(text);
  if (!key) throw new Failure(`${path} is not a host key; remove it, and a new one is made`);
  return key;
}
