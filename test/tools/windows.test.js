import { readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { flag } from '../support/images.js';
import { fence, folderWith, run, slides } from '../support/program.js';
import { eventually } from '../support/session.js';
import { onDriveZ, Wine } from '../support/wine.js';

const PNG = await flag().png().toBuffer();
const wine = new Wine();
beforeAll(() => wine.start());
afterAll(() => wine.stop());

const inFolder = (files, parameters, env) => wine.run(parameters, { cwd: folderWith(files), env });
const read = (...parts) => readFileSync(join(...parts), 'utf8');

test('print gives what it gives here', async () => {
  const deck = slides('# Één\n\n> [!TIP]\n> 日本語', fence('js', 'let a = 1'), fence('mermaid', 'graph LR\na-->b'));
  const cwd = folderWith({ 'deck.md': deck.replaceAll('\n', '\r\n') });
  const parameters = ['print', 'deck.md', '--width', '60'];
  const { stdout } = await run(parameters, { cwd });
  expect(stdout).toContain('日本語');
  expect(await wine.run(parameters, { cwd })).toEqual({ status: 0, stdout, stderr: '' });
});

describe('paths', () => {
  test('includes, code and images are found by backslashes and drive letters', async () => {
    const cwd = folderWith({ 'parts/img/a.png': PNG, 'parts/more/two.md': 'Second', 'parts/code.js': 'third()' });
    const whole = onDriveZ(join(cwd, 'parts'));
    const one = `First\n\n<!-- include: more\\two.md -->\n\n![](img\\a.png)\n\n![](${whole}\\img\\a.png)\n\n<!-- include: ${whole}\\last.md -->`;
    writeFileSync(join(cwd, 'parts/one.md'), one);
    writeFileSync(join(cwd, 'parts/last.md'), `${fence('js file=code.js', '')}\n\n![](img/a.png)`);
    writeFileSync(join(cwd, 'deck.md'), '<!-- include: parts\\one.md -->');
    const result = await wine.run(['export', onDriveZ(join(cwd, 'deck.md')), '-o', 'parts\\talk.html'], { cwd });
    // Wine 8 cannot load sharp, which is only asked for once an image has been read.
    expect(result.stderr.match(/(warning|error):.*/g)).toEqual(Array(3).fill(expect.stringContaining('"sharp"')));
    const html = read(cwd, 'parts/talk.html');
    expect(html).toMatch(/First.*Second.*third/s);
  });

  test('a finding names the included file and its line', async () => {
    const files = { 'talk/deck.md': '<!-- include: parts\\one.md -->', 'talk/parts/one.md': 'One\n\n![](img\\no.png)' };
    const { status, stdout } = await inFolder(files, ['check', 'talk\\deck.md']);
    expect(stdout).toMatch(/^talk\\parts\\one\.md:3:.*no such file/m);
    expect(status).toBe(1);
  });

  test('the root keeps out the folder above, another drive and a share, but not another letter case', async () => {
    const top = folderWith({ 'secret.md': 'Secret', 'talk/own.md': 'Own' });
    const cwd = join(top, 'talk');
    writeFileSync(join(wine.prefix, 'drive_c', 'secret.md'), 'Secret');
    const paths = [
      '..\\secret.md',
      'C:\\secret.md',
      '\\\\?\\C:\\secret.md',
      onDriveZ(join(cwd, 'own.md')).toLowerCase(),
    ];
    writeFileSync(join(cwd, 'deck.md'), paths.map((path) => `<!-- include: ${path} -->`).join('\n\n'));
    const { stdout, stderr } = await wine.run(['print', 'deck.md'], { cwd });
    expect(stdout).toContain('Own');
    expect(stdout).not.toContain('Secret');
    expect(stderr).toMatch(/deck.md:1:.*outside.*deck.md:3:.*outside.*deck.md:5:.*remote/s);
    expect((await wine.run(['print', 'deck.md', '--trust'], { cwd })).stdout.match(/Secret/g)).toHaveLength(2);
  });

  test("a deck in the home folder cannot read the programs' settings there", async () => {
    const cwd = folderWith({ 'deck.md': '<!-- include: appdata\\token.md -->', 'AppData/token.md': 'Secret' });
    writeFileSync(join(cwd, 'home.cjs'), 'process.env.USERPROFILE = __dirname');
    const { stdout } = await wine.run(['check', 'deck.md'], { cwd, env: { NODE_OPTIONS: '--require ./home.cjs' } });
    expect(stdout).toContain('it is hidden');
  });
});

describe('demos', () => {
  test('JavaScript imports from beside the deck, and both its streams and its status arrive', async () => {
    const deck = slides(
      fence('js +exec', "import { answer } from './cues.mjs';\nconsole.log('is ' + answer)"),
      fence('js +exec', "if (require.main === module) console.error('on ' + process.platform);\nprocess.exitCode = 3"),
    );
    const files = { 'my talk/deck.md': deck, 'my talk/cues.mjs': 'export const answer = 42' };
    const { stdout } = await inFolder(files, ['print', 'my talk\\deck.md', '--run', '--trust']);
    expect(stdout).toMatch(/is 42.*exit 0.*on win32.*exit 3/s);
  });

  test("a runner may be a batch file, or a line for Windows' shell", async () => {
    const config = 'runners:\n  one: .\\show {file}\n  two: cmd /c copy {file} {file}.copy >NUL && type {file}.copy';
    const deck = slides(fence('one +exec_replace', 'Alpha'), fence('two +exec_replace', 'Beta'));
    const env = { XDG_CONFIG_HOME: onDriveZ(folderWith({ 'footlight/config.yaml': config })) };
    const files = { 'deck.md': deck, 'show.cmd': '@echo Shown\r\n@type %1\r\n' };
    const { stdout, stderr } = await inFolder(files, ['print', 'deck.md', '--run', '--trust'], env);
    expect(stderr).toBe('');
    expect(stdout).toMatch(/Shown\s+Alpha.*Beta/s);
  });

  // Esc alone does not get through Wine's console.
  test.each([
    ['Ctrl+C', '\x03'],
    ['quitting', 'q'],
  ])('x starts one, and %s ends the server that it started', async (_, key) => {
    const server = `const server = require('node:net').createServer((peer) => peer.on('error', () => {}));
      server.listen(0, '127.0.0.1', () => require('node:fs').writeFileSync('port', String(server.address().port)));`;
    const demo = "require('node:child_process').spawn(process.execPath, ['server.cjs'])";
    const cwd = folderWith({ 'deck.md': fence('js +exec', demo), 'server.cjs': server });
    const session = wine.launch(['deck.md', '--trust'], { cwd });
    await session.sees('runnable');
    await session.press('x');
    await eventually(() => expect(read(cwd, 'port')).toMatch(/\d/));
    const peer = connect(Number(read(cwd, 'port')), '127.0.0.1').on('error', () => {});
    await new Promise((connected) => peer.resume().on('connect', connected));
    await session.press(key);
    await eventually(() => expect(peer.closed).toBe(true));
  });
});

test("the speaker's view links through a named pipe, and keys in either move both", async () => {
  const cwd = folderWith({ 'deck.md': slides('Alpha', 'Beta\n\n<!-- notes: Breathe -->', 'Gamma') });
  const presenter = wine.launch(['deck.md'], { cwd });
  await presenter.sees('Alpha');
  await presenter.press('l');
  await presenter.sees('Beta');
  const view = wine.launch(['notes', onDriveZ(join(cwd, 'DECK.md'))], { cwd });
  await view.sees('Breathe');
  await view.press('l');
  await presenter.sees('Gamma');
  await presenter.press('h');
  await view.sees('Breathe');
});

test('e gives the editor its line and the whole path', async () => {
  const tools = folderWith({ 'my tools/code.cmd': '@echo %1 %2>opened.txt\r\n' });
  const cwd = folderWith({ 'a b.md': slides('Alpha', 'Beta') });
  const env = { EDITOR: onDriveZ(join(tools, 'my tools/code.cmd')) };
  const session = wine.launch(['a b.md', '--slide', '2'], { cwd, env });
  await session.sees('Beta');
  await session.press('e');
  await eventually(() => expect(read(cwd, 'opened.txt')).toMatch(/^"--goto" ".*a b\.md:5"/));
});
