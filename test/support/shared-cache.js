import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** One cache folder for the whole run, so that each command is compiled once. */
export default function setUp({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), 'fl-cache-'));
  provide('cacheFolder', folder);
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
