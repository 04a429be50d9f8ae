---@brief
---
--- Pentaglot: a language server for plate scripts, RegTracks, NGLess, MPilot and checktestdata.
--- `pentaglot` must be on the PATH.

---@type vim.lsp.Config
return {
  cmd = { 'pentaglot', 'lsp' },
  filetypes = { 'plate', 'regtracks', 'ngless', 'mpilot', 'checktestdata', 'toml.pentaglot' },
  root_markers = { 'pentaglot.toml', 'problem.yaml', '.git' },
  capabilities = { experimental = { pentaglotSaveFiles = true } },
  commands = {
    --- The server reads inventories from the disk, so one that an action has changed is saved.
    ---@param command lsp.Command
    ['pentaglot.saveFiles'] = function(command)
      for _, uri in ipairs(command.arguments) do
        vim.api.nvim_buf_call(vim.uri_to_bufnr(uri), function()
          vim.cmd('silent update')
        end)
      end
    end,
  },
}
