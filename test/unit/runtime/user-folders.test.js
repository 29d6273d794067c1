import { userInfo } from 'node:os';
import { expect, test, vi } from 'vitest';
import { importWithStandIn } from '../../support/stand-ins.js';

const owners = new Map();
const { cacheFolder, configFolder, stateFolder } = await importWithStandIn(
  () => import('../../../src/runtime/user-folders.js'),
  'node:fs',
  {
    statSync: (path) => (owners.has(path) ? { uid: owners.get(path) } : undefined),
  },
);

/** `HOME` stays that of user 501, as under `sudo` on macOS. */
function foldersOf(user, existing = {}) {
  owners.clear();
  for (const [path, owner] of Object.entries({ '/': 0, '/Users': 0, '/Users/a': 501, ...existing }))
    owners.set(path, owner);
  vi.spyOn(process, 'getuid').mockReturnValue(user);
  vi.stubEnv('HOME', '/Users/a');
  for (const kind of ['CONFIG', 'CACHE', 'STATE']) vi.stubEnv(`XDG_${kind}_HOME`, '');
  return { config: configFolder(), cache: cacheFolder(), state: stateFolder() };
}

const OWN = {
  config: '/Users/a/.config/footlight',
  cache: '/Users/a/.cache/footlight',
  state: '/Users/a/.local/state/footlight',
};

test('a user has the folders in their home', () => {
  expect(foldersOf(501)).toEqual(OWN);
});

test("root reads that user's config, but loads no code from their home and makes nothing there", () => {
  expect(foldersOf(0)).toEqual({ ...OWN, cache: undefined, state: `${userInfo().homedir}/.local/state/footlight` });
});

test('state that root has there already still opens, and its code is still not loaded', () => {
  expect(foldersOf(0, { [OWN.state]: 0, [OWN.cache]: 0 })).toEqual({ ...OWN, cache: undefined });
});
