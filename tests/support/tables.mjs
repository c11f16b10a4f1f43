// Looks into the HTML of a table without a browser.

/** What is left where scripts and style tags are stripped. */
export function staticHtml(bundle) {
  return bundle["text/html"].replace(/<(script|style)>[^]*?<\/\1>/g, "");
}

/** The text of each table row, with a space between cells. */
export function textOfRows(bundle) {
  const rows = staticHtml(bundle).match(/<tr>.*?<\/tr>/g);
  return rows.map((row) => row.replace(/(<[^>]*>|\s)+/g, " ").trim());
}

/** The data that the table's script is given. */
export function modelOf(bundle) {
  return JSON.parse(bundle["text/html"].match(/\.main\(document,\.\.\.(.*)\)<\/script>/s)[1])[1];
}
