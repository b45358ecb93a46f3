import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { startBrowserHost } from '../../src-main/hosts/browser/server.ts';
import { scratchFolder, startService } from './harness.ts';
import { connectTo, serve } from './served.ts';

const home = scratchFolder();
const pages = join(home, 'pages');
mkdirSync(join(pages, 'assets'), { recursive: true });
writeFileSync(join(pages, 'index.html'), 'The page');
writeFileSync(join(pages, 'assets', 'app.js'), 'The script');
for (const name of ['outside.js', 'pages-beside.js']) writeFileSync(join(home, name), 'Outside the app');

const { service, close } = await startService();
const host = await startBrowserHost(service, { pages });
const { port, search, origin } = new URL(host.url);
afterAll(() => host.close().then(close));

/** Sends the path and the headers exactly as given, and always to this test's own server. */
async function ask(path, headers = {}, method = 'GET') {
  const sent = request({ host: '127.0.0.1', port, path, headers, method, agent: false });
  sent.flushHeaders();
  const [response] = await once(sent, 'response');
  const body = (await response.toArray()).join('');
  sent.destroy();
  return { status: response.statusCode, headers: response.headers, body };
}

async function socketRefusal(query, headers = {}) {
  const [error] = await once(new WebSocket(`ws://127.0.0.1:${port}/service${query}`, { headers }), 'error');
  return Number(/\d{3}/.exec(error.message));
}

const cookie = (await ask(`/${search}`)).headers['set-cookie'][0].split(';')[0];

test('it listens on loopback, with a key of its own', async () => {
  expect(host.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?key=[0-9a-f]{48}$/);
  const second = await startBrowserHost(service, { pages });
  await second.close();
  expect(new URL(second.url).search).not.toBe(search);
  await expect(startBrowserHost(service, { port: Number(port) })).rejects.toThrow(`--port ${port} is in use`);
});

test('the key opens the page, its files and the service', async () => {
  const page = await ask(`/${search}`, { origin });
  expect(page).toMatchObject({ status: 200, body: 'The page' });
  expect(page.headers['content-security-policy']).toContain("default-src 'none'");
  expect((await ask('/assets/app.js', { cookie })).body).toBe('The script');
  expect(await (await connectTo(host.url)).value('projects.list')).toEqual([]);
});

test.each(['', '?key=', '?key=wrong', `?key=${'0'.repeat(48)}`, '?key=%C3%A9'])('"%s" is no key', async (query) => {
  expect((await ask(`/${query}`)).status).toBe(401);
  expect((await ask(`/assets/app.js${query}`)).status).toBe(401);
  expect(await socketRefusal(query)).toBe(401);
});

test('the cookie, which other local servers see, does not open the service', async () => {
  expect(await socketRefusal('', { cookie })).toBe(401);
  expect(await socketRefusal(`?key=${cookie.split('=')[1]}`)).toBe(401);
});

test.each([
  { host: 'foreign.invalid' },
  { host: `127.0.0.1.foreign.invalid:${port}` },
  { origin: 'http://foreign.invalid' },
  { origin: 'http://127.0.0.1:1' },
  { origin: 'null' },
])('the foreign header %j is refused, even with the key', async (headers) => {
  expect((await ask(`/${search}`, headers)).status).toBe(403);
  expect(await socketRefusal(search, headers)).toBe(403);
});

test.each([
  '/../outside.js',
  '/assets/../../outside.js',
  '/%2e%2e/outside.js',
  '/..%2foutside.js',
  '/..%5coutside.js',
  '/../pages-beside.js',
  `/${encodeURIComponent(join(home, 'outside.js'))}`,
  '/index.html%00.js',
  '/%',
])('the path %s is outside the app', async (path) => {
  expect((await ask(path + search)).status).toBe(404);
});

test('an oversized body or message is refused on its stated length, before it is read', async () => {
  expect((await ask(`/${search}`, { 'content-length': 2 ** 31 }, 'POST')).status).toBe(413);
  expect((await ask(`/${search}`, { 'transfer-encoding': 'chunked' }, 'POST')).status).toBe(413);
  const { socket } = await connectTo(host.url);
  // Only the header of a text frame of 1 GB: final, masked, with a 64-bit length.
  socket._socket.write(Buffer.from([0x81, 0xff, 0, 0, 0, 0, 0x40, 0, 0, 0, 0, 0, 0, 0]));
  expect((await once(socket, 'close'))[0]).toBe(1009);
});

test('what is not a message ends that connection and no other', async () => {
  const [faulty, sound] = [await connectTo(host.url), await connectTo(host.url)];
  faulty.socket.send('{ not a message');
  expect((await once(faulty.socket, 'close'))[0]).toBe(1007);
  expect(await sound.value('projects.list')).toEqual([]);
});

test('the log tells why a connection closed, and which signal stopped the process', async () => {
  const folder = scratchFolder();
  const server = await serve(folder);
  onTestFinished(() => server.stop());
  const log = () => readFileSync(join(folder, 'workbench.log'), 'utf8');
  (await connectTo(server.url)).socket.terminate();
  (await connectTo(server.url)).socket.send('{ not a message');
  await expect.poll(log, { timeout: 60_000 }).toMatch(/code 1006[^]*code 1007 \(SyntaxError/);
  await connectTo(server.url);
  await server.stop('SIGHUP');
  expect(log()).toMatch(/Z Stopping on SIGHUP\.\n.*Z Stopped\.\n$/);
  expect(server.log()).toMatch(/code 1006[^]*SIGHUP/);
  expect(log()).not.toContain(new URL(server.url).searchParams.get('key'));
});
