import { sum } from '../../../deck/values.js';
import { ancestorsOf, type Graph } from './model.js';

/** The layout gives an edge a port and a point on each side of a frame that it crosses. */
const FRAME_WEIGHT = 3;

/** Each node's place in an order that few edges run against. */
function placesOf({ nodes, edges }: Graph): Map<string, number> {
  const [seen, finished] = [new Set<string>(), [] as string[]];
  const visit = (id: string): void => {
    if (seen.has(id)) return;
    seen.add(id);
    for (const { from, to } of edges) if (from === id) visit(to);
    finished.push(id);
  };
  for (const { id } of nodes) visit(id);
  return new Map(finished.reverse().map((id, place) => [id, place]));
}

/**
 * About how many points the layout has to place, which is what its time follows: one for each node and each group around it, and one wherever an
 * edge passes a layer or a frame. A label takes a layer of its own.
 */
export function weightOf(graph: Graph): number {
  const places = placesOf(graph);
  const downward = graph.edges
    .map(({ from, to, label = [], fromCount, toCount }) => {
      const ends = [places.get(from) ?? 0, places.get(to) ?? 0];
      const hasLabel = label.length > 0 || fromCount !== undefined || toCount !== undefined;
      return { upper: Math.min(...ends), lower: Math.max(...ends), length: hasLabel ? 2 : 1 };
    })
    .filter(({ upper, lower }) => upper !== lower)
    .sort((first, second) => first.upper - second.upper);
  const layers = new Map<number, number>();
  const layerOf = (place: number): number => layers.get(place) ?? 0;
  for (const { upper, lower, length } of downward) layers.set(lower, Math.max(layerOf(lower), layerOf(upper) + length));
  const byId = new Map(graph.nodes.map((node) => [node.id, node]));
  const frames = graph.edges.map(({ from, to }) => {
    const [first, second] = [ancestorsOf(from, byId), ancestorsOf(to, byId)];
    return first.length + second.length - 2 * first.filter((id) => second.includes(id)).length;
  });
  const passed = downward.map(({ upper, lower }) => layerOf(lower) - layerOf(upper));
  const nesting = graph.nodes.map(({ id }) => 1 + ancestorsOf(id, byId).length);
  return sum(nesting) + sum(passed) + FRAME_WEIGHT * sum(frames);
}
