import type { Grammar } from '../context.js';
import { namingBlankSlides } from './common/blank-slides.js';

type Hook<Parameters extends unknown[], Result> = ((...parameters: Parameters) => Result | undefined) | undefined;

/** The first answer that any of the hooks gives. */
function firstAnswer<Parameters extends unknown[], Result>(
  hooks: readonly Hook<Parameters, Result>[],
): Hook<Parameters, Result> {
  const given = hooks.filter((hook) => hook !== undefined);
  return (...parameters) => {
    for (const hook of given) {
      const answer = hook(...parameters);
      if (answer !== undefined) return answer;
    }
    return undefined;
  };
}

function either(patterns: readonly (RegExp | undefined)[]): RegExp | undefined {
  const sources = patterns.flatMap((pattern) => pattern?.source ?? []);
  return sources.length > 0 ? new RegExp(sources.join('|')) : undefined;
}

/** A deck's own grammar, asked before the syntax that works everywhere. */
export function combine(own: Grammar, shared: readonly Grammar[]): Grammar {
  const all = [own, ...shared];
  return {
    ...own,
    ...namingBlankSlides(own),
    blocks: all.flatMap(({ blocks = [] }) => blocks),
    inlines: all.flatMap(({ inlines = [] }) => inlines),
    interrupts: either(all.map(({ interrupts }) => interrupts)),
    inlineStarts: either(all.map(({ inlineStarts }) => inlineStarts)),
    showsFile: either(all.map(({ showsFile }) => showsFile)),
    comment: firstAnswer(all.map(({ comment }) => comment)),
    include: firstAnswer(all.map(({ include }) => include)),
    piece: firstAnswer(all.map(({ piece }) => piece)),
    inline: firstAnswer(all.map(({ inline }) => inline)),
    image: firstAnswer(all.map(({ image }) => image)),
  };
}
