-- Written by `pentaglot setup neovim`. Settings belong in your own init.lua.

if vim.fn.has('nvim-0.11') == 0 then
  vim.notify('Pentaglot needs Neovim 0.11 or later.', vim.log.levels.WARN)
  return
end

for _, name in ipairs({ '@CONFIGURATIONS@' }) do
  local cmd = (vim.lsp.config[name] or {}).cmd
  -- Any other command is the user's choice.
  if type(cmd) == 'table' and cmd[1] == 'pentaglot' then
    vim.lsp.config(name, { cmd = { '@COMMAND@', unpack(cmd, 2) } })
  end
end

vim.lsp.enable('pentaglot')
