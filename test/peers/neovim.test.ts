import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI, folderWith, ROOT, run } from "../support/command";

const SESSION = `
vim.cmd("edit a.lexc")
local function await(count) assert(vim.wait(20000, function() return #vim.diagnostic.get(0) == count end)) end
vim.api.nvim_buf_set_lines(0, 1, 2, false, { "cat N x ;" })
await(1)
io.write("error at ", vim.diagnostic.get(0)[1].col, "\\n")
vim.api.nvim_buf_set_lines(0, 1, 2, false, { "dog N ;" })
await(0)
vim.api.nvim_win_set_cursor(0, { 2, 4 })
local function ask(method) return vim.lsp.buf_request_sync(0, method, vim.lsp.util.make_position_params(), 20000)[1].result end
io.write("defined at ", ask("textDocument/definition")[1].range.start.line, "\\n")
io.write(ask("textDocument/hover").contents.value)
`;

test("Neovim, set up as the manual says, shows errors, definitions and forms", () => {
  const setUp = join(ROOT, "editors/neovim/morphata.lua");
  expect(readFileSync("docs/editors.md", "utf8")).toContain(readFileSync(setUp, "utf8"));
  const cwd = folderWith({
    morphata: `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`,
    "a.lexc": "LEXICON Root\ncat N ;\nLEXICON N\n+Pl:s # ;\n",
    "session.lua": SESSION,
  });
  chmodSync(join(cwd, "morphata"), 0o755);
  const nvim = [
    "timeout",
    "60",
    "nvim",
    "--headless",
    "-n",
    "-i",
    "NONE",
    "-u",
    setUp,
    "-c",
    "luafile session.lua",
    "-c",
    "qa!",
  ];
  const { stdout, stderr } = run("env", [`PATH=${cwd}:${process.env.PATH}`, `XDG_CACHE_HOME=${cwd}`, ...nvim], { cwd });
  expect(stdout, stderr).toBe("error at 6\ndefined at 2\n```text\ndog+Pl  dogs\n```");
});
