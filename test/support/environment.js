import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, inject } from 'vitest';

// Each test file gets a scratch folder, and none of the user's settings.
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'fl-')));
for (const name of Object.keys(process.env)) {
  if (
    /^(FOOTLIGHT_(?!NODE)|NO_COLOR|FORCE_COLOR|COLORTERM|TERM_PROGRAM|TMUX|STY$|ZELLIJ|LC_TERMINAL|XTERM_|WT_SESSION|VISUAL|EDITOR|NODE_EXTRA_CA_CERTS)/.test(
      name,
    )
  )
    delete process.env[name];
}
Object.assign(process.env, {
  TEST_SCRATCH: scratch,
  TERM: 'xterm-256color',
  XDG_CONFIG_HOME: join(scratch, 'config'),
  XDG_CACHE_HOME: inject('cacheFolder'),
  XDG_STATE_HOME: join(scratch, 'state'),
  XDG_RUNTIME_DIR: scratch,
});

afterAll(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
