import type { InlineReader } from '../../markdown/inlines/inline-readers.js';

/** Reads what `pattern` matches as a dialect's own token, whose text is the first group. */
export function matching(name: string, pattern: RegExp): InlineReader {
  return (text) => {
    const [raw, inner = ''] = pattern.exec(text) ?? [];
    return raw ? { type: 'extension', name, raw, text: inner } : undefined;
  };
}
