// Numbers each `exercise` admonition, so "Exercise" becomes "Exercise 1", and "Loops" becomes "Exercise 2: Loops".
export default function numberExercises(deck) {
  let count = 0;
  function visit(node) {
    if (node.type === 'admonition' && node.name === 'exercise') {
      const label = `Exercise ${++count}`;
      const isUntitled = node.title.length === 0 || node.title[0].value === 'Exercise';
      node.title = isUntitled
        ? [{ type: 'text', value: label }]
        : [{ type: 'text', value: `${label}: ` }, ...node.title];
    }
    node.children?.forEach(visit);
  }
  deck.slides.forEach(visit);
  return deck;
}
