import type { KernelMessage, ServerConnection } from "@jupyterlab/services";
import { TypeframeError } from "../../frame/messages/error.js";

const WARNING = /^IOPub (message|data) rate exceeded/;

/**
 * A Jupyter server drops output that comes too fast, and only prints a warning in the cell. This gives settings that
 * look for that warning, and a function that throws once it has come.
 */
export function watchRateLimit(settings: ServerConnection.ISettings): {
  watched: ServerConnection.ISettings;
  requireAllOutput(): void;
} {
  let kernelSession: string | undefined;
  let exceeded: string | undefined;
  const deserialize: typeof settings.serializer.deserialize = (data, protocol) => {
    const message = settings.serializer.deserialize(data, protocol);
    const { header, content } = message as KernelMessage.IStreamMsg;
    if (message.header.msg_type === "execute_input") kernelSession = header.session;
    // The session tells the server's own warning from the same words that a cell prints.
    if (header.msg_type !== "stream" || !kernelSession || header.session === kernelSession) return message;
    exceeded ??= WARNING.exec(content.text)?.[1];
    // @jupyterlab/services takes a change of session for a restart, and discards the messages that still wait.
    header.session = kernelSession;
    return message;
  };
  return {
    watched: { ...settings, serializer: { ...settings.serializer, deserialize } },
    requireAllOutput() {
      if (!exceeded) return;
      const setting = exceeded === "data" ? "iopub_data_rate_limit" : "iopub_msg_rate_limit";
      throw new TypeframeError(
        "run",
        `the server dropped some of this cell's output, which exceeded its ${exceeded} rate limit.`,
        {
          hint: `Print less, or start the server with --ZMQChannelsWebsocketConnection.${setting}=0.`,
        },
      );
    },
  };
}
