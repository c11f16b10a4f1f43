import { randomBytes } from "node:crypto";
import { ServerConnection } from "@jupyterlab/services";
import { TypeframeError } from "../../frame/messages/error.js";

/** A server that says nothing for this many milliseconds counts as gone. */
export const SERVER_PATIENCE = 30_000;

/** Takes a server's address also as Jupyter prints it, with a page and a token. */
export function serverSettings(address: string, token = ""): ServerConnection.ISettings {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new TypeframeError("run", "--server needs an address such as http://localhost:8888");
  }
  const path = url.pathname.replace(/\/(lab|tree)\/?$|\/lab\/(tree|workspaces)\/.*/, "").replace(/\/?$/, "/");
  // A server without a token takes a POST only if its `_xsrf` cookie and this header agree, on any value.
  const xsrf = randomBytes(16).toString("hex");
  return ServerConnection.makeSettings({
    init: { headers: { Cookie: `_xsrf=${xsrf}`, "X-XSRFToken": xsrf } },
    baseUrl: url.origin + path,
    token: url.searchParams.get("token") ?? token,
  });
}

export function notAServer({ baseUrl }: ServerConnection.ISettings): TypeframeError {
  return new TypeframeError("run", `${baseUrl} does not answer as a Jupyter server does.`, {
    hint: "Check the address.",
  });
}

/** Calls Jupyter's REST API, and says what went wrong in the user's terms. Gives `undefined` for a 404. */
export async function callServer<T>(
  settings: ServerConnection.ISettings,
  path: string,
  init: RequestInit = {},
): Promise<T | undefined> {
  const server = `the Jupyter server at ${settings.baseUrl}`;
  const signal = init.signal ?? AbortSignal.timeout(SERVER_PATIENCE);
  let response: Response;
  let body: string;
  try {
    response = await ServerConnection.makeRequest(settings.baseUrl + path, { ...init, signal }, settings);
    body = await response.text();
  } catch (cause) {
    const how = signal.aborted ? `did not answer in ${SERVER_PATIENCE / 1000} seconds` : "cannot be reached";
    throw new TypeframeError("run", `${server} ${how}.`, {
      hint: "Check the address, and that the server runs.",
      cause,
    });
  }
  if (response.status === 401 || response.status === 403) {
    const how = settings.token ? "refused the token" : "wants a token";
    throw new TypeframeError("run", `${server} ${how} (${response.status}).`, {
      hint: "Set JUPYTER_TOKEN to the one that `jupyter server list` shows.",
    });
  }
  if (response.status === 404 || response.status === 204) return undefined;
  if (!response.ok)
    throw new TypeframeError("run", `${server} failed with ${response.status}: ${body.slice(0, 300)}`);
  try {
    return JSON.parse(body) as T;
  } catch {
    throw notAServer(settings);
  }
}
