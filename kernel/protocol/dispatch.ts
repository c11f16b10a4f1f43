import { TypeframeError } from "../../frame/messages/error.js";
import type { RequestChannel } from "../tslab/server.js";
import { completeReply, inspectReply } from "./assist.js";
import type { EngineProcess } from "./engine-process.js";
import { codeOfRequest, errorContent, Executions, kernelFailure } from "./execute.js";
import { kernelInfo } from "./kernel-info.js";
import type { Outbox } from "./outbox.js";
import { type Arrival, sentBeforeFailureOf } from "./stop-on-error.js";
import type { Content, Message } from "./wire.js";

/** Gives every request its reply, between a busy and an idle status, whatever fails. */
export class Dispatcher {
  /** Resolves when the shell requests that have come so far are answered. */
  idle: Promise<void> = Promise.resolve();
  private readonly executions: Executions;
  private isAborted: (arrival: Arrival) => boolean = () => false;

  constructor(
    private readonly engine: EngineProcess,
    private readonly outbox: Outbox,
    private readonly shutDown: () => void,
  ) {
    this.executions = new Executions(engine, outbox);
  }

  /** Shell requests wait their turn. Control requests do not, which is what that channel is for. */
  receive(channel: RequestChannel, request: Message): void {
    const arrival = { request, time: performance.now() };
    if (channel === "control" && request.header.msg_type !== "execute_request") {
      void this.handle(channel, arrival);
    } else {
      this.idle = this.idle.then(() => this.handle(channel, arrival));
    }
  }

  private async handle(channel: RequestChannel, arrival: Arrival): Promise<void> {
    const { request } = arrival;
    this.outbox.publish("status", { execution_state: "busy" }, request);
    const content = await this.respond(arrival).catch((error: unknown) => ({
      status: "error",
      ...errorContent(kernelFailure(error)),
    }));
    if (content) this.outbox.reply(channel, request, content);
    this.outbox.publish("status", { execution_state: "idle" }, request);
    if (request.header.msg_type === "shutdown_request") this.shutDown();
  }

  private async respond(arrival: Arrival): Promise<Content | undefined> {
    const { request } = arrival;
    const type = request.header.msg_type;
    switch (type) {
      case "execute_request":
        return this.execute(arrival);
      case "complete_request":
        return completeReply(this.engine, request);
      case "inspect_request":
        return inspectReply(this.engine, request);
      case "is_complete_request":
        return this.engine.call("isComplete", codeOfRequest(request));
      case "history_request":
        return { status: "ok", history: this.executions.history.find(request.content) };
      case "kernel_info_request":
        return kernelInfo();
      case "comm_info_request":
        return { status: "ok", comms: {} };
      case "comm_open":
        // There are no comm targets, and the protocol has an unknown one closed at once.
        this.outbox.publish("comm_close", { comm_id: request.content.comm_id, data: {} }, request);
        return undefined;
      case "interrupt_request":
        this.engine.interrupt();
        return { status: "ok" };
      case "shutdown_request": {
        const content = { status: "ok", restart: request.content.restart === true };
        this.outbox.publish("shutdown_reply", content, request);
        return content;
      }
      default:
        if (type.endsWith("_request")) throw new TypeframeError("kernel", `${type} is not supported.`);
        return undefined;
    }
  }

  private async execute(arrival: Arrival): Promise<Content> {
    if (this.isAborted(arrival)) return { status: "aborted" };
    const reply = await this.executions.execute(arrival.request);
    const { silent, stop_on_error } = arrival.request.content;
    if (reply.status === "error" && !silent && stop_on_error !== false) {
      this.isAborted = sentBeforeFailureOf(arrival);
    }
    return reply;
  }
}
