"""The public conformance suite, and Jupyter's own clients, against an installed kernel spec."""

import unittest

import jupyter_kernel_test
import nbformat
from jupyter_client.manager import start_new_kernel
from nbclient import NotebookClient

TIMEOUT = 60
jupyter_kernel_test.TIMEOUT = TIMEOUT


class Conformance(jupyter_kernel_test.KernelTests):
    kernel_name = "typeframe"
    language_name = "typescript"
    file_extension = ".ts"
    code_hello_world = 'console.log("hello, world")'
    code_stderr = 'console.error("oops")'
    completion_samples = [{"text": "Math.sq", "matches": {"sqrt", "SQRT1_2", "SQRT2"}}]
    complete_code_samples = ["1", "const x: number = 1;", "function f() {\n  return 1;\n}"]
    incomplete_code_samples = ["function f() {", "const x = [1,", "`open"]
    invalid_code_samples = ["const = ) 1"]
    code_page_something = "parseInt?"
    code_generate_error = 'throw new Error("no")'
    code_execute_result = [{"code": "6 * 7", "result": "42"}, {"code": "[1, 2]", "result": "[ 1, 2 ]"}]
    code_display_data = [
        {"code": 'import * as tslab from "tslab"; tslab.display.html("<b>a</b>")', "mime": "text/html"},
        {"code": 'display(dataFrameOf("a")(1))', "mime": "text/html"},
    ]
    code_history_pattern = "6 ? 7"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "parseInt"
    code_clear_output = "console.clear()"


class Clients(unittest.TestCase):
    def start(self, **options):
        self.manager, self.client = start_new_kernel(kernel_name="typeframe", **options)
        self.addCleanup(self.manager.shutdown_kernel)
        self.addCleanup(self.client.stop_channels)

    def execute(self, code, on_output=lambda message: None):
        return self.client.execute_interactive(code, output_hook=on_output, timeout=TIMEOUT)["content"]

    def test_interrupt_in_both_modes_then_restart(self):
        self.start()

        def interrupt(message):
            if message["msg_type"] == "stream":
                self.manager.interrupt_kernel()

        self.execute("const kept = 1")
        for mode in ("message", "signal"):
            self.manager.kernel_spec.interrupt_mode = mode
            reply = self.execute('await null; console.log("busy"); for (;;);', interrupt)
            self.assertEqual(reply["ename"], "Interrupted")
            self.assertEqual(self.execute("kept")["status"], "ok")

        self.manager.restart_kernel()
        self.client.wait_for_ready(timeout=TIMEOUT)
        reply = self.execute("kept")
        self.assertEqual((reply["status"], reply["execution_count"]), ("error", 1))

    def test_nbclient(self):
        sources = ["for (let i = 0; i < 100_000; i++) console.log(`${i}`)", "const n: number = 'a'", "6 * 7"]
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in sources])
        NotebookClient(notebook, kernel_name="typeframe", allow_errors=True, timeout=TIMEOUT).execute()
        nbformat.validate(notebook)
        lines, error, result = (cell.outputs for cell in notebook.cells)
        self.assertTrue("".join(output.text for output in lines) == "".join(f"{i}\n" for i in range(100_000)))
        self.assertIn("not assignable", error[0].evalue)
        self.assertEqual(result[0].data["text/plain"], "42")


if __name__ == "__main__":
    unittest.main()
