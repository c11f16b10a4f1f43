/** In each pattern, group 1 comes before the secret, and group 2 is the secret. */
const SECRETS = [
  // postgres://me:secret@host. A password that is not escaped may hold an @ itself, so the last one ends it.
  // In http://host:80/@name, the colon starts a port.
  /(\b[a-z][a-z\d+.-]{0,30}:\/\/[^\s/:"'`]{0,200}:)(?!\$\{[^}]*\}@|\d{1,5}[/?#'])([^\s"`]{1,2000})(?=@)/gi,
  // ?password=secret
  /([?&;]\w{0,20}(?:password|token)=)(?!\$\{)([^\s&;"'`]+)/gi,
  // password: "secret", const dbToken = 'secret', process.env.PGPASSWORD ?? "secret"
  ...['"', "'", "`"].map(
    (quote) =>
      new RegExp(
        String.raw`((?:password|passwd|pwd|\bpw|secret|token)["']?\]?\s{0,200}(?:(?:: string\s*)?=|:|\?\?|\|\|)\s{0,200}${quote})(?!\$\{)((?:[^${quote}\\\n]|\\.){1,4000})`,
        "gi",
      ),
  ),
];

/** Code or a message with stars for the passwords and tokens that it spells out. Every character keeps its position. */
export function hidePasswords(text: string): string {
  return SECRETS.reduce(
    (rest, pattern) =>
      rest.replace(pattern, (_, before: string, secret: string) => before + "*".repeat(secret.length)),
    text,
  );
}
