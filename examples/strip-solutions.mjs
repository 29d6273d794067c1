// Removes each `solution` or `answer` admonition, for a hand-out.
const isSolution = (node) => node.type === 'admonition' && ['solution', 'answer'].includes(node.name);

function strip(node) {
  return node.children ? { ...node, children: node.children.filter((child) => !isSolution(child)).map(strip) } : node;
}

export default (deck) => ({ ...deck, slides: deck.slides.map(strip) });
