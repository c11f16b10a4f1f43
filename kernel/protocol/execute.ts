import { TypeframeError } from "../../frame/messages/error.js";
import type { Failure, Outcome } from "../run/evaluator/contract.js";
import type { EngineProcess } from "./engine-process.js";
import { History } from "./history.js";
import type { Outbox } from "./outbox.js";
import type { Content, Message } from "./wire.js";
import { hidePasswords } from "../../extension/display/passwords.js";

export function errorContent({ name, message, traceback }: Failure): Content {
  return { ename: name, evalue: hidePasswords(message), traceback: traceback.map(hidePasswords) };
}

/** A failure of the kernel itself, not of the user's code. */
export function kernelFailure(error: unknown): Failure {
  const message = error instanceof TypeframeError ? error.problem : String(error);
  return { name: "KernelError", message, traceback: [`KernelError: ${message}`] };
}

export function codeOfRequest({ header, content }: Message): string {
  if (typeof content.code === "string") return content.code;
  throw new TypeframeError("kernel", `${header.msg_type} needs "code", a string.`);
}

/** Answers `execute_request`, and keeps the count and the history of cells. */
export class Executions {
  readonly history = new History();
  private count = 0;

  constructor(
    private readonly engine: EngineProcess,
    private readonly outbox: Outbox,
  ) {}

  async execute(request: Message): Promise<Content> {
    const code = codeOfRequest(request);
    const silent = request.content.silent === true;
    const stored = !silent && request.content.store_history !== false;
    const execution_count = stored ? ++this.count : this.count;

    const page = await this.help(code, request);
    if (page) return { status: "ok", execution_count, user_expressions: {}, payload: [page] };

    const outcome = silent ? await this.runMuted(code) : await this.runShown(code, request);
    if (stored) {
      const text = outcome.status === "ok" ? outcome.result?.["text/plain"] : undefined;
      this.history.add({
        line: execution_count,
        input: code,
        output: typeof text === "string" ? text : null,
      });
    }
    if (outcome.status === "error") {
      return { status: "error", execution_count, ...errorContent(outcome.failure) };
    }
    const user_expressions = await this.evaluateAll(request.content.user_expressions ?? {});
    return { status: "ok", execution_count, user_expressions, payload: [] };
  }

  /** `name?` asks what Shift-Tab would show, as in IPython. It is not valid TypeScript. */
  private async help(code: string, request: Message): Promise<Content | undefined> {
    const name = /^\s*([\p{ID_Continue}$.]+)\?\??\s*$/u.exec(code)?.[1];
    if (!name || request.content.silent) return undefined;
    this.outbox.publish("execute_input", { code, execution_count: this.count }, request);
    const data = await this.engine.call("inspect", name, name.length, true);
    return { source: "page", start: 0, data: data ?? { "text/plain": `Nothing is called ${name}.` } };
  }

  private async runShown(code: string, request: Message): Promise<Outcome> {
    this.outbox.beginCell(request);
    this.outbox.publish("execute_input", { code, execution_count: this.count }, request);
    const outcome = await this.run(code);
    this.outbox.endCell();
    if (outcome.status === "error") {
      this.outbox.publish("error", errorContent(outcome.failure), request);
    } else if (outcome.result) {
      const content = { execution_count: this.count, data: outcome.result, metadata: {} };
      this.outbox.publish("execute_result", content, request);
    }
    return outcome;
  }

  private async runMuted(code: string): Promise<Outcome> {
    // Front ends send empty silent code just to learn the count.
    if (code.trim() === "") return { status: "ok" };
    const { audience } = this.outbox;
    this.outbox.audience = "muted";
    const outcome = await this.run(code);
    this.outbox.audience = audience;
    return outcome;
  }

  private run(code: string): Promise<Outcome> {
    return this.engine
      .call("execute", code, this.count)
      .catch((error: unknown) => ({ status: "error", failure: kernelFailure(error) }));
  }

  private async evaluateAll(expressions: object): Promise<Content> {
    const results: [string, Content][] = [];
    for (const [name, expression] of Object.entries(expressions)) {
      const outcome = await this.runMuted(String(expression));
      results.push([
        name,
        outcome.status === "ok"
          ? { status: "ok", data: outcome.result ?? { "text/plain": "undefined" }, metadata: {} }
          : { status: "error", ...errorContent(outcome.failure) },
      ]);
    }
    return Object.fromEntries(results);
  }
}
