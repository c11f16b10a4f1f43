import { connect } from "node:net";
import { setTimeout } from "node:timers/promises";

/** What the package pg keeps of a connection. */
export interface Backend {
  readonly host?: string;
  readonly port?: number;
  readonly processID?: number | null;
  readonly secretKey?: number | null;
}

const CANCEL_REQUEST = 80877102;
const AGAIN_MS = 200;
const GIVE_UP_MS = 3000;

/**
 * Has the server cancel a query, and waits a short while for `ended`. The server drops a request that comes before the
 * query has started, so it is sent again. `isRunning` is false while the connection runs an earlier query.
 */
export async function cancelQuery(
  backend: Backend,
  ended: Promise<unknown>,
  isRunning: () => boolean = () => true,
): Promise<void> {
  if (typeof backend.processID !== "number") return;
  let over = false;
  const end = ended.catch(() => {}).then(() => (over = true));
  const work = async (): Promise<void> => {
    for (let tries = 0; !over && tries < GIVE_UP_MS / AGAIN_MS;) {
      if (isRunning()) await (tries++, sendCancel(backend));
      await Promise.race([end, setTimeout(AGAIN_MS)]);
    }
  };
  await Promise.resolve();
  await Promise.race([work(), setTimeout(GIVE_UP_MS, undefined, { ref: false })]);
}

/** The request takes a connection of its own, with no login, which the server closes when it has acted. */
function sendCancel({ host = "", port = 5432, processID, secretKey }: Backend): Promise<void> {
  const message = Buffer.alloc(16);
  [16, CANCEL_REQUEST, processID!, secretKey!].forEach((word, k) => message.writeInt32BE(word, 4 * k));
  const socket = host.startsWith("/") ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host);
  return new Promise((resolve) => {
    socket.setTimeout(GIVE_UP_MS, () => socket.destroy());
    socket.on("error", () => {}).on("close", () => resolve());
    socket.resume().write(message);
  });
}
