import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { connect } from '../support/language-client.js';
import { blocksOf } from '../support/manual.js';
import { fence, folderWith } from '../support/program.js';
import { get, openLine, openTerminal, serve } from '../support/serving.js';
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

async function editAndServe(cwd) {
  const program = join(cwd, 'node_modules/.bin/footlight');
  const editor = await connect([program], cwd);
  const markers = await editor.type('deck.md', '> [!warnign]');
  expect(await editor.end()).toBe(0);
  expect(markers).toMatchObject([{ message: expect.stringContaining('warning') }]);

  writeFileSync(join(cwd, 'deck.md'), 'Served');
  const server = await serve(cwd, undefined, {}, program);
  expect((await get(server.page)).body).toContain('Served');
  const { heard } = await openLine(server.page);
  await eventually(() => expect(heard).not.toEqual([]));
  await (await openTerminal(server.sshPort)).sees('Served');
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
  'installed from %s, it finds its tour, themes, schemas and types, and presents, checks in an editor and serves',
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
    await editAndServe(home);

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

test("in a project that installs the tarball, the manual's examples run, and pass a strict type check", {
  timeout: 900_000,
}, () => {
  const home = folderWith({
    'package.json': '{"type":"module"}',
    'talk.md': '# Draft\n\n---\n\n# Kept',
    '.gitignore': 'node_modules',
  });
  const peers =
    'marked marked9@npm:marked@9 ink@6 react@19 typescript@5 @types/react@19 @types/node@20 unist-util-visit';
  shell(home, 'npm', 'install', ...SOURCES['npm pack'](), ...peers.split(' '));
  const write = (name, text) => writeFileSync(join(home, name), text, { mode: 0o755 });
  const footlight = (...parameters) => shell(home, 'npx', 'footlight', ...parameters);

  const examples = blocksOf('library.md', 'js', 'jsx').map(({ text }) => text);
  examples.push(
    `import { parseDeck } from 'footlight';\nimport { visit } from 'unist-util-visit';
    visit(parseDeck('A').deck, (node) => void console.log(node.type));\n// deck\n// slide\n// text`,
  );
  for (const [index, text] of examples.entries()) write(`example-${index}.tsx`, text);
  const [plainFilter, typedFilter] = blocksOf('filters.md', 'js', 'ts').map(({ text }) => text);
  write('plain.mjs', plainFilter);
  write('typed.ts', typedFilter);
  const sources = [...examples.map((_, index) => `example-${index}.tsx`), 'typed.ts'];
  shell(home, 'npx', 'tsc', ...'--strict --module nodenext --target es2022 --jsx react-jsx'.split(' '), ...sources);
  const outputs = examples.map((_, index) => shell(home, process.execPath, `example-${index}.js`));
  for (const [index, text] of examples.entries())
    for (const [, said] of text.matchAll(/^\/\/ (.*)/gm)) expect(outputs[index]).toContain(said);
  expect(outputs.join()).toMatch(/╭─ ⚠ +Hot[\s\S]*Mind the pan[\s\S]*Hello/);
  write('older.js', examples[0].replace("from 'marked'", "from 'marked9'"));
  expect(shell(home, process.execPath, 'older.js')).toBe(outputs[0]);
  expect(readFileSync(createRequire(join(home, 'a.js')).resolve('footlight/admonitions.css'), 'utf8')).toContain(
    '.admonition.tip',
  );
  expect(footlight('print', 'talk.md', '--filter', 'plain.mjs', '--filter', 'typed.ts')).toMatch(
    /^(?![\s\S]*Draft)[\s\S]*Kept/,
  );

  const steps = parseYaml(blocksOf('ci.md', 'yaml')[0].text).jobs.slides.steps.flatMap(({ run }) =>
    run?.startsWith('npx') ? run : [],
  );
  const workflow = () => shell(home, 'sh', '-ec', steps.join('\n'));
  const git = (...words) => shell(home, 'git', '-c', 'user.name=a', '-c', 'user.email=a@example.invalid', ...words);
  git('init');
  write('.git/hooks/pre-commit', blocksOf('ci.md', 'sh').at(-1).text);
  footlight('export', 'talk.md', '-o', 'snap/');
  expect(workflow()).toBe('');
  git('add', 'talk.md');
  git('commit', '-m', 'a');
  write('talk.md', '> [!warnign]');
  expect(workflow).toThrow(
    expect.objectContaining({ stdout: expect.stringContaining('::warning file=talk.md,line=1') }),
  );
  expect(() => git('commit', '-am', 'b')).toThrow(/talk\.md:1:5 warning/);
});
