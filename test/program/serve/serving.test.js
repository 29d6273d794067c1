import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fence, folderWith, run, slides } from '../../support/program.js';
import { connectSsh, get, openLine, openTerminal, serve } from '../../support/serving.js';
import { eventually, present } from '../../support/session.js';

const DECK = slides(
  '# One\n\nAlpha\n\n<!-- pause -->\n\nBeta\n\n<!-- notes: Breathe *first* <script>x</script> -->',
  '# Two\n\nGamma',
  '# Three\n\nDelta',
);

async function talk(deck = DECK, flags = []) {
  const presenter = await present(deck, flags);
  const server = await serve(presenter.cwd);
  await server.says('following the presenter');
  return { presenter, server };
}

test('browsers and terminals follow the speaker, may page away, and move nobody', async () => {
  const { presenter, server } = await talk();
  const [browser, first, second] = await Promise.all([
    openLine(server.page),
    openTerminal(server.sshPort),
    openTerminal(server.sshPort, { cols: 50, rows: 14 }),
  ]);
  await presenter.press('l', 'Beta');
  await Promise.all([browser.hears({ speaker: { slide: 0, step: 1 } }), first.sees('Beta'), second.sees('Beta')]);
  expect(
    second.screen.text
      .split('\n')
      .find((line) => line.includes('1 / 3'))
      .trimEnd().length,
  ).toBeLessThanOrEqual(50);

  for (const message of ['next', '{"type":"command","name":"next"}']) browser.socket.send(message);
  first.channel.write('NeoxbG');
  await first.sees(/Delta[\s\S]*s: back to the speaker/);
  await presenter.press('l', 'Gamma');
  await second.sees('Gamma');
  expect(first.screen.text).toContain('Delta');
  first.channel.write('s');
  await first.sees('Gamma');

  await presenter.press('b');
  await Promise.all([browser.hears({ speaker: { slide: 1, blank: true } }), second.sees(/^\s*$/)]);
  // Its going is nothing to the talk.
  await server.stop();
  await eventually(() => expect(second.output).toContain('\x1b[?1049l'));
  await presenter.press('ll', 'Delta');
});

test('the presenter keeps its notes panel, and viewers go on without it', async () => {
  const { presenter, server } = await talk();
  await presenter.press('N', 'Breathe');
  const [browser, terminal] = await Promise.all([openLine(server.page), openTerminal(server.sshPort)]);
  await presenter.press(']', 'Gamma');
  await terminal.sees('Gamma');
  expect(await run(['goto', 'deck.md', '--line', '1'], { cwd: presenter.cwd })).toMatchObject({ status: 1 });
  await presenter.press('q');
  await eventually(() => expect(browser.heard.at(-1).speaker).toBeUndefined());
  terminal.channel.write('l');
  await terminal.sees('Delta');
  terminal.channel.write('q');
  await eventually(() => expect(terminal.output).toContain('\x1b[?1049l'));
});

test('a save reaches viewers, unless it brings an error', async () => {
  const cwd = folderWith({ 'deck.md': DECK });
  const server = await serve(cwd);
  const [browser, terminal] = await Promise.all([openLine(server.page), openTerminal(server.sshPort)]);
  await terminal.sees('Alpha');
  writeFileSync(join(cwd, 'deck.md'), DECK.replace('Alpha', 'Omega\n\n:::tip'));
  await server.says(/keep the deck as it was.*deck\.md:5/);
  expect((await get(server.page)).body).not.toContain('Omega');
  writeFileSync(join(cwd, 'deck.md'), DECK.replace('Alpha', 'Sigma'));
  await terminal.sees('Sigma');
  await eventually(() => expect(browser.heard.at(-1).version).not.toBe(browser.heard[0].version));
  expect((await get(server.page)).body).toMatch(new RegExp(`content="${browser.heard.at(-1).version}"[\\s\\S]*Sigma`));
  expect(terminal.output).not.toContain('Omega');
});

test('no byte that a viewer gets has a note, a hidden slide, a path or a finding', async () => {
  const deck = `---\ntitle: Open\nbudget: SECRET\n---\n\n${slides(
    '# A\n\n<!-- notes: SECRET -->\n\n%% SECRET %%\n\n::: notes\nSECRET\n:::\n\n<p hidden>SECRET</p>',
    '# SECRET\n\n<!-- skip_slide -->',
    `<!-- include: SECRET/a.md -->\n\n![](SECRET/SECRET.png)\n\n${fence('js file=../SECRET.js', '')}\n\n> [!warnign] ![](SECRET.png)\n> a`,
    `${fence('rust +exec', '# // SECRET\nfn main() {}')}\n\n${fence('mermaid', 'graph TD\na --> (')}\n\n![](SECRET.cast)\n\nEnd`,
  )}`;
  const { presenter, server } = await talk(deck);
  const [browser, terminal] = await Promise.all([openLine(server.page), openTerminal(server.sshPort, { rows: 40 })]);
  for (const slide of [1, 2, 3]) {
    await presenter.press(']');
    await Promise.all([browser.hears({ speaker: { slide } }), terminal.sees(`${slide + 1} / 4`)]);
  }
  const page = await get(server.page);
  const all = JSON.stringify([page, browser.heard, terminal.output]);
  expect(page.body).toContain('End');
  expect(
    all.match(
      new RegExp(
        `.{0,60}(SECRET|did you mean|no such file|deck\\.md|${presenter.cwd}|${server.remote.split('/').at(-1)})`,
        'g',
      ),
    ),
  ).toBe(null);
});

