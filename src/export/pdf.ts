import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Failure } from '../deck/diagnostics.js';
import { loadConfig } from '../load/config.js';
import { causeOf } from '../load/files/read-file.js';
import { onExit } from '../runtime/clean-up.js';
import { findProgram, killGroup } from '../runtime/programs.js';
import { htmlDocument } from './html/document.js';
import type { Content, Exporter, Job } from './job.js';
import { withDetails } from './pdf-details.js';

const TIME_LIMIT_SECONDS = 300;
const POLL_MILLISECONDS = 500;
const LONGEST_WRAPPER_BYTES = 20_000;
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

type Outcome = { readonly pdf: Buffer } | { readonly problem: string; readonly hung?: boolean };

function findBrowsers(): string[] {
  const named = process.env.FOOTLIGHT_BROWSER || loadConfig().browser;
  const found = (named ? [named] : [...NAMES, ...USUAL_PLACES]).flatMap((name) => findProgram(name) ?? []);
  const targets = found.map((path) => realpathSync(path));
  if (found.length > 0) return found.filter((_, index) => targets.indexOf(targets[index] as string) === index);
  const cause = named ? `the browser "${named}" was not found` : 'no browser was found';
  throw new Failure(
    `cannot make a PDF: ${cause}; install Chrome, Chromium or Edge, or set FOOTLIGHT_BROWSER to its path`,
  );
}

/** A snap is started through a link to `snap` or, as Ubuntu's `chromium-browser` is, by a short script. */
function isSnap(browser: string): boolean {
  if (browser.includes('/snap/') || realpathSync(browser).endsWith('/snap')) return true;
  try {
    return statSync(browser).size < LONGEST_WRAPPER_BYTES && readFileSync(browser, 'latin1').includes('/snap/bin/');
  } catch {
    return false;
  }
}

function finishedPdf(folder: string): Buffer | undefined {
  try {
    const pdf = readFileSync(join(folder, 'deck.pdf'));
    return pdf.subarray(-32).includes('%%EOF') ? pdf : undefined;
  } catch {
    return undefined;
  }
}

function print(browser: string, folder: string): Promise<Outcome> {
  // Chromium refuses to start as root with its sandbox on.
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const flags = [
    '--headless',
    '--disable-gpu',
    '--no-pdf-header-footer',
    '--export-tagged-pdf',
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
      () => end(`it did not finish in ${TIME_LIMIT_SECONDS} seconds`, true),
      TIME_LIMIT_SECONDS * 1000,
    );
    // On macOS, Chrome may write the file and never exit. One more round lets a browser that does exit tidy up.
    let lastLength: number | undefined;
    const poll = setInterval(() => {
      const length = finishedPdf(folder)?.length;
      if (length && length === lastLength) end('its file went missing');
      lastLength = length;
    }, POLL_MILLISECONDS);
    let log = '';
    function end(problem: string, hung = false): void {
      clearTimeout(timer);
      clearInterval(poll);
      stop();
      // A process that left the group would keep the pipe, and so us, alive.
      child.stderr.destroy();
      const pdf = finishedPdf(folder);
      resolve(pdf ? { pdf } : { problem, hung });
    }
    child.stderr.on('data', (chunk) => {
      log = (log + chunk).slice(-2000);
    });
    child
      .on('error', (error) => end(error.message))
      .on('exit', (status) => end(log.trim().split('\n').at(-1) || `it ended with status ${status}`));
  });
}

async function printUnder(parent: () => string, browser: string, html: string): Promise<Outcome> {
  let cleanUp: (() => void) | undefined;
  try {
    const folder = mkdtempSync(join(parent(), 'footlight-pdf-'));
    cleanUp = onExit(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
    writeFileSync(join(folder, 'deck.html'), html);
    return await print(browser, folder);
  } catch (error) {
    return { problem: causeOf(error) };
  } finally {
    cleanUp?.();
  }
}

/** A confined browser, such as a snap, has a temporary folder of its own, but sees what is not hidden in the home folder. */
async function printWith(browser: string, html: string): Promise<Outcome> {
  const [likely, other] = isSnap(browser) ? [homedir, tmpdir] : [tmpdir, homedir];
  const first = await printUnder(likely, browser, html);
  if ('pdf' in first || first.hung) return first;
  const second = await printUnder(other, browser, html);
  return 'pdf' in second ? second : first;
}

/** The pages are worth more than their bookmarks, so a file that cannot be added to is kept as it was printed. */
async function finished(printed: Buffer, html: string, job: Job): Promise<Content> {
  try {
    return await withDetails(printed, html, job);
  } catch (error) {
    const message = `the PDF has no bookmarks, author or subject, because the browser's file could not be read: ${causeOf(error)}`;
    job.report([{ code: 'pdf-details', message }]);
    return printed;
  }
}

export const exporter: Exporter = {
  async whole(job) {
    const browsers = findBrowsers();
    const html = await htmlDocument(job, true);
    const problems: string[] = [];
    for (const browser of browsers) {
      const outcome = await printWith(browser, html);
      if ('pdf' in outcome) return finished(outcome.pdf, html, job);
      problems.push(`${browser} made no PDF: ${outcome.problem}`);
    }
    throw new Failure(problems.join('\n'));
  },
};
