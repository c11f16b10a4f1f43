import type { Publisher, Router, Socket } from "zeromq";
import { address, type Connection } from "./connection.js";
import { loadTslab } from "./load.js";

export type RequestChannel = "shell" | "control";

/** tslab's `ZmqServer` as a subclass sees it: its declaration hides `bindSocket`. */
interface ZmqServer {
  readonly connInfo: Connection;
  readonly iopub: Publisher;
  readonly shell: Router;
  readonly control: Router;
  init(): Promise<void>;
  close(): void;
}
const ZmqServer = loadTslab("jupyter").ZmqServer as unknown as new (
  handler: { close(): void },
  connectionFile: string,
) => ZmqServer;

/** How long a closing socket may take to deliver what it still holds, in milliseconds. */
const LINGER = 1000;

/** tslab's five sockets and heartbeat, with our handling of requests and no message ever dropped. */
export class Server extends ZmqServer {
  private sent: Promise<void> = Promise.resolve();

  constructor(
    connectionFile: string,
    private readonly receive: (channel: RequestChannel, frames: Buffer[]) => void,
  ) {
    super({ close: () => {} }, connectionFile);
  }

  /** Called by tslab for each socket. ZeroMQ would drop what exceeds a limit of 1,000 waiting messages. */
  async bindSocket(socket: Socket, port: number): Promise<void> {
    Object.assign(socket, { sendHighWaterMark: 0, linger: LINGER });
    // At once, because tslab already receives, and a socket that is still binding throws on any other use.
    socket.bindSync(address(this.connInfo, port));
  }

  /** Called by tslab for each message on the shell and control sockets. */
  handleShellMessage(socket: Router, ...frames: Buffer[]): void {
    this.receive(socket === this.control ? "control" : "shell", frames);
  }

  /** One queue serves all sockets: a socket takes one send at a time, and a reply must follow its output. */
  send(channel: RequestChannel | "iopub", frames: Buffer[]): void {
    this.sent = this.sent
      .then(() => this[channel].send(frames))
      .catch((error: unknown) => {
        if (!this[channel].closed) console.error(`typeframe: could not send on ${channel}:`, error);
      });
  }

  async drainAndClose(): Promise<void> {
    await this.sent;
    this.close();
  }
}
