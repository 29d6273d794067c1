import { escapeMarkup } from '../../../deck/clean.js';
import { settingOf, type Values } from '../dialect.js';

export type Variables = { readonly meta: Values; readonly var: () => Values };

const SHORTCODE = /(?<!`)(`+)[^`\n]+\1|\{\{(\{<.{0,1000}?>\})\}\}|\{\{< *([\w/-]{1,100})(.{0,1000}?)>\}\}/g;
/** These are read as admonitions. */
const BOXES = /^\/?(hint|notice|alert|callout|admonition|details|note|tip|warning)$/;

function textOf(value: unknown): string | undefined {
  if (Array.isArray(value)) return value.map(textOf).join(', ');
  const shown = settingOf({ value }, 'value', 'name') ?? value;
  return typeof shown === 'object' || shown === undefined ? undefined : String(shown).replace(/\s+/g, ' ').trim();
}

function firstWord(argument: string): string {
  const first = /^(?:"([^"]*)"|'([^']*)'|(\S+))/.exec(argument);
  return first?.slice(1).join('') ?? '';
}

function expand(name: string, argument: string, variables: Variables): string | undefined {
  const word = firstWord(argument);
  switch (name) {
    case 'meta':
      return textOf(settingOf(variables.meta, ...word.split('.')));
    case 'var':
      return textOf(settingOf(variables.var(), ...word.split('.')));
    case 'include':
      return `<!-- include: ${word} -->`;
    case 'video':
      return `<video src="${word}"></video>`;
    case 'qr':
    case 'qrcode':
      return word ? `<pre class="language-qr">${escapeMarkup(word, /[&<]/g)}</pre>` : undefined;
    case 'pagebreak':
      return '<!-- end_slide -->';
    case 'kbd':
      return `<kbd>${word.replace(/^\w+=/, '')}</kbd>`;
    default:
      return undefined;
  }
}

/** Replaces `{{< name >}}` outside code. `lose` is told of each that has no text here, with its offset. */
export function expandShortcodes(
  text: string,
  variables: Variables,
  lose: (message: string, offset: number) => void,
): string {
  if (!text.includes('{{<')) return text;
  return text.replace(SHORTCODE, (whole: string, _, escaped?: string, name?: string, argument = '', offset = 0) => {
    if (escaped) return `{${escaped}}`.replace('<', '\\<');
    if (!name || BOXES.test(name)) return whole;
    const lineStart =
      text
        .slice(Math.max(0, offset - 200), offset)
        .split('\n')
        .at(-1) ?? '';
    if (/^qr(code)?$/.test(name) && /\p{L}/u.test(lineStart.replace(/<[^<>]*>/g, ''))) {
      lose('a QR code inside a line shows as its text', offset);
      return firstWord(argument.trim());
    }
    const expanded = expand(name, argument.trim(), variables);
    if (expanded === undefined)
      lose(
        name === 'meta' || name === 'var' ? `a ${name} shortcode names no value` : `the ${name} shortcode is not run`,
        offset,
      );
    return expanded ?? '';
  });
}
