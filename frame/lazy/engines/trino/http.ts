import http from "node:http";
import https from "node:https";
import { userInfo } from "node:os";
import { TypeframeError } from "../../../messages/error.js";
import type { Server } from "../server.js";

export interface Reply {
  readonly status: number;
  readonly retryAfter: string | undefined;
  readonly text: string;
}

/** Sends requests to one Trino server, with its login. */
export class Endpoint {
  readonly origin: string;
  /** The catalog and the schema of the address, as far as it has them. */
  readonly path: readonly string[];
  readonly #agent: http.Agent;
  readonly #headers: Record<string, string>;
  readonly #secrets: readonly string[];
  readonly #timeout: number;

  constructor({ url, password, timeout, ...server }: Server) {
    const given = new Map([...url.searchParams].map(([name, value]) => [name.toLowerCase(), value]));
    if ([...given.keys()].some((name) => !["user", "password", "ssl", "accesstoken"].includes(name)))
      throw refusal("the address has a parameter other than user, password, SSL and accessToken");
    const token = server.token ?? given.get("accesstoken");
    if (password !== undefined && token !== undefined)
      throw refusal("it takes a password or a token, and got both");
    if (token !== undefined && !/^[!-~]+$/.test(token))
      throw refusal("the token is empty, or has a space or a line break in it");
    const secret = password ?? token;
    const byAddress = given.has("ssl")
      ? given.get("ssl") !== "false"
      : url.protocol === "trino:"
        ? undefined
        : url.protocol === "https:";
    const tls =
      server.tls ?? byAddress ?? (secret !== undefined || url.port === "443" || url.port === "8443");
    if (!tls && secret !== undefined)
      throw refusal(
        "a password or a token is only sent over TLS",
        "Use the server's HTTPS port, or leave the login out.",
      );
    this.origin = `${tls ? "https" : "http"}://${url.host}${url.port || tls || url.protocol !== "trino:" ? "" : ":8080"}`;
    this.path = url.pathname.split("/").filter(Boolean).map(decodeURIComponent);
    if (this.path.length > 2 || !url.host)
      throw refusal("the address must be like trino://user@host:8080/catalog/schema");
    const ca = typeof tls === "object" ? Buffer.from(tls.ca) : undefined;
    this.#agent = tls ? new https.Agent({ keepAlive: true, ca }) : new http.Agent({ keepAlive: true });
    this.#timeout = timeout;
    const user = server.user || (token === undefined ? userInfo().username : "");
    const basic = password === undefined ? undefined : Buffer.from(`${user}:${password}`).toString("base64");
    this.#secrets = [basic, secret].filter((each): each is string => !!each);
    const headers = {
      Authorization: token ? `Bearer ${token}` : basic && `Basic ${basic}`,
      "X-Trino-User": user,
      "X-Trino-Catalog": this.path[0],
      "X-Trino-Schema": this.path[1],
      "X-Trino-Source": "typeframe",
      "X-Trino-Time-Zone": "UTC",
      // Without this, the server rounds times to milliseconds.
      "X-Trino-Client-Capabilities": "PARAMETRIC_DATETIME",
    };
    this.#headers = Object.fromEntries(Object.entries(headers).filter(([, value]) => value)) as Record<
      string,
      string
    >;
  }

  /** Only the path of `uri` is used, and no redirect is followed, so the login reaches no other origin. */
  send(method: string, uri: string, signal?: AbortSignal, body?: string, more?: object): Promise<Reply> {
    const { pathname, search } = new URL(uri, this.origin);
    const options = {
      method,
      path: pathname + search,
      agent: this.#agent,
      headers: { ...this.#headers, ...more },
      signal,
      timeout: this.#timeout,
    };
    return new Promise((resolve, reject) => {
      const request = (this.origin.startsWith("https") ? https : http).request(
        this.origin,
        options,
        (response) => {
          const pieces: Buffer[] = [];
          response.on("data", (piece: Buffer) => pieces.push(piece)).on("error", reject);
          response.on("end", () =>
            resolve({
              status: response.statusCode!,
              retryAfter: response.headers["retry-after"],
              text: String(Buffer.concat(pieces)),
            }),
          );
        },
      );
      request.on("timeout", () => request.destroy(new Error(`no answer for ${this.#timeout} ms`)));
      request.on("error", reject).end(body);
    });
  }

  /** A proxy's error page may repeat the request. */
  withoutSecrets(text: string): string {
    return this.#secrets.reduce((clean, secret) => clean.replaceAll(secret, "***"), text);
  }

  close(): void {
    this.#agent.destroy();
  }
}

function refusal(problem: string, hint?: string): TypeframeError {
  return new TypeframeError("connect", problem, { hint });
}
