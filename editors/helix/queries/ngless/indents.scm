; Helix indents relative to the line above, so blocks need no nodes.
(colon) @indent @extend

((word) @outdent @extend
  (#any-of? @outdent "discard" "continue")
  (#set! "scope" "tail"))

(group) @indent @extend
(close) @extend.prevent-once

; Lines start under the first item, if that is on the bracket's line.
((group . (open) @_open . (_) @anchor) @align
  (#not-kind-eq? @anchor "close")
  (#same-line? @_open @anchor)
  (#set! "scope" "tail"))

((group . (open) @_open . (_) @_first (close) @outdent)
  (#not-same-line? @_open @_first))

(group . (open) . (close) @outdent)
