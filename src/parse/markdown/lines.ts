export function firstLine(text: string): string {
  return text.slice(0, text.indexOf('\n') + 1 || text.length);
}

/** The lines at the start of `text` that are indented by `columns`, with the blank lines among them. */
export function indentedLines(text: string, columns: number): { raw: string; text: string } {
  const indent = new RegExp(`^(?: {${columns}}| {0,3}\\t)`);
  let end = 0;
  for (let position = 0; position < text.length; ) {
    const line = firstLine(text.slice(position));
    position += line.length;
    if (line.trim() === '') continue;
    if (!indent.test(line)) break;
    end = position;
  }
  const raw = text.slice(0, end);
  return { raw, text: raw.replace(new RegExp(indent, 'gm'), '') };
}

export function lineStart(text: string, index: number): number {
  return index === 0 ? 0 : text.lastIndexOf('\n', index - 1) + 1;
}

export function lineEnd(text: string, index: number): number {
  const end = text.indexOf('\n', index);
  return end < 0 ? text.length : end;
}

/** Takes off the indent that all lines share. */
export function dedent(text: string): string {
  const least = (text.match(/^[ \t]*(?=\S)/gm) ?? []).reduce((shortest, { length }) => Math.min(shortest, length), 80);
  return least > 0 ? text.replace(new RegExp(`^[ \\t]{1,${least}}`, 'gm'), '') : text;
}

/** The same for text that starts right after an opener, whose first line has no indent of its own. */
export function dedentAfterOpener(text: string): string {
  return text.replace(/^[ \t]+/, '').replace(/\n[\s\S]*/, dedent);
}
