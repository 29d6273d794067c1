import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { findProgram } from '../../src/runtime/programs.js';
import { fence, slides } from '../support/program.js';
import { serve } from '../support/serving.js';
import { eventually, present, Session } from '../support/session.js';

const CODE = 'npm install --save-dev a-package-with-a-name-that-is-longer-than-a-phone-is-wide\n  echo "<done>"';
const DECK = `---\nlang: en\n---\n${slides('# One\n\nAlpha\n\n<!-- pause -->\n\nBeta\n\n<!-- notes: Breathe -->', `# Two\n\n${fence('sh +line_numbers', CODE)}`, '# Three')}`;
const PHONE = { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true };
const browser = await chromium.launch({
  executablePath: findProgram('chromium'),
  args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
});
afterAll(() => browser.close());

async function open(address, options) {
  const context = await browser.newContext(options);
  onTestFinished(() => context.close());
  const page = await context.newPage();
  const errors = [];
  page.on('pageerror', ({ message }) => errors.push(message));
  await page.goto(address);
  const shows = (text, part = '.current') =>
    eventually(async () => expect(await page.locator(part).innerText()).toMatch(text));
  return { page, context, errors, shows };
}

async function talk() {
  const presenter = await present(DECK);
  const server = await serve(presenter.cwd);
  await server.says('following');
  return { presenter, server };
}

test('Chromium follows, pages away and returns, reloads on a save, and reconnects', async () => {
  const { presenter, server } = await talk();
  await presenter.press('l', 'Beta');
  const { page, errors, shows } = await open(server.page);
  await shows('Beta');
  await page.keyboard.press('End');
  await presenter.press('l', 'Two');
  presenter.save(DECK.replace('Three', 'Drei'));
  await shows('Drei');
  await page.locator('button.follow').waitFor();
  await page.keyboard.press('s');
  await shows('Two');

  await server.stop();
  await shows('Reconnecting', 'p.follow');
  await presenter.press('gg', 'Alpha');
  await serve(presenter.cwd, ['--port', new URL(server.page).port]);
  await shows('Alpha');
  expect(await page.locator('.current .later').count()).toBe(1);
  expect(errors).toEqual([]);
});

test('on a phone it fits, its code can be copied, and a tap returns to the speaker', async () => {
  const { presenter, server } = await talk();
  const { page, context, shows } = await open(server.page, PHONE);
  await presenter.press(']', 'Two');
  await shows('npm install');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  // An address on a network is not secure, and has no clipboard.
  await page.evaluate(() => {
    window.readClipboard = navigator.clipboard.readText.bind(navigator.clipboard);
    Object.defineProperty(navigator, 'clipboard', { value: undefined });
  });
  await page.locator('.copy').tap();
  await eventually(async () => expect(await page.evaluate(() => window.readClipboard())).toBe(CODE));
  await page.touchscreen.tap(350, 600);
  await shows('Three');
  await page.locator('button.follow').tap();
  await shows('Two');
});

test("the speaker's phone moves the talk and shows the notes", async () => {
  const { presenter, server } = await talk();
  const { page, errors, shows } = await open(server.remote, PHONE);
  await shows('Breathe', '#notes');
  await page.locator('#next').tap();
  await presenter.sees('Beta');
  await shows(/0:0[1-9]|0:[1-5]\d/, '#clock');
  await page.locator('#back').tap();
  await presenter.loses('Beta');
  await page.locator('#blank').tap();
  await presenter.loses('Alpha');
  await page.evaluate(axe.source);
  expect((await page.evaluate(() => window.axe.run())).violations.map(({ id }) => id)).toEqual([]);
  expect(errors).toEqual([]);
});

test("OpenSSH's client gets the slides with no account, and nothing else", async () => {
  const { presenter, server } = await talk();
  const options = [
    'StrictHostKeyChecking=accept-new',
    `UserKnownHostsFile=${presenter.cwd}/hosts`,
    'BatchMode=yes',
    'ExitOnForwardFailure=yes',
  ];
  const flags = ['-F', '/dev/null', ...options.flatMap((option) => ['-o', option]), '-p', server.sshPort];
  const viewer = await new Session('ssh', [...flags, '127.0.0.1'], { columns: 60, rows: 20 }).sees('Alpha');
  await presenter.press('l');
  await viewer.sees('Beta');
  viewer.resize(100, 30);
  await viewer.sees(/^ {85,}1 \/ 3/m);
  await viewer.press('G', 'Three');
  await viewer.press('s', 'Beta');
  await viewer.press('q');
  expect([await viewer.exited, viewer.isAlternate]).toEqual([0, false]);

  const attempt = (program, words) => promisify(execFile)(program, words, { timeout: 30_000 }).catch((error) => error);
  expect(server.printed).toContain(
    /SHA256:\S+/.exec((await attempt('ssh-keygen', ['-lf', `${presenter.cwd}/hosts`])).stdout)[0],
  );
  for (const [words, refusal] of [
    [['127.0.0.1', 'true'], /exec request failed/],
    [['-s', '127.0.0.1', 'sftp'], /subsystem request failed/],
    [['-W', `127.0.0.1:${new URL(server.page).port}`, '127.0.0.1'], /forwarding failed/],
    [['-N', '-R', '0:127.0.0.1:1', '127.0.0.1'], /forwarding failed/],
    [['-T', '127.0.0.1'], /add -t/],
  ])
    expect(await attempt('ssh', ['-n', ...flags, ...words])).toMatchObject({
      stdout: '',
      stderr: expect.stringMatching(refusal),
    });
});
