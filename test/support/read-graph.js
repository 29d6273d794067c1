// Reads a drawn flowchart back from its cells, knowing nothing of how it was laid out.
const STEPS = { up: [0, -1], right: [1, 0], down: [0, 1], left: [-1, 0] };
const BACK = { up: 'down', down: 'up', left: 'right', right: 'left' };
const HEADS = { '▲': 'up', '►': 'right', '▼': 'down', '◄': 'left' };
const JOINS = { '┴': 'up', '├': 'right', '┬': 'down', '┤': 'left' };
const TURNS = {
  '╭': { up: 'right', left: 'down' },
  '╮': { up: 'left', right: 'down' },
  '╰': { down: 'right', left: 'up' },
  '╯': { down: 'left', right: 'up' },
};
const STRAIGHT = { up: '│┆┼', down: '│┆┼', left: '─┄┼', right: '─┄┼' };

const holds = ({ left, top, right, bottom }, x, y) => x >= left && x <= right && y >= top && y <= bottom;

function placeOf(lines, word) {
  const y = lines.findIndex((line) => line.includes(word));
  if (y < 0) throw new Error(`${word} is not drawn`);
  return [lines[y].indexOf(word), y];
}

function boxAround(lines, word) {
  const [x, y] = placeOf(lines, word);
  let [left, right, top, bottom] = [x, x, y, y];
  while (/[\w ]/.test(lines[y][left])) left--;
  while (/[\w ]/.test(lines[y][right])) right++;
  while (/[│┤]/.test(lines[top][left])) top--;
  while (/[│┤]/.test(lines[bottom][left])) bottom++;
  const inside = lines.slice(top + 1, bottom).map((line) => line.slice(left + 1, right));
  if (inside.join('').trim() !== word) throw new Error(`something crosses the box of ${word}`);
  return { name: word, left, top, right, bottom };
}

/** The frames, each found from its corners and named by the title on or just inside it. */
function framesOf(lines, boxes) {
  const corners = (sign) =>
    lines.flatMap((line, y) =>
      [...line].flatMap((cell, x) => (cell === sign && !boxes.some((box) => holds(box, x, y)) ? [[x, y]] : [])),
    );
  return corners('┌').map(([left, top]) => {
    const right = lines[top].indexOf('┐', left);
    const bottom = lines.findIndex((line, y) => y > top && line[left] === '└');
    const titles = [top, top + 1, bottom].map((y) =>
      y === top + 1 && /[┌╌]/.test(lines[y].slice(left + 1, right)) ? '' : lines[y].slice(left, right),
    );
    return { name: /g\d+z/.exec([titles[0], titles[2], titles[1]].join())?.[0], left, top, right, bottom };
  });
}

function follow(lines, boxes, [startX, startY], startWay) {
  let [x, y, way, label] = [startX, startY, startWay, ''];
  for (let count = 0; count < 5000; count++) {
    [x, y] = [x + STEPS[way][0], y + STEPS[way][1]];
    const cell = lines[y]?.[x];
    const hasHead = HEADS[cell] === way;
    const box = boxes.find((candidate) =>
      hasHead ? holds(candidate, x + STEPS[way][0], y + STEPS[way][1]) : holds(candidate, x, y),
    );
    if (box && (hasHead || box.isFlat || JOINS[cell] === BACK[way])) return { name: box.name, hasHead, label };
    if (/\w/.test(cell ?? '')) label = /\w*$/.exec(lines[y].slice(0, x))[0] + /^\w*/.exec(lines[y].slice(x))[0];
    else if (TURNS[cell]?.[way]) way = TURNS[cell][way];
    else if (box || !(STRAIGHT[way].includes(cell) || (cell === ' ' && /\w/.test(lines[y][x - 1] + lines[y][x + 1]))))
      break;
  }
  throw new Error(`a line breaks off at ${x},${y}`);
}

export const describeEdge = (from, hasStart, label, hasEnd, to) =>
  `${from} ${hasStart ? '<' : ''}-${label}-${hasEnd ? '>' : ''} ${to}`;

/** A flat box has no top or bottom to join, so a line starts from it wherever one points into it. */
function flatEdges(lines, boxes) {
  return lines.flatMap((line, y) =>
    [...line].flatMap((cell, x) =>
      Object.keys(STEPS).flatMap((way) => {
        const start = [x - STEPS[way][0], y - STEPS[way][1]];
        const from = boxes.find((box) => holds(box, ...start));
        const hasHead = HEADS[cell] === BACK[way];
        const leads = STRAIGHT[way].includes(cell) || TURNS[cell]?.[way] || HEADS[cell] === way;
        if (!from || boxes.some((box) => holds(box, x, y)) || !(hasHead || leads)) return [];
        const end = follow(lines, boxes, hasHead ? [x, y] : start, way);
        return [describeEdge(from.name, hasHead, end.label, end.hasHead, end.name)];
      }),
    ),
  );
}

function flatBoxOf(lines, name, areas) {
  const boxes = areas.map(({ left, top, width, height }) => ({
    left,
    top,
    right: left + width - 1,
    bottom: top + height - 1,
  }));
  return { name, isFlat: true, ...boxes.find((box) => holds(box, ...placeOf(lines, name))) };
}

function joinedEdges(lines, boxes) {
  return lines.flatMap((line, y) =>
    [...line].flatMap((cell, x) => {
      const way = JOINS[cell] ?? BACK[HEADS[cell]];
      if (!way) return [];
      const [across, down] = JOINS[cell] ? [0, 0] : STEPS[HEADS[cell]];
      const from = boxes.find((box) => holds(box, x + across, y + down));
      if (!from) throw new Error(`a line starts from nothing at ${x},${y}`);
      const { name, hasHead, label } = follow(lines, boxes, [x, y], way);
      return [describeEdge(from.name, cell in HEADS, label, hasHead, name)];
    }),
  );
}

/** Each edge as seen from each of its two ends, and the innermost frame around each node. Only flat boxes' `areas` are given. */
export function readGraph(lines, names, areas = []) {
  const boxes = names.map((name) => (areas.length > 0 ? flatBoxOf(lines, name, areas) : boxAround(lines, name)));
  const edges = (areas.length > 0 ? flatEdges : joinedEdges)(lines, boxes);
  const frames = framesOf(lines, boxes);
  const around = (box) =>
    frames.findLast((frame) => holds(frame, box.left, box.top) && holds(frame, box.right, box.bottom))?.name;
  return { edges: edges.sort(), parents: boxes.map(around) };
}
