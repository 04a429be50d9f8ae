-- A status line from which the tests in a terminal can tell what Neovim has heard from the server.

local function update()
  local faults = vim.diagnostic.get(0, { severity = { min = vim.diagnostic.severity.WARN } })
  vim.o.statusline = ('%d servers, %d faults'):format(#vim.lsp.get_clients({ bufnr = 0 }), #faults)
end

vim.api.nvim_create_autocmd({ 'LspAttach', 'DiagnosticChanged' }, { callback = vim.schedule_wrap(update) })
