import { spawn } from 'node:child_process';
import { basename } from 'node:path';

/** How each editor is told the line. Most take `+14 file`. */
export function editorParameters(editor: string, path: string, line: number): string[] {
  const name = basename(/^"([^"]+)"|^'([^']+)'|^(\S+)/.exec(editor)?.slice(1).find(Boolean) ?? '');
  if (/^(code|code-insiders|codium|cursor)$/.test(name)) return ['--goto', `${path}:${line}`];
  return /^(subl|zed|hx|helix)$/.test(name) ? [`${path}:${line}`] : [`+${line}`, path];
}

/** Resolves to a problem, or to nothing once the editor has closed. */
export function openEditor(path: string, line: number, keyboard: number): Promise<string | undefined> {
  const editor = process.env.VISUAL || process.env.EDITOR || 'vi';
  return new Promise((resolve) => {
    // The setting may hold flags, so a shell splits it. The path goes as a parameter and is never read as shell text.
    const child = spawn('/bin/sh', ['-c', `${editor} "$@"`, 'editor', ...editorParameters(editor, path, line)], {
      stdio: [keyboard, 'inherit', 'inherit'],
    });
    const missing = `Cannot start the editor "${editor}"; set VISUAL or EDITOR`;
    child
      .on('error', () => resolve(missing))
      .on('exit', (status) => resolve(status === 126 || status === 127 ? missing : undefined));
  });
}
