-- What a planner does in week.plan. The limits only keep a broken server from hanging the build.
local patience = 120000

local function say(line)
  io.stdout:write(line, "\n")
end

local function ask(method, more)
  local request = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 1, character = 22 } }
  local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, vim.tbl_extend("force", request, more or {}), patience))
  return answer.result
end

local done, failure = pcall(function()
  vim.wait(patience, function() return #vim.diagnostic.get(0) > 0 end)
  local fault = vim.diagnostic.get(0)[1]
  say("fault: " .. fault.lnum + 1 .. " " .. (fault.code or fault.user_data.lsp.code))
  vim.api.nvim_buf_set_lines(0, 0, 1, true, { "let draw = 21 kW" })
  vim.wait(patience, function() return #vim.diagnostic.get(0) == 0 end)
  say("faults after the change: " .. #vim.diagnostic.get(0))
  say("hover: " .. ask("hover").contents.value)
  say("definition: " .. ask("definition")[1].range.start.line + 1)
  local offers = ask("completion")
  say("completion: " .. (offers.items or offers)[1].label)
  vim.lsp.util.apply_workspace_edit(ask("rename", { newName = "base" }), "utf-16")
  local edits = ask("formatting", { options = { tabSize = 2, insertSpaces = true } })
  vim.lsp.util.apply_text_edits(edits, vim.api.nvim_get_current_buf(), "utf-16")
  vim.cmd("write")
end)
say(done and "done" or failure)
vim.cmd("qall!")
