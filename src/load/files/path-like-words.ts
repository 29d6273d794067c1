const ADDRESS = String.raw`\(\s{0,99}(<[^<>\n]{1,999}>|(?:\\.|[^()\\\n]|\([^()\n]{0,999}\)){1,999})`;
const NAMES = [
  new RegExp(String.raw`(?:\]|\burl)${ADDRESS}`, 'g'),
  /\w: +((?:(?!-->).){1,999})/g,
  /"([^"\n]+)"/g,
  /'([^'\n]+)'/g,
  /`([^`\n]+)`/g,
  /<([^<>\n]+)>/g,
  /\[([^[\]|\n]+)/g,
  /^[ \t]*- +(.+)/gm,
  /([^\s"'`()<>[\]{}=,;:*|\u3000-\u303f\uff00-\uffef]+)/g,
];

/** The ways to read what was written: with or without its quotes, title, escapes, line range and closing full stop. */
function spellings(written: string): string[] {
  const bare = written.trim().replace(/^<(.*)>$|^"([^"]*)".*|^'([^']*)'.*/, '$1$2$3');
  const address = bare.replace(/\s+(["'(#]|=\d).*/, '');
  const unescaped = address.replace(/\\([^\w\s])/g, '$1').replaceAll('&amp;', '&');
  return [bare, address, unescaped, unescaped.replace(/[?#].*|[.!]$/, '')];
}

/**
 * Whatever in a text could be a path, such as a link's address or a word of a command. It errs towards too much: a word
 * that is no file's name costs one look at the disk.
 */
export function pathLikeWords(text: string): Set<string> {
  const words = new Set(NAMES.flatMap((pattern) => Array.from(text.matchAll(pattern), ([, word = '']) => word)));
  return new Set([...words].filter((word) => word.length < 1000 && /[./]/.test(word)).flatMap(spellings));
}
