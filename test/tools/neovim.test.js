import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { blocksOf } from '../support/manual.js';
import { folderWith, run, runWith, slides } from '../support/program.js';
import { COMMAND, eventually, present, Session } from '../support/session.js';

const NEOVIM = process.env.FOOTLIGHT_NEOVIM ?? 'nvim';
const DECK = slides('# One\n\n😀 é **bold\n\n> [!warnign]\n> Hot', '<!-- include: part.md -->', '# Three');

/** A folder with the manual's snippets as they stand, and `footlight` for its PATH. */
function setUp(more = {}) {
  const folder = folderWith({
    'init.lua': `${blocksOf('editors.md', 'lua')
      .map(({ text }) => text)
      .join('\n')}\nvim.cmd([[\n${blocksOf('editors.md', 'vim')[0].text}]])`,
    footlight: `#!/bin/sh\nexec ${COMMAND} "$@"\n`,
    ...more,
  });
  const env = {
    PATH: `${folder}:${process.env.PATH}`,
    XDG_STATE_HOME: folder,
    XDG_CACHE_HOME: folder,
    XDG_DATA_HOME: folder,
  };
  return { folder, env, flags: ['-u', join(folder, 'init.lua'), '-i', 'NONE', '-n'] };
}

const SCRIPT = `
  local function found(count) return vim.wait(30000, function() return #vim.diagnostic.get(0) == count end, 10) end
  local function ask(method, line, character, more)
    local parameters = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = line, character = character } }
    return select(2, next(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, vim.tbl_extend('force', parameters, more or {}), 30000))).result
  end
  local seen = {}
  assert(found(2), 'no findings')
  seen.covered = vim.tbl_map(function(each) return vim.fn.getline(each.lnum + 1):sub(each.col + 1, each.end_col) end, vim.diagnostic.get(0))
  local place = { line = 4, character = 5 }
  local fixes = ask('codeAction', 4, 5, { range = { start = place, ['end'] = place }, context = { diagnostics = {} } })
  vim.lsp.util.apply_workspace_edit(fixes[1].edit, 'utf-16')
  assert(found(1), 'the finding stayed')
  seen.mended = vim.fn.getline(5)
  seen.offers = vim.tbl_map(function(each) return each.label end, ask('completion', 4, 4))
  seen.hover = ask('hover', 5, 0).contents.value
  seen.outline = vim.tbl_map(function(each) return each.name end, ask('documentSymbol', 0, 0))
  seen.definition = ask('definition', 9, 16).uri
  vim.fn.writefile({ vim.fn.json_encode(seen) }, 'seen.json')`;

test("Neovim, with the manual's set-up, gets findings and answers", async () => {
  const { folder, env, flags } = setUp({ 'deck.md': DECK, 'part.md': '# Two', 'script.lua': SCRIPT });
  const { stderr } = await promisify(execFile)(
    NEOVIM,
    ['--headless', ...flags, 'deck.md', '+luafile script.lua', '+qall!'],
    {
      cwd: folder,
      env: { ...process.env, ...env },
    },
  );
  expect(stderr).toBe('');
  expect(JSON.parse(readFileSync(join(folder, 'seen.json'), 'utf8'))).toEqual({
    covered: [expect.stringMatching(/^\*\*/), 'warnign'],
    mended: '> [!warning]',
    offers: expect.arrayContaining(['tip', 'caution']),
    hover: expect.stringMatching(/⚠ +Warning/),
    outline: ['One', 'Two', 'Three'],
    definition: expect.stringMatching(/part\.md$/),
  });
});

test('a preview follows its cursor', async () => {
  const preview = await present(DECK, [], { files: { 'part.md': '# Two' } });
  const { env, flags } = setUp();
  const editor = await new Session(NEOVIM, [...flags, 'deck.md'], { cwd: preview.cwd, env }).sees('# Three');
  await eventually(async () =>
    expect((await run(['goto', 'deck.md', '--line', '1'], { cwd: preview.cwd })).status).toBe(0),
  );
  await editor.press('G');
  await preview.sees('3 / 3');
});

test('its split opens a preview that has the keys', async () => {
  const { folder, env, flags } = setUp({ 'deck.md': slides('# One', '# Two') });
  const editor = await new Session(NEOVIM, [...flags, 'deck.md'], { cwd: folder, env, columns: 140 }).sees('# Two');
  await editor.press('\\p', '1 / 2');
  await editor.press('l', '2 / 2');
});

test("the pattern of VS Code's task reads check's findings", async () => {
  const { tasks } = JSON.parse(blocksOf('editors.md', 'json')[0].text);
  const { args, problemMatcher } = tasks[1];
  const { stdout } = await runWith({ 'a b.md': '> [!warnign] Hot\n\n[a](#b)' }, args.with(1, 'a b.md'));
  const { regexp, file, line, column, severity } = problemMatcher.pattern;
  const read = Array.from(stdout.matchAll(new RegExp(regexp, 'gm')), (match) =>
    [file, line, column, severity].map((group) => match[group]),
  );
  expect(read).toEqual([
    ['a b.md', '1', '5', 'warning'],
    ['a b.md', '3', '5', undefined],
  ]);
});
