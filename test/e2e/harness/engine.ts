import { join } from 'node:path';
import { build } from 'vite';
import { ROOT } from '../../main/served.ts';

/** Loads the engine into a page, and gives a way to call its functions there. */
export async function engineIn(page) {
  const lib = { entry: join(ROOT, 'src-core', 'index.ts'), formats: ['iife'], name: 'engine' };
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    build: { lib, write: false, minify: false },
  });
  await page.evaluate(`(() => { ${output[0].code}; globalThis.engine = engine; })()`);
  return async (name, ...parameters) => {
    const call = `engine.${name}(...${JSON.stringify(parameters)})`;
    return JSON.parse(await page.evaluate(`Promise.resolve(${call}).then(JSON.stringify)`));
  };
}
