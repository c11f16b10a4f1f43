import type { IncomingMessage } from "node:http";
import { unescape } from "node:querystring";
import { TypeframeError } from "../../messages/error.js";
import type { Task } from "../system/task.js";
import type { SourceOptions } from "./source.js";

// This uses node:http, because fetch unpacks a cut-off body without an error and gives up after 300 seconds.

const REDIRECTS: readonly number[] = [301, 302, 303, 307, 308];
const MAX_REDIRECTS = 20;
const DEFAULT_HEADERS = { accept: "*/*", "accept-encoding": "gzip, deflate, br", "user-agent": "typeframe" };

/**
 * Follows redirects to a successful response, whose body is still to be read. The user's headers are dropped at the
 * first redirect to another origin, since any of them may be a secret. `onAnswer` is called for each response.
 */
export async function request(
  task: Task,
  first: URL,
  options: SourceOptions,
  signal: AbortSignal,
  onAnswer: () => void,
): Promise<IncomingMessage> {
  const own = userHeaders(task, first, options);
  let elsewhere: string | undefined;
  for (let url = withoutLogin(first), redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const response = await get(url, { ...DEFAULT_HEADERS, ...(elsewhere ? {} : own) }, signal);
    onAnswer();
    const { statusCode: status = 0, headers } = response;
    if (status >= 200 && status < 300) return response;
    response.destroy();
    if (!REDIRECTS.includes(status) || headers.location === undefined)
      throw statusError(task, response, Object.keys(own).length > 0 ? elsewhere : undefined);
    url = redirectTarget(task, url, headers.location);
    if (url.origin !== first.origin) elsewhere = url.origin;
  }
  throw new TypeframeError(task.verb, `${task.label} redirects more than ${MAX_REDIRECTS} times`, {
    hint: "Check the address, and whether it needs a login.",
  });
}

async function get(url: URL, headers: Record<string, string>, signal: AbortSignal): Promise<IncomingMessage> {
  const client = url.protocol === "https:" ? await import("node:https") : await import("node:http");
  return new Promise((resolve, reject) => {
    let answered = false;
    const sent = client.get(url, { headers, signal }, (response) => {
      answered = true;
      resolve(response);
    });
    sent.on("error", (error: NodeJS.ErrnoException) => {
      // A server may close a kept-alive connection just as it is used again.
      if (!answered && sent.reusedSocket && error.code === "ECONNRESET") resolve(get(url, headers, signal));
      else reject(error);
    });
  });
}

/** The option `httpHeaders`, and the URL's login as basic authentication. */
function userHeaders(
  task: Task,
  { username, password }: URL,
  options: SourceOptions,
): Record<string, string> {
  const login = Buffer.from(unescape(`${username}:${password}`)).toString("base64");
  try {
    const given = Object.fromEntries(new Headers(options.httpHeaders));
    return username ? { authorization: `Basic ${login}`, ...given } : given;
  } catch {
    // The cause quotes the value, which may be a secret.
    throw new TypeframeError(task.verb, "httpHeaders has a name or a value that HTTP does not allow", {
      hint: "Look for a space in a name, or a line break in a value.",
    });
  }
}

function withoutLogin(url: URL): URL {
  return Object.assign(new URL(url), { username: "", password: "" });
}

function redirectTarget(task: Task, from: URL, location: string): URL {
  // Node decodes headers as Latin-1, but servers send addresses in UTF-8.
  const text = Buffer.from(location, "latin1").toString();
  const url = URL.canParse(text, from.href) ? new URL(text, from) : undefined;
  if (url && /^https?:$/.test(url.protocol)) return url;
  throw new TypeframeError(task.verb, `${task.label} redirects to an address that is not http or https`);
}

/** `withheldFrom` is the origin that did not get the user's headers. */
function statusError(task: Task, response: IncomingMessage, withheldFrom?: string): TypeframeError {
  const { statusCode: status = 0, statusMessage = "" } = response;
  let hint = "Check the address.";
  if (status === 429 || status >= 500) hint = "The trouble is the server's: try again later.";
  else if (withheldFrom)
    hint = `It redirects to ${withheldFrom}, and your headers and login are not sent to another origin. If you trust that one, read from it directly.`;
  else if (status === 401 || status === 403)
    hint = 'If it needs a token, pass { httpHeaders: { Authorization: "Bearer ..." } }.';
  return new TypeframeError(task.verb, `${task.label} answered HTTP ${status} ${statusMessage}`.trim(), {
    hint,
  });
}
