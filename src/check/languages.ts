import type { Finding } from '../deck/diagnostics.js';
import { didYouMean } from '../deck/suggest.js';
import type { Slide } from '../deck/tree.js';
import { findAll } from '../deck/walk.js';
import { isKnownLanguage, knownLanguages } from '../render/code/languages.js';

export function languageFindings({ children }: Slide): Finding[] {
  return findAll(children, 'code').flatMap(({ lang, line, file }) => {
    if (!lang || isKnownLanguage(lang)) return [];
    return [
      {
        code: 'unknown-language',
        message: `unknown code language "${lang}"${didYouMean(lang, knownLanguages()) || '; it is shown as plain text'}`,
        near: lang,
        line,
        file,
      },
    ];
  });
}
