import type { Inline, Place } from '../../../deck/tree.js';
import { lookUp } from '../../../deck/values.js';
import type { Context, Grammar } from '../../context.js';
import { leftOut } from '../../left-out.js';
import type { InlineToken } from '../../markdown/inlines/inline-readers.js';
import { matching } from '../common/inline-reader.js';

const SIZED_IMAGE = /^(!\[[^\]\n]{0,500}\]\([^\s)]{1,2000}(?: +"[^"\n]*")?) +=(\d+%?)?x(\d+%?)? *\)/;
const EMBED = /^\{% *(\w+) +([^\s%]\S{0,500}?) *%\}/;
const SITES: Readonly<Record<string, string>> = {
  youtube: 'https://youtu.be/',
  vimeo: 'https://vimeo.com/',
  gist: 'https://gist.github.com/',
  slideshare: 'https://www.slideshare.net/',
  speakerdeck: 'https://speakerdeck.com/',
};

function buildInline(token: InlineToken, place: Place, context: Context): Inline[] | undefined {
  if (token.type !== 'extension') return undefined;
  switch (token.name) {
    case 'embed': {
      const [, site = '', id = ''] = EMBED.exec(token.raw) ?? [];
      context.report(leftOut('an embedded video, page or note shows as its address', place));
      const url = (/^https?:/.test(id) ? '' : (lookUp(SITES, site) ?? '')) + id;
      return site === 'hackmd' ? [] : [{ type: 'link', url, children: [{ type: 'text', value: url }] }];
    }
    case 'contents':
      context.report(leftOut('a table of contents is not made', place));
      return [];
    case 'byline':
      return token.raw.startsWith('[color') ? [] : [{ type: 'emphasis', children: context.inlines(token.text, place) }];
    case 'underline':
    case 'superscript':
      return [{ type: token.name, children: context.inlines(token.text, place) }];
    default:
      return undefined;
  }
}

/** What HedgeDoc and HackMD add to markdown. */
export const HEDGEDOC: Grammar = {
  inlines: [
    ['{', matching('embed', EMBED)],
    ['[', matching('contents', /^\[toc\](?![(:[])/i)],
    ['[', matching('byline', /^\[(?:name|time|color)=([^\]\n]{1,200})\](?!\()/)],
    [
      '+',
      (text, host) =>
        /\w/.test(host.before) ? undefined : matching('underline', /^\+\+(\S[^+\n]{0,500})\+\+/)(text, host),
    ],
    ['^', matching('superscript', /^\^([\p{L}\p{N}+-]{1,40})\^/u)],
  ],
  inlineStarts: /\{%|\+\+|\^/,
  inline: buildInline,
};

/** `![](a.png =200x100)`, which is no image at all to CommonMark. */
export const SIZED_IMAGES: Grammar = {
  inlines: [['!', matching('sized image', SIZED_IMAGE)]],
  inline(token, place, context) {
    if (token.type !== 'extension' || token.name !== 'sized image') return undefined;
    const [, image, width = '', height = ''] = SIZED_IMAGE.exec(token.raw) ?? [];
    return context.inlines(`${image}){width="${width}" height="${height}"}`, place);
  },
};
