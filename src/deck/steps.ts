import type { Block, Code, Column, DefinitionDescription, DefinitionTerm, ListItem, Node } from './tree.js';
import { findAll } from './walk.js';

export type StepPlan = {
  readonly count: number;
  /** The step, from 0, at which each drawn block or list item appears. */
  readonly appears: ReadonlyMap<Node, number>;
  /** The step at which each of a code block's groups of marked lines takes over. */
  readonly highlights: ReadonlyMap<Code, readonly number[]>;
};

type Part = Block | ListItem | Column | DefinitionTerm | DefinitionDescription;

/** Numbers a slide's reveals. A pause counts only between two things that show. */
export function planSteps(blocks: readonly Block[]): StepPlan {
  const appears = new Map<Node, number>();
  const highlights = new Map<Code, number[]>();
  let count = 1;
  let current = 0;
  let paused = false;
  const isNumbered = findAll(blocks, 'pause').some(({ step }) => step !== undefined);

  function show(node: Node): void {
    if (paused && (appears.size > 0 || isNumbered)) current = count++;
    paused = false;
    appears.set(node, current);
  }

  function visit(node: Part): void {
    switch (node.type) {
      case 'pause':
        // A pause that brought nothing still has its place in the count.
        if (node.step !== undefined && paused) count++;
        if (node.step !== undefined) current = node.step === 'latest' ? count - 1 : node.step;
        paused = node.step === undefined;
        break;
      case 'spacer':
        if (node.outputOf !== undefined) show(node);
        break;
      case 'footnoteDefinition':
        // A footnote comes with its first mention, whole.
        appears.set(node, citedAt(node.identifier, appears));
        break;
      case 'list':
        for (const item of node.children) {
          paused ||= node.incremental === true;
          visit(item);
        }
        break;
      case 'columns':
      case 'column':
      case 'aligned':
      case 'definitionList':
      case 'definitionDescription':
        node.children.forEach(visit);
        break;
      case 'admonition':
      case 'blockquote':
      case 'listItem': {
        show(node);
        const closed = node.type === 'admonition' && node.fold === 'closed';
        const outside = current;
        paused = closed;
        node.children.forEach(visit);
        // A fold hides its own body, not what follows it.
        if (closed) [current, paused] = [outside, false];
        break;
      }
      default:
        paused ||= node.type === 'code' && node.replaces === true;
        show(node);
        if (node.type === 'code' && node.highlights) {
          highlights.set(
            node,
            node.highlights.map((_, index) => (index === 0 ? current : count++)),
          );
        }
    }
  }

  blocks.forEach(visit);
  return isNumbered ? withoutGaps({ count, appears, highlights }) : { count, appears, highlights };
}

function withoutGaps({ appears, highlights }: StepPlan): StepPlan {
  const used = [...new Set([...appears.values(), ...[...highlights.values()].flat()])];
  const ranks = new Map(used.sort((first, second) => first - second).map((step, rank) => [step, rank]));
  const rankOf = (step: number): number => ranks.get(step) ?? 0;
  return {
    count: Math.max(1, used.length),
    appears: new Map([...appears].map(([node, step]) => [node, rankOf(step)])),
    highlights: new Map([...highlights].map(([code, steps]) => [code, steps.map(rankOf)])),
  };
}

function citedAt(identifier: string, appears: ReadonlyMap<Node, number>): number {
  for (const [node, step] of appears) {
    if (node.type === 'listItem' || node.type === 'blockquote') continue;
    const cited = findAll(node.type === 'admonition' ? node.title : [node], 'footnoteReference');
    if (cited.some((reference) => reference.identifier === identifier)) return step;
  }
  return 0;
}
