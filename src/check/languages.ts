import type { Finding } from '../deck/diagnostics.js';
import { didYouMean, suggest } from '../deck/suggest.js';
import type { Slide } from '../deck/tree.js';
import { findAll } from '../deck/walk.js';
import { leftOut } from '../parse/left-out.js';
import { isKnownLanguage, knownLanguages } from '../render/code/languages.js';
import { isDiagram, isRendered } from '../render/media-types.js';
import { library } from '../runtime/libraries.js';

/** Languages of Shiki, presenterm and the diagram tools that GitHub's list lacks. */
const MORE_LANGUAGES = `
  1c-query abc ahk1 ahk2 ansi ara beancount dream-maker flow fsl gdresource git-rebase graphviz jssm lit logo mbti
  nar narrat nextflow-groovy potx qmldir qss rel riscv ruby-signature sdbl sequence spl splunk talonscript tasl vega
  wenyan
`
  .trim()
  .split(/\s+/);

function isRealLanguage(name: string): boolean {
  const { names, extensions } = library('linguist');
  if (names.includes(name) || MORE_LANGUAGES.includes(name)) return true;
  // There are so many extensions that a slip, such as "jav", is often one.
  return extensions.includes(name) && !suggest(name, knownLanguages());
}

export function languageFindings({ children }: Slide): Finding[] {
  return findAll(children, 'code').flatMap((code) => {
    const { lang, run, line, file } = code;
    // With a runner of its own, a block's first word need not be a language.
    if (!lang || run?.runner || isDiagram(code) || isRendered(code) || isKnownLanguage(lang)) return [];
    const name = lang.toLowerCase();
    if (isRealLanguage(name)) return [leftOut(`"${name}" code is shown without colours`, { line, file }, lang)];
    const hint = didYouMean(lang, knownLanguages()) || didYouMean(lang, library('linguist').names);
    return [
      {
        code: 'unknown-language',
        message: `unknown code language "${lang}"${hint || '; it is shown as plain text'}`,
        near: lang,
        line,
        file,
      },
    ];
  });
}
