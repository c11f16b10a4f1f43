import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A self-signed certificate for 127.0.0.1, as `{ cert, key }` in PEM. */
export function makeCertificate() {
  const cwd = mkdtempSync(join(tmpdir(), "typeframe-certificate-"));
  const args =
    "req -x509 -newkey rsa:2048 -nodes -days 2 -keyout key -out cert -subj /CN=127.0.0.1 -addext subjectAltName=IP:127.0.0.1,DNS:localhost";
  execFileSync("openssl", args.split(" "), { cwd, stdio: "pipe" });
  const [cert, key] = ["cert", "key"].map((name) => readFileSync(join(cwd, name), "utf8"));
  rmSync(cwd, { recursive: true });
  return { cert, key };
}
