import { planSteps, type StepPlan } from '../deck/steps.js';
import type { Block, Column, Image, Inline } from '../deck/tree.js';
import { clamp, largest } from '../deck/values.js';
import { findAll } from '../deck/walk.js';
import { figurePartOf } from './captions.js';
import { askedPixels, imageOf, isBlank, isOnlyPictures, isSmall, SLIDE_PIXELS } from './pictures.js';

const USUAL_SHARE = 0.4;
const [LEAST_SHARE, MOST_SHARE] = [0.15, 0.5];
/** Code with longer lines would wrap in half of a slide. */
const WIDEST_CODE = 40;

function floatOf(node: Inline): Image | undefined {
  const image = imageOf(node);
  return image?.placing === 'left' || image?.placing === 'right' ? image : undefined;
}

/** Takes what floats out of the paragraph that it was written in. A small one stays there, as an icon. */
function apart(block: Block): Block[] {
  if (block.type !== 'paragraph' || isOnlyPictures(block)) return [block];
  const floats = (node: Inline): boolean => [floatOf(node)].some((image) => image && !isSmall(image));
  if (!block.children.some(floats)) return [block];
  const rest = block.children.filter((node) => !floats(node));
  return [
    { ...block, children: block.children.filter(floats) },
    { ...block, children: rest.slice(rest.findIndex((node) => !isBlank(node))) },
  ];
}

function floatIn(block: Block | undefined): Image | undefined {
  return block?.type === 'paragraph' && isOnlyPictures(block) ? block.children.map(floatOf).find(Boolean) : undefined;
}

/** A lone column, or one beside empty ones, was made to leave room for the picture. */
function outOfColumn(block: Block): readonly Block[] {
  const filled = block.type === 'columns' ? block.children.filter(({ children }) => children.length > 0) : [];
  return filled.length === 1 ? (filled[0] as Column).children : [block];
}

function needsWholeWidth(blocks: readonly Block[]): boolean {
  return (
    findAll(blocks, 'columns').length + findAll(blocks, 'table').length > 0 ||
    findAll(blocks, 'code').some(({ value }) => value.split('\n').some(({ length }) => length > WIDEST_CODE))
  );
}

function hasSameSteps(before: StepPlan, blocks: readonly Block[]): boolean {
  const { count, appears } = planSteps(blocks);
  return count === before.count && [...before.appears].every(([node, step]) => appears.get(node) === step);
}

/** Sets the pictures that are placed to one side in a column beside the text below the title. No step changes. */
export function withFloats(written: readonly Block[], title: Block | undefined): readonly Block[] {
  const blocks = written.flatMap(apart);
  const start = title && blocks.includes(title) ? blocks.indexOf(title) + 1 : 0;
  const end = blocks.findLastIndex(({ type }) => type !== 'footnoteDefinition') + 1;
  const body = blocks.slice(start, end);
  const placed = body.map((block, index) => floatIn(figurePartOf(block) === 'caption' ? body[index - 1] : block));
  const text = body.filter((_, index) => !placed[index]).flatMap(outOfColumn);
  const hasText = text.some((block) => block.type !== 'pause' && block.type !== 'spacer');
  if (!placed.some(Boolean) || !hasText || needsWholeWidth(text)) return written;

  const plan = planSteps(blocks);
  const shareOf = (image: Image): number =>
    clamp((askedPixels(image, 'width') ?? 0) / SLIDE_PIXELS.width || USUAL_SHARE, LEAST_SHARE, MOST_SHARE);
  const arranged = (numbersSteps: boolean): Block[] => {
    const pause = (step: number | 'latest'): Block[] => (numbersSteps ? [{ type: 'pause', step }] : []);
    const side = (placing: Image['placing']): Column[] => {
      const own = body.filter((_, index) => placed[index]?.placing === placing);
      const children = own.flatMap((block) => [...pause(plan.appears.get(block) ?? 0), block, ...pause('latest')]);
      return own.length > 0 ? [{ type: 'column', weight: largest(findAll(own, 'image').map(shareOf)), children }] : [];
    };
    const [left, right] = [side('left'), side('right')];
    const weight = Math.max(MOST_SHARE, 1 - (left[0]?.weight ?? 0) - (right[0]?.weight ?? 0));
    // A step that only brought a picture keeps its number.
    const children = body.flatMap((block, index) => (placed[index] ? pause('latest') : outOfColumn(block)));
    const row: Block = { type: 'columns', children: [...left, { type: 'column', weight, children }, ...right] };
    return blocks.toSpliced(start, body.length, row);
  };
  return [arranged(false), arranged(true)].find((candidate) => hasSameSteps(plan, candidate)) ?? written;
}
