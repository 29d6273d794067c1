import module from 'node:module';
import { packageFile } from '../../runtime/package-files.js';

/** The same hook serves both of Node's ways, one of which runs it in a thread of its own. Types go, and lines stay. */
const hookSource = (): string => `
  const { readFileSync } = require('node:fs');
  const { transform } = require(${JSON.stringify(packageFile('dist', 'libraries', 'typescript.cjs'))});
  const load = (url, context, next) => {
    if (!/^file:.*\\.m?ts$/.test(url)) return next(url, context);
    const filePath = require('node:url').fileURLToPath(url);
    try {
      const { code } = transform(readFileSync(filePath, 'utf8'), { transforms: ['typescript'], disableESTransforms: true, filePath });
      return { format: 'module', source: code, shortCircuit: true };
    } catch ({ message }) {
      throw new Error(message);
    }
  };`;

/** Lets this process import TypeScript modules. */
export function readTypeScript(): void {
  const { register, registerHooks, createRequire } = module as typeof module & {
    registerHooks?: (hooks: object) => void;
  };
  if (registerHooks) {
    registerHooks(new Function('require', `${hookSource()} return { load };`)(createRequire(process.execPath)));
    return;
  }
  if (!register) throw new Error('a TypeScript filter needs Node 20.6 or later; compile it to JavaScript, or upgrade');
  const source = `import { createRequire } from 'node:module';
    const require = createRequire(${JSON.stringify(process.execPath)});
    ${hookSource()} export { load };`;
  register(`data:text/javascript,${encodeURIComponent(source)}`);
}
