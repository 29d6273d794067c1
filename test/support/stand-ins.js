import { vi } from 'vitest';

/** Loads a module with a stand-in for one that it imports. Test files share modules, so `vi.mock` would reach the others. */
export async function importWithStandIn(load, name, standIn) {
  vi.resetModules();
  vi.doMock(name, () => standIn);
  try {
    return await load();
  } finally {
    vi.doUnmock(name);
    vi.resetModules();
  }
}
