import type { MimeBundle } from "../../frame/messages/host.js";
import type { Output } from "../run/evaluator/contract.js";
import { loadTslab } from "./load.js";

/** What `import * as tslab from "tslab"` gives in a cell. */
export const tslabModule = loadTslab("public");

interface DisplayData {
  readonly data: MimeBundle;
  readonly transient: { readonly display_id?: string };
}

/** Sends what `tslab.display` and `tslab.newDisplay()` show to our output. */
export function connectTslabDisplay(output: Output): void {
  const lastWriteDisplayData = ({ data, transient }: DisplayData, update?: boolean): void => {
    if (update && transient.display_id) output.update(data, transient.display_id);
    else output.display(data, transient.display_id);
  };
  Object.assign(loadTslab("jupyter"), { lastWriteDisplayData });
}
