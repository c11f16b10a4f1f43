import { randomUUID } from "node:crypto";
import type { RequestChannel, Server } from "../tslab/server.js";
import type { Connection } from "../tslab/connection.js";
import type { OutputEvent, StreamName } from "./link.js";
import { OutputCap } from "./output-cap.js";
import { type Content, encode, type Message } from "./wire.js";

export const PROTOCOL_VERSION = "5.3";

/** Printed text is gathered for this long, in milliseconds, since front ends choke on a message per line. */
const STREAM_DELAY = 30;
const STREAM_CHUNK = 2 ** 18;

/** Signs and sends the kernel's messages, in order. */
export class Outbox {
  /** The request whose cell shows the engine's output, also after it has ended, or "muted" to drop it. */
  audience: Message | "muted" | undefined;
  private readonly session = randomUUID();
  private sent = 0;
  private cap = new OutputCap();
  private stream?: { name: StreamName; text: string; parent: Message; timer: NodeJS.Timeout };

  constructor(
    private readonly server: Server,
    private readonly connection: Connection,
  ) {}

  reply(channel: RequestChannel, request: Message, content: Content): void {
    const type = request.header.msg_type.replace(/_request$/, "_reply");
    this.send(channel, request.identities, type, content, request);
  }

  publish(type: string, content: Content, parent?: Message): void {
    this.send("iopub", [Buffer.from(`kernel.${this.session}.${type}`)], type, content, parent);
  }

  /** From now on, output belongs to the cell of `request`. */
  beginCell(request: Message): void {
    this.audience = request;
    this.cap = new OutputCap();
  }

  endCell(): void {
    for (const event of this.cap.finish()) this.forward(event);
  }

  show(event: OutputEvent): void {
    if (this.audience !== "muted") for (const admitted of this.cap.admit(event)) this.forward(admitted);
  }

  private forward(event: OutputEvent): void {
    const parent = this.audience;
    if (parent === "muted") return;
    if (event.type === "stream") {
      // Before the first cell, only Jupyter's log can tell why the engine failed to start.
      if (parent) this.print(event.name, event.text, parent);
      else process.stderr.write(event.text);
    } else if (event.type === "clear_output") {
      this.publish(event.type, { wait: event.wait }, parent);
    } else {
      const transient = { display_id: event.displayId };
      this.publish(event.type, { data: event.data, metadata: {}, transient }, parent);
    }
  }

  flush(): void {
    if (!this.stream) return;
    const { name, text, parent, timer } = this.stream;
    this.stream = undefined;
    clearTimeout(timer);
    this.publish("stream", { name, text }, parent);
  }

  private print(name: StreamName, text: string, parent: Message): void {
    if (this.stream?.name !== name || this.stream.parent !== parent) this.flush();
    this.stream ??= { name, text: "", parent, timer: setTimeout(() => this.flush(), STREAM_DELAY) };
    this.stream.text += text;
    if (this.stream.text.length >= STREAM_CHUNK) this.flush();
  }

  private send(
    channel: RequestChannel | "iopub",
    identities: readonly Buffer[],
    type: string,
    content: Content,
    parent?: Message,
  ): void {
    this.flush();
    const header = {
      msg_id: `${this.session}_${++this.sent}`,
      msg_type: type,
      session: this.session,
      username: "typeframe",
      date: new Date().toISOString(),
      version: PROTOCOL_VERSION,
    };
    // nbclient and VS Code read a reply's status from its metadata too.
    const metadata = type === "execute_reply" ? { status: content.status } : {};
    const message = { identities, header, parent_header: parent?.header ?? {}, metadata, content };
    this.server.send(channel, encode(this.connection, message));
  }
}
