const LINE = /^([a-z][\w-]{0,99}): +(\S.*)$/;
const QUOTED = /^"([^"\\]*)"$|^'([^']*)'$/;
const WORDS = /^(?:[A-Za-z]|\d{4}-\d\d-\d\d$)(?:[^:#]|:(?=[^ ])|(?<=[^ ])#)*$/;
const RESERVED = /^(?:true|false|null)$/i;

function flatValue(text: string): string | boolean | undefined {
  if (text === 'true' || text === 'false') return text === 'true';
  const quoted = QUOTED.exec(text);
  if (quoted) return quoted[1] ?? quoted[2];
  return WORDS.test(text) && !RESERVED.test(text) ? text : undefined;
}

/**
 * Most front matter is a few lines of `key: words`, and loading the YAML parser for those delays the first slide.
 * Nothing for any other text, which is the parser's to read.
 */
export function readFlatYaml(text: string): Record<string, string | boolean> | undefined {
  if (text.length > 2000 || /\t| $|[^\S\n ]/m.test(text)) return undefined;
  const entries: [string, string | boolean][] = [];
  for (const line of text.split('\n').filter(Boolean)) {
    const [, key, written = ''] = LINE.exec(line) ?? [];
    const value = flatValue(written);
    if (key === undefined || value === undefined || RESERVED.test(key)) return undefined;
    entries.push([key, value]);
  }
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
