import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

/** `FOOTLIGHT_NODE` runs the built program on another Node than the tests'. */
export const NODE = process.env.FOOTLIGHT_NODE ?? process.execPath;
export const PROGRAM = resolve('dist/footlight.cjs');

/** A new folder that holds these files. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(process.env.TEST_SCRATCH, 'case-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content, { mode: String(content).startsWith('#!') ? 0o755 : 0o644 });
  }
  return folder;
}

export function start(parameters, { input = '', env, cwd, nodeFlags = [], program = PROGRAM } = {}) {
  const child = spawn(NODE, [...nodeFlags, program, ...parameters], { cwd, env: { ...process.env, ...env } });
  const chunks = { stdout: [], stderr: [] };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => chunks[name].push(chunk));
  child.stdin.on('error', () => {}).end(input);
  const done = new Promise((finish) => {
    child.on('close', (status) => {
      const bytes = Buffer.concat(chunks.stdout);
      finish({ status, bytes, stdout: bytes.toString(), stderr: Buffer.concat(chunks.stderr).toString() });
    });
  });
  return { child, done };
}

export function run(parameters, options) {
  return start(parameters, options).done;
}

/** Runs in a new folder that holds `files`. */
export async function runWith(files, parameters, options) {
  const cwd = folderWith(files);
  return { ...(await run(parameters, { cwd, ...options })), cwd };
}

export const slides = (...texts) => texts.join('\n\n---\n\n');
export const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1));
export const fence = (info, body) => `\`\`\`${info}\n${body}\n\`\`\``;
