---@brief
---
--- Pentaglot for RegTracks schemas in JavaScript and TypeScript. It starts only for a file that names
--- `regtracks`, and leaves formatting, colours and navigation to the file's own server.

local KEPT = { 'codeActionProvider', 'completionProvider', 'executeCommandProvider', 'hoverProvider' }

---@type vim.lsp.Config
return {
  cmd = { 'pentaglot', 'lsp' },
  filetypes = { 'javascript', 'javascriptreact', 'typescript', 'typescriptreact' },
  ---@param buffer integer
  ---@param start fun(root: string?)
  root_dir = function(buffer, start)
    local text = table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), '\n')
    if text:lower():find('regtracks', 1, true) then
      start(vim.fs.root(buffer, { 'pentaglot.toml', 'package.json', '.git' }))
    end
  end,
  ---@param client vim.lsp.Client
  on_init = function(client)
    for name in pairs(client.server_capabilities) do
      if vim.endswith(name, 'Provider') and not vim.list_contains(KEPT, name) then
        client.server_capabilities[name] = nil
      end
    end
  end,
}
