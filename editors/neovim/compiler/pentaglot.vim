" For Vim and Neovim: after `:compiler pentaglot`, `:make` checks the current file.

if exists('current_compiler')
  finish
endif
let current_compiler = 'pentaglot'

CompilerSet makeprg=pentaglot\ check\ --format\ concise\ --\ %:S
CompilerSet errorformat=%f:%l:%c:\ %t%*[a-z]:\ %m
