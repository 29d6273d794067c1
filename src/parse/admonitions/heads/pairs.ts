import { parseAttributes } from '../../markdown/attributes.js';
import { isNotesElement, readTag } from '../../markdown/html/tags.js';
import { type Head, isKnown, isName, isStyle, nameOfStyle, type Opening } from '../head.js';
import { directiveHead, readBlockOptions, readDirectiveOptions, readPluginOptions } from './directives.js';
import { headOfWidget, readComponent } from './elements.js';
import { readAlert } from './quotes.js';

/** An opener and a closer around a body. */
export type Pair = {
  /** Matches at the opener's first character, and also the openers of the tool's blocks that are no admonitions. */
  readonly opens: RegExp;
  readonly head: (opener: RegExpExecArray) => Head | undefined;
  /** The closer as a message would advise it. */
  readonly closer: (opener: RegExpExecArray) => string;
  /** The pattern of a closer that may share its line. Without it, the closer is a line of its own. */
  readonly closes?: (opener: RegExpExecArray) => RegExp;
  /** The body ends as a code block does, whatever it holds. */
  readonly isCode?: boolean;
  /** Whether an opener with no closer is something else, given the text after it. */
  readonly needsCloser?: (rest: string, opener: RegExpExecArray) => boolean;
  /** Whether the text after the opener shows it to be another container's. */
  readonly yields?: (rest: string) => boolean;
  readonly options?: (head: Head, body: string) => Opening;
};

const sameSigns = ([, signs = '']: RegExpExecArray): string => signs;
const sharesLine = (rest: string): boolean => !/^[ \t]*(\n|$)/.test(rest);

function widgetHead([, name = '', written = '']: RegExpExecArray): Head | undefined {
  const unnamed = [...written.matchAll(/[\w-]+\s*=\s*(?:"[^"]*"|'[^']*'|\S+)|"([^"]*)"|(\S+)/g)].flatMap(
    ([, quoted, bare]) => quoted ?? bare ?? [],
  );
  return headOfWidget(name, parseAttributes(written), unnamed);
}

export const DIRECTIVE: Pair = {
  opens: /^(`{3,}|~{3,}) *\{(?:prf:)?([a-z]+)\}(.*)/,
  head: ([, , name = '', argument = '']) => directiveHead(name, argument.trim()),
  closer: sameSigns,
  isCode: true,
  options: readDirectiveOptions,
};

export const PLUGIN_BLOCK: Pair = {
  opens: /^(`{3,}|~{3,}) *ad-(\S+)(.*)/,
  head: ([, , name = '', title = '']) =>
    isName(name)
      ? { dialect: 'other', name: name.toLowerCase().replace(/^seealso$/, 'note'), title: title.trim() || undefined }
      : undefined,
  closer: sameSigns,
  isCode: true,
  options: readPluginOptions,
};

export const LONG_ALERT: Pair = {
  opens: /^(>{3,}) *(\[!.*)/,
  head: ([, , marker = '']) => {
    const head = readAlert(marker)?.head;
    return head && { ...head, dialect: 'other' };
  },
  closer: sameSigns,
  // Three quotes, one in another.
  needsCloser: (rest) => !/^\n[^>\n]/.test(rest),
};

export const SLASHES: Pair = {
  opens: /^(\/{3,}) *([\w-]+) *(?:\|(.*))?$/,
  head: ([, , name = '', title]) =>
    isKnown(name) || name === 'admonition' || name === 'details'
      ? {
          dialect: 'other',
          name: name === 'admonition' ? 'note' : name,
          title: title?.trim(),
          fold: name === 'details' ? 'closed' : undefined,
        }
      : undefined,
  closer: sameSigns,
  options: readBlockOptions,
};

export const TEMPLATE_TAG: Pair = {
  opens: /^\{%-? *([a-z]+)\b((?:"[^"]*"|[^"%])*?)(?<!\/)-?%\}/,
  head: widgetHead,
  closer: ([, name]) => `{% end${name} %}`,
  closes: ([, name]) => new RegExp(`\\{%-? *(?:end|/)${name} *-?%\\}`),
};

export const SHORTCODE: Pair = {
  opens: /^\{\{[%<] *([a-z]+)\b((?:"[^"]*"|[^"%>])*?)(?<!\/ ?)[%>]\}\}/,
  head: widgetHead,
  closer: ([raw, name]) => (raw[2] === '%' ? `{{% /${name} %}}` : `{{< /${name} >}}`),
  closes: ([, name]) => new RegExp(`\\{\\{[%<] */ *${name} *[%>]\\}\\}`),
};

export const COMPONENT: Pair = {
  opens: /^<([A-Z][a-z]+)(?:\s(?:"[^"]*"|\{[^}]*\}|[^"{>])*)?(?<!\/)>/,
  head: ([raw]) => {
    // An expression such as `icon={<Star />}` is nothing that HTML's rules can read.
    const tag = readTag(raw.replace(/=\{([^}]*)\}/g, (_, code: string) => `="${code.replace(/["'`]/g, '')}"`));
    return tag && !isNotesElement(tag) ? readComponent(tag) : undefined;
  },
  closer: ([, name]) => `</${name}>`,
  closes: ([, name]) => new RegExp(`</${name}\\s*>`),
  needsCloser: sharesLine,
};

export const TWO_COLONS: Pair = {
  opens: /^(::)([a-z][\w-]*) *(?:\{(.*)\})? *$/,
  head: ([, , name = '', attributes = '']) => headOfWidget(name, parseAttributes(attributes)),
  closer: sameSigns,
  options: readBlockOptions,
};

export const ORG_BLOCK: Pair = {
  opens: /^#\+begin_([a-z]+)(?: +(.*))?$/i,
  head: ([, written = '', title]) => {
    const name = written.toLowerCase();
    // An example block is literal text.
    const isBox = name === 'pinned' || (isKnown(name) && name !== 'example');
    return isBox ? { dialect: 'other', name, title: title?.trim() || undefined } : undefined;
  },
  closer: ([, name = '']) => `#+END_${name.toUpperCase()}`,
};

export const EXCLAMATIONS: Pair = {
  opens: /^(!!!) *([a-z]+)(?: +(.*))?$/,
  head: ([, , style = '', title]) =>
    isStyle(style)
      ? { dialect: 'other', name: nameOfStyle(style), title: title?.trim().replace(/^"(.*)"$/, '$1') }
      : undefined,
  closer: sameSigns,
  yields: (rest) => /^\s*\n( {4}|\t)/.test(rest),
  needsCloser: (rest, [raw]) => raw[3] === ' ' || !/^\n\S/.test(rest),
};
