type Parent = { type: 'tag'; attribs: { class: string }; childNodes: (Parent | { type: 'text'; data: string })[] };

const ENTITIES: Readonly<Record<string, string>> = {
  '&amp;': '&',
  '&lt;': '<',
  '&gt;': '>',
  '&quot;': '"',
  '&#x27;': "'",
};

/**
 * Takes the place of parse5 inside cli-highlight in the bundle. highlight.js writes only spans and five entities, and a
 * whole HTML parser for those delayed the first slide.
 */
export function parseFragment(html: string): Parent {
  const open: Parent[] = [{ type: 'tag', attribs: { class: '' }, childNodes: [] }];
  for (const [token, name] of html.matchAll(/<span class="([^"]*)">|<\/span>|[^<]+/g)) {
    const { childNodes } = open.at(-1) as Parent;
    if (name !== undefined) {
      open.push({ type: 'tag', attribs: { class: name }, childNodes: [] });
      childNodes.push(open.at(-1) as Parent);
    } else if (token === '</span>') {
      open.pop();
    } else {
      childNodes.push({ type: 'text', data: token.replace(/&[#\w]+;/g, (entity) => ENTITIES[entity] ?? entity) });
    }
  }
  return open[0] as Parent;
}
