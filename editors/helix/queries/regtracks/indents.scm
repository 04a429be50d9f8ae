(block) @indent @extend
(close) @outdent @extend.prevent-once

; `times` stands one level deeper than its rule, and `after` two.
([(repetition) (separator)] @indent.always
  (#set! "scope" "all"))

((separator) @indent.always
  (#set! "scope" "all"))
