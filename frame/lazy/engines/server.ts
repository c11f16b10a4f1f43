import { requireCount } from "../../messages/arguments.js";
import { TypeframeError } from "../../messages/error.js";

export interface ServerOptions {
  /** For PostgreSQL and Trino. It replaces the one in the address. */
  readonly password?: string;
  /** For Trino: a bearer token, such as a JWT. */
  readonly token?: string;
  /** For PostgreSQL and Trino: `true` requires TLS, and `{ ca }` also names the certificates to trust, as PEM text. */
  readonly tls?: boolean | { readonly ca: string | Uint8Array };
  /** For PostgreSQL and Trino: for how many milliseconds to try to reach the server. The default is 30,000. */
  readonly timeout?: number;
}

/** Where a server is, and how to log in. Only `label` may be shown. */
export interface Server extends ServerOptions {
  readonly url: URL;
  readonly label: string;
  readonly user: string;
  readonly timeout: number;
}

/** No error here repeats any of the address, since a mistyped one may have its password anywhere. */
export function serverOf(address: string, options: ServerOptions): Server {
  const afterHost = /^[^/]*\/\/[^/?#]*(.*)$/s.exec(address)![1];
  // PostgreSQL allows an address without a host, as in postgres://me@/shop?host=/run/postgresql.
  const parsable = address.replace(/^(postgres[^/]*\/\/[^/?#]*@)(?=[/?]|$)/i, "$1localhost");
  let url: URL, user: string, password: string;
  try {
    url = new URL(parsable);
    [user, password] = [url.username, url.password, url.pathname].map(decodeURIComponent);
    if (afterHost.includes("@")) throw new URIError();
  } catch {
    throw new TypeframeError("connect", "the address is not a valid URL", {
      hint: "Write characters such as @ / ? # % with encodeURIComponent(...), or pass the password as { password }.",
    });
  }
  for (const name of ["password", "token"] as const) {
    if (options[name] !== undefined && typeof options[name] !== "string")
      throw new TypeframeError("connect", `${name} must be a string`);
  }
  const { tls, token, timeout = 30_000 } = options;
  if (tls !== undefined && typeof tls !== "boolean" && !tls?.ca)
    throw new TypeframeError("connect", "tls must be true, false, or { ca } with certificates as PEM text");
  return {
    url,
    label: `${url.protocol}//${url.username && `${url.username}@`}${url.host}${url.pathname}`,
    user: user || (url.searchParams.get("user") ?? ""),
    password: options.password ?? (password || (url.searchParams.get("password") ?? undefined)),
    token,
    tls,
    timeout: requireCount("connect", "timeout", timeout, 1),
  };
}

/** An error of the network in words. It keeps no cause, which might hold the request and its login. */
export function networkError(verb: string, { label }: Server, what: string, cause: unknown): TypeframeError {
  const { message, code = "" } = cause as NodeJS.ErrnoException;
  const hint = /CERT|SELF_SIGNED|UNABLE_TO_/.test(code)
    ? 'To trust a certificate of your own, pass { tls: { ca: readFileSync("ca.pem") } }.'
    : /EPROTO|ERR_SSL/.test(code)
      ? "The server does not seem to use TLS on this port."
      : "Check that the server is running and can be reached, and try again.";
  return new TypeframeError(
    verb,
    `${what} ${label}: ${code === "EPROTO" ? "the TLS handshake failed" : message || code}`,
    { hint },
  );
}
