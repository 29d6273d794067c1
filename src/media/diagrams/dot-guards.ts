import { MAXIMUM_DEPTH } from '../../deck/limits.js';
import { tooManyParts } from './graph/draw-graph.js';

/** Far more than is drawn, since this count also takes in the names and values of attributes. */
const MOST_NAMES = 1000;
const MOST_EDGES = 600;

const TOKEN = /"(?:\\[\s\S]|[^"\\])*"?|\/\*[\s\S]*?(?:\*\/|$)|(?:\/\/|#).*|-[->]|[\w.\u0080-\uffff]+|\S/g;
const NAME = /^["<\w.\u0080-\uffff]/;

type Token = { readonly text: string; readonly index: number; readonly isInList: boolean };

/** The tokens outside comments, and whether each is in a list of attributes. An HTML string is one token. */
function* tokensOf(source: string): Generator<Token> {
  const pattern = new RegExp(TOKEN);
  let isInList = false;
  for (let match = pattern.exec(source); match; match = pattern.exec(source)) {
    for (let depth = match[0] === '<' ? 1 : 0; depth > 0 && pattern.lastIndex < source.length; pattern.lastIndex++)
      depth += Number(source[pattern.lastIndex] === '<') - Number(source[pattern.lastIndex] === '>');
    const text = source.slice(match.index, pattern.lastIndex);
    if (text === '[' || text === ']') isInList = text === '[';
    else if (!/^[/#]/.test(text)) yield { text, index: match.index, isInList };
  }
}

/** A source whose choices of a layout and of routing, which can be slow and which we would not use, have other names. */
export function withoutLayout(source: string): string {
  const tokens = [...tokensOf(source)];
  return tokens
    .filter(({ text }, at) => /^"?(layout|splines)"?$/.test(text) && tokens[at + 1]?.text === '=')
    .reduce(
      (kept, { text, index }) => kept.slice(0, index) + text.toUpperCase() + kept.slice(index + text.length),
      source,
    );
}

/** Inside a pair of braces: all that is named there, and how many nodes are at the ends of the edge being read. */
type Scope = { readonly names: Set<string>; tails: number; heads: number; joiner?: string };

/**
 * Refuses a source that Graphviz would spend its stack or gigabytes on. An edge between two groups stands for one
 * between each pair of their nodes, so a few lines can mean millions.
 */
export function checkDotSize(source: string): void {
  const outer: Scope[] = [];
  const subgraphs = new Map<string, Set<string>>();
  let scope: Scope = { names: new Set(), tails: 0, heads: 0 };
  let [edges, title] = [0, undefined as string | undefined];
  const addEnd = (nodes: number): void => {
    if (scope.joiner !== ',') [scope.tails, scope.heads] = [scope.joiner ? scope.heads : 0, 0];
    edges += scope.tails * nodes;
    scope.heads += nodes;
    scope.joiner = undefined;
  };
  let previous = '';
  for (const { text: token, isInList } of tokensOf(source)) {
    if (isInList) continue;
    if (token === '{') {
      if (outer.push(scope) > MAXIMUM_DEPTH) throw new Error(`it is over the limit of ${MAXIMUM_DEPTH} nested groups`);
      // A subgraph that is opened again still has its nodes.
      scope = { names: (title !== undefined && subgraphs.get(title)) || new Set(), tails: 0, heads: 0 };
      if (title !== undefined) subgraphs.set(title, scope.names);
      title = undefined;
    } else if (token === '}') {
      const { names } = scope;
      scope = outer.pop() ?? scope;
      for (const name of names) scope.names.add(name);
      addEnd(names.size);
    } else if (/^(-[->]|,)$/.test(token)) scope.joiner = token;
    else if (/^subgraph$/i.test(previous)) title = token.replace(/^["<]|[">]$/g, '');
    else if (NAME.test(token) && !/^subgraph$/i.test(token) && previous !== ':' && previous !== '+') {
      scope.names.add(token);
      addEnd(1);
    }
    if (scope.names.size > MOST_NAMES || edges > MOST_EDGES) throw tooManyParts();
    previous = token;
  }
}
