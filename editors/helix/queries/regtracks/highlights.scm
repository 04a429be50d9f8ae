(comment) @comment
(symbol) @function
(variable) @variable.parameter
[(literal) (character)] @string
(escape) @constant.character.escape
(number) @constant.numeric
(punctuation) @punctuation

((word) @keyword
  (#any-of? @keyword "after" "as" "any" "end" "forever" "none" "not" "optionally" "or" "start" "times" "to"))

((word) @type.builtin
  (#any-of? @type.builtin "anything" "digit" "space" "whitespace"))
