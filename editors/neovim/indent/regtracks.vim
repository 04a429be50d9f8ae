if !exists('b:did_indent')
  call pentaglot#set_up_indent('regtracks', 2, '0=~times ,0=~after ,0=~optionally after ,0}')
endif
