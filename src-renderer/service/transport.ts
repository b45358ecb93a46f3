import type { Bridge } from '../../src-main/service/types.ts';

const bridge = (globalThis as { workbenchBridge?: Bridge }).workbenchBridge;

export const host: 'electron' | 'browser' = bridge ? 'electron' : 'browser';

interface Listener {
  message(text: string): void;
  connection(connected: boolean): void;
}

/** A connection that has merely dropped is back at the first try. */
const RECONNECT_MS = { first: 200, later: 2000 };

function overSocket(listener: Listener): (text: string) => void {
  const key = new URLSearchParams(location.search).get('key') ?? '';
  let socket: WebSocket | null = null;
  let waiting: string[] = [];

  function connect(): WebSocket {
    const opened = new WebSocket(`ws://${location.host}/service?key=${encodeURIComponent(key)}`);
    let pause = RECONNECT_MS.later;
    opened.onmessage = ({ data }: MessageEvent<string>) => listener.message(data);
    opened.onopen = () => {
      pause = RECONNECT_MS.first;
      for (const text of waiting.splice(0)) opened.send(text);
      listener.connection(true);
    };
    opened.onclose = ({ code }) => {
      console.warn(`The connection to the workbench closed with code ${code}.`);
      socket = null;
      waiting = [];
      listener.connection(false);
      setTimeout(() => (socket ??= connect()), pause);
    };
    return opened;
  }

  return (text) => {
    socket ??= connect();
    if (socket.readyState === WebSocket.OPEN) socket.send(text);
    else waiting.push(text);
  };
}

/** Returns the function that sends a message. Messages arrive in the order in which they were sent. */
export function openTransport(listener: Listener): (text: string) => void {
  if (!bridge) return overSocket(listener);
  bridge.listen(listener.message);
  return bridge.send;
}
