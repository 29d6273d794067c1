import type { ReactElement } from 'react';
import { type BlockProps, useScene } from '../scene.js';
import { CodePanel } from './code.js';
import { PictureRow } from './image.js';
import { Placeholder } from './placeholder.js';

/** A block that another program draws. */
export function RenderedBlock({ node, slot }: BlockProps<'code'>): ReactElement {
  const { media, glyphs } = useScene();
  const image = media.rendered ? media.rendered(node) : 'source';
  if (image === 'source') return <CodePanel node={node} slot={slot} />;
  if (image) return <PictureRow images={[image]} slot={slot} />;
  return <Placeholder label={`Drawing the diagram${glyphs.ellipsis}`} slot={{ ...slot, align: 'center' }} />;
}
