import { literalOf } from '../../markdown/attributes.js';
import { replaceOutsideCode } from '../../markdown/code/replace-outside-code.js';
import { readTag } from '../../markdown/html/tags.js';
import { privacyOf } from '../../markdown/private/privacy.js';

/** Braces, with others in them up to four deep. */
const BRACES = [1, 2, 3].reduce((inner) => String.raw`\{(?:[^{}]|${inner}){0,2000}\}`, String.raw`\{[^{}]{0,2000}\}`);
const VALUE = `"[^"]{0,2000}"|'[^']{0,2000}'|${BRACES}`;
const ELEMENT = new RegExp(
  String.raw`</?[a-z][\w.]{0,60}(?:\s{1,200}(?:[\w:-]{1,60}(?:=(?:${VALUE}))?|\{\.\.\.\w{1,60}\})){0,30}\s{0,200}/?>`,
);
const ATTRIBUTE = new RegExp(String.raw`([\w:-]+)=(${VALUE})|\{\.\.\.\w+\}`, 'g');
const TEXT = /\{ *(?:'[^'\n]{0,200}'|"[^"\n]{0,200}") *\}/;

const TAB = /^(tab|tabitem|tabpanel|tabs\.tab|tabs\.item|codetab|codegroupitem)$/;
const TABS = /^(tabs|tabgroup|codetabs|codegroup)$/;

const lineEnds = (text: string): string => text.replace(/[^\n]+/g, '');
const quoted = (value: string): string => `"${value.replace(/\s+/g, ' ').replaceAll('"', '&quot;')}"`;

/** `{ textAlign: 'center' }` as CSS. */
function declarationsOf(object: string): string {
  return [...object.matchAll(/(\w{1,40}): *(?:["']([^"']*)["']|([\d.]+))/g)]
    .map(([, name = '', text, number]) => `${name.replace(/[A-Z]/g, '-$&').toLowerCase()}: ${text ?? number}`)
    .join('; ');
}

/** A JSX tag as HTML. An attribute that needs a script is dropped. */
function asHtml(tag: string): string {
  const html = tag.replace(ATTRIBUTE, (whole, written?: string, value: string = '') => {
    const name = written === 'className' ? 'class' : written;
    if (name && !value.startsWith('{')) return `${name}=${value}`;
    const text = name === 'style' ? declarationsOf(value) : literalOf(value.slice(1, -1));
    return (name && text !== undefined ? `${name}=${quoted(text)}` : '') + lineEnds(whole).replaceAll('\n', '\0');
  });
  // A blank line would end the tag, so its line ends go after it.
  return html.includes('\0') ? html.replace(/[\0\n]/g, ' ') + lineEnds(tag) : html;
}

/** The labels that a set of tabs lists for its members: by their values, or by their places. */
function labelsOf(tag: string): Map<string | number, string> {
  const list = /\b(?:values|items|labels)=\{\s*\[(.*)\]/s.exec(tag)?.[1] ?? '';
  const entries = [...list.matchAll(/\{[^{}]*\}|"[^"]*"|'[^']*'/g)].map(([entry], index): [string | number, string] => {
    const field = (name: string): string | undefined =>
      new RegExp(String.raw`\b${name}["']?:\s*(["'])(.*?)\1`).exec(entry)?.[2];
    return entry[0] === '{' ? [field('value') ?? index, field('label') ?? ''] : [index, entry.slice(1, -1)];
  });
  return new Map(entries);
}

/** Writes JSX as the HTML that the core reads. Tabs follow each other, each under its label. */
export function withoutJsx(text: string): string {
  const sets: { labels: Map<string | number, string>; count: number }[] = [];
  const tagged = replaceOutsideCode(text, ELEMENT, ([written]) => {
    const html = asHtml(written);
    const tag = /^<\/?[A-Z]/.test(html) ? readTag(html) : undefined;
    if (!tag || !(TAB.test(tag.name) || TABS.test(tag.name)) || tag.empty) return html;
    const ends = lineEnds(written);
    if (TABS.test(tag.name)) {
      if (tag.closing) sets.pop();
      else sets.push({ labels: labelsOf(written), count: 0 });
    }
    if (tag.closing) return `</section>${ends}`;
    const privacy = privacyOf(tag.attributes);
    const opener = privacy ? `<section class="${privacy}">` : '<section>';
    if (TABS.test(tag.name)) return opener + ends;
    const { values } = tag.attributes;
    const set = sets.at(-1);
    const listed = set?.labels.get(values.get('value') ?? '') ?? set?.labels.get(set.count);
    if (set) set.count++;
    const label = values.get('label') ?? values.get('title') ?? listed ?? values.get('name') ?? values.get('value');
    return `${opener}${label ? `<p><b>${label.replace(/\s+/g, ' ').replaceAll('<', '&lt;')}</b></p>` : ''}${ends}`;
  });
  return replaceOutsideCode(tagged, TEXT, ([braces]) => literalOf(braces.slice(1, -1))?.replaceAll('<', '&lt;'));
}

/** Blanks comments such as `{/* this *\/}`. One that never closes stays. */
export function withoutComments(text: string): string {
  return replaceOutsideCode(text, /\{ ?\/\*(?:[^*{]|\*(?!\/)|\{(?! ?\/\*)){0,20000}\*\/ ?\}/, ([comment]) =>
    lineEnds(comment),
  );
}
