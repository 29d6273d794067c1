import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { fence, folderWith } from '../support/program.js';
import { eventually } from '../support/session.js';

const shell = (cwd, program, ...parameters) =>
  execFileSync(program, parameters, { cwd, encoding: 'utf8', input: '', stdio: 'pipe' });

/** The working tree's files as a new repository, so that packing it disturbs no other test's build. */
function checkout() {
  const folder = folderWith();
  for (const path of shell('.', 'git', 'ls-files', '--cached', '--others', '--exclude-standard')
    .trim()
    .split('\n')
    .filter(existsSync))
    cpSync(path, join(folder, path));
  for (const command of ['init -q', 'add -A', '-c user.name=test -c user.email=test@example.invalid commit -qm test'])
    shell(folder, 'git', ...command.split(' '));
  return folder;
}

const TALK = [
  fence('mermaid', 'flowchart LR\n  Pack --> Install'),
  '$$\\sum_{i=1}^{n} i$$',
  fence('javascript +exec', 'console.log((100 * 101) / 2)'),
].join('\n\n');

async function presentInTmux(cwd) {
  writeFileSync(join(cwd, 'talk.md'), TALK);
  const tmux = (...words) => shell(cwd, 'tmux', '-u', '-f', '/dev/null', '-S', 'socket', ...words);
  tmux('new-session', '-d', '-x', '80', '-y', '30', 'node_modules/.bin/footlight talk.md --trust');
  onTestFinished(() => tmux('kill-server'));
  await eventually(() => expect(tmux('capture-pane', '-p')).toMatch(/│ Pack ├─+►│ Install │[\s\S]*∑ +i\n +i=1/));
  tmux('send-keys', 'C-e');
  await eventually(() => expect(tmux('capture-pane', '-p')).toContain('5050'));
}

const SOURCES = {
  'npm pack': () => {
    const folder = checkout();
    shell(folder, 'npm', 'ci');
    return [join(folder, shell(folder, 'npm', 'pack', '--silent').trim().split('\n').at(-1)), '--omit=optional'];
  },
  'a git URL': () => [`git+${pathToFileURL(checkout()).href}`],
};

test.each(Object.keys(SOURCES))(
  'installed from %s, it finds its tour, themes, schemas and types, and presents a diagram, a formula and a demo',
  { timeout: 900_000 },
  async (name) => {
    const home = folderWith({ 'package.json': '{"type":"module"}' });
    shell(home, 'npm', 'install', ...SOURCES[name]());
    const footlight = (...parameters) => shell(home, join(home, 'node_modules/.bin/footlight'), ...parameters);
    // Without the optional sharp, a picture falls back to its alt text.
    expect(footlight('--theme', 'nord', '--color', 'truecolor')).toMatch(
      name === 'npm pack' ? /48;2;46;52;64[\s\S]*A stage lit/ : /48;2;46;52;64[\s\S]*▀/,
    );
    expect(readFileSync(join(home, 'node_modules/footlight/dist/NOTICES.txt'), 'utf8')).toMatch(
      /\nink [\s\S]*\nmarked [\s\S]*\nreact /,
    );
    expect(shell(home, process.execPath, '-p', "require('footlight/schemas/theme.json').type")).toBe('object\n');
    await presentInTmux(home);

    writeFileSync(
      join(home, 'use.ts'),
      `import { type Deck, parseDeck, renderSlide } from 'footlight';\nconst deck: Deck = parseDeck('> [!tip]').deck;\nexport const text: string = await renderSlide(deck, 0);`,
    );
    shell(
      home,
      process.execPath,
      join(process.cwd(), 'node_modules/typescript/bin/tsc'),
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      'use.ts',
    );
    expect(
      shell(home, process.execPath, '--input-type=module', '-e', "console.log((await import('./use.js')).text)"),
    ).toContain('✦');
  },
);
