/** The --jp- variables are JupyterLab's, which outputs use to follow its theme. */
export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #fff; --ink: #1f2328; --faint: #59636e; --panel: #f6f8fa; --line: #d8dee4; --accent: #2563b0;
  --red: #c0232c; --green: #1a7136; --yellow: #8a5a00; --magenta: #7d3fc4; --cyan: #0e7078;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #111418; --ink: #e3e8ee; --faint: #98a2ae; --panel: #1a1f26; --line: #323a45; --accent: #74b0f4;
    --red: #ff8580; --green: #7bd88f; --yellow: #e5b567; --magenta: #cba6f7; --cyan: #5ecfd8;
  }
}
:root {
  --jp-layout-color0: var(--page); --jp-layout-color1: var(--page); --jp-layout-color2: var(--panel);
  --jp-content-font-color1: var(--ink); --jp-content-font-color2: var(--faint);
  --jp-ui-font-color1: var(--ink); --jp-ui-font-color2: var(--faint);
  --jp-border-color1: var(--line); --jp-border-color2: var(--line); --jp-brand-color1: var(--accent);
  --jp-code-font-family: ui-monospace, SFMono-Regular, Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
body { margin: 0; background: var(--page); color: var(--ink); font: 16px/1.6 system-ui, sans-serif; }
main { max-width: 62rem; margin: 0 auto; padding: 2rem 1.5rem 5rem 4rem; }
a { color: var(--accent); }
pre, code, .count { font-family: var(--jp-code-font-family); }
pre { margin: 0; font-size: 13.5px; line-height: 1.5; overflow-x: auto; }
.prose { max-width: 48rem; }
.prose h1 { font-size: 2.1rem; line-height: 1.2; letter-spacing: -0.02em; }
.prose h2 { margin: 2.6rem 0 0.4rem; font-size: 1.35rem; letter-spacing: -0.01em; }
.prose :not(pre) > code { padding: 0.1em 0.35em; border-radius: 4px; background: var(--panel); font-size: 0.87em; }
.prose blockquote { margin-left: 0; padding-left: 1rem; border-left: 3px solid var(--line); color: var(--faint); }
.prose table { border-collapse: collapse; }
.prose th, .prose td { padding: 0.3rem 0.8rem; border-bottom: 1px solid var(--line); }
.prose img, .output > img { max-width: 100%; }
.source, .prose pre { padding: 0.7rem 1rem; border: 1px solid var(--line); border-radius: 8px; background: var(--panel); }
.cell { position: relative; margin: 1rem 0 1.4rem; }
.count { position: absolute; top: 0.8rem; right: calc(100% + 0.6rem); color: var(--faint); font-size: 12px; white-space: pre; }
.output { margin-top: 0.7rem; padding: 0 0.2rem; overflow-x: auto; font-size: 14px; line-height: 1.4; }
.output > pre { max-height: 40rem; overflow: auto; }
.output > img { border-radius: 6px; background: #fff; }
.stderr, .failure { padding: 0.6rem 0.9rem; border-left: 3px solid var(--tone); white-space: pre-wrap;
  background: color-mix(in srgb, var(--tone) 7%, transparent); }
.stderr { --tone: var(--yellow); }
.failure { --tone: var(--red); }
.code-comment, .ansi-black, .ansi-dim { color: var(--faint); }
.code-keyword, .ansi-magenta { color: var(--magenta); }
.code-string, .ansi-green { color: var(--green); }
.code-number, .ansi-blue { color: var(--accent); }
.ansi-red { color: var(--red); }
.ansi-yellow { color: var(--yellow); }
.ansi-cyan { color: var(--cyan); }
.ansi-bold { font-weight: 600; }
.ansi-underline { text-decoration: underline; }
@media (max-width: 40rem) { main { padding: 1rem; } .count { display: none; } }
`;
