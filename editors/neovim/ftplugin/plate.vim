setlocal commentstring=#\ %s comments=:#
" A name is any run of characters without a space.
setlocal iskeyword=33-126,161-255
let b:undo_ftplugin = 'setlocal commentstring< comments< iskeyword<'
