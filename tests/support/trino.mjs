// A Trino coordinator with two workers. Starting one takes about a minute, so share it within a test file.
import { createHmac, pbkdf2Sync, randomBytes } from "node:crypto";
import { freePorts, startCluster } from "../../scripts/trino/cluster.mjs";
import { makeCertificate } from "./certificate.mjs";

/** Tests run many small queries, for which Java's optimising compiler costs more than it gives. */
const javaFlags = ["-XX:TieredStopAtLevel=1", "-XX:ReservedCodeCacheSize=256m"];

/**
 * Gives `{ url, close }`. Add `/memory/default` or `/tpch/tiny` to the address. If TYPEFRAME_TEST_TRINO has the address
 * of a running cluster, such as `trino://me@127.0.0.1:8080` from `npm run cluster`, that one is used and left running.
 */
export async function startTrino() {
  const url = process.env.TYPEFRAME_TEST_TRINO;
  return url ? { url, close: async () => {} } : startCluster({ javaFlags });
}

/**
 * Always a cluster of the caller's own, whose `workers` may be killed. Besides `url` it has `secure`: an address with
 * TLS, its certificate `ca`, and a `password` and a `token` that it accepts.
 */
export async function startSecureTrino() {
  const [port] = await freePorts(1);
  const { cert, key } = makeCertificate();
  const [password, salt, secret] = [
    `p@ss/${randomBytes(8).toString("hex")}`,
    randomBytes(16),
    randomBytes(64),
  ];
  const hash = pbkdf2Sync(password, salt, 1000, 64, "sha1");
  const settings = {
    "http-server.https.enabled": true,
    "http-server.https.port": port,
    "http-server.https.keystore.path": "etc/server.pem",
    "http-server.authentication.type": "PASSWORD,JWT",
    "http-server.authentication.allow-insecure-over-http": true,
    "http-server.authentication.jwt.key-file": "etc/jwt.key",
  };
  const files = {
    "server.pem": key + cert,
    "jwt.key": secret.toString("base64"),
    "password.db": `me:1000:${salt.toString("hex")}:${hash.toString("hex")}\n`,
    "password-authenticator.properties":
      "password-authenticator.name=file\nfile.password-file=etc/password.db\n",
  };
  const cluster = await startCluster({ javaFlags, coordinator: { settings, files } });
  const signed = [{ alg: "HS256" }, { sub: "me" }]
    .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
    .join(".");
  const token = `${signed}.${createHmac("sha256", secret).update(signed).digest("base64url")}`;
  return { ...cluster, secure: { url: `trino://me@127.0.0.1:${port}`, ca: cert, password, token } };
}
