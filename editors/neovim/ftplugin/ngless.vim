setlocal commentstring=#\ %s comments=:#
" NGLess refuses tabs.
setlocal expandtab shiftwidth=4 softtabstop=4
let b:undo_ftplugin = 'setlocal commentstring< comments< expandtab< shiftwidth< softtabstop<'