describe('the phone', () => {
  test('moves the talk, and has the notes and the timer', async () => {
    const { presenter, server } = await talk();
    expect(server.printed).toMatch(/For the room[\s\S]*█[\s\S]*For you alone[\s\S]*overheard/);
    const phone = await openLine(server.remote);
    await phone.hears({
      where: '1 of 3, step 1 of 2: One',
      notes: expect.stringMatching(/^(?!.*<script).*Breathe <em>first/s),
    });
    phone.socket.send('next');
    await Promise.all([presenter.sees('Beta'), phone.hears({ timer: { status: 'running' } })]);
    phone.socket.send('blank');
    await phone.hears({ blank: true });
    for (const name of ['back', 'back']) phone.socket.send(name);
    await presenter.sees(/Alpha(?![\s\S]*Beta)/);
  });

  test('starts no demo, and types into none', async () => {
    const deck = slides(
      'One',
      fence('sh +auto_exec', 'touch auto'),
      fence('console +exec', '$ touch typed'),
      `Last\n\n${fence('sh +exec', 'touch own')}`,
    );
    const { presenter, server } = await talk(deck, ['--trust']);
    const phone = await openLine(server.remote);
    for (const slide of [2, 3, 4]) {
      for (const message of ['run', '{"type":"typed","text":"x"}', 'next']) phone.socket.send(message);
      await presenter.sees(`${slide} / 4`);
    }
    await presenter.press('x');
    const isThere = (name) => existsSync(join(presenter.cwd, name));
    await eventually(() => expect(isThere('own')).toBe(true));
    expect(['auto', 'typed'].filter(isThere)).toEqual([]);
  });
});

test('only its own addresses answer, to its own name and pages', async () => {
  const server = await serve(folderWith({ 'deck.md': DECK }), [
    '--port',
    '0',
    '--remote',
    '--allow-host',
    'talk.example',
  ]);
  expect(server.page).toMatch(/^http:\/\/127\.0\.0\.1:/);
  const statusOf = async (path, options) => (await get(server.page, { path, ...options })).status;
  for (const path of [
    '/deck.md',
    '/../deck.md',
    '//deck.md',
    '/%2e%2e/deck.md',
    '/remote',
    '/remote/guess',
    `${new URL(server.remote).pathname}x`,
  ])
    expect(await statusOf(path), path).toBe(404);
  expect(await statusOf('/', { method: 'POST' })).toBe(405);
  expect(await statusOf(new URL(server.remote).pathname)).toBe(200);
  for (const headers of [
    { host: 'localhost:1' },
    { host: '[::1]' },
    { host: 'Talk.Example' },
    { origin: 'https://talk.example' },
  ])
    expect(await statusOf('/', { headers })).toBe(200);
  for (const headers of [
    { host: 'other.example' },
    { host: '127.0.0.1.other.example' },
    { origin: 'http://other.example' },
    { origin: 'null' },
    { origin: 'http://127.0.0.1:1' },
  ]) {
    expect(await statusOf('/', { headers })).toBe(403);
    await expect(openLine(server.remote, { headers })).rejects.toThrow('403');
  }
  await expect(openLine(`${server.page}remote/guess`)).rejects.toThrow('404');
});

test('ssh gives the slides and nothing else, in the colours that its terminal has', async () => {
  const server = await serve(folderWith({ 'deck.md': DECK }), ['--ssh-port', '0']);
  expect(server.page).toBeUndefined();
  const own = Number(server.sshPort);
  for (const request of [
    ['exec', 'true'],
    ['subsys', 'sftp'],
    ['forwardIn', '127.0.0.1', 0],
    ['forwardOut', '127.0.0.1', 1, '127.0.0.1', own],
  ])
    await expect((await connectSsh(own)).ask(...request)).rejects.toThrow();
  const colorsOf = async (options) => {
    const terminal = await openTerminal(own, options);
    await terminal.sees('Alpha');
    return /38;[25];/.exec(terminal.output)?.[0];
  };
  expect([
    await colorsOf({ env: { COLORTERM: 'truecolor' } }),
    await colorsOf(),
    await colorsOf({ term: 'vt100' }),
  ]).toEqual(['38;2;', '38;5;', undefined]);

  const terminal = await openTerminal(own, { cols: 60_000, rows: 60_000 });
  await terminal.sees(/^ {280,300}1 \/ 3/m);
  terminal.channel.setWindow(20, 60, 0, 0);
  await terminal.sees(/^ {40,60}1 \/ 3/m);
});

test('the host key is made once and kept private, and a port in use is told', async () => {
  const cwd = folderWith({ 'deck.md': DECK });
  const env = { XDG_STATE_HOME: cwd };
  const path = join(cwd, 'footlight', 'ssh-host-key');
  const first = await serve(cwd, undefined, env);
  const key = readFileSync(path, 'utf8');
  for (const [flag, port, ...more] of [
    ['--port', new URL(first.page).port],
    ['--ssh-port', first.sshPort, '--port', '0'],
  ])
    expect(await run(['serve', 'deck.md', flag, port, ...more], { cwd, env })).toMatchObject({
      status: 1,
      stdout: '',
      stderr: `footlight: port ${port} is in use; end the program that has it, or choose another with ${flag}\n`,
    });
  expect([readFileSync(path, 'utf8'), statSync(path).mode & 0o777]).toEqual([key, 0o600]);
  writeFileSync(path, 'damaged');
  expect((await run(['serve', 'deck.md', '--ssh-port', '0'], { cwd, env })).stderr).toContain('is not a host key');
});
