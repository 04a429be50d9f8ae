(comment) @comment
(name) @constant
(wells) @string
(number) @constant.numeric
(unit) @type

((letter) @keyword
  (#any-of? @keyword "A" "T" "P" "C" "V"))
