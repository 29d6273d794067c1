import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { isAlive } from '../../support/processes.js';
import { fence, folderWith, slides } from '../../support/program.js';
import { eventually, KEYS, present, withConfig } from '../../support/session.js';

async function demo(lang, code, options) {
  const session = await present(slides(fence(`${lang} +exec`, code), 'Next slide'), ['--trust'], options);
  await session.press(KEYS.run);
  return session;
}

test('without --trust the key only explains', async () => {
  const session = await present(fence('sh +exec', 'touch ran'));
  await session.press(KEYS.run, 'start footlight with --trust');
  expect(existsSync(join(session.cwd, 'ran'))).toBe(false);
});

test("it runs in the deck's folder, with colours, hidden lines, status and time", async () => {
  const session = await demo(
    'sh',
    `/// word=$(cat data)\nprintf '\\033[32m%s\\033[2J\\033]0;x\\007\\n' "$word"; echo Oops >&2; exit 3`,
    { files: { data: 'Grün' } },
  );
  await session.sees(/Grün +│\n.*Oops +│\n.*exit 3 in \d+\.\d s/);
  expect(session.cellAt('Grün').color).toBe('#000002');
  expect(session.output).not.toMatch(/cat data|\x1b\[2J|\x1b\]0/);
});

test.each([
  ['js', 'console.log(await Promise.resolve(6 * 7))'],
  ['javascript', 'console.log(require("node:path").basename("/a/" + 6 * 7))'],
  ['ts', 'enum Size { Big = 6 }\nconst answer: number = Size.Big * 7; console.log(answer)'],
])(
  '%s needs nothing installed',
  async (lang, code) => void (await (await demo(lang, code)).sees(/│ 42 [\s\S]*exit 0/)),
);

test('any other language goes in the config file', async () => {
  await (await demo('shout', 'quiet words', withConfig('runners:\n  shout: tr a-z A-Z < {file}'))).sees('QUIET WORDS');
});

test('a missing interpreter or runner is named', async () => {
  await (await demo('ruby', 'puts 1', { env: { PATH: folderWith() } })).sees('"ruby" is not installed');
  await (await demo('cobol', 'STOP RUN.')).sees('no runner for "cobol"');
});

test('endless output is bounded, keys keep working, and Esc stops it', async () => {
  const session = await demo('sh', 'yes');
  await session.sees(/│ y +│\n.*running; Esc stops it/);
  await session.press(']', 'Next slide');
  await session.press('[', /\d+ above/);
  await session.press(KEYS.escape, 'stopped after');
});

test('quitting leaves no process and no file', async () => {
  const env = { TMPDIR: folderWith() };
  const session = await demo('sh', "trap '' TERM; sleep 300 & echo child $! $$; wait", { env });
  await session.sees(/child \d+ \d+/);
  const pids = /child (\d+) (\d+)/.exec(session.text).slice(1).map(Number);
  expect([pids.map(isAlive), readdirSync(env.TMPDIR).length]).toEqual([[true, true], 1]);
  await session.press('q');
  await session.exited;
  await eventually(() => expect([pids.map(isAlive), readdirSync(env.TMPDIR)]).toEqual([[false, false], []]));
});

test('blocks in boxes and columns run in turn', async () => {
  const session = await present(
    `::: columns\n::: column\n:::tip\n${fence('sh +exec', 'echo $((1+10))')}\n:::\n:::\n::: column\n${fence('sh +exec', 'echo $((2+20))')}\n:::\n:::`,
    ['--trust'],
  );
  await session.press(KEYS.run, '│ 11 ');
  await session.press(KEYS.run, '│ 22 ');
});
