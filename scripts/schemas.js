import { toJsonSchema } from '@valibot/to-json-schema';

/** Each JSON Schema's text by its name. `exportsOf` runs one of our modules. */
export async function schemaFiles(exportsOf) {
  const { deckSchema } = await exportsOf('src/load/filters/schema.ts');
  const tree = { title: 'A footlight deck as a tree', ...toJsonSchema(deckSchema) };
  return { tree: `${JSON.stringify(tree, null, 2)}\n` };
}
