import { meant, type Sign, shown } from './sign.js';

// Markdown's own pairs, with one half missing or out of place.

export const LINKS: readonly Sign[] = [
  {
    needs: [']('],
    pattern:
      /(!\[[^[\]\n]{0,200}\]|(?<![\w\])])\[[^[\]\n]{1,200}\](?=\([^()\n]{1,200}[./]\w))\(((?:[^()\n"'“]|\(\w{1,9}\)){1,200}?)( "[^"\n]{0,200}")?\)/g,
    sure: true,
    say: ([, label = '', path = '', title = '']) =>
      path.includes(' ')
        ? meant(
            `this ${label[0] === '!' ? 'picture' : 'link'} has a blank in its address, and`,
            `${label}(<${path.trim()}>${title})`,
          )
        : undefined,
  },
  {
    needs: ['] (', ')[', '!(', ']{', ']['],
    pattern:
      /(?:!?\[([^[\]\n]{1,200})\](?: \(|[{[])|!?\(([^()\n]{1,200})\)\[|!\()(\x03|(?:https?:\/\/|www\.)\S{1,200}?|[\w./-]{1,200}\.(?:png|jpe?g|gif|svg|webp|md|html|pdf))(?:[)\]}]|(?<=[[{]\x03))/g,
    sure: true,
    say: ([all, first, second, address = '']) =>
      // "[1] (address)" cites a source.
      /^\d+$/.test(first ?? '')
        ? undefined
        : meant(
            `this ${all[0] === '!' ? 'picture' : 'link'}`,
            `${all[0] === '!' ? '!' : ''}[${first ?? second ?? ''}](${address})`,
          ),
  },
  {
    needs: ['](', '![', '(\x03', ']\x03'],
    pattern:
      /!\[[^[\]\n]{0,200}\]?\([^\n]{0,200}|(?<![\w\])])\[[^[\]\n]{1,200}(?:\]\((?:[^()\n]{0,200}$|[^()\n]{0,200}[\x03./#])|\((?=\x03)(?![^\n]{0,200}\])|\]\x03\))|(?<!\[[^\]]{0,200})\]\((?:\x03|[\w./#-]{0,200}[./#]\w)/gm,
    sure: true,
    say: ([all]) =>
      all[0] === '!'
        ? shown('half a picture', 'a whole one is "![text](file)"')
        : shown('half a link', 'a whole one is "[text](address)"'),
  },
  {
    needs: ['[['],
    pattern: /(?<![\w\])])!?\[\[\p{L}[^[\]\n,]{0,200}(?:\](?![\],( ]{0,2}[\][(])|$)(?!.{0,200}\])/gmu,
    sure: 'alone',
    say: () => shown('half a link', 'a whole one is "[[name]]"'),
  },
  {
    needs: ['!['],
    pattern: /(?<!\S)!\[[^[\]\n]{1,200}\](?![[(])/g,
    sure: 'alone',
    say: () => shown('half a picture', 'a whole one is "![text](file)"'),
  },
  {
    needs: ['[^'],
    pattern: /(?<=[\p{L}.,;:!?)"”\x01\x02] ?)\[\^(\d{1,3}|[a-z]{3}[\w-]{0,30})\](?![*+?{:])/gu,
    sure: 'alone',
    say: ([mark]) => shown(`"${mark}" has no footnote, and`, `add a line that starts with "${mark}:"`),
  },
  {
    needs: [']['],
    pattern: /(?<![\w\])])!?\[([^[\]\n]{3,200})\]\[([\w -]{0,60})\](?!\[)/g,
    sure: false,
    say: ([, text = '', label]) =>
      /\p{L}{3}|\x01/u.test(text)
        ? shown('this link has no definition, and', `add a line "[${label || text}]: address"`)
        : undefined,
  },
];

const unpaired = ([found]: RegExpMatchArray): string =>
  shown(
    `"${/[*_~]+/.exec(found)?.[0]}" has no partner, and`,
    'put one at each end, with no blank inside either, or a backslash before it',
  );

export const EMPHASIS: readonly Sign[] = [
  {
    // Not a power, a glob, a pointer, or Python's keywords.
    needs: ['**', '~~'],
    pattern:
      /(?<![\w*/(.,=\\]|(?:char|int|void|float|double|\*args,) )\*{2,3}(?!kw|arg[sv]|opt(?:ion)?s|params|ptr)[\p{L}"“\x01\x02]|(?<![\w~])~~\p{L}|(?<=\p{L}{2}[.!]?)~~(?!~)|^\*\* \p{L}.{0,200}\*\*|(?<=\p{L}{3})(?<!char|int|void|float|double)(?:[.:!?]\*\*(?= |$)|\*\*(?=[.,:;]? ))/gmu,
    sure: true,
    say: unpaired,
  },
  {
    // "**bold*" is read as a star and emphasis.
    needs: ['*\x02'],
    pattern: /(?<![\w*\x02])\*(?=\x02\p{L})/gu,
    sure: true,
    say: unpaired,
  },
  {
    needs: ['*', '__'],
    pattern:
      /(?<=\p{L}{3})(?<!char|int|void|float|double)\*\*$|(?<!\S)\*\* \p{L}{3}[^*\n]{0,200}\p{L} \*\*|(?<=\p{L}\x02)\*(?![\w*])|(?<!\S)\*\*\d|(?<!\S)(?:\*|__)(?!args)\p{L}{2,40} \p{L}(?=.{0,200} (?:\*|__)(?!\S))|^__\p{L}{2,40} |^\*(?!args)\p{L}{2,40} |^\*\*$/gmu,
    sure: false,
    say: unpaired,
  },
  {
    needs: ['``', "'''", '´´´', '’’’', '‘‘‘'],
    pattern: /^(?:``|'''|´´´|[‘’]{3})[a-z][\w+#-]{0,20}$|^(?:``|'''|´´´)$|(?<=\S ?)(?<!`)```[a-z]{0,20}$/gm,
    sure: true,
    say: () => shown('this code fence', 'it needs three backticks at the start of a line'),
  },
  {
    needs: ['`'],
    pattern: /(?<![^\s(])`[\w$./<-](?![^'\n]{0,80}')|(?<=[\w)])`(?![\w`])/g,
    sure: false,
    say: () => shown('this backtick has no partner, and', 'put one at each end of the code'),
  },
];
