import { randomUUID } from "node:crypto";
import { Dealer, Subscriber } from "zeromq";
import { address, type Connection } from "../tslab/connection.js";
import { PROTOCOL_VERSION } from "../protocol/outbox.js";
import { decode, encode, type Message } from "../protocol/wire.js";

type Outgoing = Omit<Message, "identities"> & { readonly channel: string };

/** Milliseconds until we greet again: after a reply with no broadcast, and after no reply. */
const GREETING_PAUSE = { answered: 50, unanswered: 2000 };

/** Stands in for the WebSocket to a Jupyter server, and speaks ZeroMQ straight to the kernel. */
export class ZmqSocket {
  readonly protocol = "";
  onopen?: () => void;
  onmessage?: (event: { data: unknown }) => void;
  private readonly sockets;
  private sent: Promise<void> = Promise.resolve();
  private state: "connecting" | "open" = "connecting";
  private greeting?: NodeJS.Timeout;

  private readonly session: string;

  constructor(
    private readonly connection: Connection,
    url: string,
  ) {
    this.session = /session_id=([\w-]+)/.exec(url)?.[1] ?? randomUUID();
    const options = { linger: 0, reconnectInterval: 10, receiveHighWaterMark: 0 };
    this.sockets = {
      shell: new Dealer(options),
      control: new Dealer(options),
      iopub: new Subscriber(options),
    };
    this.sockets.iopub.subscribe();
    for (const channel of ["iopub", "shell", "control"] as const) {
      this.sockets[channel].connect(address(connection, connection[`${channel}_port`]));
      void this.listen(channel);
    }
    this.greet();
  }

  send({ channel, ...message }: Outgoing): void {
    const socket = channel === "control" ? this.sockets.control : this.sockets.shell;
    const frames = encode(this.connection, { ...message, identities: [] });
    // A send fails only on a closed socket, and the session reports why that was closed.
    this.sent = this.sent.then(() => socket.send(frames)).catch(() => {});
  }

  close(): void {
    clearTimeout(this.greeting);
    for (const socket of Object.values(this.sockets)) socket.close();
  }

  /** What is broadcast before a subscription has arrived is lost, so we ask until we hear a broadcast. */
  private greet(): void {
    const header = {
      msg_id: randomUUID(),
      msg_type: "kernel_info_request",
      session: this.session,
      username: "",
      date: new Date().toISOString(),
      version: PROTOCOL_VERSION,
    };
    this.send({ channel: "shell", header, parent_header: {}, metadata: {}, content: {} });
    this.greetAfter(GREETING_PAUSE.unanswered);
  }

  private greetAfter(pause: number): void {
    clearTimeout(this.greeting);
    this.greeting = setTimeout(() => this.greet(), pause);
  }

  private async listen(channel: "shell" | "control" | "iopub"): Promise<void> {
    for await (const frames of this.sockets[channel]) {
      const message = decode(this.connection, frames);
      if ("fault" in message) continue;
      if (this.state === "open") {
        this.onmessage?.({ data: { ...message, channel } });
      } else if (channel === "iopub") {
        this.state = "open";
        clearTimeout(this.greeting);
        this.onopen?.();
      } else {
        this.greetAfter(GREETING_PAUSE.answered);
      }
    }
  }
}
