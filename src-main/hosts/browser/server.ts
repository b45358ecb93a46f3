import { once } from 'node:events';
import { createServer, STATUS_CODES, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import { InputError, LIMITS } from '../../../src-core/index.ts';
import { codeOf } from '../../failure.ts';
import { packagePath } from '../../installation.ts';
import type { Service } from '../../service/service.ts';
import { readPageFile } from '../pages.ts';
import { Guards, type Refusal } from './guards.ts';

export interface BrowserHost {
  /** With the access key. */
  url: string;
  close(): Promise<void>;
}

/** The largest file allowed, in base 64, and a margin. */
const MAX_MESSAGE_BYTES = Math.ceil(LIMITS.dataFileBytes * 1.4);
const NOT_FOUND: Refusal = { status: 404, reason: 'There is no such page.' };
const UNREADABLE_MESSAGE = 1007;
/** The close codes of a page that has left: done, going away, and none given. */
const ORDERLY = [1000, 1001, 1005];

const pathOf = (request: IncomingMessage) => request.url?.split('?')[0] ?? '/';

function refuse(response: ServerResponse, { status, reason }: Refusal): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8', Connection: 'close' }).end(reason);
}

function attach(service: Service, socket: WebSocket, server: Server): void {
  const session = service.connect({ send: (text) => socket.send(text) });
  let fault = '';
  socket.on('close', (code) => {
    session.close();
    if (!server.listening) return;
    const message = `A window's connection closed with code ${code}${fault}.`;
    service.log(message);
    if (!ORDERLY.includes(code)) console.error(message);
  });
  // The socket closes itself after an error, such as a message past the limit.
  socket.on('error', (error) => (fault = ` (${error.message})`));
  socket.on('message', (data) => {
    try {
      session.receive(data.toString());
    } catch (error) {
      fault = ` (${String(error).replace(/\s+/g, ' ').slice(0, 200)})`;
      socket.close(UNREADABLE_MESSAGE);
    }
  });
}

/** Serves the window's files over HTTP, and the service over one WebSocket for each window, on loopback only. */
export async function startBrowserHost(
  service: Service,
  { port = 0, pages = packagePath('out', 'renderer') } = {},
): Promise<BrowserHost> {
  const server = createServer().listen(port, '127.0.0.1');
  await once(server, 'listening').catch((error: unknown) => {
    const fault = codeOf(error) === 'EADDRINUSE' ? 'is in use' : 'cannot be used';
    throw new InputError(`--port ${port} ${fault}. Choose another, or leave it out to take any free port.`);
  });
  const address = server.address() as AddressInfo;
  const guards = new Guards(address.port);
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });

  server.on('request', async (request, response) => {
    const refusal = guards.refusal(request, 'file');
    const file = refusal ? null : await readPageFile(pages, pathOf(request));
    if (file) response.writeHead(200, { ...file.headers, 'Set-Cookie': guards.cookie }).end(file.body);
    else refuse(response, refusal ?? NOT_FOUND);
  });

  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    const refusal = guards.refusal(request, 'service') ?? (pathOf(request) === '/service' ? null : NOT_FOUND);
    if (!refusal) return sockets.handleUpgrade(request, stream, head, (socket) => attach(service, socket, server));
    const reply = `HTTP/1.1 ${refusal.status} ${STATUS_CODES[refusal.status]}\r\nConnection: close\r\n\r\n`;
    stream.end(reply, () => stream.destroy());
  });

  return {
    url: `http://${address.address}:${address.port}/?key=${guards.key}`,
    async close() {
      for (const socket of sockets.clients) socket.terminate();
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
