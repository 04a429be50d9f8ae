local extensions = {
  plate = 'plate',
  track = 'regtracks',
  ngl = 'ngless',
  ngless = 'ngless',
  mpt = 'mpilot',
  eem = 'mpilot',
  ctd = 'checktestdata',
}

vim.filetype.add({
  extension = extensions,
  -- Still TOML, but the server need not see every TOML file.
  filename = { ['pentaglot.toml'] = 'toml.pentaglot' },
  pattern = {
    -- Windows users save SCREEN.PLATE too.
    ['.*%.(%a+)'] = {
      ---@param extension string
      ---@return string?
      function(_, _, extension)
        return extensions[extension:lower()]
      end,
      { priority = -1 },
    },
  },
})
