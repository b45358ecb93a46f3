import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { getConfig } from 'app-builder-lib/out/util/config/config.js';
import { configureBuildCommand, createYargs, normalizeOptions } from 'electron-builder/out/builder.js';
import { expect, onTestFinished, test } from 'vitest';
import { fetchElectronRuntime } from '../../src-main/launch/electron-runtime.ts';
import { builderParameters } from '../../src-main/launch/installers.ts';
import { scratchFolder } from './harness.ts';
import { ROOT } from './served.ts';

/** Stands in for a mirror, whose download is not Electron, or for a proxy, which refuses to pass anything on. */
async function startServer() {
  const asked = [];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    response.end(Buffer.alloc(2 ** 21));
  }).on('connect', ({ url }, socket) => {
    asked.push(url);
    socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { asked, host: `127.0.0.1:${server.address().port}` };
}

test("Electron's download takes the proxy, names the cause of a failure, and is not tried again unasked", async () => {
  const [mirror, proxy, folder] = [await startServer(), await startServer(), scratchFolder()];
  const direct = { ELECTRON_MIRROR: `https://${mirror.host}/`, electron_config_cache: folder };
  const fetchWith = (settings, again = false) =>
    fetchElectronRuntime({ env: { ...direct, ...settings }, note: join(folder, 'note'), again });

  const cause = await fetchWith({ HTTPS_PROXY: `http://${proxy.host}` });
  expect([cause, proxy.asked]).toEqual([expect.stringMatching(/proxy.*403/i), [mirror.host]]);
  expect(await fetchWith({ HTTPS_PROXY: `http://${proxy.host}` })).toBe(cause);
  expect(proxy.asked).toHaveLength(1);
  await fetchWith({ HTTPS_PROXY: `http://${proxy.host}` }, true);
  await fetchWith({ npm_config_https_proxy: `http://${proxy.host}` });
  expect(proxy.asked).toHaveLength(3);
});

test("Electron's download shows its progress, and refuses what is not Electron", async () => {
  const env = { ELECTRON_MIRROR: `http://${(await startServer()).host}/`, electron_config_cache: scratchFolder() };
  const script = join(ROOT, 'src-main', 'launch', 'download-electron.ts');
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [script], { env }).catch((failure) => failure);
  expect(stderr).toMatch(/ 50% \(1 MB\)[^]*100% \(2 MB\)/);
  expect(stdout).toContain('checksum');
});

test.each([
  ['win32', [], undefined],
  ['linux', ['--win', 'nsis'], undefined],
  ['linux', [], expect.stringContaining('file:///opt/')],
])('only a Linux package has a home page under /opt: on %s with %j', async (platform, parameters, homepage) => {
  const { config } = normalizeOptions(
    configureBuildCommand(createYargs()).parse(builderParameters(parameters, platform)),
  );
  const settings = await getConfig(ROOT, ...(typeof config === 'string' ? [config, null] : [null, config]));
  expect([settings.appId, settings.extraMetadata?.homepage]).toEqual(['app.enrichment-workbench', homepage]);
});
