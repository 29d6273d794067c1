const SCRIPT = /<script type="module"[^>]*>(.*?)<\/script>/s;
const STYLE_SHEET = /(?<=<style>).*?(?=<\/style>)/s;
/** The lines of the style sheet that come from the deck: its colours and margins, and its logo. */
const DECK_RULES = /^(?::root\{|\.logo\{content:).*\n/gm;
/** An admonition's class is its kind, which is no matter of style. */
const STYLING = / (?:id|dir|style|class(?!="admonition ))="[^"]*"/g;
/** These follow from parts that are compared: the slides' titles, and a code's address. */
const CONTENTS = /^<meta [^<>]*data-from-slides[^<>]*>\n/gm;
const QR_LINK = /<a [^<>]*>(<svg role="img" aria-label="QR code: .*?<\/svg>)<\/a>/gs;
/** Before 0.3 a page had none of these but the title, and that with its markdown. */
const HEAD_TAGS = /^(?:<title>[^<]*<\/title>|<meta (?:name="(?:description|author)"|property="og:)[^<>]*>)\n/gm;

function withoutFixedParts(page: string): string {
  return page
    .replace(/ script-src 'sha256-[^']*'/, '')
    .replace(STYLE_SHEET, (sheet) => sheet.match(DECK_RULES)?.join('') ?? '')
    .replace(SCRIPT, '')
    .replace(CONTENTS, '')
    .replace(QR_LINK, '$1');
}

function withoutStyling(page: string): string {
  return page
    .replace(/<html[^<>]*>/, (tag) => tag.replace(/ data-[\w-]+="[^"]*"/g, ''))
    .replace(STYLE_SHEET, (sheet) => sheet.replace(/--(?:left|width|above):[^;]*;/g, ''))
    .replace(/<\w[^<>]*>/g, (tag) => tag.replace(STYLING, ''));
}

/**
 * Two pages without the script and the fixed style rules, which change with footlight and not with the deck. Different
 * scripts mean different versions, which also style the same slide differently.
 */
export function substanceOf(first: string, second: string): [string, string] {
  const isOneVersion = SCRIPT.exec(first)?.[1] === SCRIPT.exec(second)?.[1];
  const haveTags = [first, second].every((page) => page.includes('<meta property="og:title"'));
  const reduced = (page: string): string => {
    const own = withoutFixedParts(haveTags ? page : page.replace(HEAD_TAGS, ''));
    return isOneVersion ? own : withoutStyling(own);
  };
  return [reduced(first), reduced(second)];
}
