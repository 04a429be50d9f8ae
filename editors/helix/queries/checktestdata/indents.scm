(block) @indent.always @extend
(close) @outdent @extend.prevent-once

((word) @outdent
  (#eq? @outdent "ELSE"))
