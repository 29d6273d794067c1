export type Attributes = {
  readonly id?: string;
  readonly classes: readonly string[];
  readonly words: readonly string[];
  readonly values: ReadonlyMap<string, string>;
};

const ATTRIBUTE = /([^\s="']+)(?:\s*=\s*(?:"((?:\\.|[^"\\])*)"|'([^']*)'|([^\s"']*)))?/gs;

/** What a script's expression comes to, if it is only a string or a number, or names a file by one. */
export function literalOf(expression: string): string | undefined {
  const bare = expression
    .trim()
    .replace(/^(?:require|useBaseUrl|withBase)\((.*)\)(?:\.default)?$/, '$1')
    .replace(/^import\.meta\.env\.BASE_URL *\+ *(.)\/?|^(`)\$\{import\.meta\.env\.BASE_URL\}\/?/, '$1$2/');
  const [found, ...forms] = /^(?:'([^'\\]*)'|"([^"\\]*)"|`([^`\\$]*)`|(\d+(?:\.\d+)?))$/.exec(bare) ?? [];
  return found && forms.join('');
}

/** Reads `.class #id word key="value"`, which serves braces, code flags and HTML tags alike. */
export function parseAttributes(text: string): Attributes {
  const classes: string[] = [];
  const words: string[] = [];
  let id: string | undefined;
  const values = new Map<string, string>();
  for (const [, key = '', double, single, bare] of text.matchAll(ATTRIBUTE)) {
    const value = double?.replace(/\\(["\\])/g, '$1') ?? single ?? bare;
    if (value !== undefined) values.set(key.toLowerCase(), value);
    else if (key.startsWith('.')) classes.push(key.slice(1));
    else if (key.startsWith('#')) id = key.slice(1);
    else words.push(key);
    // Vue binds an attribute to an expression, as in `:src="'a.png'"`.
    const bound = value && /^(?:v-bind)?:(.+)/.exec(key)?.[1]?.toLowerCase();
    const literal = bound && !values.has(bound) ? literalOf(value) : undefined;
    if (bound && literal !== undefined) values.set(bound, literal);
  }
  return {
    id: id ?? values.get('id'),
    classes: [...classes, ...(values.get('class')?.split(/\s+/).filter(Boolean) ?? [])],
    words,
    values,
  };
}

const ITEM = String.raw`(?:[#.][^\s\d!-/:-@[-^\x60{-~][^\s{}"'=,]*|[\w:-]+=(?:"[^"]*"|'[^']*'|[^\s{}]+)|-|hidden)`;
const BRACES = new RegExp(String.raw`^\{:? ?(${ITEM}(?:,? +${ITEM})*) ?\}`);
/** Without one of these, `{x=1}` is the author's own text. */
const DELIBERATE =
  /(^| )([#.]|-$|hidden|(data-|background|fig-|width|height|style|target|visibility|transition|auto-|lang|color)[\w-]*=)|=["']/;

/** Attributes in braces at the start of `text`. */
export function readBraces(text: string): { readonly raw: string; readonly attributes: Attributes } | undefined {
  const [raw, inside = ''] = BRACES.exec(text.slice(0, 2000)) ?? [];
  return raw && DELIBERATE.test(inside) ? { raw, attributes: parseAttributes(inside) } : undefined;
}

/** A line such as a heading's, apart from the attributes in braces at its end. */
export function splitBraces(line: string): { readonly text: string; readonly attributes?: Attributes } {
  const start = line.endsWith('}') ? line.lastIndexOf('{') : -1;
  // Braces right after a bracket belong to a span or a link.
  const braces = start >= 0 && !/[\])`\\]/.test(line[start - 1] ?? '') ? readBraces(line.slice(start)) : undefined;
  return braces ? { text: line.slice(0, start), attributes: braces.attributes } : { text: line };
}

/** One property of a `style` attribute. */
export function styleOf({ values }: Attributes, property: string): string | undefined {
  for (const declaration of values.get('style')?.split(';') ?? []) {
    const [name, value] = declaration.split(/:(.*)/s);
    if (name?.trim().toLowerCase() === property) return value?.trim();
  }
  return undefined;
}
