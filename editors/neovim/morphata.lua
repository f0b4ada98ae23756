local server
vim.api.nvim_create_autocmd({ "BufReadPost", "BufNewFile" }, {
  pattern = "*.{lexc,lexd,twol,twolc,twoc,xfst,xfscript,foma,regex,spellrelax,pmscript,pmatch,rul,lex,dm,cuf,rel,ana}",
  callback = function(event)
    server = server or vim.lsp.start_client({ name = "morphata", cmd = { "morphata", "lsp", "--stdio" } })
    vim.lsp.buf_attach_client(event.buf, server)
    vim.bo[event.buf].omnifunc = "v:lua.vim.lsp.omnifunc"
  end,
})
