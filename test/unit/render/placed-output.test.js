import { expect, test } from 'vitest';
import { planSteps } from '../../../src/deck/steps.js';
import { findAll } from '../../../src/deck/walk.js';
import { placeOutputs } from '../../../src/render/code/place-outputs.js';
import { firstSlide } from '../../support/tree.js';

function placed(source, more = {}, inline = false) {
  const slide = firstSlide(source);
  const run = { lines: [[{ text: 'out' }]], dropped: 0, status: 'passed', summary: 'exit 0', ...more };
  const result = placeOutputs(slide, new Map([[findAll(slide.children, 'code')[0], run]]), inline);
  expect(planSteps(result.slide.children).count).toBe(slide.steps);
  const shown = ['code', 'image'].flatMap((type) => findAll(result.slide.children, type));
  return [...shown.map(({ value, url }) => value ?? url), result.runs.size];
}

test('plain output stays with its code', () => {
  expect(placed('```sh +exec\nin\n```')).toEqual(['in', 1]);
  expect(placed('```sh +exec\nin\n```', {}, true)).toEqual(['in', 'out', 0]);
});

test('output replaces code, unless it failed', () => {
  expect(placed('> ```sh +exec_replace {1|1}\n> in\n> ```')).toEqual(['out', 0]);
  expect(placed('```sh +exec_replace\nin\n```', { status: 'failed' })).toEqual(['in', 1]);
  expect(placed('```sh +image\nin\n```', { picture: 'data:x' })).toEqual(['data:x', 0]);
});

test('snippet_output takes the output, at its own step', () => {
  expect(placed('```sh +exec +id:a\nin\n```\n\n<!-- pause -->\n\n<!-- snippet_output: a -->')).toEqual([
    'in',
    'out',
    0,
  ]);
});
