export type Attributes = {
  readonly classes: readonly string[];
  readonly words: readonly string[];
  readonly values: ReadonlyMap<string, string>;
};

const ATTRIBUTE = /([^\s="']+)(?:\s*=\s*(?:"((?:\\.|[^"\\])*)"|'([^']*)'|([^\s"']*)))?/gs;

/** Reads `.class #id word key="value"`, which serves pandoc's braces, code flags and HTML tags alike. */
export function parseAttributes(text: string): Attributes {
  const classes: string[] = [];
  const words: string[] = [];
  const values = new Map<string, string>();
  for (const [, key = '', double, single, bare] of text.matchAll(ATTRIBUTE)) {
    const value = double?.replace(/\\(["\\])/g, '$1') ?? single ?? bare;
    if (value !== undefined) values.set(key.toLowerCase(), value);
    else if (key.startsWith('.')) classes.push(key.slice(1));
    else if (!key.startsWith('#')) words.push(key);
  }
  return { classes: [...classes, ...(values.get('class')?.split(/\s+/).filter(Boolean) ?? [])], words, values };
}
