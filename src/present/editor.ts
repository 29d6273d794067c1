import { type ChildProcess, type StdioOptions, spawn } from 'node:child_process';
import { basename } from 'node:path';
import { findProgram, IS_WINDOWS, throughCmd } from '../runtime/programs.js';

const PLUS_LINE =
  /^(n?vi|[gmn]?vim(x|\..+)?|view|vis|elvis|vile|r?nano|pico|emacs.*|xemacs|mg|zile|jed|joe|jmacs|jpico|jstar|micro|kak|ne|mcedit|gedit|pluma|xed|geany|bbedit|(sensible-)?editor)$/;
const GOTO = /^(code|code-insiders|code-oss|codium|vscodium|cursor|windsurf)$/;
const AFTER_COLON = /^(subl|sublime_text|zed|zeditor|zedit|hx|helix)$/;
const LINE_FLAG =
  /^(idea|pycharm|webstorm|phpstorm|goland|clion|rider|rubymine|rustrover|studio)(64)?$|^(kate|kwrite|mate)$/;

/** The program that a shell command starts. */
function programOf(command: string): string {
  if (IS_WINDOWS) return /"[^"]*"|\S+/.exec(command)?.[0].replaceAll('"', '') ?? '';
  const words = (command.match(/(?:"[^"]*"|'[^']*'|\\.|\S)+/g) ?? []).map((word) => word.replace(/["'\\]/g, ''));
  return words.find((word) => !/^\w+=|^(.*\/)?env$/.test(word)) ?? '';
}

/** How each editor is told the line. One that we do not know gets the file alone, as it might open `+14` as a file. */
export function editorParameters(editor: string, path: string, line: number): string[] {
  const name = basename(programOf(editor))
    .replace(/\.(sh|exe|cmd|bat|appimage)$/i, '')
    .toLowerCase();
  if (PLUS_LINE.test(name)) return [`+${line}`, path];
  if (GOTO.test(name)) return ['--goto', `${path}:${line}`];
  if (LINE_FLAG.test(name)) return ['--line', String(line), path];
  return [AFTER_COLON.test(name) ? `${path}:${line}` : path];
}

function chosenEditor(): string {
  const editor = process.env.VISUAL || process.env.EDITOR || (IS_WINDOWS ? 'notepad' : 'vi');
  // On Windows, a path with blanks is often set without quotes.
  return IS_WINDOWS && editor.includes(' ') && findProgram(editor) ? `"${editor}"` : editor;
}

/** The setting may hold flags, so a shell splits it. The parameters go beside it, and are never read as shell text. */
function start(editor: string, parameters: readonly string[], stdio: StdioOptions): ChildProcess {
  if (!IS_WINDOWS) return spawn('/bin/sh', ['-c', `${editor} "$@"`, 'editor', ...parameters], { stdio });
  const variables = parameters.map((value, index) => [`FOOTLIGHT_PARAMETER_${index}`, value]);
  const shell = throughCmd([editor, ...variables.map(([name]) => `"%${name}%"`)].join(' '));
  // The shell would otherwise prefer a program in the current folder, which may have come with the deck.
  const env = { ...process.env, ...Object.fromEntries(variables), NoDefaultCurrentDirectoryInExePath: '1' };
  return spawn(shell.program, shell.arguments, { stdio, env, windowsVerbatimArguments: true });
}

/** Resolves to a problem, or to nothing once the editor has closed. */
export function openEditor(path: string, line: number, keyboard: number): Promise<string | undefined> {
  const editor = chosenEditor();
  return new Promise((resolve) => {
    const child = start(editor, editorParameters(editor, path, line), [keyboard, 'inherit', 'inherit']);
    const missing = `Cannot start the editor "${editor}"; set VISUAL or EDITOR`;
    child
      .on('error', () => resolve(missing))
      .on('exit', (status, signal) => {
        const isMissing = IS_WINDOWS
          ? status !== 0 && !findProgram(programOf(editor))
          : status === 126 || status === 127;
        if (isMissing) resolve(missing);
        else resolve(status === 0 ? undefined : `The editor failed with ${signal ?? `status ${status}`}: ${editor}`);
      });
  });
}
