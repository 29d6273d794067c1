import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Failure } from '../deck/diagnostics.js';
import { loadConfig } from '../load/config.js';
import { onExit } from '../runtime/clean-up.js';
import { findProgram, killGroup } from '../runtime/programs.js';
import { htmlDocument } from './html/document.js';
import type { Exporter } from './job.js';

const TIME_LIMIT_SECONDS = 300;
const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'microsoft-edge',
  'microsoft-edge-stable',
  'msedge',
];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
  '/opt/google/chrome/chrome',
  '/opt/microsoft/msedge/msedge',
  '/snap/bin/chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];
/** Without these the browser calls home at every start. No name can be resolved at all. */
const OFFLINE_FLAGS = [
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--disable-extensions',
  '--host-resolver-rules=MAP * ~NOTFOUND',
];

function findBrowser(): string {
  const named = process.env.FOOTLIGHT_BROWSER || loadConfig().browser;
  const found = (named ? [named] : [...NAMES, ...USUAL_PLACES]).map(findProgram).find(Boolean);
  if (found) return found;
  const cause = named ? `the browser "${named}" was not found` : 'no browser was found';
  throw new Failure(
    `cannot make a PDF: ${cause}; install Chrome, Chromium or Edge, or set FOOTLIGHT_BROWSER to its path`,
  );
}

function print(browser: string, folder: string): Promise<string> {
  // Chromium refuses to start as root with its sandbox on.
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const flags = [
    '--headless',
    '--disable-gpu',
    '--no-pdf-header-footer',
    ...OFFLINE_FLAGS,
    ...asRoot,
    `--user-data-dir=${join(folder, 'profile')}`,
    `--print-to-pdf=${join(folder, 'deck.pdf')}`,
  ];
  return new Promise((resolve) => {
    const child = spawn(browser, [...flags, pathToFileURL(join(folder, 'deck.html')).href], {
      stdio: ['ignore', 'ignore', 'pipe'],
      detached: true,
    });
    const stop = onExit(() => killGroup(child.pid));
    const timer = setTimeout(
      () => end(`it did not finish in ${TIME_LIMIT_SECONDS} seconds`),
      TIME_LIMIT_SECONDS * 1000,
    );
    let log = '';
    function end(outcome: string): void {
      clearTimeout(timer);
      stop();
      resolve(outcome);
    }
    child.stderr.on('data', (chunk) => {
      log = (log + chunk).slice(-2000);
    });
    child
      .on('error', (error) => end(error.message))
      .on('exit', (status) => end(log.trim().split('\n').at(-1) || `it ended with status ${status}`));
  });
}

export const exporter: Exporter = {
  async whole(job) {
    const browser = findBrowser();
    const folder = mkdtempSync(join(tmpdir(), 'footlight-pdf-'));
    const cleanUp = onExit(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
    try {
      writeFileSync(join(folder, 'deck.html'), await htmlDocument(job, true));
      const outcome = await print(browser, folder);
      const pdf = existsSync(join(folder, 'deck.pdf')) ? readFileSync(join(folder, 'deck.pdf')) : undefined;
      if (!pdf?.subarray(-32).includes('%%EOF')) throw new Failure(`${browser} made no PDF: ${outcome}`);
      return pdf;
    } finally {
      cleanUp();
    }
  },
};
