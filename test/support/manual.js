import { readFileSync } from 'node:fs';

/** The blocks of some languages on a page of the manual. */
export function blocksOf(page, ...languages) {
  const blocks = readFileSync(`docs/${page}`, 'utf8').matchAll(/^```(\w*)\n([\s\S]*?)^```$/gm);
  return [...blocks].flatMap(([, language, text]) => (languages.includes(language) ? { language, text } : []));
}
