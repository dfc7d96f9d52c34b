-- Kilotakt's language server for Neovim 0.7 or later. Put this file into ~/.config/nvim/plugin; kilotakt must be on the PATH.
local client

vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  pattern = "*.plan",
  callback = function(event)
    vim.bo[event.buf].filetype = "kilotakt"
    vim.bo[event.buf].commentstring = "// %s"
    vim.bo[event.buf].omnifunc = "v:lua.vim.lsp.omnifunc"
    local server = { name = "kilotakt", cmd = { "kilotakt", "lsp" }, root_dir = vim.fn.getcwd() }
    if vim.lsp.start then
      vim.lsp.start(server)
    else
      client = client or vim.lsp.start_client(server)
      vim.lsp.buf_attach_client(event.buf, client)
    end
  end,
})
