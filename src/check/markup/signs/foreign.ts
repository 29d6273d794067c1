import { AS_CODE, meant, type Sign, shown } from './sign.js';

// Markup of other languages: templates, directives, attributes, HTML and TeX.

export const TEMPLATES: readonly Sign[] = [
  {
    needs: ['{%', '{{', '<%', '<?', '{#', '{/', '{!', '{@', '{:'],
    pattern:
      /\{%[\s\S]{0,300}?%\}|\{%-? ?[a-z]{2}.{0,80}|(?<!\$)\{\{(?![{ ]{0,2}-?\d{1,9}[,}])[\s\S]{0,300}?\}\}\}?|\$\{\{.{0,300}?\}\}|^\{\{.{0,80}|<%[\s\S]{0,300}?%>|<\?(?:php|=|xml).{0,200}|\{# [\s\S]{0,300}?#\}|\{\/\*[\s\S]{0,300}?\}|\{!.{1,200}?!\}|\{(?:[#/@](?:if|each|await|html|key)\b|:else).{0,200}?\}/gm,
    sure: 'alone',
    say: () => shown('this template tag', `nothing fills it in, so ${AS_CODE}`),
  },
  {
    needs: ['::', '#+', '@', '--8<--', '[TOC]', '[toc]', '!include', '!INCLUDE', '#include', '<<'],
    pattern:
      /^(?:\.\. [a-z][\w-]{1,30}::.{0,200}|(?:include|image|video)::\S{1,200}\[.{0,200}|#\+[A-Za-z_]{3,20}[:_ ].{0,200}|::[a-z][\w-]{1,30}(?:::|[[{].{0,200})?$|@(?:import|include) ["'].{1,200}|@[a-z]{2,20}[[(].{0,200}[\])]$|@\x02\w{1,20}\x02$|--8<--.{0,200}|\[(?:TOC|toc)\]$|<{2,3} ?[[(]?[\w@.-]{0,200}[./][\w@./-]{1,200}(?![^\n]{0,200}>>).{0,200}|[!#](?:include|INCLUDE) ["(]?\S{1,200}\.md\b.{0,2}$)/gm,
    sure: true,
    only: ['slide', 'quote', 'inner'],
    say: () => shown("this directive is another tool's, and", AS_CODE),
  },
  {
    needs: [':', '_'],
    pattern: /^(?:include: \S{1,200}\.md|column_layout: \[.{1,80}|end_slide|reset_layout|speaker_note: .{1,80})$/gm,
    sure: true,
    only: ['slide'],
    say: ([command]) => meant('this command', `<!-- ${command} -->`),
  },
  {
    needs: ['[', '{'],
    pattern:
      /(?<![\w:]):[a-z][\w-]{1,30}(?:\[[^\]\n]{1,200}\](?:\{[^}\n]{0,200}\})?|\{[^}\n]{1,200}\})|\{[a-z][a-z:-]{1,20}\}(?=\x01)|\[([a-z]{1,10})(?:=[^\]\n]{1,200})?\].{0,300}?\[\/\1\]|\{(?:\+\+|--|~~|>>).{1,300}?(?:\+\+|--|~~|<<)\}|(?<!\S)\.[a-z][\w-]{1,30}\[(?=[^\d\]])/g,
    sure: 'alone',
    say: () => shown("this markup is another tool's, and", AS_CODE),
  },
  {
    needs: ['{'],
    pattern:
      /(?<![$#@%])\{:? ?(?:[.#][a-z][\w:/-]{0,60}(?=[ .}])|(?:width|height|style|class|id|align|target|data-[\w-]{1,30}|fig-\w{1,10})=|[\w-]{1,30}=["'“])[^{}\n,]{0,200}\}(?=[ .]?$| \t)|(?<=[\x01\x02\]])\{:? ?(?:[.#][a-z]|[a-z][\w-]{1,30}=[^}])[^{}\n]{0,200}\}?|^\{:[^{}\n]{1,200}\}$|(?<= )\{[.#][a-z][\w-]{1,60}$/gim,
    sure: true,
    say: () =>
      'these attributes are not read here, and are shown as typed; remove them, or put them right after a heading, a picture or "[text]"',
  },
  {
    needs: ['{'],
    pattern: /(?<![$#@%])\{:? ?(?:[.#][a-z][\w-]{1,60}|(?:width|height|style|class)=)[^{}\n,]{0,200}\}/gi,
    sure: false,
    say: () => shown('what looks like attributes', AS_CODE),
  },
];

export const HTML: readonly Sign[] = [
  {
    needs: ['!-', '<!', '<-', '<—', '<–', '< !'],
    pattern:
      /(?!<!--)(?:< ?|^)! ?[-–—]{1,2}(?: ?[\s\S]{0,300}?>)?|<[-–—]{1,2}!? ?\w.{0,200}?[-–—]>$|<! ?\w.{0,200}?-->/gm,
    sure: 'alone',
    say: () => shown('this comment', 'a comment starts with "<!--" and ends with "-->"'),
  },
  {
    needs: ['-->'],
    pattern: /^(?:[\w:-]{1,30} ?)?(?<!-)-->$(?!\n)/gm,
    sure: 'alone',
    only: ['slide'],
    say: () => shown('"-->" ends no comment, and', 'start one with "<!--", or remove it'),
  },
  {
    needs: ['-->'],
    pattern: /(?<!-[\s\S]{0,200})-->$/g,
    sure: false,
    only: ['slide', 'quote', 'inner'],
    say: () => shown('"-->" ends no comment, and', 'start one with "<!--", or remove it'),
  },
  {
    needs: ['<'],
    pattern:
      /<[a-z][\w.-]{0,30}(?: [\w-]{1,30}){0,3}\s{1,20}[@:]?[\w-]{1,30}=["'“”{][^<>]{0,300}>?|<\/(?:[a-z][\w-]{0,20}(?![\w/.:-])| [a-z]{1,10}>)>?|<(?:br|div|span|img|p|b|i|u)\/?$/gim,
    sure: 'alone',
    say: () => shown('this tag cannot be read, and', 'check its quotes and its ">", or put it in backticks'),
  },
];

export const TEX: readonly Sign[] = [
  {
    needs: ['$$'],
    pattern: /^\$\$(?![$\d])(?:$|(?=.{0,200}[\\^_=]))|(?<=[\\^_=].{0,200})(?<!\$)\$\$$/gm,
    sure: true,
    explainsAll: true,
    say: () => shown('this formula', 'it needs "$$" at both ends, and no empty line between'),
  },
  {
    needs: ['$'],
    pattern:
      /(?<![\w$])\$(?![\d.,]{1,12}[kKMB]?[ ,.;]{1,2}[a-zA-Z]{2}|[A-Za-z_]{3}|[{(])[^$\n]{0,60}?(?:(?<![\w:.\\])\\[a-zA-Z]{2,20}(?![\w\\])|(?<=[\w)])\^[\w{]|_\{)(?:[^$\n]{0,200}\$)?/g,
    sure: 'alone',
    explainsAll: true,
    say: () => shown('this formula', 'it needs "$" at both ends, on one line, with no blank inside either'),
  },
  {
    needs: ['\\'],
    pattern:
      /(?<![:\\])\\[a-zA-Z]{2,30}\*?(?:\[[^\]\n]{0,80}\]|<[\d,+-]{1,9}>)?(?:\{(?:[^{}\n]|\{[^{}\n]{0,200}\}){0,200}\}?){1,4}|(?<![\w:.\\%~)>])\\(?:alpha|beta|gamma|delta|epsilon|theta|lambda|mu|pi|sigma|omega|sum|int|infty|times|cdot|[lg]eq|neq|approx|(?:[Rr]ight|[Ll]eft)arrow|[lc]dots|pause|item|newpage|newline|centering|maketitle|titlepage|tableofcontents|[hv]fill|(?:big|med|small)skip|noindent|tiny|small|footnotesize|scriptsize|[lL]arge|[hH]uge|(?:La)?TeX)(?![a-zA-Z\\]|\.\w)/g,
    sure: 'alone',
    say: () => shown('this TeX', 'put maths between "$" signs, and write the rest in markdown'),
  },
];
