import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const KEYS = 'llq';
const END_OF_FRAME = '\x1b[?2026l';
const KEY_MILLISECONDS = 80;
const LIMIT_MILLISECONDS = 20_000;

/** Presents the start of the tour, unseen, with `home` for all of the user's folders. */
async function presentOnce(home) {
  const { default: pty } = await import('@lydell/node-pty');
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    XDG_CACHE_HOME: home,
    TERM: 'xterm-256color',
    COLORTERM: 'truecolor',
  };
  const child = pty.spawn(process.execPath, [resolve('dist/footlight.cjs'), 'decks/tour.md', '--slide=1'], {
    cols: 100,
    rows: 30,
    env,
  });
  const timer = setTimeout(() => child.kill('SIGKILL'), LIMIT_MILLISECONDS);
  const exited = new Promise((done) => child.onExit(done));
  const painted = new Promise((done) => child.onData((text) => text.includes(END_OF_FRAME) && done()));
  await Promise.race([painted, exited]);
  for (const key of KEYS) {
    await sleep(KEY_MILLISECONDS);
    child.write(key);
  }
  await exited;
  clearTimeout(timer);
}

/** Puts V8's compiled code for presenting into the bundle, so that the first start after an install need not make it. */
export async function compileAhead() {
  const home = mkdtempSync(join(tmpdir(), 'footlight-build-'));
  try {
    await presentOnce(home);
    // The cache's folders are private, and a package is for all users.
    for (const build of readdirSync(join(home, 'footlight'))) {
      mkdirSync(join('dist/compiled', build), { recursive: true });
      for (const name of readdirSync(join(home, 'footlight', build)))
        copyFileSync(join(home, 'footlight', build, name), join('dist/compiled', build, name));
    }
  } catch (error) {
    console.warn(`The first start will be slower, because nothing could be compiled ahead: ${error.message}`);
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}
