import { TypeframeError } from "../../messages/error.js";
import type { Task } from "../task.js";
import type { SourceOptions } from "./source.js";

const DEFAULT_TIMEOUT_MS = 30_000;

/** The body at a URL. The time-out counts silence, so a slow download that keeps coming is not cut off. */
export async function* download(task: Task, url: URL, options: SourceOptions): AsyncGenerator<Uint8Array> {
  const { timeout = DEFAULT_TIMEOUT_MS } = options;
  const silence = new AbortController();
  const timer = setTimeout(() => silence.abort(), Math.min(timeout, 2 ** 31 - 1));
  let received: number | undefined;
  try {
    const signal = task.signal ? AbortSignal.any([task.signal, silence.signal]) : silence.signal;
    const response = await fetch(withoutLogin(url), { headers: headersFor(url, options), signal });
    if (!response.ok) throw statusError(task, response);
    const packed = response.headers.has("content-encoding");
    const total = packed ? undefined : Number(response.headers.get("content-length")) || undefined;
    received = 0;
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      timer.refresh();
      await task.step((received += chunk.length), total);
      yield chunk;
    }
  } catch (cause) {
    task.throwIfInterrupted();
    if (cause instanceof TypeframeError) throw cause;
    if (silence.signal.aborted) {
      throw new TypeframeError(task.verb, `timed out: ${task.label} sent nothing for ${timeout / 1000} s`, {
        hint: "Try again, or wait longer with the option timeout, in milliseconds.",
      });
    }
    const reason = ((cause as Error).cause ?? cause) as NodeJS.ErrnoException;
    const problem =
      received === undefined
        ? `cannot reach ${task.label}`
        : `the download of ${task.label} was cut off after ${received.toLocaleString("en")} bytes`;
    throw new TypeframeError(task.verb, `${problem}: ${reason.message || reason.code}`, { cause });
  } finally {
    clearTimeout(timer);
    silence.abort();
  }
}

function withoutLogin(url: URL): URL {
  return Object.assign(new URL(url), { username: "", password: "" });
}

function headersFor({ username, password }: URL, options: SourceOptions): Headers {
  const headers = new Headers(options.httpHeaders);
  if (username && !headers.has("authorization")) {
    headers.set(
      "authorization",
      `Basic ${Buffer.from(decodeURIComponent(`${username}:${password}`)).toString("base64")}`,
    );
  }
  return headers;
}

function statusError(task: Task, { status, statusText }: Response): TypeframeError {
  const needsLogin = status === 401 || status === 403;
  return new TypeframeError(task.verb, `${task.label} answered HTTP ${status} ${statusText}`.trim(), {
    hint: needsLogin
      ? 'If it needs a token, pass { httpHeaders: { Authorization: "Bearer ..." } }.'
      : status === 429 || status >= 500
        ? "The trouble is the server's: try again later."
        : "Check the address.",
  });
}
